"""Graded and adaptive refinement, with creases and every kind of condition."""

import functools
import itertools

import numpy as np
from paraview import simple as pv
from scipy.spatial import KDTree

import harness
from meshes import benchmark, cube, grid, join, source

LOCAL = {"Graded": {"Refinement": "Graded", "Levels": 2}, "Adaptive": {"Refinement": "Adaptive", "Tolerance": 1e-2}}
PEAK = "100*exp(-30*((x - 0.5)^2 + (y - 0.4)^2))"


def on_the_plates_rim(points):
    return np.abs(np.abs(points[:, :2] - 1).max(axis=1) - 1) < 1e-9


def nowhere(points):
    return np.zeros(len(points), dtype=bool)


def cases():
    """A mesh, its conditions, and where its surface may have open edges."""
    points, faces = grid()
    folded = points + np.outer(np.abs(points[:, 1] - 1), [0, 0, 0.7])
    loop = {(0, 1, 3, 2, 0): 10}
    return {
        "cone": (pv.Cone(), {}, nowhere),
        "sharp loop": (source(*cube(), creases=loop), {}, nowhere),
        "semi-sharp crease and corner": (source(*cube(), creases={(0, 1, 3): 1.5}, corners={7: 10}), {}, nowhere),
        "crease that ends": (source(folded, faces, creases={(10, 11, 12, 13): 10}), {}, on_the_plates_rim),
        "region": (source(*benchmark("plate_irregular")), {"DirichletRegions": ["y < 1.1 and x > 0.9", "0"]},
                   on_the_plates_rim),
        "region behind a crease": (source(*cube(), creases={**loop, (0, 4): 10}),
                                   {"DirichletRegions": ["z < -0.4", "1"]}, nowhere),
        "fin": (source(*join(cube(), cube((1, 1, 0)), weld=True)), {}, nowhere),
    }


class Output(harness.PipelineTest):
    def assert_closed(self, output, may_be_open):
        # The points of a sharp crease are doubled, for its two normals.
        same = np.array([min(near) for near in KDTree(output.points).query_ball_point(output.points, 1e-12)])
        self.assert_close(output.point["u"], output.point["u"][same], 1e-6)
        edges = same[[(face[corner - 1], face[corner]) for face in output.faces for corner in range(len(face))]]
        edges, uses = np.unique(np.sort(edges), axis=0, return_counts=True)
        self.assertTrue(may_be_open(output.points[edges[uses % 2 == 1]].mean(axis=1)).all())

    def test_it_shows_every_element_without_cracks(self):
        for (name, (mesh, conditions, may_be_open)), refinement in itertools.product(cases().items(), LOCAL):
            with self.subTest(name, refinement=refinement):
                solve = functools.partial(self.solve, mesh, harness.ANY_WARNINGS, SourceTerm=PEAK, Reaction="1",
                                          **conditions, **LOCAL[refinement])
                output = solve(DisplayLevel=0)
                self.assert_sound(output)
                self.assertGreater(np.ptp(output.cell["RefinementLevel"]), 0)
                if not conditions:
                    self.assertEqual(len(output.faces), output["Elements"])
                self.assert_closed(output, may_be_open)
                self.assert_closed(solve(DisplayLevel=3), may_be_open)

    def test_the_border_of_a_region_has_the_solution_whichever_side_is_finer(self):
        for creases, height in itertools.product(({}, {tuple(range(5, 10)): 10}), (0.6, 0.7, 0.8, 1)):
            with self.subTest(creases=creases, height=height):
                peak = f"exp(-300*((x - 1)^2 + (y - {height})^2))"
                output = self.solve(source(*grid(), creases=creases), DirichletRegions=["y < 0.6", "0"], DisplayLevel=0,
                                    ExactSolution="1 + x + " + peak, **LOCAL["Adaptive"])
                self.assertLess(np.abs(output.point["Error"]).max(), 2 * output["MaxError"])
                far = np.abs(output.points[:, 0] - 1) > 0.24
                self.assert_close(output.point["Gradient"][far] - [1, 0, 0], 0, 0.2)


class Conditions(harness.PipelineTest):
    def test_both_solvers_converge_with_a_crease_and_every_condition(self):
        points, faces = benchmark("plate_irregular")
        mesh = pv.MarkCreases(Input=source(points, faces), Angle=0, Where="near(y, 1.5, 0.1) and x < 1.6")
        self.assertGreater(len(self.run_filter(mesh).lines), 0)
        problem = {"ExactSolution": "sin(3*x + 1)*cos(2*y)", "DirichletBoundaries": ["near(x, 0)", "0"],
                   "NeumannBoundaries": ["near(x, 2)", "0"], "RobinBoundaries": ["near(y, 2)", "3", "0"],
                   "DirichletRegions": ["y < 0.6", "0"], "DisplayLevel": 0}
        for solver in "Direct", "Multigrid":
            coarse, fine = (self.solve(mesh, Refinement="Graded", Levels=levels, Solver=solver, **problem)
                            for levels in (3, 4))
            order = 2 * np.log(coarse["L2Error"] / fine["L2Error"]) / np.log(fine["DOFs"] / coarse["DOFs"])
            self.assertGreaterEqual(order, 3.7, solver)
            adapted = self.solve(mesh, Refinement="Adaptive", Tolerance=1e-4, Solver=solver, **problem)
            self.assertLess(adapted["H1Error"], 2e-4, solver)
            self.assertLess(abs(np.log(adapted["EstimatedError"] / adapted["H1Error"])), np.log(3), solver)


harness.main()
