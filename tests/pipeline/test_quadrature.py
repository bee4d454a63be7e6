"""The default quadrature: sources smaller than an element, elements without neighbours, and distorted cages."""

import numpy as np
from paraview import simple as pv

import harness
from harness import MESHES, ROOT, needs_real_meshes
from meshes import benchmark, grid, read_obj, source

WAVE = "sin(pi*x)*cos(pi*y)*exp(z)"


def twisted(points, rate):
    turned = (points[:, 0] + 1j * points[:, 1]) * np.exp(1j * rate * points[:, 2])
    return np.column_stack([turned.real, turned.imag, points[:, 2]])


def collapsed(points, faces):
    """Every ninth face shrinks to a fiftieth."""
    points = points.copy()
    for face in faces[::9]:
        points[face] = 0.98 * points[face].mean(axis=0) + 0.02 * points[face]
    return points


class SmallSources(harness.PipelineTest):
    def test_a_disc_between_the_gauss_points_gives_its_heat(self):
        for options in {}, {"Levels": 0}, {"GaussPoints": 2}, {"Refinement": "Adaptive", "Tolerance": 1e-2}:
            solution = self.solve(source(*benchmark("plate")), SourceTerm="hypot(x - 0.8, y - 1.2) < 0.03", **options)
            self.assert_close(solution["Flux"], -0.0009 * np.pi, relative=1e-5)
        self.assertGreater(solution["EstimatedError"], 1e-4)

    def test_a_chip_of_any_size_gives_its_five_watts(self):
        housing = pv.MarkCreases(Input=source(*read_obj(ROOT / "examples" / "data" / "housing.obj")))
        for side in 7e-3, 3e-3, 1e-3, 1e-6:
            chip = f"abs(x - 0.033) < {side / 2} and abs(y - 0.042) < {side / 2} and z > 0.039"
            solution = self.solve(housing, SourceTerm=f"if({chip}, 5/{side}^2, 0)")
            self.assert_close(solution["Flux"], -5, relative=1e-5)

    def test_a_short_stretch_of_an_edge_gives_its_heat(self):
        solution = self.solve(source(*benchmark("plate")), SourceTerm="0", DirichletBoundaries=["near(y, 0)", "0"],
                              NeumannBoundaries=["near(y, 2)", "1000*(abs(x - 0.8) < 0.001)"])
        self.assert_close(solution["Flux"], -2, relative=1e-6)


class LoneElements(harness.PipelineTest):
    def test_one_face_and_a_strip_hold_a_cubic(self):
        for columns in 1, 3:
            solution = self.solve(source(*grid(columns, 1, columns, 1)), ExactSolution="x^3 + 2*y^3 - x*y^2",
                                  Reaction="1", DirichletBoundaries=[], Levels=0)
            self.assertLess(solution["L2Error"], 1e-10)


class DistortedCages(harness.PipelineTest):
    def assert_graded_order(self, points, faces):
        coarse, fine = (self.solve(source(points, faces), harness.ANY_WARNINGS, ExactSolution=WAVE, Reaction="1",
                                   Refinement="Graded", Levels=levels, DisplayLevel=0)["L2Error"] for levels in (2, 3))
        self.assertGreater(np.log2(coarse / fine), 3.5)

    def test_graded_keeps_its_order_on_a_sphere(self):
        points, faces = benchmark("sphere")
        self.assert_graded_order(twisted(points, 3), faces)
        self.assert_graded_order(collapsed(points, faces), faces)

    @needs_real_meshes
    def test_graded_keeps_its_order_on_spot(self):
        points, faces = read_obj(MESHES / "spot_control_mesh.obj")
        self.assert_graded_order(twisted(points, 4), faces)
        self.assert_graded_order(collapsed(points, faces), faces)


harness.main()
