"""Times the unit sphere's first 50 eigenvalues to a relative 1e-4, against cotangent elements with SciPy's eigsh.

    PV_PLUGIN_PATH=build/lib /usr/bin/python3 benchmarks/modes.py

Both run on one thread, on the coarsest mesh that is accurate enough. The peer takes about a minute.
Fails unless the ratio is at most a tenth.
"""

import itertools
import math
import os
import sys
import time
from pathlib import Path

# The libraries read these as they load.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", VTK_SMP_MAX_THREADS="1")

import numpy as np  # noqa: E402
from paraview import simple as pv  # noqa: E402
from scipy import sparse, spatial  # noqa: E402
from scipy.sparse.linalg import LinearOperator, eigsh, splu  # noqa: E402
from vtkmodules.util.numpy_support import vtk_to_numpy  # noqa: E402

COUNT = 50
TOLERANCE = 1e-4


def error_of(values: np.ndarray, degrees: np.ndarray) -> float:
    exact = degrees * (degrees + 1)
    return float(np.max(np.abs(values - exact) / np.maximum(exact, 1)))


def limit_surface_run(levels: int) -> tuple[int, float, float]:
    """The unknowns, the error and the seconds of the whole filter, with its output."""
    cage = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "sphere.obj"))
    cage.UpdatePipeline()
    modes = pv.LaplaceBeltramiModes(Input=cage, NumberOfModes=COUNT, Levels=levels)
    start = time.perf_counter()
    modes.UpdatePipeline()
    seconds = time.perf_counter() - start
    field = modes.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
    error = error_of(vtk_to_numpy(field.GetArray("Eigenvalues")), np.floor(np.sqrt(np.arange(COUNT))))
    return int(field.GetArray("DOFs").GetValue(0)), error, seconds


def geodesic_sphere(frequency: int) -> tuple[np.ndarray, np.ndarray]:
    """An icosahedron with each edge cut in `frequency` parts, and its points moved onto the sphere."""
    golden = (1 + math.sqrt(5)) / 2
    corners = np.array([np.roll([0, a, b], shift) for a in (-1, 1) for b in (-golden, golden) for shift in range(3)])
    i, j = np.nonzero(np.add.outer(np.arange(frequency + 1), np.arange(frequency + 1)) <= frequency)
    weights = np.zeros((20, len(i), 12), dtype=np.int16)
    for face, vertices in enumerate(spatial.ConvexHull(corners).simplices):
        weights[face][:, vertices] = np.column_stack([i, j, frequency - i - j])
    distinct, number = np.unique(weights.reshape(-1, 12), axis=0, return_inverse=True)
    place = np.zeros((frequency + 2, frequency + 2), dtype=int)
    place[i, j] = np.arange(len(i))
    up = np.column_stack([place[i, j], place[i + 1, j], place[i, j + 1]])[i + j < frequency]
    down = np.column_stack([place[i + 1, j], place[i + 1, j + 1], place[i, j + 1]])[i + j < frequency - 1]
    points = distinct @ corners
    triangles = number.reshape(20, -1)[:, np.vstack([up, down])].reshape(-1, 3)
    return points / np.linalg.norm(points, axis=1)[:, None], triangles


def cotangent_run(frequency: int, lumped: bool) -> tuple[int, float, float]:
    """The unknowns, the error and the seconds of assembly and eigsh. Making the mesh is not timed."""
    points, triangles = geodesic_sphere(frequency)
    start = time.perf_counter()
    edges = points[np.roll(triangles, 1, axis=1)] - points[np.roll(triangles, -1, axis=1)]
    areas = np.linalg.norm(np.cross(edges[:, 0], edges[:, 1]), axis=1)[:, None, None] / 2
    places = np.repeat(triangles, 3, axis=1).ravel(), np.tile(triangles, 3).ravel()
    stiffness = sparse.csc_matrix(((edges @ edges.transpose(0, 2, 1) / (4 * areas)).ravel(), places))
    mass = sparse.csc_matrix(((areas * (np.eye(3) / 3 if lumped else (1 + np.eye(3)) / 12)).ravel(), places))
    mass.eliminate_zeros()
    first_vector = np.random.default_rng(1).random(len(points))
    # Told that the matrix is symmetric, SuperLU is faster than in eigsh's own call.
    factor = splu(stiffness + 0.1 * mass, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    inverse = LinearOperator(mass.shape, factor.solve, dtype=float)
    values, _ = eigsh(stiffness, COUNT, mass, sigma=-0.1, tol=1e-6, v0=first_vector, OPinv=inverse)
    seconds = time.perf_counter() - start
    # eigsh may miss copies of a repeated value. That is forgiven: each is held to the nearest exact one.
    degrees = np.rint(np.sqrt(values + 0.25) - 0.5)
    wanted = degrees**2 < COUNT
    return len(points), error_of(values[wanted], degrees[wanted]), seconds


def main() -> int:
    ours = next(run for run in map(limit_surface_run, range(5)) if run[1] <= TOLERANCE)

    # The peer gets its better mass matrix. Its error falls as the square of the frequency, which predicts the mesh.
    trial = 24
    error, lumped = min((cotangent_run(trial, lumped)[1], lumped) for lumped in (True, False))
    frequencies = itertools.count(math.ceil(trial * math.sqrt(error / TOLERANCE)) + 1)
    peer = next(run for run in (cotangent_run(frequency, lumped) for frequency in frequencies) if run[1] <= TOLERANCE)

    for name, (unknowns, error, seconds) in (("LaplaceBeltramiModes", ours),
                                             (f"cotangent, {'lumped' if lumped else 'full'} mass, eigsh", peer)):
        print(f"{name:32}{unknowns:8} unknowns   error {error:.2e} {seconds:8.2f} s")
    print(f"Ratio of times: {ours[2] / peer[2]:.4f}; at most 0.1 is wanted.")
    return 0 if ours[2] <= peer[2] / 10 else 1


if __name__ == "__main__":
    sys.exit(main())
