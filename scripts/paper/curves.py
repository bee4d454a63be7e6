"""The paper's sections 2.1 and 3.1: curves."""

from typing import Any

import numpy as np
from paraview import simple as pv

from drawing import Drawn, panels
from results import fetch


def polygon(x: np.ndarray, y: np.ndarray) -> Any:
    return pv.PolyLineSource(Points=np.column_stack([x, y, np.zeros(len(x))]).ravel().tolist())


def points_along(proxy: Any) -> np.ndarray:
    """The x and the y of a single curve, in order."""
    data = fetch(proxy)
    line = data.GetCell(0)
    return np.array(data.Points)[[line.GetPointId(index) for index in range(line.GetNumberOfPoints())], :2].T


def limit(control: Any) -> np.ndarray:
    return points_along(pv.LimitSurface(Input=control, Level=6))


def basis() -> Drawn:
    """Figures 1 and 2: a subdivision curve, and its basis."""
    figure, ((curve, whole), (inner, end)) = panels(2, 2, 2.2)
    knots = np.arange(7.0)
    control = polygon(knots, np.array([0, 2, 2.4, 0.4, 0, 1.2, 0.6]))
    curve.plot(*points_along(control), "o--", color="grey", label="control polygon")
    curve.plot(*points_along(pv.CatmullClarkSubdivide(Input=control)), ".:", label="subdivided once")
    curve.plot(*limit(control), label="limit")
    curve.legend()
    # A polygon with one point raised to 1 has that point's function as its limit.
    for heights in np.eye(len(knots)):
        x, y = limit(polygon(knots, heights))
        whole.plot(x, y)
        for axes, start in (inner, 2), (end, 0):
            within = np.abs(x - start - 0.5) < 0.501
            axes.plot(x[within] - start, y[within], visible=y[within].max() > 0.01)
    for axes, title in {curve: "A curve", whole: "Its basis", inner: "An inner element", end: "An end element"}.items():
        axes.set_title(title)
    return figure, []


def fits() -> Drawn:
    """Figure 5: curves through samples of y = sin(4 pi x)."""
    figure, row = panels(1, 3, 2.5)
    table = [["Samples", "Largest gap in y"]]
    for axes, count in zip(row, (6, 11, 21)):
        samples = np.linspace(0, 1, count)
        control = pv.InterpolateControlMesh(Input=polygon(samples, np.sin(4 * np.pi * samples)))
        x, y = limit(control)
        axes.plot(*points_along(control), ".--", color="grey", linewidth=0.7, label="control polygon")
        axes.plot(x, np.sin(4 * np.pi * x), label="sin(4πx)")
        axes.plot(x, y, label="limit")
        axes.plot(samples, np.sin(4 * np.pi * samples), "ko", label="samples")
        axes.set(title=f"{count} samples", ylim=(-2.6, 2.6))
        table.append([str(count), f"{np.abs(y - np.sin(4 * np.pi * x)).max():.2e}"])
    row[2].legend(ncol=2)
    return figure, table
