"""Beyond the paper: what the complete basis and graded refinement do to the order."""

import numpy as np

from drawing import Drawn, panels, plot_errors
from results import spline_study

SPACES = {
    "Mirrored": {"BoundaryBasis": "Mirrored"},
    "Complete": {"BoundaryBasis": "Complete"},
    "Complete, Graded": {"BoundaryBasis": "Complete", "Refinement": "Graded"},
}
LEVELS = {"Plate": 4, "Irregular Plate": 4, "Cylinder 4": 3, "Cylinder 7": 3, "Hemisphere": 4, "Torus 7": 4}
# The paper's solution has no second derivative across x = 0 and x = 2, which hides the mirrored basis's limit.
EXACT = "sin(pi*x + 1)*cos(pi*y)*exp(z)"


def full_order() -> Drawn:
    """The L2 and H1 orders over the last refinement, against the square root of the DOFs, and the last L2 error."""
    figure, charts = panels(2, 3, 2.9)
    table = [["Mesh", "Levels", *SPACES]]
    for (name, levels), chart in zip(LEVELS.items(), charts.flat):
        studies = {label: spline_study(name, Levels=levels, ExactSolution=EXACT, GaussPoints=3, CurvatureMethod="Exact",
                                       DirichletMethod="Exact", **space) for label, space in SPACES.items()}
        for columns in studies.values():
            finer = np.diff(np.log(columns["DOFs"])) / 2
            for norm in "L2", "H1":
                columns[norm + "Order"] = -np.diff(np.log(columns[norm + "Error"])) / finer
        plot_errors(chart, studies, against="DOFs")
        chart.set_title(name)
        table.append([name, str(levels), *(f"{columns['L2Order'][-1]:.2f}, {columns['H1Order'][-1]:.2f} "
                                           f"({columns['L2Error'][-1]:.1e})" for columns in studies.values())])
    return figure, table
