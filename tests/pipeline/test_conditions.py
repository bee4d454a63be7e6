"""LaplaceBeltrami: conditions, coefficients, creases and separate parts."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, grid, join, poly_data, replace_data, source


def height(solution):
    return solution.points[:, 1]


class Conditions(harness.PipelineTest):
    def test_regions_hold_the_solution_linear_between_them(self):
        for method in "Penalty", "Exact":
            solution = self.solve(source(*benchmark("plate")), SourceTerm="0", DirichletBoundaries=[],
                                  DirichletRegions=["y < 0.501", "0", "y > 1.499", "1"], DirichletMethod=method)
            self.assert_close(solution.point["u"], np.clip(height(solution) - 0.5, 0, 1), 1e-7)
            self.assert_close(solution.field["Flux"], [-2, 2], 1e-6)

    def test_fluxes_balance_the_source(self):
        for method in "Penalty", "Exact":
            solution = self.solve(source(*benchmark("cylinder_7")), SourceTerm="3", DirichletMethod=method,
                                  DirichletBoundaries=["x > 1", "z", "x < 1", "1"])
            self.assert_close(solution.field["Flux"].sum(), -3 * solution["Area"], relative=1e-6)

    def test_rows_that_meet_each_get_their_own_flux(self):
        sides = ["near(x, 0)", "near(x, 2)", "near(y, 0)", "near(y, 2)"]
        across, up = 1 - np.cos(2), np.exp(2) - 1
        for method in "Penalty", "Exact":
            solution = self.solve(source(*grid()), SourceTerm="0", DirichletMethod=method,
                                  DirichletBoundaries=[word for side in sides for word in (side, "exp(x)*sin(y)")])
            self.assert_close(solution.field["Flux"], [-across, np.exp(2) * across, -up, np.cos(2) * up], 1e-4)

    def test_a_region_that_meets_another_value_keeps_u_near_their_range(self):
        # A cubic spline overshoots a jump by a tenth or so, and further at an extraordinary vertex.
        for levels, method in (0, "Penalty"), (1, "Penalty"), (1, "Exact"), (2, "Penalty"):
            solution = self.solve(pv.BenchmarkMesh(Shape="Irregular Plate"), "meet", SourceTerm="0", Levels=levels,
                                  DirichletRegions=["y < 1.1 and x > 0.9", "1"], DirichletMethod=method)
            self.assertLess(np.abs(solution.point["u"] - 0.5).max(), 0.75)

    def test_regions_one_face_apart_pass_the_flux_of_the_faces_between(self):
        # By symmetry, each of the four sides is conformal to a square. A level halves the error.
        for levels in range(4):
            solution = self.solve(pv.Box(), None if levels else "misses its value", SourceTerm="0", Levels=levels,
                                  DirichletRegions=["z > 0", "1", "z < 0", "0"])
            self.assert_close(solution.field["Flux"], [0, 4, -4], 2.5 / 2**levels)

    def test_a_jump_in_diffusivity_may_have_a_crease(self):
        layers = dict(SourceTerm="0", Diffusivity="if(y < 1, 1e-3, 1)",
                      DirichletBoundaries=["near(y, 0)", "0", "near(y, 2)", "1"])
        creased = self.solve(source(*grid(), creases={(10, 11, 12, 13, 14): 10}), **layers)
        self.assert_close(creased.field["Flux"], np.array([-2, 2]) / 1001, relative=1e-6)

    def test_a_region_with_corners_keeps_a_linear_solution(self):
        solution = self.solve(source(*grid()), SourceTerm="0", DirichletBoundaries=["1", "x + y"], Levels=2,
                              DirichletRegions=["x + y < 2.1", "x + y"], DirichletMethod="Exact")
        self.assert_close(solution.point["u"], solution.points[:, 0] + height(solution), 1e-6)

    def test_a_neumann_row_wins_over_the_default_row(self):
        solution = self.solve(source(*grid()), SourceTerm="0", Diffusivity="2",
                              NeumannBoundaries=["near(x, 0) or near(x, 2)", "0", "near(y, 2)", "6"])
        self.assert_close(solution.point["u"], 3 * height(solution), 1e-6)
        self.assert_close(solution["Flux"], -12, 1e-6)

    def test_robin_rows(self):
        # u = a + b y with -b = 1 (0 - a) and b = 2 (7 - a - 2 b).
        solution = self.solve(source(*grid()), SourceTerm="0", DirichletBoundaries=[],
                              RobinBoundaries=["near(y, 0)", "1", "0", "near(y, 2)", "2", "7"])
        self.assert_close(solution.point["u"], 2 + 2 * height(solution), 1e-9)

    def test_the_later_row_holds(self):
        solution = self.solve(source(*grid()), SourceTerm="0", DirichletBoundaries=["1", "9", "1", "x - y"])
        self.assert_close(solution.point["u"], solution.points[:, 0] - height(solution), 1e-6)

    def test_arrays_in_expressions(self):
        points, faces = grid()
        plate = source(points, faces, point_arrays={"Goal value": 1 + points[:, 1], "Place": points},
                       cell_arrays={"Material": np.full(16, 4)})
        solution = self.solve(plate, SourceTerm='Material * "Goal value"', Reaction="Material",
                              Diffusivity="1 + Place_X", DirichletBoundaries=["1", "1 + Place_Y"])
        self.assert_close(solution.point["u"], 1 + height(solution), 1e-6)

    def test_a_source_that_does_not_balance_is_a_warning_with_its_size(self):
        # The imbalance is the area, 2.2994.
        solution = self.solve(pv.Box(), r"2\.(3|299)", SourceTerm="1 + nx")
        self.assert_close(solution.point["u"], self.solve(pv.Box(), SourceTerm="nx").point["u"], 1e-8)

    def test_a_negative_reaction_solves_or_is_singular(self):
        solution = self.solve(source(*grid()), Reaction="-8", SourceTerm="(pi^2/2 - 8)*sin(pi*x/2)*sin(pi*y/2)",
                              Levels=2)
        self.assert_close(solution.point["u"], np.sin(np.pi * solution.points[:, :2] / 2).prod(axis=1), 1e-4)
        self.assert_fails(pv.LaplaceBeltrami(Input=source(*grid()), Reaction="-pi^2/2", Levels=4), "singular")


class Creases(harness.PipelineTest):
    def test_folding_a_plate_along_a_crease_keeps_its_solution(self):
        flat, faces = grid()
        beyond = np.maximum(flat[:, 1] - 1, 0)
        folded = flat + np.outer(beyond, (0, -1, 1))
        # Along the folded plate, y + z is the distance that y is on the flat one.
        flat_solution, folded_solution = (
            self.solve(source(points, faces, creases={(10, 11, 12, 13, 14): 10}), SourceTerm="x*exp(y + z)")
            for points in (flat, folded))
        self.assertGreater(flat_solution.point["u"].max(), 0.5)
        self.assert_close(folded_solution.point["u"], flat_solution.point["u"], 1e-8)

    def test_three_fins_meet_at_the_mean_of_their_ends(self):
        points, faces = grid(2, 2, 1, 1)
        fins = [(points[:, [0]] * direction + points[:, [1]] * (0, 1, 0), faces)
                for direction in ((1, 0, 0), (-1, 0, 0), (0, 0, 1))]
        solution = self.solve(source(*join(*fins, weld=True)), SourceTerm="0",
                              DirichletBoundaries=["near(abs(x), 1)", "0", "near(z, 1)", "3"])
        x, _, z = solution.points.T
        self.assert_close(solution.point["u"], 1 - np.abs(x) + 2 * z, 1e-7)


class Parts(harness.PipelineTest):
    def assert_solved_as_if_alone(self, *parts):
        together, *alone = (self.solve(source(*mesh), DirichletMethod="Exact", DisplayLevel=0).point["u"]
                            for mesh in (join(*parts), *parts))
        self.assert_close(together, np.concatenate(alone), 1e-9)

    def test_two_closed_parts(self):
        self.assert_solved_as_if_alone(cube(), (2 * cube()[0] + 5, cube()[1]))

    def test_an_open_part_beside_a_closed_one(self):
        self.assert_solved_as_if_alone(grid(), cube((5, 0, 0)))


class Failures(harness.PipelineTest):
    def assert_refused(self, *patterns, **properties):
        self.assert_fails(pv.LaplaceBeltrami(Input=source(*grid()), **properties), *patterns)

    def test_a_bad_expression_is_named_with_its_column(self):
        self.assert_refused("Source term", "column 5", "tempreature", SourceTerm="1 + tempreature")
        self.assert_refused("Diffusivity", Diffusivity="")
        self.assert_refused("Dirichlet boundary 2", DirichletBoundaries=["1", "0", "sin(", "0"])

    def test_a_coefficient_that_is_not_finite(self):
        self.assert_refused("Source term", "finite", SourceTerm="sqrt(x - 1)")
        self.assert_refused("Reaction", "finite", Reaction="1/0")
        self.assert_refused("Dirichlet boundary 1", "finite", DirichletBoundaries=["1", "sqrt(-x)"])

    def test_a_diffusivity_that_is_not_positive_is_located(self):
        self.assert_refused("Diffusivity", r"\(.*, .*, .*\)", Diffusivity="x - 1")
        self.assert_refused("Diffusivity", Diffusivity="0")

    def test_a_row_that_picks_nothing(self):
        self.assert_refused("Dirichlet boundary 1", "picks no edge", DirichletBoundaries=["near(y, 3)", "0"])
        self.assert_refused("Dirichlet region 1", "picks no face", DirichletRegions=["y > 3", "0"])

    def test_an_incomplete_row(self):
        self.assert_refused("Dirichlet Boundaries has 3 entries", DirichletBoundaries=["1", "0", "x"])
        self.assert_refused("Robin Boundaries has 2 entries", RobinBoundaries=["1", "0"])

    def test_options_out_of_range(self):
        for name, value in [("Levels", -1), ("GaussPoints", 1), ("GaussPoints", 7), ("QuadratureDepth", -1),
                            ("QuadratureDepth", 10**6), ("PenaltyFactor", 0), ("PenaltyFactor", float("nan")),
                            ("DisplayLevel", -2), ("ResultName", ""), ("ResultName", "Normals")]:
            with self.subTest(name, value=value):
                self.assert_refused("(?i)" + " ?".join(name), **{name: value})

    def test_a_removed_array_fails_with_those_present_and_the_next_apply_works(self):
        plate = source(*grid(), point_arrays={"Heat": np.ones(25)})
        before = self.solve(plate, SourceTerm="Heat")
        replace_data(plate, poly_data(*grid(), point_arrays={"Warmth": np.ones(25)}, cell_arrays={"Kind": [1] * 16}))
        self.assert_fails(before.proxy, '"Heat"', "Warmth", "Kind")
        before.proxy.SourceTerm = "Warmth"
        self.assert_close(self.run_filter(before.proxy)["Energy"], before["Energy"], relative=1e-12)


harness.main()
