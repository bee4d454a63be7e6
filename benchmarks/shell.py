"""Times the first frequency of a thin closed steel shell, against CalculiX's quadratic S8R elements.

    PV_PLUGIN_PATH=build/lib /usr/bin/python3 benchmarks/shell.py spot_control_mesh.obj

It needs Debian's calculix-ccx, and a minute or two. Both run on one thread, with the elements of level 2, and are
measured against our level 4 without the assumed strain, which is an upper bound.
Fails unless we are at least as accurate, ten times sooner. CalculiX estimates no error, so that is without ours.
"""

import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# The libraries read these as they load.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", VTK_SMP_MAX_THREADS="1")

import numpy as np  # noqa: E402
from paraview import simple as pv  # noqa: E402
from vtkmodules.util.numpy_support import vtk_to_numpy  # noqa: E402

THICKNESS = 0.002
LEVELS = 2
# With the six rigid motions.
PEER_MODES = 10


def our_run(cage: object, **properties: int) -> tuple[float, float]:
    """The frequency, and the processor seconds of the whole filter, with its output."""
    shell = pv.ThinShell(Input=cage, Thickness=THICKNESS, NumberOfModes=1, **properties)
    start = time.process_time()
    shell.UpdatePipeline()
    return shell.FieldData["Frequencies"].GetRange()[0], time.process_time() - start


def quadratic_elements(cage: object) -> tuple[np.ndarray, np.ndarray]:
    """The limit points of the next level, and eight of them for each element: its corners, then its sides."""
    fine = pv.CatmullClarkSubdivide(Input=cage, Levels=LEVELS + 1)
    quads = vtk_to_numpy(pv.servermanager.Fetch(fine).GetPolys().GetConnectivityArray())
    limit = pv.servermanager.Fetch(pv.LimitSurface(Input=fine, Level=0))
    # Each of an element's four children starts at one of its corners, and goes on to the middle of that side.
    children = quads.reshape(-1, 4, 4)
    return vtk_to_numpy(limit.GetPoints().GetData()), np.hstack([children[:, :, 0], children[:, :, 1]])


def calculix_run(points: np.ndarray, elements: np.ndarray) -> tuple[float, float]:
    """The frequency, and the processor seconds of ccx."""
    nodes = (f"{node + 1},{','.join(f'{value:.12e}' for value in points[node])}" for node in np.unique(elements))
    rows = (",".join(map(str, [number + 1, *(element + 1)])) for number, element in enumerate(elements))
    deck = ["*NODE", *nodes, "*ELEMENT,TYPE=S8R,ELSET=ALL", *rows, "*MATERIAL,NAME=STEEL", "*ELASTIC", "2.1e11,0.3",
            "*DENSITY", "7850", "*SHELL SECTION,ELSET=ALL,MATERIAL=STEEL", str(THICKNESS), "*STEP", "*FREQUENCY",
            str(PEER_MODES), "*END STEP"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text("\n".join(deck) + "\n")
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run(["ccx", "job"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        table = Path(folder, "job.dat").read_text().split("P A R T I C I P A T I O N")[0]
    frequencies = [float(value) for value in re.findall(r"^\s+\d+\s+\S+\s+\S+\s+(\S+)\s+\S+\s*$", table, re.M)]
    return min(value for value in frequencies if value > 1), sum(after[:2]) - sum(before[:2])


def main() -> int:
    cage = pv.ControlMeshReader(FileName=sys.argv[1])
    cage.UpdatePipeline()
    estimated, ours = our_run(cage, Levels=LEVELS), our_run(cage, Levels=LEVELS, EstimateError=0)
    peer = calculix_run(*quadratic_elements(cage))
    reference, _ = our_run(cage, Levels=4, AssumedStrain=0, EstimateError=0)
    print(f"Level 4: {reference:.2f} Hz")
    for name, (frequency, seconds) in ("ThinShell", ours), ("with its estimate", estimated), ("CalculiX", peer):
        print(f"{name}: {frequency:.2f} Hz, {frequency / reference - 1:+.1%}, in {seconds:.2f} s")
    print(f"{peer[1] / ours[1]:.1f} times sooner")
    return 0 if abs(ours[0] - reference) <= abs(peer[0] - reference) and 10 * ours[1] <= peer[1] else 1


if __name__ == "__main__":
    sys.exit(main())
