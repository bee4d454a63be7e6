"""The time to an error of 1e-4 on a Turing system, beside that of FEniCSx's cubic elements. Takes two minutes.

    PV_PLUGIN_PATH=build/lib OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 VTK_SMP_MAX_THREADS=1 \
        pvpython benchmarks/turing.py FENICSX_ENVIRONMENT [SPOT_CONTROL_MESH.obj]

speed.sh makes that environment. Each side gets the quickest of several meshes and tolerances, or steps, that reaches
the error. Times are CPU times on one thread. Ours are those of the whole filter, with its input's repair and its
output. Given a mesh, it first plays the filter's default on that.
"""

import json
import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from time import process_time
from typing import Any, Callable, Sequence

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy

sys.path.insert(0, str(Path(__file__).parent))
import turing_problem as problem  # noqa: E402

# The cells along an edge of the cube, and the tolerance or the steps.
OURS = [(16, 1e-3), (20, 1e-3), (20, 3e-3)]
PEER = {"tuned": [(12, 80), (14, 60), (14, 70)], "plain": [(14, 70)]}


def write_cubed_sphere(n: int, path: Path) -> None:
    corners = np.stack(np.meshgrid(range(n), range(n)), -1).reshape(-1, 1, 2) + [[0, 0], [1, 0], [1, 1], [0, 1]]
    top = np.concatenate([np.tan(np.pi / 2 * (corners / n - 0.5)), np.ones_like(corners[..., :1])], -1)
    cube = np.concatenate([sign * np.roll(top[:, ::sign], turn, -1) for sign in (1, -1) for turn in range(3)])
    points, quads = np.unique(np.round(cube.reshape(-1, 3), 12) + 0.0, axis=0, return_inverse=True)
    with open(path, "w") as file:
        np.savetxt(file, points / np.linalg.norm(points, axis=1, keepdims=True), "v %.17g %.17g %.17g")
        np.savetxt(file, quads.reshape(-1, 4) + 1, "f %d %d %d %d")


def ours(cells: int, tolerance: float, reference: Path) -> dict[str, float]:
    path = reference.with_name(f"sphere{cells}.obj")
    # Two subdivisions space the points as the limit surface does about the cube's corners.
    write_cubed_sphere(cells // 4, path)
    finer = pv.CatmullClarkSubdivide(Input=pv.ControlMeshReader(FileName=str(path)), Levels=2)
    sphere = pv.InterpolateControlMesh(Input=pv.Calculator(Input=finer, CoordinateResults=1, Function="norm(coords)"))
    sphere.UpdatePipeline()
    turing = pv.SurfaceEquations(Input=sphere, Unknowns=problem.UNKNOWNS, Equations=problem.EQUATIONS, Levels=0,
                                 Steps=1, EndTime=problem.END_TIME, TimeTolerance=tolerance, DisplayLevel=0)
    start = process_time()
    turing.UpdatePipeline(problem.END_TIME)
    seconds = process_time() - start
    turing.DisplayLevel = 3
    turing.UpdatePipeline(problem.END_TIME)
    output = turing.GetClientSideObject().GetOutputDataObject(0)
    error = problem.error(np.load(reference), vtk_to_numpy(output.GetPoints().GetData()),
                          vtk_to_numpy(output.GetPointData().GetArray("a")))
    dofs, steps = (turing.FieldData[name].GetRange()[0] for name in ("DOFs", "TimeSteps"))
    return {"dofs": dofs, "steps": steps, "error": error, "seconds": seconds}


def peer(method: str, cells: int, steps: int, reference: Path) -> dict[str, float]:
    # pvpython has started MPI, which refuses to run inside a job.
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("OMPI_", "PMIX_"))}
    command = ["micromamba", "run", "-p", sys.argv[1], "python", str(Path(__file__).with_name("turing_peer.py")),
               method, str(cells), str(steps), str(reference)]
    return dict(json.loads(subprocess.check_output(command, env=environment).splitlines()[-1]))


def quickest(name: str, run: Callable[..., dict[str, float]], settings: Sequence[tuple[Any, ...]]) -> float:
    best = np.inf
    for setting in settings:
        result = run(*setting)
        if result["error"] <= problem.WANTED_ERROR:
            best = min(best, result["seconds"], run(*setting)["seconds"] if result["seconds"] < 5 else np.inf)
        print(f"{name} {setting}: {result['dofs']:.0f} DOFs, {result['steps']:.0f} steps, error {result['error']:.2e}, "
              f"{result['seconds']:.3f} s", flush=True)
    return best


def play_default(path: str) -> None:
    turing = pv.SurfaceEquations(Input=pv.ControlMeshReader(FileName=path))
    start = process_time()
    for time in turing.TimestepValues:
        turing.UpdatePipeline(time)
    print(f"The default plays its {len(turing.TimestepValues)} frames in {process_time() - start:.1f} s", flush=True)


def main() -> None:
    for path in sys.argv[2:]:
        play_default(path)
    with tempfile.TemporaryDirectory() as folder:
        reference = Path(folder) / "reference.npy"
        np.save(reference, problem.reference(64, 500))
        own = quickest("SubdivIGA", partial(ours, reference=reference), OURS)
        for method, settings in PEER.items():
            other = quickest(f"FEniCSx {method}", partial(peer, method, reference=reference), settings)
            print(f"{own:.3f} s against {other:.3f} s by {method}: {other / own:.1f} times sooner")


main()
