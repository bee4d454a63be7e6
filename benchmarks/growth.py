"""Times each filter on an input and on ten times its faces, parts or arrays, and prints lines of JSON.

    PV_PLUGIN_PATH=build/lib VTK_SMP_MAX_THREADS=1 pvpython benchmarks/growth.py [faces|parts|arrays ...] [FILTER ...]
"""

import json
import sys
from time import process_time
from typing import Any, Callable

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

FILTERS: dict[str, Callable[[Any], Any]] = {
    "BezierPatches": lambda cage: pv.BezierPatches(Input=cage),
    "BuildCage": lambda cage: pv.BuildCage(Input=cage),
    "CatmullClarkSubdivide": lambda cage: pv.CatmullClarkSubdivide(Input=cage),
    "ConditionMap": lambda cage: pv.ConditionMap(Input=cage),
    "ControlCage": lambda cage: pv.ControlCage(Input=cage),
    "FitControlMesh": lambda cage: pv.FitControlMesh(Input=cage, Target=cage, Iterations=2),
    "GeodesicDistance": lambda cage: pv.GeodesicDistance(Input=cage, From="y > 0.8", DisplayLevel=1),
    "HeatTransfer": lambda cage: pv.HeatTransfer(Input=cage, Heaters=["1", "5"], Convection=["1", "10 + z", "293"],
                                                 Levels=1, DisplayLevel=1),
    "InterpolateControlMesh": lambda cage: pv.InterpolateControlMesh(Input=cage),
    "LaplaceBeltrami": lambda cage: pv.LaplaceBeltrami(Input=cage, Reaction="1", DisplayLevel=1),
    "LaplaceBeltramiMatrices": lambda cage: pv.LaplaceBeltramiMatrices(Input=cage),
    "LaplaceBeltramiModes": lambda cage: pv.LaplaceBeltramiModes(Input=cage, DisplayLevel=1),
    "LimitSurface": lambda cage: pv.LimitSurface(Input=cage, Level=2),
    "MarkCreases": lambda cage: pv.MarkCreases(Input=cage),
    "MarkRegion": lambda cage: pv.MarkRegion(Input=cage, Cells=[0]),
    "ProjectToLimitSurface": lambda cage: pv.ProjectToLimitSurface(Input=cage, Points=cage),
    "ShellConditionMap": lambda cage: pv.ShellConditionMap(Input=cage),
    "SurfaceEquations": lambda cage: pv.SurfaceEquations(Input=cage, Unknowns=["u", "0"], Levels=1, DisplayLevel=1,
                                                         Equations=["u + u^3 = lap(u) + z"]),
    "SurfaceHeatFlow": lambda cage: pv.SurfaceHeatFlow(Input=cage, DisplayLevel=1),
    "ThinShell": lambda cage: pv.ThinShell(Input=cage, Analysis="Static", Thickness="0.02", Pressure="1e5", Levels=1,
                                           SupportedFaces=["y > 0.8", "clamped"], DisplayLevel=1),
}


def tori(faces: int, parts: int = 1, arrays: int = 0) -> Any:
    """A row of tori with about `faces` quads each, and `arrays` arrays on the points and on the cells."""
    rows = round((faces / 2.5) ** 0.5)
    columns = faces // rows
    part, column, row = np.indices((parts, columns, rows)).reshape(3, -1)
    around, through = 2 * np.pi * column / columns, 2 * np.pi * row / rows
    radius = 1 + 0.4 * np.cos(through)
    points = np.stack([radius * np.cos(around) + 3 * part, radius * np.sin(around), 0.4 * np.sin(through)], 1)
    quads = np.stack([(part * columns + (column + i) % columns) * rows + (row + j) % rows
                      for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))], 1)
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(points, deep=True))
    data.SetPolys(vtkCellArray())
    data.GetPolys().SetData(4, numpy_to_vtkIdTypeArray(quads.ravel(), deep=True))
    for index in range(arrays):
        for name, holder in (("point", data.GetPointData()), ("cell", data.GetCellData())):
            array = numpy_to_vtk(points[:, 0] + index, deep=True)
            array.SetName(f"{name}{index}")
            holder.AddArray(array)
    source = pv.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipeline()
    return source


INPUTS: dict[str, Callable[[int], Any]] = {"faces": lambda factor: tori(2000 * factor),
                                           "parts": lambda factor: tori(40, parts=30 * factor),
                                           "arrays": lambda factor: tori(160, arrays=100 * factor)}


def seconds_of(name: str, cage: Any) -> float:
    """The best processor time of up to three first updates, within half a second."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 0.5:
        proxy = FILTERS[name](cage)
        start = process_time()
        proxy.GetClientSideObject().Update()
        times.append(process_time() - start)
        if proxy.GetClientSideObject().GetOutputDataObject(0).GetFieldData().HasArray("Failure"):
            raise SystemExit(f"{name} failed.")
        pv.Delete(proxy)
    return min(times)


for kind in [word for word in sys.argv if word in INPUTS] or INPUTS:
    small, large = INPUTS[kind](1), INPUTS[kind](10)
    for name in [word for word in sys.argv if word in FILTERS] or FILTERS:
        print(json.dumps({"filter": name, "of": kind, "small": seconds_of(name, small),
                          "seconds": seconds_of(name, large)}), flush=True)
