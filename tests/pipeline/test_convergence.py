"""ConvergenceStudy, and the paper's orders."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, grid, join, moebius, pole, source

WAVE = "sin(pi*x)*cos(pi*y)*exp(z)"
PATCH_TESTS = {2: "-y^2/2 + 3*y", 3: "-y^3/6 + 8*y/3", 4: "sin(pi*y)/pi + 2*y"}
ENDS = ["near(y, 0) or near(y, 2)", "0"]
DEGREES = {"Lagrange 1": 1, "Lagrange 2": 2, "Lagrange 3": 3, "Bezier 3": 3}
METHODS = ["Catmull-Clark", *DEGREES]


class StudyTest(harness.PipelineTest):
    def study(self, mesh, methods=("Catmull-Clark",), warning=None, **properties):
        """The columns of each method. The notes are left in self.notes."""
        output = self.run_filter(pv.ConvergenceStudy(Input=mesh, Methods=list(methods), **properties), warning)
        self.notes, blocks = output.notes, output.data
        tables = {blocks.GetMetaData(block).Get(blocks.NAME()): harness.arrays_of(blocks.GetBlock(block).GetRowData())
                  for block in range(blocks.GetNumberOfBlocks())}
        self.assertEqual(list(tables), list(methods))
        self.assertTrue(all(np.isfinite(column).all() for table in tables.values() for column in table.values()))
        return tables

    def splines(self, mesh, **properties):
        return self.study(mesh, **properties)["Catmull-Clark"]

    def assert_orders(self, table, l2, h1, within=0.1):
        self.assert_close([table["L2Order"][-1], table["H1Order"][-1]], [l2, h1], within)


class Paper(StudyTest):
    def test_the_mirrored_basis_has_the_papers_orders_on_the_plate(self):
        for test, orders in {2: (2.5, 1.5), 3: (2.5, 1.5), 4: (4, 3)}.items():
            with self.subTest(test):
                self.assert_orders(self.splines(pv.BenchmarkMesh(Shape="Plate"), ExactSolution=PATCH_TESTS[test],
                                                DirichletBoundaries=ENDS, BoundaryBasis="Mirrored"), *orders)

    def test_the_mirrored_basis_has_full_order_on_the_regular_cylinder(self):
        self.assert_orders(self.splines(pv.BenchmarkMesh(Shape="Cylinder"), BoundaryBasis="Mirrored"), 4, 3, 0.15)

    def test_errors_are_those_of_an_independent_solver(self):
        rows = [row for row in harness.read_table(harness.DATA / "errors.tsv") if row["mesh"] == "cylinder_7"]
        table = self.splines(source(*benchmark("cylinder_7")), BoundaryBasis="Mirrored", GaussPoints=4, Levels=2)
        for column, name in {"Level": "levels", "Elements": "elements", "DOFs": "dofs"}.items():
            self.assertEqual(table[column].tolist(), [int(row[name]) for row in rows])
        for norm in "L2", "H1":
            self.assert_close(table[norm + "Error"], [float(row[norm]) for row in rows], relative=0.01)

    def test_elements_of_degree_p_have_orders_p_plus_1_and_p(self):
        for shape, levels in ("Plate", 3), ("Cylinder", 2):
            tables = self.study(pv.BenchmarkMesh(Shape=shape), DEGREES, Levels=levels, GaussPoints=2)
            self.assertIn("Lagrange 3 uses 4 Gauss points", self.notes)
            for method, degree in DEGREES.items():
                with self.subTest(shape=shape, method=method):
                    self.assert_orders(tables[method], degree + 1, degree)
            # The two cubic bases span one space.
            self.assert_close(tables["Bezier 3"]["H1Error"], tables["Lagrange 3"]["H1Error"], relative=1e-4)

    def test_the_hemisphere_has_the_papers_dofs(self):
        tables = self.study(pv.BenchmarkMesh(Shape="Hemisphere"), ["Catmull-Clark", "Lagrange 1", "Lagrange 3"],
                            Levels=2, BoundaryBasis="Mirrored")
        self.assertEqual([(table["Elements"][-1], table["DOFs"][-1]) for table in tables.values()],
                         [(1280, 1313), (1280, 1313), (1280, 11617)])

    def test_projected_curvature_converges_to_the_exact_one(self):
        # On a sphere or a cylinder the normal is nearly the position, which the space holds exactly.
        torus = pv.BenchmarkMesh(Shape="Torus 7")
        gaps = []
        for levels in 1, 2, 3:
            exact, projected = (self.solve(torus, ExactSolution=WAVE, CurvatureMethod=method, Levels=levels,
                                           Reaction="1", DisplayLevel=3).point["u"]
                                for method in ("Exact", "Projected"))
            gaps.append(np.sqrt(np.mean((exact - projected) ** 2)))
        # The load takes a derivative off the projection's error, so the gap is of second order at least.
        self.assertTrue(0 < 16 * gaps[2] < 4 * gaps[1] < gaps[0], gaps)

    def test_projected_curvature_is_zero_on_a_plane(self):
        table = self.splines(pv.BenchmarkMesh(Shape="Irregular Plate"), ExactSolution="x + 2*y + exp(z)", Levels=0,
                             CurvatureMethod="Projected", GaussPoints=6, QuadratureDepth=16)
        self.assertLess(table["L2Error"][0], 1e-6)


class Elements(StudyTest):
    def test_polynomials_of_the_elements_degree_are_exact(self):
        points, faces = grid()
        turned = [face[index % 4:] + face[:index % 4] for index, face in enumerate(faces)]
        for method, degree in DEGREES.items():
            table = self.study(source(points, turned), [method], ExactSolution=f"(x + 1)^{degree} * (y - 3)^{degree}",
                               Levels=1, DirichletMethod="Exact")[method]
            self.assertLess(table["H1Error"].max(), 1e-9, method)
            self.assertEqual(table["DOFs"].tolist(), [(4 * degree + 1) ** 2, (8 * degree + 1) ** 2])

    def test_three_sheets_share_the_dofs_of_their_edge(self):
        points, faces = grid()
        sheets = join((points, faces), (points * [1, -1, 1], faces), (points[:, [0, 2, 1]], faces), weld=True)
        table = self.study(source(*sheets), ["Lagrange 3"], harness.ANY_WARNINGS, Levels=0, DirichletMethod="Exact",
                           ExactSolution="x^3 + x*y^2 + z^3 + y*x")["Lagrange 3"]
        self.assertEqual(table["DOFs"][0], 13 + 3 * 12 * 13)
        self.assertLess(table["H1Error"][0], 1e-9)

    def test_a_moebius_strip_keeps_the_order(self):
        table = self.study(source(*moebius()), ["Lagrange 3"], harness.ANY_WARNINGS)["Lagrange 3"]
        self.assert_orders(table, 4, 3)

    def test_a_dirichlet_region_leaves_the_domain(self):
        table = self.study(source(*grid()), ["Lagrange 2"], DirichletRegions=["y < 0.6", "0"])["Lagrange 2"]
        self.assertEqual((table["Elements"][0], table["DOFs"][0]), (12, 9 * 7))
        self.assert_orders(table, 3, 2)

    def test_other_polygons_start_at_level_1(self):
        tables = self.study(pv.Cone(), METHODS, Levels=2)
        self.assertEqual([table["Level"].tolist() for table in tables.values()], [[0, 1, 2]] + 4 * [[1, 2]])
        self.assertIn("Lagrange 1 starts at level 1", self.notes)
        self.assert_fails(pv.ConvergenceStudy(Input=pv.Cone(), Levels=0), "quads", "Levels to 1")

    def test_every_method_converges_on_a_closed_surface(self):
        for method, table in self.study(source(*cube()), METHODS).items():
            self.assertGreater(table["L2Order"][-1], 1.8, method)

    def test_singular_parameters_cap_the_order_of_polynomials(self):
        # Each halving of the parameters shrinks the surface at a vertex of valence 5 by the subdominant eigenvalue.
        angle = 2 * np.pi / 5
        shrink = (5 + np.cos(angle) + np.cos(angle / 2) * np.sqrt(18 + 2 * np.cos(angle))) / 16
        table = self.study(source(*pole(5)), ["Lagrange 3"], ExactSolution="x", Levels=4)["Lagrange 3"]
        self.assert_orders(table, -2 * np.log2(shrink), -np.log2(shrink))
        self.assertIn("singular at extraordinary vertices", self.notes)


class Refinement(StudyTest):
    def test_graded_rows_are_the_solvers_with_orders_against_the_dofs(self):
        plate = pv.BenchmarkMesh(Shape="Irregular Plate")
        tables = self.study(plate, ["Catmull-Clark", "Lagrange 1"], Refinement="Graded")
        self.assertEqual(tables["Lagrange 1"]["Elements"].tolist(), [17, 68, 272, 1088])
        self.assertIn("Lagrange 1 is refined uniformly", self.notes)
        table, solution = tables["Catmull-Clark"], self.solve(plate, ExactSolution=WAVE, Refinement="Graded", Levels=3)
        self.assert_close([table["DOFs"][-1], table["L2Error"][-1]], [solution["DOFs"], solution["L2Error"]],
                          relative=1e-6)
        self.assert_close(table["L2Order"][1:], -2 * np.diff(np.log(table["L2Error"])) / np.diff(np.log(table["DOFs"])),
                          1e-12)

    def test_adaptive_rows_end_at_the_tolerance(self):
        table = self.splines(source(*grid()), ExactSolution="exp(-40*((x - 1)^2 + (y - 1)^2))", Refinement="Adaptive",
                             Tolerance=1e-3)
        self.assertEqual(table["Level"].tolist(), [0, 1, 2, 3])
        self.assertTrue((np.diff(table["DOFs"]) > 0).all() and (np.diff(table["H1Error"]) < 0).all(), table)
        self.assertLess(table["H1Error"][-1], 2e-3)

    def test_an_exact_answer_is_not_refined_for_ever(self):
        table = self.splines(source(*grid()), ExactSolution="x", Refinement="Adaptive")
        self.assertEqual(table["Elements"].tolist(), 4 * [16])


class Use(StudyTest):
    def test_failures_name_the_cure(self):
        plate = source(*grid())
        self.assert_fails(pv.ConvergenceStudy(Input=plate, ExactSolution=""), "Exact Solution is empty")
        self.assert_fails(pv.ConvergenceStudy(Input=plate, Methods=[]), "Methods is empty")
        self.assert_fails(pv.ConvergenceStudy(Input=plate, Methods=["Hermite"]), "Hermite", "Lagrange 2")
        self.assert_fails(pv.ConvergenceStudy(Input=plate, Levels=20), "Levels = 20")
        self.assert_fails(pv.ConvergenceStudy(Input=plate, Levels=-1), "Levels = -1")

    def test_it_opens_as_a_log_log_chart_of_every_method(self):
        study = pv.ConvergenceStudy(Input=source(*grid()), Methods=METHODS, Levels=1)
        view = pv.CreateView(study.SMProxy.GetHints().FindNestedElementByName("View").GetAttribute("type"))
        self.addCleanup(pv.Delete, view)
        pv.Show(study, view)
        pv.Render(view)
        chart = view.GetClientSideObject().GetContextItem()
        self.assertTrue(chart.GetAxis(0).GetLogScaleActive() and chart.GetAxis(1).GetLogScaleActive())
        plots = [chart.GetPlot(index) for index in range(chart.GetNumberOfPlots())]
        self.assertCountEqual([plot.GetLabel() for plot in plots if plot.GetVisible() and plot.GetLabel()],
                              [f"L2Error ({method})" for method in METHODS])


harness.main()
