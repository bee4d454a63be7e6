"""Runs the plugin's filters with the paper's settings, and hands their output to NumPy."""

from typing import Any

import numpy as np
from paraview import simple as pv
from vtkmodules.numpy_interface import dataset_adapter

WAVE = "sin(pi*x)*cos(pi*y)*exp(z)"
PAPER: dict[str, Any] = {"BoundaryBasis": "Mirrored", "GaussPoints": 2, "CurvatureMethod": "Projected",
                         "QuadratureDepth": 7, "PenaltyFactor": 1e8}

Columns = dict[str, np.ndarray]

_shapes: dict[str, Any] = {}


def shape(name: str) -> Any:
    if name not in _shapes:
        _shapes[name] = pv.BenchmarkMesh(Shape=name)
    return _shapes[name]


def fetch(proxy: Any) -> Any:
    """The output of a filter, which must not fail."""
    proxy.UpdatePipeline()
    data = proxy.GetClientSideObject().GetOutputDataObject(0)
    if failure := data.GetFieldData().GetAbstractArray("Failure"):
        raise RuntimeError(failure.GetValue(0))
    return dataset_adapter.WrapDataObject(data)


def field(proxy: Any, name: str) -> float:
    return float(fetch(proxy).FieldData[name][0])


def solve(name: str, **properties: Any) -> Any:
    return pv.LaplaceBeltrami(Input=shape(name), **{**PAPER, "ExactSolution": WAVE, **properties})


def study(name: str, methods: tuple[str, ...] = ("Catmull-Clark",), **properties: Any) -> dict[str, Columns]:
    blocks = fetch(pv.ConvergenceStudy(Input=shape(name), Methods=list(methods),
                                       **{**PAPER, "ExactSolution": WAVE, **properties})).VTKObject
    tables = [dataset_adapter.WrapDataObject(blocks.GetBlock(block)).RowData for block in range(len(methods))]
    return {method: {key: np.array(table[key]) for key in table.keys()} for method, table in zip(methods, tables)}


def spline_study(name: str, **properties: Any) -> Columns:
    return study(name, **properties)["Catmull-Clark"]
