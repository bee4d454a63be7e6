"""The paper's sections 6.2 to 6.4: curved surfaces."""

import numpy as np
from paraview import simple as pv
from scipy import sparse
from scipy.sparse import csgraph

from drawing import Camera, Drawn, largest_error, order_table, panels, plot_errors, render, render_error
from results import PAPER, fetch, field, shape, solve, spline_study, study

CYLINDER: Camera = (-0.45, -1, 0.3), (0, 0, 1), 1.25
HEMISPHERE: Camera = (0.5, -1, 1), (0, 0, 1), 1.4
CAR: Camera = (-0.7, 0.55, 1), (0, 1, 0), 1.45
CYLINDERS = "Cylinder", "Cylinder 4", "Cylinder 7"

# The paper's table 2: the L2 error and the seconds of assembly on levels 0, 1 and 2, by mesh and depth.
PUBLISHED = {
    ("Cylinder 4", 0): [(6.55e-3, 2.46), (5.93e-4, 9.39), (1.80e-4, 34.9)],
    ("Cylinder 4", 3): [(6.71e-3, 3.98), (3.48e-4, 10.16), (5.24e-5, 35.51)],
    ("Cylinder 4", 7): [(6.72e-3, 6.39), (3.49e-4, 13.87), (5.31e-5, 37.02)],
    ("Cylinder 7", 7): [(8.49e-3, 9.59), (5.54e-4, 16.03), (8.60e-5, 40.24)],
}


def shapes() -> Drawn:
    """Figures 10 and 12: the fitted cylinder and hemisphere, and the solution on each."""
    figure, rows = panels(2, 4, 2.0)
    table = [["Shape", "RMS distance from radius 1"]]
    for name, camera, radial, row in zip(("Cylinder", "Hemisphere"), (CYLINDER, HEMISPHERE), ([0, 1, 1], 1), rows):
        limit = pv.LimitSurface(Input=shape(name))
        render(row[0], "Control mesh", shape(name), camera, edges=True)
        render(row[1], "Subdivided once", pv.CatmullClarkSubdivide(Input=shape(name)), camera, edges=True)
        render(row[2], "Limit surface", limit, camera)
        render(row[3], "u", solve(name), camera, "u")
        radii = np.linalg.norm(np.array(fetch(limit).Points) * radial, axis=1)
        table.append([name, f"{np.sqrt(np.mean((radii - 1) ** 2)):.1e}"])
    return figure, table


def surface_convergence() -> Drawn:
    """Figures 11 and 13: Catmull-Clark and Lagrange elements on the cylinder and the hemisphere."""
    figure, rows = panels(2, 2)
    cases = {}
    for name, levels, charts in zip(("Cylinder", "Hemisphere"), (3, 4), rows):
        studies = study(name, ("Catmull-Clark", "Lagrange 2", "Lagrange 3"), Levels=levels)
        if name == "Hemisphere":
            studies["Catmull-Clark, Complete, 3×3"] = spline_study(name, Levels=levels, BoundaryBasis="Complete",
                                                                   GaussPoints=3)
        for chart, against in zip(charts, ("DOFs", "size")):
            plot_errors(chart, studies, against=against)
            chart.set_title(name)
        cases.update({f"{name}, {method}": columns for method, columns in studies.items()})
    return figure, order_table(cases)


def sparsity() -> Drawn:
    """Figure 14: the stiffness matrices of the hemisphere of 1,280 faces, in reverse Cuthill-McKee order."""
    figure, row = panels(1, 3, 3.1)
    table = [["Elements", "DOFs", "Entries", "Mean in a row", "Most in a row"]]
    for axes, method in zip(row, ("Catmull-Clark", "Lagrange 1", "Lagrange 3")):
        entries = fetch(pv.LaplaceBeltramiMatrices(Input=shape("Hemisphere"), Levels=2, Method=method)).RowData
        pattern = sparse.csr_matrix((np.ones(len(entries["Row"])), (entries["Row"], entries["Column"])))
        order = csgraph.reverse_cuthill_mckee(pattern, symmetric_mode=True)
        axes.spy(pattern[order][:, order], marker=",", markersize=1)
        axes.set_title(method)
        counts = pattern.getnnz(axis=1)
        table.append([method, f"{len(counts):,}", f"{pattern.nnz:,}", f"{counts.mean():.1f}", str(counts.max())])
    return figure, table


def quadrature_errors() -> Drawn:
    """Figure 15: the size of the error on the hemisphere, with standard and with adaptive quadrature."""
    figure, rows = panels(2, 3, 2.1)
    table = [["Level", "Largest error, standard", "Largest error, adaptive"]]
    for level, column in enumerate(rows.T):
        solutions = [solve("Hemisphere", Levels=level, QuadratureDepth=depth, DisplayLevel=4) for depth in (0, 7)]
        errors = [largest_error(solution) for solution in solutions]
        for axes, solution, rule in zip(column, solutions, ("standard", "adaptive")):
            render_error(axes, f"Level {level}, {rule}", solution, HEMISPHERE, max(errors))
        table.append([str(level), *(f"{error:.2e}" for error in errors)])
    return figure, table


def extraordinary_errors() -> Drawn:
    """Figures 16 and 17: the three cylinders, with the solution and the size of its error on level 2."""
    figure, rows = panels(3, 3, 2.0)
    table = [["Mesh", "Largest error"]]
    for name, column in zip(CYLINDERS, rows.T):
        solution = solve(name, Levels=2, DisplayLevel=4)
        render(column[0], name, shape(name), CYLINDER, edges=True)
        render(column[1], "u", solution, CYLINDER, "u")
        render_error(column[2], "|u - exact|", solution, CYLINDER)
        table.append([name, f"{largest_error(solution):.2e}"])
    return figure, table


def assembly_seconds(name: str, level: int, depth: int) -> float:
    """The best of three."""
    return min(field(pv.LaplaceBeltramiMatrices(Input=shape(name), Levels=level, QuadratureDepth=depth,
                                                GaussPoints=PAPER["GaussPoints"]), "AssemblySeconds") for _ in range(3))


def extraordinary_convergence() -> Drawn:
    """Figure 18 and table 2: the three cylinders by the depth of quadrature, and the time to assemble."""
    figure, chart = panels(1, 1, 3.6)
    studies = {(name, depth): spline_study(name, QuadratureDepth=depth)
               for name, depth in sorted([("Cylinder", 0), ("Cylinder 7", 0), *PUBLISHED])}
    plot_errors(chart, {f"{name}, depth {depth}": columns for (name, depth), columns in studies.items() if depth != 3})
    table = [["Mesh", "Depth", "Elements", "L2 error", "The paper's", "Assembly", "The paper's"]]
    for (name, depth), rows in PUBLISHED.items():
        columns = studies[name, depth]
        table += [[name, str(depth), f"{columns['Elements'][level]:,}", f"{columns['L2Error'][level]:.2e}",
                   f"{error:.2e}", f"{1000 * assembly_seconds(name, level, depth):.1f} ms", f"{seconds} s"]
                  for level, (error, seconds) in enumerate(rows)]
    return figure, table


def car() -> Drawn:
    """Figure 19: the car, with u held where x < -0.9 and where x > 0.9."""
    figure, rows = panels(3, 2, 2.2)
    solutions = {method: solve("Car", Levels=0, DisplayLevel=1, CurvatureMethod=method,
                               DirichletRegions=["x < -0.9", "0", "x > 0.9", "0"]) for method in ("Projected", "Exact")}
    solution = solutions["Projected"]
    # A region is the faces whose corners all pass its test.
    limit = pv.LimitSurface(Input=shape("Car"), Level=0)
    free = pv.Threshold(Input=pv.Calculator(Input=limit, Function="abs(coordsX)", ResultArrayName="Reach"),
                        Scalars=["POINTS", "Reach"], LowerThreshold=0, UpperThreshold=0.9, AllScalars=0)
    render(rows[0, 0], "Control mesh", shape("Car"), CAR, edges=True)
    render(rows[0, 1], "Limit surface", pv.LimitSurface(Input=shape("Car"), Level=1), CAR)
    render(rows[1, 0], "What the two regions leave", pv.ExtractSurface(Input=free), CAR)
    render(rows[1, 1], "Exact solution", solution, CAR, "Exact")
    render(rows[2, 0], "u", solution, CAR, "u")
    render_error(rows[2, 1], "|u - exact|", solution, CAR)
    table = [["Curvature", "L2 error", "Largest error", "As a share of the largest u"]]
    for method, solution in solutions.items():
        largest = max(field(solution, "MaxError"), largest_error(solution))
        share = largest / np.abs(fetch(solution).PointData["Exact"]).max()
        table.append([method, f"{field(solution, 'L2Error'):.2e}", f"{largest:.2e}", f"{share:.3%}"])
    return figure, table
