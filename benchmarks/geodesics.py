"""Compares Geodesic Distance on the unit sphere with libigl's heat method on as many unknowns.

    PV_PLUGIN_PATH=build/lib pvpython benchmarks/geodesics.py PYTHON

PYTHON is an interpreter that has libigl's package, igl. Fails unless our mean error is under a fifth of libigl's.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from paraview import simple as pv
from scipy.spatial import ConvexHull

PEER = """
import sys, igl, numpy as np
mesh, data = np.load(sys.argv[1]), igl.HeatGeodesicsData()
igl.heat_geodesics_precompute(mesh["points"], mesh["faces"], data)
np.save(sys.argv[2], igl.heat_geodesics_solve(data, np.array([0])))
"""


def mean_error(points: np.ndarray, distances: np.ndarray) -> float:
    """As a share of the range, for a source at the top."""
    return float(np.mean(np.abs(distances - np.arccos(points[:, 2] / np.linalg.norm(points, axis=1)))) / np.pi)


def peer_error(count: int) -> float:
    """On points that are spread evenly along a spiral from the top, with Delaunay triangles."""
    z, angles = np.linspace(1, -1, count), np.arange(count) * np.pi * (3 - np.sqrt(5))
    points = np.column_stack([np.sqrt(1 - z * z) * np.cos(angles), np.sqrt(1 - z * z) * np.sin(angles), z])
    faces = ConvexHull(points).simplices.astype(np.int64)
    inward = np.linalg.det(points[faces]) < 0
    faces[inward] = faces[inward, ::-1]
    with tempfile.TemporaryDirectory() as folder:
        mesh, result = Path(folder, "mesh.npz"), Path(folder, "result.npy")
        np.savez(mesh, points=points, faces=faces)
        subprocess.run([sys.argv[1], "-I", "-c", PEER, mesh, result], check=True)
        return mean_error(points, np.load(result))


sphere = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "sphere.obj"))
ratios = []
for levels in 1, 2, 3:
    distance = pv.GeodesicDistance(Input=sphere, Levels=levels, DisplayLevel=4)
    distance.UpdatePipeline()
    output = distance.GetClientSideObject().GetOutput()
    unknowns = int(distance.FieldData["DOFs"].GetRange()[0])
    ours = mean_error(np.asarray(output.GetPoints().GetData()), np.asarray(output.GetPointData().GetArray("Distance")))
    theirs = peer_error(unknowns)
    ratios.append(theirs / ours)
    print(f"Levels {levels}, {unknowns} unknowns: mean error {ours:.1e}, libigl {theirs:.1e}, ratio {ratios[-1]:.0f}")
sys.exit(0 if min(ratios) > 5 else 1)
