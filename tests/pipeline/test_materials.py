"""Materials that meet and regions that are held: the solution kinks along both."""

import itertools

import numpy as np
from paraview import simple as pv

import harness
from harness import MESHES, needs_real_meshes
from meshes import benchmark, cube, grid, join, pole, read_obj, source

ENDS = ["near(x, 0)", "0", "near(x, 2)", "1"]


def plate(**extras):
    return source(*benchmark("plate"), **extras)


def two_hemispheres(above):
    points, faces = benchmark("sphere")
    return source(points, faces, cell_arrays={"K": [above if points[face, 2].mean() > 0 else 1.0 for face in faces]})


def balance(solution):
    """The sum of its terms, over the largest."""
    terms = [*solution.field["Flux"], *solution.field["Inflow"], solution["Source"], -solution["Absorbed"]]
    return sum(terms) / np.abs(terms).max()


class Materials(harness.PipelineTest):
    def test_two_layers_conduct_in_series(self):
        for options in {}, {"Refinement": "Graded"}, {"Refinement": "Adaptive"}, {"DirichletMethod": "Exact"}:
            solution = self.solve(plate(), SourceTerm="0", Diffusivity="if(x < 1, 1, 1000)", DirichletBoundaries=ENDS,
                                  **options)
            self.assert_close(solution.field["Flux"], np.array([-2000, 2000]) / 1001, relative=1e-6)
            x = solution.points[:, 0]
            self.assert_close(solution.point["u"], np.interp(x, [0, 1, 2], [0, 1000 / 1001, 1]), 1e-6)

    def test_a_layer_one_face_wide_keeps_its_resistance(self):
        solution = self.solve(plate(), SourceTerm="0", Diffusivity="if(x > 1 and x < 1.5, 1e-4, 1)", Levels=0,
                              DirichletBoundaries=ENDS)
        self.assert_close(solution.field["Flux"][1], 2 / (1.5 + 0.5e4), relative=1e-6)

    def test_a_sphere_of_two_materials(self):
        solution = self.solve(two_hemispheres(1000.0), SourceTerm="z", Reaction="1", Diffusivity="K")
        self.assert_close(solution["Energy"], 0.609948, relative=1e-5)

    def test_a_kink_converges_at_fourth_order_for_any_contrast(self):
        for contrast in 1e-6, 1e-3, 10, 1e6:
            exact = f"sin(2*y)*(1 + sin(3*(x - 1))*if(x < 1, {min(contrast, 1)}, {min(1 / contrast, 1)})) + (x - 1)^4"
            coarse, fine = (self.solve(plate(), Diffusivity=f"if(x < 1, 1, {contrast})", ExactSolution=exact,
                                       Levels=levels, Solver="Multigrid") for levels in (2, 3))
            self.assertGreater(np.log2(coarse["L2Error"] / fine["L2Error"]), 3.7, contrast)
            self.assertLessEqual(fine["Iterations"], 25, contrast)

    def test_a_kink_on_a_graded_sphere_converges_at_fourth_order(self):
        for contrast in 1e-6, 1e6:
            exact = f"x*y + sin(2*z)*if(z < 0, {min(contrast, 1)}, {min(1 / contrast, 1)})"
            coarse, fine = (self.solve(two_hemispheres(contrast), Diffusivity="K", Reaction="K", ExactSolution=exact,
                                       Levels=levels, Refinement="Graded", Solver="Multigrid") for levels in (1, 2))
            self.assertGreater(2 * np.log(coarse["L2Error"] / fine["L2Error"]) / np.log(fine["DOFs"] / coarse["DOFs"]),
                               3.7, contrast)
            self.assertLessEqual(fine["Iterations"], 25, contrast)

    def test_materials_may_meet_at_a_pole_and_on_distorted_faces(self):
        # The coordinates are in the space, so all error is that of the springs, which grow with the valence.
        random = np.random.default_rng(3)
        points, faces = grid(5, 5)
        shaken = points + random.uniform(-0.19, 0.19, points.shape), [[*face[:3]] for face in faces[:8]] + faces[8:]
        cases = (shaken, 1e-7), (pole(24), 1e-4), (pole(64), 2e-3)
        for ((points, faces), tolerance), levels in itertools.product(cases, (0, 1)):
            mesh = source(points, faces, cell_arrays={"K": np.where(random.random(len(faces)) < 0.4, 100.0, 1)})
            solution = self.solve(mesh, Diffusivity="K", ExactSolution="x + 2*y", Levels=levels, Solver="Direct")
            self.assertLess(solution["L2Error"], tolerance)

    def test_a_jump_may_cross_a_crease(self):
        points, faces = grid()
        folded = points + np.outer(np.maximum(points[:, 1] - 1, 0), (0, -1, 1))
        solution = self.solve(source(folded, faces, creases={(10, 11, 12, 13, 14): 10}), SourceTerm="0",
                              Diffusivity="if(x < 1, 1, 1000)", DirichletBoundaries=ENDS)
        self.assert_close(solution.field["Flux"][1], 2000 / 1001, relative=1e-6)

    def test_a_jump_through_faces_is_a_warning_and_ends_adaptive_refinement(self):
        for where in "x < 0.75", "x + 0.3*y < 1.1":
            layers = dict(SourceTerm="0", Diffusivity=f"if({where}, 1, 1000)", DirichletBoundaries=ENDS)
            self.solve(plate(), "jumps by a factor of about .* inside faces", **layers)
        adaptive = self.solve(plate(), "inside faces", Refinement="Adaptive", **layers)
        self.assertLess(adaptive["DOFs"], 10000)

    def test_a_diffusivity_that_is_too_steep_is_a_warning(self):
        self.solve(plate(), "within an element", SourceTerm="0", Diffusivity="1 + 1e6/(1 + exp(-200*(x - 0.9)))",
                   DirichletBoundaries=ENDS)

    def test_heat_flows_to_the_steady_state_of_two_layers(self):
        for diffusivity in "if(x < 1, 1, 1000)", "if(x < 1 or t < 10, 1, 1000)":
            flow = pv.SurfaceHeatFlow(Input=plate(), InitialValue="x/2", Diffusivity=diffusivity, EndTime=40, Steps=20,
                                      DirichletBoundaries=ENDS)
            self.assert_close(self.run_filter(flow, time=40).field["Flux"][1], 2000 / 1001, relative=1e-6)

    @needs_real_meshes
    def test_spot_of_two_materials(self):
        points, faces = read_obj(MESHES / "spot_control_mesh.obj")
        height = self.limit(source(points, faces), Level=0).points[:, 1]
        spot = source(points, faces, cell_arrays={"K": [1000.0 if min(height[face]) > 0.2 else 1.0 for face in faces]})
        problem = dict(SourceTerm="z", Reaction="1", Diffusivity="K")
        # From flat triangles on the limit surface, extrapolated.
        self.assert_close(self.solve(spot, Levels=2, **problem)["Energy"], 0.16435, relative=0.012)
        self.assert_close(self.solve(spot, Refinement="Adaptive", Tolerance=0.01, **problem)["Energy"], 0.16435,
                          relative=0.002)


class HeldValues(harness.PipelineTest):
    @needs_real_meshes
    def test_a_region_on_spot(self):
        spot = source(*read_obj(MESHES / "spot_control_mesh.obj"))
        problem = dict(SourceTerm="1", DirichletRegions=["y > 0.2", "0"])
        self.assert_close(self.solve(spot, Levels=2, **problem)["Energy"], 2.5338, relative=0.012)
        self.assert_close(self.solve(spot, Refinement="Adaptive", Tolerance=0.01, **problem)["Energy"], 2.5338,
                          relative=0.002)

    def test_one_face_of_a_cube(self):
        for levels, refinement, tolerance in (2, "Uniform", 0.035), (4, "Uniform", 0.003), (2, "Graded", 0.003):
            solution = self.solve(source(*cube()), SourceTerm="1", DirichletRegions=["z > 0", "0"], Levels=levels,
                                  Refinement=refinement)
            self.assert_close(solution["Energy"], 0.39257, relative=tolerance)

    def test_a_region_reads_its_own_cell_arrays_and_the_domain_its_own(self):
        left = np.arange(16) % 4 == 0
        layers = source(*grid(), cell_arrays={"K": np.where(left, 1e-9, 3), "Held": np.where(left, 7.0, 0)})
        solution = self.solve(layers, SourceTerm="0", Diffusivity="K", DirichletRegions=["x <= 0.5", "Held"],
                              DirichletBoundaries=["near(x, 2)", "1"])
        self.assert_close(solution.field["Flux"], [-24, 24], relative=1e-6)

    def test_a_diffusivity_of_many_magnitudes_and_a_large_offset(self):
        solution = self.solve(plate(), SourceTerm="0", Diffusivity="exp(8*x)", Levels=2,
                              DirichletRegions=["x <= 0.5", "301"], DirichletBoundaries=["near(x, 2)", "302"])
        x = np.maximum(solution.points[:, 0], 0.5)
        self.assert_close(solution.point["u"], 301 + (np.exp(-4) - np.exp(-8 * x)) / (np.exp(-4) - np.exp(-16)), 2e-3)

    def test_a_huge_penalty_and_a_large_offset(self):
        for factor in 1e12, 1e16:
            solution = self.solve(plate(), SourceTerm="0", Levels=2, PenaltyFactor=factor,
                                  DirichletRegions=["x <= 0.5", "301"], DirichletBoundaries=["near(x, 2)", "302"])
            self.assert_close(solution.point["u"], np.interp(solution.points[:, 0], [0.5, 2], [301, 302]), 1e-8)

    def test_a_value_holds_against_a_reaction_and_its_layer_is_a_warning(self):
        for method in "Penalty", "Exact":
            solution = self.solve(plate(), "layer", Diffusivity="1e-9", Reaction="1", SourceTerm="1", Levels=2,
                                  DirichletMethod=method)
            self.assert_close(solution.point["u"][np.abs(solution.points[:, :2] - 1).max(axis=1) > 1 - 1e-9], 0, 1e-7)

    def test_a_layer_beside_a_jump_in_the_source_is_a_warning(self):
        problem = dict(Reaction="1", SourceTerm="x < 1", DirichletBoundaries=[], Levels=2)
        self.solve(plate(), "layer", Diffusivity="1e-9", **problem)
        self.solve(plate(), Diffusivity="1e-2", **problem)

    def test_parts_far_apart_are_held_as_if_alone(self):
        points, faces = benchmark("plate")
        for method in "Penalty", "Exact":
            one, two = (self.solve(source(*mesh), SourceTerm="1", DirichletMethod=method)["Energy"]
                        for mesh in ((points, faces), join((points, faces), (points + (1e6, 0, 0), faces))))
            self.assert_close(two, 2 * one, relative=1e-8)

    def test_a_gap_that_matters_is_a_warning(self):
        self.solve(plate(), "Dirichlet boundary 1 misses its value", SourceTerm="1", PenaltyFactor=10)
        self.solve(plate(), "Dirichlet boundary 1 misses its value", SourceTerm="0", Levels=4,
                   DirichletBoundaries=["1", "x < 0.9"])

    def test_values_that_meet_are_a_warning(self):
        self.solve(plate(), r"meet at \(0, 0, 0\) with the values 300 and 300.5.*infinite", SourceTerm="0",
                   DirichletBoundaries=["near(x, 0)", "300", "near(y, 0)", "300.5"])
        self.solve(plate(), SourceTerm="0", DirichletBoundaries=["near(x, 0)", "y", "near(y, 0)", "x"])


class Adaptive(harness.PipelineTest):
    def test_offsets_and_units_do_not_change_it(self):
        def dofs(offset=0, length=1, degree=1, k=1):
            points, faces = grid()
            return self.solve(source(length * points, faces), SourceTerm="0", Refinement="Adaptive", Tolerance=0.002,
                              Diffusivity=str(k), DirichletRegions=[f"x + y < {1.6 * length}", str(offset)],
                              DirichletBoundaries=[f"near(x, {2 * length})", str(offset + degree)])["DOFs"]
        plain = dofs()
        self.assertGreater(plain, 500)
        self.assertEqual([dofs(offset=300), dofs(length=1e-3), dofs(length=1e3, degree=1e-5, k=1e7)], 3 * [plain])

    def test_dependent_functions_bear_a_large_offset(self):
        points, faces = cube()
        for mesh, options in (source(points, faces), {"Levels": 0}), (two_hemispheres(1e3), {"Diffusivity": "K"}):
            plain, raised = (self.solve(mesh, Reaction="1", SourceTerm=f"z + {offset}", Solver="Direct", **options)
                             for offset in (0, 1000))
            self.assert_close(raised.point["u"] - 1000, plain.point["u"], 1e-7)

    def test_it_resolves_the_corner_of_a_region(self):
        # The branch cut of atan2 ends at the corner, where the gradient is infinite.
        corner = "((x - 1)^2 + (y - 1)^2)^(1/3) * sin(2/3 * (atan2(2 - x - y, y - x) + 3*pi/4))"
        solution = self.solve(pv.BenchmarkMesh(Shape="Plate"), ExactSolution=corner, Levels=0, Refinement="Adaptive",
                              DirichletRegions=["x > 0.9 and y < 1.1", "0"], DirichletMethod="Exact", Tolerance=1.6e-3)
        self.assertLess(solution["H1Error"], 3e-3)

    def test_a_constant_needs_no_refinement(self):
        solution = self.solve(plate(), SourceTerm="0", DirichletBoundaries=["1", "300"], Refinement="Adaptive")
        self.assertEqual(solution["Elements"], 64)


class Balance(harness.PipelineTest):
    def beside_region(self, solution):
        faces, in_region = np.array(solution.faces), solution.cell["Held"] > 0
        on_border = np.isin(faces[~in_region], faces[in_region])
        corners = solution.points[faces[~in_region]]
        places = (0.999 * corners + 0.001 * corners.mean(axis=1, keepdims=True))[on_border]
        solution.proxy.Sensors = places.ravel().tolist()
        return self.run_filter(solution.proxy, harness.ANY_WARNINGS).field["SensorValues"]

    def test_each_term(self):
        # u = 1 + y, with k = 2 and c = 3.
        solution = self.solve(plate(), Diffusivity="2", Reaction="3", SourceTerm="3 + 3*y", DirichletBoundaries=[],
                              NeumannBoundaries=["near(y, 0)", "-2"], RobinBoundaries=["near(y, 2)", "4", "3.5"])
        self.assert_close([solution["Source"], solution["Absorbed"], *solution.field["Inflow"]], [24, 24, -4, 4], 1e-9)

    def test_random_problems_agree_balance_and_hold_their_values_or_warn(self):
        random = np.random.default_rng(1)
        trusted = 0
        for draw in range(24):
            points, faces = benchmark(random.choice(["plate", "plate_irregular", "cylinder_7"]))
            length, k, degree = 10.0 ** random.uniform(-4, 4, 3)
            offset = degree * random.choice([0, 300, -1e4])
            centres = np.array([points[face].mean(axis=0) for face in faces])
            near = [np.linalg.norm(centres - centres[random.integers(len(faces))], axis=1) for _ in range(2)]
            inside = near[0] <= np.quantile(near[0], 0.4)
            region = near[1] <= np.quantile(near[1], random.uniform(0, 0.2))
            mesh = source(length * points, faces, cell_arrays={
                "K": k * np.where(inside, 10.0 ** random.uniform(-6, 6), 1), "Held": region.astype(float)})
            problem = dict(
                Diffusivity="K", SourceTerm=f"K*{degree / length**2}", Levels=2,
                DirichletRegions=["Held", str(offset)],
                DirichletMethod=str(random.choice(["Penalty", "Exact"])), PenaltyFactor=10.0 ** random.uniform(5, 14),
                DirichletBoundaries=["1", str(offset)] if draw % 2 else [],
                RobinBoundaries=[] if draw % 2 else ["1", str(k / length), str(offset + degree)])
            direct, multigrid = (self.solve(mesh, harness.ANY_WARNINGS, Solver=solver, **problem)
                                 for solver in ("Direct", "Multigrid"))
            with self.subTest(draw=draw, notes=direct.notes):
                u = direct.point["u"] - offset
                if "badly conditioned" not in direct.notes + multigrid.notes:
                    self.assert_close(multigrid.point["u"] - offset, u, 1e-4 * np.ptp(u))
                    self.assertLess(max(abs(balance(direct)), abs(balance(multigrid))), 1e-4)
                if "misses its value" not in direct.notes:
                    trusted += 1
                    # The output shows a region's own value on its border, so a sensor reads the solution just outside.
                    self.assert_close(self.beside_region(direct) - offset, 0, 0.04 * np.ptp(u))
        # The others have a region with singular corners, or one that a far stiffer material touches at a point.
        self.assertGreaterEqual(trusted, 8)


harness.main()
