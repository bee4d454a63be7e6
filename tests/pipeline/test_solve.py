"""LaplaceBeltrami: the equation, its outputs and its options."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, grid, replace_data, poly_data, source

ENDS = ["near(y, 0)", "0", "near(y, 2)", "4"]
WAVE = "sin(pi*x)*cos(pi*y)*exp(z)"
REFERENCE = {"BoundaryBasis": "Mirrored", "GaussPoints": 4}


class Outputs(harness.PipelineTest):
    def test_paraviews_sources_solve_with_default_settings(self):
        for shape in pv.Box, pv.Cone, pv.Cylinder, pv.Sphere, pv.Plane:
            for properties in {}, {"Levels": 0}:
                with self.subTest(shape=shape().GetXMLLabel(), **properties):
                    solution = self.solve(shape(), **properties)
                    self.assert_sound(solution)
                    # The weak form, tested with u itself, leaves the energy positive and the residual small.
                    self.assertGreater(solution["Energy"], 1e-4)
                    self.assertLess(solution["Residual"], 1e-8)

    def test_arrays_and_figures_of_a_linear_solution(self):
        solution = self.solve(source(*grid()), SourceTerm="0", Diffusivity="3", DirichletBoundaries=ENDS,
                              BoundaryBasis="Mirrored", DisplayLevel=2)
        self.assertEqual(set(solution.point), {"Normals", "u", "Gradient"})
        self.assertEqual(set(solution.cell), {"ControlFace", "RefinementLevel"})
        self.assertEqual(set(solution.field), {"DOFs", "Elements", "Area", "Integral", "Energy", "Iterations",
                                               "Source", "Absorbed", "Inflow",
                                               "Residual", "AssemblySeconds", "SolveSeconds", "Flux", "Notes"})
        self.assertEqual((solution["DOFs"], solution["Elements"], len(solution.faces)), (81, 64, 256))
        self.assert_close(solution.point["u"], 2 * solution.points[:, 1], 1e-7)
        self.assert_close(solution.point["Gradient"] - (0, 2, 0), 0, 1e-6)
        self.assert_close([solution[name] for name in ("Area", "Integral", "Energy")], [4, 8, 48], relative=1e-7)
        self.assert_close(solution.field["Flux"], [-12, 12], relative=1e-6)
        self.assertEqual(solution.data.GetPointData().GetScalars().GetName(), "u")
        self.assertEqual(solution.data.GetPointData().GetNormals().GetName(), "Normals")

    def test_the_default_source_on_a_sphere(self):
        # Linear functions are eigenfunctions of the unit sphere, with eigenvalue 2.
        solution = self.solve(source(*benchmark("sphere")))
        self.assert_close(solution.point["u"], solution.points.sum(axis=1) / 2, 3e-3)
        self.assert_close(solution["Integral"], 0, 1e-10)

    def test_the_result_replaces_an_input_array_of_its_name(self):
        plate = source(*grid(), point_arrays={"u": np.full(25, 7.0)})
        solution = self.solve(plate, SourceTerm="u", Reaction="2", DirichletBoundaries=[])
        self.assert_close(solution.point["u"], 3.5, 1e-10)

    def test_output_properties_do_not_solve_again(self):
        cage = source(*cube())
        first = self.solve(cage, DisplayLevel=1)
        first.proxy.DisplayLevel, first.proxy.ResultName = 2, "Temperature"
        second = self.run_filter(first.proxy)
        self.assertEqual((second["SolveSeconds"], second.notes), (first["SolveSeconds"], first.notes))
        self.assertEqual((len(second.faces), set(second.point)), (96, {"Normals", "Temperature", "Gradient"}))

        first.proxy.Diffusivity = "2"
        self.assert_close(self.run_filter(first.proxy)["Energy"], first["Energy"] / 2, relative=1e-10)
        replace_data(cage, poly_data(3 * cube()[0], cube()[1]))
        self.assert_close(self.run_filter(first.proxy)["Area"], 9 * first["Area"], relative=1e-10)

    def test_progress_is_reported_and_a_cancel_is_followed_by_a_solve(self):
        proxy = pv.LaplaceBeltrami(Input=source(*cube()))
        algorithm = proxy.GetClientSideObject()
        reports = []
        algorithm.AddObserver("ProgressEvent", lambda *_: reports.append(
            (algorithm.GetProgress(), algorithm.GetProgressText())))
        cancel = algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(len(reports) > 2))
        self.assert_fails(proxy, "Cancelled")
        algorithm.RemoveObserver(cancel)
        reports.clear()
        proxy.DisplayLevel = 1
        self.assert_sound(self.run_filter(proxy))
        fractions = [fraction for fraction, _ in reports]
        self.assertEqual(fractions, sorted(fractions))
        self.assertGreater(len({text for _, text in reports if text}), 3)


class Accuracy(harness.PipelineTest):
    def test_the_linear_patch_test(self):
        for name, bound in ("plate", 1e-7), ("plate_irregular", 1e-6):
            solution = self.solve(source(*benchmark(name)), ExactSolution="2*y", Manufacture=0, SourceTerm="0",
                                  DirichletBoundaries=ENDS, BoundaryBasis="Mirrored")
            self.assertLess(solution["L2Error"], bound)

    def test_errors_meet_the_reference_on_each_mesh(self):
        rows = {row["mesh"]: row for row in harness.read_table(harness.DATA / "errors.tsv") if row["levels"] == "1"}
        for name, row in rows.items():
            with self.subTest(name):
                where = [] if row["dirichlet_where"] in ("", "-") else [row["dirichlet_where"], "0"]
                solution = self.solve(source(*benchmark(name)), ExactSolution=row["exact"], Reaction=row["reaction"],
                                      DirichletBoundaries=where, DisplayLevel=1, **REFERENCE)
                self.assertEqual((solution["DOFs"], solution["Elements"]), (int(row["dofs"]), int(row["elements"])))
                self.assert_close([solution["L2Error"], solution["H1Error"]], [float(row["L2"]), float(row["H1"])],
                                  relative=0.02)

    def test_the_error_arrays(self):
        solution = self.solve(source(*benchmark("cylinder")), ExactSolution=WAVE)
        x, y, z = solution.points.T
        self.assert_close(solution.point["Exact"], np.sin(np.pi * x) * np.cos(np.pi * y) * np.exp(z), 1e-12)
        self.assert_close(solution.point["Error"], solution.point["u"] - solution.point["Exact"], 1e-12)
        self.assert_close(solution["MaxError"], np.abs(solution.point["Error"]).max(), relative=0.3)

    def test_quadrature_depth_lowers_the_error(self):
        cylinder = source(*benchmark("cylinder_4"))
        shallow, deep = (self.solve(cylinder, ExactSolution=WAVE, Levels=2, GaussPoints=2, QuadratureDepth=depth,
                                    BoundaryBasis="Mirrored", DisplayLevel=0)["L2Error"] for depth in (0, 7))
        self.assertLess(deep, shallow)

    def test_the_boundary_error_falls_as_the_penalty_grows(self):
        scaled_errors = []
        for penalty in 1e2, 1e5, 1e8:
            solution = self.solve(source(*grid()), SourceTerm="0", DirichletBoundaries=ENDS, PenaltyFactor=penalty)
            scaled_errors.append(penalty * np.abs(solution.point["u"][solution.points[:, 1] < 1e-9]).max())
        self.assertGreater(scaled_errors[0], 0)
        self.assert_close(scaled_errors, scaled_errors[0], relative=0.05)


class Options(harness.PipelineTest):
    """Each choice in the panel reaches the solver, and does what it is for."""

    def error(self, name, **properties):
        return self.solve(source(*benchmark(name)), DisplayLevel=0, **properties)["L2Error"]

    def test_the_complete_basis_holds_a_cubic(self):
        problem = {"ExactSolution": "-y^3/6 + 8*y/3", "DirichletBoundaries": ENDS, "DirichletMethod": "Exact"}
        self.assertLess(self.error("plate", **problem), 1e-10)
        self.assertGreater(self.error("plate", BoundaryBasis="Mirrored", **problem), 1e-4)

    def test_both_solvers_agree(self):
        direct, multigrid = (self.solve(source(*benchmark("cylinder_4")), Levels=2, Solver=solver, DisplayLevel=0)
                             for solver in ("Direct", "Multigrid"))
        self.assertGreater(multigrid["Iterations"], direct["Iterations"])
        self.assert_close(multigrid["Energy"], direct["Energy"], relative=1e-8)

    def test_grading_lowers_the_error(self):
        problem = {"ExactSolution": "x*y + z", "Reaction": "1", "Levels": 2}
        self.assertLess(self.error("torus_7", Refinement="Graded", **problem), self.error("torus_7", **problem) / 2)

    def test_adaptive_refinement_meets_its_tolerance_or_warns(self):
        problem = {"ExactSolution": "exp(-20*((x-1)^2 + (y-1)^2))", "Refinement": "Adaptive", "Tolerance": 2e-3}
        solution = self.solve(source(*grid()), **problem)
        self.assertLess(solution["EstimatedError"], 2e-3)
        self.assertLess(solution["H1Error"], 4e-3)
        self.assertGreater(np.ptp(solution.cell["RefinementLevel"]), 0)
        self.assertIn("EstimatedError", solution.cell)
        stopped = self.solve(source(*grid()), "(?i)tolerance", MaximumDOFs=200, **problem)
        self.assertGreater(stopped["EstimatedError"], 2e-3)

    def test_projected_curvature_is_near_the_exact_one(self):
        exact, projected = (self.error("cylinder", ExactSolution=WAVE, CurvatureMethod=method)
                            for method in ("Exact", "Projected"))
        self.assertNotEqual(projected, exact)
        self.assertLess(projected, 10 * exact)


harness.main()
