"""Times the fit of 10,000 control points to a million points, against a tenth of each, in one run.

    PV_PLUGIN_PATH=build/lib /usr/bin/python3 benchmarks/fit_scaling.py

The cage is a torus, and the target is random points on a bumpy one, with noise. Both fits run until they converge.
Fails unless the ratio is at most 15.
"""

import sys
import time

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

NOISE = 1e-3


def torus(around: np.ndarray, across: np.ndarray, bumps: float) -> np.ndarray:
    radius = 0.4 + bumps * np.sin(5 * around) * np.cos(3 * across)
    reach = 1 + radius * np.cos(across)
    return np.column_stack([reach * np.cos(around), reach * np.sin(around), radius * np.sin(across)])


def source(points: np.ndarray, faces: list[list[int]]) -> pv.servermanager.SourceProxy:
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(points, deep=True))
    data.SetPolys(vtkCellArray())
    for face in faces:
        data.GetPolys().InsertNextCell(len(face), face)
    proxy = pv.TrivialProducer()
    proxy.GetClientSideObject().SetOutput(data)
    proxy.UpdatePipeline()
    return proxy


def seconds_to_fit(columns: int, rows: int) -> float:
    around, across = np.divmod(np.arange(columns * rows), rows)
    faces = [[(i + a) % columns * rows + (j + b) % rows for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))]
             for i in range(columns) for j in range(rows)]
    cage = source(torus(2 * np.pi * around / columns, 2 * np.pi * across / rows, 0), faces)
    random = np.random.default_rng(1)
    angles = random.uniform(0, 2 * np.pi, (2, 100 * columns * rows))
    points = torus(angles[0], angles[1], 0.04)
    fit = pv.FitControlMesh(Input=cage, Target=source(points + random.normal(0, NOISE, points.shape), []))
    start = time.perf_counter()
    fit.UpdatePipeline()
    seconds = time.perf_counter() - start
    distance, steps = (fit.FieldData[name].GetRange()[0] for name in ("RMSDistance", "Iterations"))
    print(f"{columns * rows} control points, {len(points)} target points: {seconds:.2f} s, {steps:.0f} iterations, "
          f"RMS distance {distance:.3g}")
    if distance > 1.1 * NOISE:
        sys.exit("The fit did not reach the noise.")
    return seconds


small = seconds_to_fit(50, 20)
ratio = seconds_to_fit(160, 63) / small
print(f"Ratio: {ratio:.1f}")
sys.exit(0 if ratio <= 15 else 1)
