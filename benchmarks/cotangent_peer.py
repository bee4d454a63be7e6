"""Linear elements with cotangent weights on a triangle mesh, with SciPy. speed.py runs it.

    cotangent_peer.py solve|modes MESH.obj

It solves -Lap u + u = x, or finds the 50 lowest modes, as the owner of a scan would: with spsolve, and with eigsh in
shift-invert mode. The time covers assembly and the solve, and is the best of up to five runs.
"""

import json
import sys
from pathlib import Path
from time import process_time
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import linalg


def matrices(points: Any, triangles: Any) -> tuple[Any, Any]:
    """The stiffness and the consistent mass."""
    edges = points[np.roll(triangles, -2, 1)] - points[np.roll(triangles, -1, 1)]
    areas = np.linalg.norm(np.cross(edges[:, 0], edges[:, 1]), axis=1)[:, None, None] / 2
    places = np.repeat(triangles, 3, 1).ravel(), np.tile(triangles, 3).ravel()
    stiffness, mass = edges @ edges.transpose(0, 2, 1) / (4 * areas), areas * (1 + np.eye(3)) / 12
    return sparse.csc_matrix((stiffness.ravel(), places)), sparse.csc_matrix((mass.ravel(), places))


def main(work: str, path: str) -> None:
    rows = [line.split() for line in Path(path).read_text().splitlines() if line]
    points = np.array([row[1:] for row in rows if row[0] == "v"], float)
    triangles = np.array([row[1:] for row in rows if row[0] == "f"], int) - 1
    times: list[float] = []
    while len(times) < 5 and sum(times) < 2:
        start = process_time()
        stiffness, mass = matrices(points, triangles)
        if work == "modes":
            figure = np.sort(linalg.eigsh(stiffness, 50, mass, sigma=-0.01)[0])[-1]
        else:
            load = mass @ points[:, 0]
            figure = load @ linalg.spsolve(stiffness + mass, load)
        times.append(process_time() - start)
    print(json.dumps({"seconds": min(times), "figure": figure}))


if __name__ == "__main__":
    main(*sys.argv[1:3])
