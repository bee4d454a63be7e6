"""The paper's sections 2.2 and 6.1: the basis of a surface, and the patch tests."""

from typing import Any, Callable

import numpy as np
from paraview import simple as pv

from drawing import ABOVE, Camera, Drawn, order_table, panels, plot_errors, render
from results import fetch, shape, solve, spline_study, study

ASLANT: Camera = (0.4, -1, 0.7), (0, 0, 1), 1.3

# Table 1: f, u and du/dy.
TESTS: dict[int, tuple[str, str, Callable[[np.ndarray], np.ndarray]]] = {
    1: ("0", "2*y", lambda y: 2 + 0 * y),
    2: ("1", "-y^2/2 + 3*y", lambda y: 3 - y),
    3: ("y", "-y^3/6 + 8*y/3", lambda y: 8 / 3 - y ** 2 / 2),
    4: ("pi*sin(pi*y)", "sin(pi*y)/pi + 2*y", lambda y: np.cos(np.pi * y) + 2),
}


def surface_basis() -> Drawn:
    """Figures 3 and 4: a function of each kind of patch, and the sub-elements toward extraordinary vertices."""
    figure, row = panels(1, 4, 2.0)
    vertices = {"Regular": ("Plate", 1, 1), "Boundary": ("Plate", 1, 2), "Valence 5": ("Irregular Plate", 0.5, 1)}
    for axes, (title, (name, x, y)) in zip(row, vertices.items()):
        one = pv.Calculator(Input=shape(name), ResultArrayName="N",
                            Function=f"abs(coordsX-{x}) + abs(coordsY-{y}) < 0.1")
        graph = pv.WarpByScalar(Input=pv.LimitSurface(Input=one), Scalars=["POINTS", "N"], UseNormal=1)
        render(axes, title, graph, ASLANT, "N", edges=True)
    render(row[3], "Sub-elements, depth 3", pv.BezierPatches(Input=shape("Irregular Plate")), ABOVE, edges=True)
    return figure, []


def problem(test: int) -> dict[str, Any]:
    source, exact, _ = TESTS[test]
    return {"SourceTerm": source, "ExactSolution": exact, "Manufacture": 0,
            "DirichletBoundaries": ["near(y, 0)", "0", "near(y, 2)", "4"]}


def lagrange_slope(slope: Callable[[np.ndarray], np.ndarray], degree: int) -> tuple[np.ndarray, np.ndarray]:
    """In one dimension, the slope of the Galerkin solution is the exact one's projection on each element."""
    nodes, weights = np.polynomial.legendre.leggauss(8)
    heights, slopes = [], []
    for start in np.arange(4) / 2:
        y = start + (nodes + 1) / 4
        heights += [start, start + 0.5, np.nan]
        slopes += [*np.polyval(np.polyfit(y, slope(y), degree - 1, w=np.sqrt(weights)), heights[-3:-1]), np.nan]
    return np.array(heights), np.array(slopes)


def patch_tests() -> Drawn:
    """Figure 7: the four patch tests on the regular plate, with du/dy along x = 1."""
    figure, (pictures, charts) = panels(2, 4, 2.2)
    table = [["Test", "Largest error of du/dy", "At y"]]
    for (test, (_, _, slope)), picture, chart in zip(TESTS.items(), pictures, charts):
        solution = solve("Plate", Levels=0, DisplayLevel=4, **problem(test))
        render(picture, f"Test {test}: u", solution, ABOVE, "u")
        data = fetch(solution)
        line = np.flatnonzero(np.isclose(data.Points[:, 0], 1))
        line = line[np.argsort(data.Points[line, 1])]
        y, computed = np.array(data.Points[line, 1]), np.array(data.PointData["Gradient"][line, 1])
        chart.plot(y, slope(y), color="silver", linewidth=4, label="exact")
        for degree in 1, 2:
            chart.plot(*lagrange_slope(slope, degree), linewidth=0.9, label=f"Lagrange {degree}")
        chart.plot(y, computed, "k", label="Catmull-Clark")
        chart.set(xlabel="y", title="du/dy", ylim=(0.5, 3.2))
        errors = np.abs(computed - slope(y))
        table.append([str(test), f"{errors.max():.1e}", f"{y[errors.argmax()]:.2f}"])
    charts[0].legend()
    return figure, table


def plate_convergence() -> Drawn:
    """Figures 6 and 8: the two plates, and patch tests 2 to 4 on them."""
    figure, rows = panels(2, 3, 3.2)
    cases = {}
    for name, (picture, *charts) in zip(("Plate", "Irregular Plate"), rows):
        render(picture, name, shape(name), ABOVE, edges=True)
        studies = {f"test {test}": spline_study(name, **problem(test)) for test in (2, 3, 4)}
        studies["test 4, 3×3"] = spline_study(name, GaussPoints=3, **problem(4))
        for chart, norm in zip(charts, ("L2", "H1")):
            plot_errors(chart, studies, norm)
        cases.update({f"{name}, {test}": columns for test, columns in studies.items()})
    return figure, order_table(cases)


def plate_elements() -> Drawn:
    """Figure 9: three cubic elements in patch test 4."""
    figure, charts = panels(1, 3)
    studies = study("Plate", ("Catmull-Clark", "Lagrange 3", "Bezier 3"), **problem(4))
    for chart, norm, against in zip(charts, ("L2", "H1", "L2"), ("size", "size", "DOFs")):
        plot_errors(chart, studies, norm, against)
    return figure, order_table(studies)
