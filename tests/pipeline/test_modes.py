"""LaplaceBeltramiModes against known spectra."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, grid, join, moebius, source


def rectangle_spectrum(count, width=2, height=2, first=1):
    """With `first` 1 the boundary is fixed, and with 0 it is free."""
    waves = np.arange(first, 40)
    return np.sort(np.pi**2 * np.add.outer((waves / width)**2, (waves / height)**2).ravel())[:count]


def modes_of(output):
    return np.column_stack([output.point[f"Mode{mode}"] for mode in range(len(output.field["Eigenvalues"]))])


class ModesTest(harness.PipelineTest):
    def modes(self, mesh, warning=None, **properties):
        mesh = source(*mesh) if isinstance(mesh, tuple) else mesh
        return self.run_filter(pv.LaplaceBeltramiModes(Input=mesh, **{"DisplayLevel": 0, **properties}), warning)

    def spectrum(self, mesh, warning=None, **properties):
        return self.modes(mesh, warning, **properties).field["Eigenvalues"]


class Spectra(ModesTest):
    def test_an_independent_solver_agrees(self):
        for row in harness.read_table(harness.DATA / "eigenvalues.tsv"):
            with self.subTest(row["mesh"]):
                output = self.modes(benchmark(row["mesh"]), Levels=int(row["levels"]), NumberOfModes=16,
                                    BoundaryBasis="Mirrored")
                self.assert_close(output.field["Eigenvalues"], np.array(row["eigenvalues"].split(), float), 1e-6)
                self.assert_close(output["Area"], float(row["area"]), 1e-6)

    def test_the_sphere_has_groups_of_2l_plus_1(self):
        degrees = np.sqrt(np.arange(100)).astype(int)
        for refinement in "Uniform", "Graded":
            values = self.spectrum(benchmark("sphere"), Levels=2, NumberOfModes=100, Refinement=refinement)
            self.assert_close(values, degrees * (degrees + 1), relative=1e-3)

    def test_a_fixed_plate_converges_at_order_6(self):
        errors = np.array([self.spectrum(grid(), FixedBoundary="1", Levels=levels, NumberOfModes=6) /
                           rectangle_spectrum(6) - 1 for levels in (1, 2, 3, 4)])
        # Galerkin's values are upper bounds, which a penalty's are not.
        self.assertGreater(errors.min(), 0)
        orders = np.log2(errors[:-1] / errors[1:])
        self.assertGreater(orders.min(), 5.9)
        self.assert_close(orders[-1], 6, 0.1)
        self.assertLess(errors[-1, 0], 1e-11)

    def test_folding_a_plate_along_a_crease_keeps_its_spectrum(self):
        points, faces = grid()
        crease = {(2, 7, 12, 17, 22): 10}
        beyond = np.maximum(points[:, 0] - 1, 0)
        folded = points + np.outer(beyond, [np.cos(2) - 1, 0, np.sin(2)])
        flat, bent = (self.spectrum(source(shape, faces, creases=crease), FixedBoundary="1", Levels=3, NumberOfModes=10)
                      for shape in (points, folded))
        self.assert_close(bent, flat, relative=1e-12)
        self.assert_close(bent, rectangle_spectrum(10), relative=1e-6)

    def test_free_and_partly_fixed_rectangles(self):
        plate = source(*grid(6, 2, 3, 1))
        self.assert_close(self.spectrum(plate, Levels=3), rectangle_spectrum(20, 3, 1, 0), relative=1e-5)
        output = self.modes(plate, FixedBoundary="near(x, 0)", Levels=3, NumberOfModes=3, DisplayLevel=2)
        self.assert_close(output.field["Eigenvalues"], (np.pi * np.array([1, 3, 5]) / 6)**2, relative=1e-7)
        self.assert_close(output.point["Mode0"], np.sqrt(2 / 3) * np.sin(np.pi * output.points[:, 0] / 6), 1e-7)
        self.assert_close(modes_of(output)[output.points[:, 0] < 1e-9], 0, 1e-13)

    def test_a_penalty_lowers_the_values_as_a_spring_does(self):
        plate, exact = source(*grid()), rectangle_spectrum(1)
        options = dict(FixedBoundary="1", Levels=3, NumberOfModes=1, DirichletMethod="Penalty")
        # A spring of stiffness h moves each edge out by 1 / h.
        self.assert_close(self.spectrum(plate, PenaltyFactor=1e4, **options), exact / (1 + 1e-4)**2, relative=1e-8)
        self.assert_close(self.spectrum(plate, PenaltyFactor=1e15, **options), exact, relative=1e-9)

    def test_grading_is_more_accurate_at_extraordinary_vertices(self):
        uniform, graded = (self.spectrum(benchmark("plate_irregular"), FixedBoundary="1", Levels=3, NumberOfModes=4,
                                         Refinement=refinement) / rectangle_spectrum(4) - 1
                           for refinement in ("Uniform", "Graded"))
        self.assertLess(np.abs(graded).max(), np.abs(uniform).max() / 2)

    def test_a_long_strip(self):
        values = self.spectrum(grid(200, 1, 1000, 1), NumberOfModes=5)
        self.assert_close(values, (np.pi * np.arange(5) / 1000)**2, relative=1e-6)


class Counts(ModesTest):
    def test_each_free_part_has_one_zero(self):
        points, faces = grid()
        mesh = join(cube((5, 0, 0)), (points, faces), (points + [0, 0, 1], faces), cube((5, 0, 3)))
        for fixed, zeros in ("", 4), ("near(z, 1)", 3), ("1", 2):
            values = self.spectrum(mesh, FixedBoundary=fixed, NumberOfModes=6)
            self.assertEqual(list(values[:zeros]), [0] * zeros)
            self.assertGreater(values[zeros], 2)
        self.assertEqual(list(self.spectrum(mesh, NumberOfModes=2)), [0, 0])

    @harness.needs_real_meshes
    def test_real_models_have_a_zero_for_each_part(self):
        for name, parts in ("suzanne", 3), ("car", 31), ("spot_control_mesh", 1):
            mesh = pv.ControlMeshReader(FileName=str(harness.MESHES / f"{name}.obj"))
            output = self.modes(mesh, harness.ANY_WARNINGS, NumberOfModes=parts + 5, Levels=1 if parts < 30 else 0)
            self.assert_sound(output)
            self.assertEqual(np.sum(output.field["Eigenvalues"] < 1e-3), parts)

    def test_no_copy_is_missed_among_identical_parts(self):
        one = self.spectrum(cube(), Levels=0, NumberOfModes=7)
        many = self.spectrum(join(*(cube((2 * part, 0, 0)) for part in range(12))), Levels=0, NumberOfModes=50)
        self.assert_close(many, np.repeat(one, 12)[:50], relative=1e-9)
        points, faces = grid()
        plates = join(*((points + [0, 0, part], faces) for part in range(40)))
        for levels, count in (0, 50), (1, 5):
            one = self.spectrum((points, faces), FixedBoundary="1", Levels=levels, NumberOfModes=3)
            many = self.spectrum(plates, FixedBoundary="1", Levels=levels, NumberOfModes=count)
            self.assert_close(many, np.repeat(one, 40)[:count], relative=1e-9)

    def test_a_tiny_part_keeps_its_modes(self):
        points, faces = grid()
        one = self.spectrum((points, faces), FixedBoundary="1", Levels=0, NumberOfModes=25)
        both = self.spectrum(join((points, faces), (points * 1e-4 + 3, faces)), FixedBoundary="1", Levels=0,
                             NumberOfModes=40)
        self.assert_close(both, [*one, *(1e8 * one[:15])], relative=1e-4)

    def test_a_cube_has_no_spurious_mode(self):
        output = self.modes(pv.Box(), "Found 7 modes, not 20", Levels=0)
        self.assert_sound(output)
        coarse, fine = output.field["Eigenvalues"], self.spectrum(pv.Box(), Levels=2, NumberOfModes=7)
        self.assertTrue((coarse >= fine).all())
        self.assert_close(coarse, fine, relative=0.1)

    def test_asking_for_too_many_gives_those_that_exist(self):
        # Four cubic elements have 7 functions in each direction, or 5 with both ends fixed.
        for fixed, count in ("", 49), ("1", 25), ("near(x, 0)", 42):
            values = self.spectrum(grid(), f"Found {count} modes", FixedBoundary=fixed, Levels=0, NumberOfModes=10**9)
            self.assertEqual(len(values), count)
            self.assertLess(values[-1], 1e3)

    def test_fewer_modes_are_the_first_of_more(self):
        random = np.random.default_rng(1)
        for points, faces in benchmark("sphere"), benchmark("cylinder_7"), moebius():
            for shake in 0, 0.01:
                mesh = source(points + shake * random.normal(size=points.shape), faces)
                most = self.modes(mesh, harness.ANY_WARNINGS, NumberOfModes=100)
                for count in random.integers(1, 30, 3).tolist():
                    few = self.modes(mesh, harness.ANY_WARNINGS, NumberOfModes=count)
                    self.assert_close(few.field["Eigenvalues"], most.field["Eigenvalues"][:count], relative=1e-10)
                    self.assert_close(modes_of(few), modes_of(most)[:, :count], 1e-5)


class Shapes(ModesTest):
    def test_modes_are_orthonormal(self):
        for fixed in "", "1":
            output = self.modes(grid(), FixedBoundary=fixed, DisplayLevel=6)
            steps = np.rint(output.points[:, :2] * 128).astype(int)
            simpson = np.where(steps % 256 == 0, 1, 2 + 2 * (steps % 2)).prod(axis=1) / (3 * 128)**2
            modes = modes_of(output)
            self.assert_close(modes.T @ (simpson[:, None] * modes), np.eye(20), 1e-6)

    def test_units_and_place_do_not_matter(self):
        for name, fixed in ("sphere", ""), ("hemisphere", "1"):
            points, faces = benchmark(name)
            unit = self.modes((points, faces), FixedBoundary=fixed)
            for scale in 1e-9, 1e7:
                scaled = self.modes((scale * (points + 100), faces), FixedBoundary=fixed)
                self.assert_close(scaled.field["Eigenvalues"] * scale**2, unit.field["Eigenvalues"], relative=1e-10)
                self.assert_close(modes_of(scaled) * scale, modes_of(unit), 1e-6)

    def test_signs_survive_renumbering_and_refinement(self):
        points, faces = grid()
        order = np.random.default_rng(2).permutation(len(points))
        shuffled = points[order], [np.argsort(order)[face].tolist() for face in reversed(faces)]
        outputs = [self.modes(mesh, FixedBoundary="1", Levels=levels, NumberOfModes=10, DisplayLevel=1)
                   for mesh, levels in (((points, faces), 2), (shuffled, 3))]
        first, second = (modes_of(output)[np.lexsort(output.points.round(7).T)] for output in outputs)
        self.assert_close(first, second, 1e-2)

    def test_stepping_through_modes_does_not_solve_again(self):
        first = self.modes(benchmark("torus_7"))
        for mode, level in (7, 0), (3, 2), (99, 2):
            first.proxy.ShownMode, first.proxy.DisplayLevel = mode, level
            output = self.run_filter(first.proxy)
            self.assertEqual(output["SolveSeconds"], first["SolveSeconds"])
            self.assertEqual(len(output.faces), len(first.faces) * 4**level)
            self.assert_close(output.point["ShownMode"], output.point[f"Mode{min(mode, 19)}"])
            self.assertEqual(output["ShownEigenvalue"], first.field["Eigenvalues"][min(mode, 19)])
        self.assertIn("no mode 99", output.notes)

    def test_bad_settings_name_their_cure(self):
        plate, box = source(*grid()), pv.Box()
        for mesh, properties, pattern in [
                (plate, dict(NumberOfModes=0), "NumberOfModes = 0"),
                (plate, dict(NumberOfModes=3000, Levels=4), "At most 2000"),
                (plate, dict(Levels=30), "Levels = 30"),
                (plate, dict(DisplayLevel=30), "DisplayLevel = 30"),
                (plate, dict(FixedBoundary="x > 5"), '^Fixed Boundary, "x > 5", picks no edge'),
                (plate, dict(FixedBoundary="x >"), "^Fixed Boundary, column"),
                (plate, dict(FixedBoundary="1", DirichletMethod="Penalty", PenaltyFactor=1), "too weak"),
                (box, dict(FixedBoundary="1"), "no boundary: leave it empty"),
                (box, dict(FixedBoundary="x > 0"), "no boundary: leave it empty"),
                (source(*grid(1, 1)), dict(FixedBoundary="1", Levels=0, BoundaryBasis="Mirrored"), "Raise Levels")]:
            with self.subTest(properties):
                self.assert_fails(pv.LaplaceBeltramiModes(Input=mesh, **properties), pattern)


harness.main()
