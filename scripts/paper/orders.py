"""Beyond the paper: what the complete basis and local refinement do to the order."""

from typing import Any

import numpy as np
from paraview import simple as pv

from drawing import ABOVE, Drawn, panels, plot_errors, render
from results import Columns, field, solve, spline_study

ACCURATE: dict[str, Any] = {"BoundaryBasis": "Complete", "GaussPoints": 3, "CurvatureMethod": "Exact",
                            "DirichletMethod": "Exact"}
SPACES = {
    "Mirrored": {**ACCURATE, "BoundaryBasis": "Mirrored"},
    "Complete": ACCURATE,
    "Complete, Graded": {**ACCURATE, "Refinement": "Graded"},
}
LEVELS = {"Plate": 4, "Irregular Plate": 4, "Cylinder 4": 3, "Cylinder 7": 3, "Hemisphere": 4, "Torus 7": 4}
# The paper's solution has no second derivative across x = 0 and x = 2, which hides the mirrored basis's limit.
EXACT = "sin(pi*x + 1)*cos(pi*y)*exp(z)"

# A Dirichlet region takes a quarter out of the plate, and leaves an L with its corner at (1, 1).
CORNER = {"ExactSolution": "((x - 1)^2 + (y - 1)^2)^(1/3) * sin(2/3 * (atan2(2 - x - y, y - x) + 3*pi/4))",
          "DirichletRegions": ["x > 0.9 and y < 1.1", "0"]}
PEAK = {"ExactSolution": "exp(-200*(x^2 + y^2 + (z - 1)^2))", "Reaction": "1"}


def against_dofs(columns: Columns) -> Columns:
    """With the orders against the square root of the DOFs."""
    growth = {name: np.diff(np.log(columns[name])) for name in ("DOFs", "L2Error", "H1Error")}
    return {**columns, **{norm + "Order": -2 * growth[norm + "Error"] / growth["DOFs"] for norm in ("L2", "H1")}}


def full_order() -> Drawn:
    """The L2 and H1 orders over the last refinement, against the square root of the DOFs, and the last L2 error."""
    figure, charts = panels(2, 3, 2.9)
    table = [["Mesh", "Levels", *SPACES]]
    for (name, levels), chart in zip(LEVELS.items(), charts.flat):
        studies = {label: against_dofs(spline_study(name, Levels=levels, ExactSolution=EXACT, **space))
                   for label, space in SPACES.items()}
        plot_errors(chart, studies, against="DOFs")
        chart.set_title(name)
        table.append([name, str(levels), *(f"{columns['L2Order'][-1]:.2f}, {columns['H1Order'][-1]:.2f} "
                                           f"({columns['L2Error'][-1]:.1e})" for columns in studies.values())])
    return figure, table


def adaptive() -> Drawn:
    """A singular corner and a sharp peak: the elements for a tolerance of 1e-3, and the last row of each study."""
    figure, rows = panels(2, 2, 2.8)
    table = [["Problem", "Refinement", "DOFs", "H1 error", "H1 order"]]
    problems: dict[str, tuple[str, dict[str, Any]]] = {"Corner": ("Plate", CORNER), "Peak": ("Sphere", PEAK)}
    for (title, (name, problem)), (picture, chart) in zip(problems.items(), rows):
        settings = {**ACCURATE, **problem}
        solution = solve(name, Refinement="Adaptive", DisplayLevel=0, **settings)
        elements = pv.Threshold(Input=solution, Scalars=["CELLS", "EstimatedError"], LowerThreshold=1e-30,
                                UpperThreshold=1)
        render(picture, f"{title}: estimated error {field(solution, 'EstimatedError'):.1e}, "
               f"true {field(solution, 'H1Error'):.1e}", elements, ABOVE, edges=True)
        studies = {refinement: against_dofs(spline_study(name, Refinement=refinement, Levels=levels, Tolerance=1e-4,
                                                         **settings))
                   for refinement, levels in (("Uniform", 5), ("Adaptive", 4))}
        plot_errors(chart, studies, "H1", "DOFs")
        table += [[title, refinement, f"{columns['DOFs'][-1]:,}", f"{columns['H1Error'][-1]:.1e}",
                   f"{columns['H1Order'][-1]:.2f}"] for refinement, columns in studies.items()]
    return figure, table
