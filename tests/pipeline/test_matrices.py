"""LaplaceBeltramiMatrices."""

import numpy as np
from paraview import simple as pv
from scipy import linalg, sparse

import harness
from meshes import benchmark, cube, grid, moebius, pole, source

METHODS = "Catmull-Clark", "Lagrange 1", "Lagrange 2", "Lagrange 3", "Bezier 3"


class Matrices(harness.PipelineTest):
    def matrices(self, mesh, warning=None, **properties):
        output = self.run_filter(pv.LaplaceBeltramiMatrices(Input=mesh, **properties), warning)
        table = harness.arrays_of(output.data.GetRowData())
        self.assertTrue((np.diff(table["Row"] * output["DOFs"] + table["Column"]) > 0).all())
        self.assertEqual(table["Row"][-1] + 1, output["DOFs"])
        return [sparse.csr_matrix((table[name], (table["Row"], table["Column"]))) for name in ("Stiffness", "Mass")]

    def test_stiffness_rows_sum_to_zero_and_the_mass_to_the_area(self):
        for row in harness.read_table(harness.DATA / "eigenvalues.tsv"):
            for method in METHODS:
                with self.subTest(mesh=row["mesh"], method=method):
                    stiffness, mass = self.matrices(source(*benchmark(row["mesh"])), Method=method, GaussPoints=4)
                    self.assert_close(stiffness.sum(axis=1), 0, 1e-12)
                    self.assert_close(mass.sum(), float(row["area"]), relative=1e-6)
                    self.assertLess(abs(stiffness - stiffness.T).max(), 1e-12)

    def test_eigenvalues_are_those_of_an_independent_solver(self):
        for row in harness.read_table(harness.DATA / "eigenvalues.tsv"):
            stiffness, mass = self.matrices(source(*benchmark(row["mesh"])), Levels=int(row["levels"]), GaussPoints=4,
                                            QuadratureDepth=12)
            values = linalg.eigh(stiffness.toarray(), mass.toarray(), eigvals_only=True, subset_by_index=[0, 15])
            self.assert_close(values, np.array(row["eigenvalues"].split(), dtype=float), 1e-6, 1e-5)

    def test_rows_are_the_points_of_the_subdivided_mesh(self):
        # The squared surface gradients of x, y and z add up to 2.
        creased = source(*cube(), creases={(0, 1): 10, (1, 3): 1.5})
        for mesh in creased, pv.Cone(), source(*pole(7)), source(*moebius()):
            for levels in range(3):
                stiffness, mass = self.matrices(mesh, harness.ANY_WARNINGS, Levels=levels)
                points = self.run_filter(pv.CatmullClarkSubdivide(Input=mesh, Levels=levels),
                                         harness.ANY_WARNINGS).points
                self.assert_close(np.trace(points.T @ stiffness @ points), 2 * mass.sum(), relative=1e-10)

    def test_a_bilinear_square_has_the_textbook_matrices(self):
        stiffness, mass = self.matrices(source(*grid(1, 1, 1, 1)), Method="Lagrange 1")
        line_stiffness, line_mass = np.array([[1, -1], [-1, 1]]), np.array([[2, 1], [1, 2]]) / 6
        self.assert_close(mass.toarray(), np.kron(line_mass, line_mass), 1e-14)
        self.assert_close(stiffness.toarray(), np.kron(line_stiffness, line_mass) + np.kron(line_mass, line_stiffness),
                          1e-14)

    def test_cubic_bases_have_their_known_integrals(self):
        for method, line in {"Lagrange 3": np.array([1, 3, 3, 1]) / 8, "Bezier 3": np.full(4, 1 / 4)}.items():
            _, mass = self.matrices(source(*grid(1, 1, 1, 1)), Method=method)
            self.assert_close(np.sort(mass @ np.ones(16)), np.sort(np.kron(line, line)), 1e-14)

    def test_failures_name_the_cure(self):
        self.assert_fails(pv.LaplaceBeltramiMatrices(Input=pv.Cone(), Method="Lagrange 1"), "quads", "Levels to 1")
        self.assert_fails(pv.LaplaceBeltramiMatrices(Input=pv.Cone(), Levels=20), "Levels = 20")
        self.assert_fails(pv.LaplaceBeltramiMatrices(Input=pv.Cone(), GaussPoints=1), "GaussPoints = 1")
        self.assert_fails(pv.LaplaceBeltramiMatrices(Input=pv.Line()), "polygon")


harness.main()
