"""Every kind of data set, defective meshes, and the limits."""

import resource

import numpy as np
from paraview import simple as pv
from scipy.spatial import ConvexHull
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import (VTK_QUADRATIC_QUAD, vtkImageData, vtkPolyData, vtkRectilinearGrid,
                                           vtkStructuredGrid, vtkUnstructuredGrid)

import harness
from meshes import (add_arrays, benchmark, cell_array, cube, grid, join, moebius, pole, poly_data, producer,
                    sorted_by_position, source)

FILTERS = "CatmullClarkSubdivide", "LimitSurface", "LaplaceBeltrami", "MarkCreases"


def halves():
    """The plate as two meshes that meet at y = 1."""
    points, faces = grid(4, 2, 2, 1)
    return (points, faces), (points + (0, 1, 0), faces)


class DataTypes(harness.PipelineTest):
    def assert_is_the_plate(self, proxy):
        expected, actual = self.solve(source(*grid())), self.solve(proxy)
        self.assertEqual(actual["DOFs"], expected["DOFs"])
        self.assert_close(actual["Integral"], expected["Integral"], relative=1e-9)
        return actual

    def test_pixels(self):
        image = vtkImageData()
        image.SetDimensions(5, 5, 1)
        image.SetSpacing(0.5, 0.5, 1)
        self.assert_is_the_plate(producer(image))

    def test_a_rectilinear_grid(self):
        data = vtkRectilinearGrid()
        data.SetDimensions(5, 5, 1)
        data.SetXCoordinates(numpy_to_vtk(np.linspace(0, 2, 5), deep=True))
        data.SetYCoordinates(data.GetXCoordinates())
        self.assert_is_the_plate(producer(data))

    def test_a_structured_grid_with_a_hidden_row(self):
        data = vtkStructuredGrid()
        data.SetDimensions(5, 6, 1)
        data.SetPoints(poly_data(*grid(4, 5, 2, 2.5)).GetPoints())
        for cell in range(16, 20):
            data.BlankCell(cell)
        self.assert_is_the_plate(producer(data))

    def test_creases_that_lost_their_sharpness_get_a_warning(self):
        parts = [pv.MarkCreases(Input=pv.Box()), pv.Sphere(Center=[3, 0, 0])]
        for smooth in pv.LimitSurface, pv.CatmullClarkSubdivide:
            self.run_filter(smooth(Input=pv.AppendGeometry(Input=parts)), "12 lines along edges.*Sharpness.*Append")
        ball = self.limit(parts[1])["Volume"]
        self.assert_close(self.limit(pv.GroupDatasets(Input=parts))["Volume"], 1 + ball, 1e-9)
        self.limit(source(*grid(), curves=[[0, 1, 7]]))

    def test_an_unstructured_grid_keeps_its_creases(self):
        self.assert_is_the_plate(pv.AppendDatasets(Input=[source(*grid())]))
        creased = pv.AppendDatasets(Input=[pv.MarkCreases(Input=pv.Box())])
        self.assert_close(self.limit(creased)["Volume"], 1, 1e-10)

    def test_blocks_are_joined_with_the_arrays_that_all_have(self):
        lower, upper = halves()
        group = pv.GroupDatasets(Input=[
            source(*lower, cell_arrays={"Half": np.full(8, 1, "i4"), "OnlyLower": np.ones(8)}),
            source(*upper, cell_arrays={"Half": np.full(8, 2.5)})])
        solution = self.assert_is_the_plate(group)
        centres = solution.points[solution.faces].mean(axis=1)
        self.assert_close(solution.cell["Half"], np.where(centres[:, 1] < 1, 1, 2.5))
        self.assertNotIn("OnlyLower", solution.cell)
        self.assertIn("OnlyLower", solution.notes)

    def test_an_exodus_file(self):
        path = str(self.folder / "plate.e")
        blocks = pv.GroupDatasets(Input=[pv.AppendDatasets(Input=[source(*half)]) for half in halves()])
        pv.servermanager.writers.ExodusIIWriter(Input=blocks, FileName=path).UpdatePipeline()
        reader = pv.IOSSReader(FileName=[path])
        self.assertTrue(harness.Output(reader).data.IsA("vtkPartitionedDataSetCollection"))
        self.assert_is_the_plate(reader)

    def test_strips_are_their_triangles(self):
        strips = pv.Superquadric(ThetaResolution=8, PhiResolution=8)
        self.assertGreater(harness.Output(strips).data.GetNumberOfStrips(), 0)
        from_strips, from_triangles = self.limit(strips, Level=0), self.limit(pv.Triangulate(Input=strips), Level=0)
        self.assertGreater(from_strips["Volume"], 0)
        self.assert_close(from_strips["Volume"], from_triangles["Volume"], relative=1e-12)

    def test_a_quadratic_cell_gives_its_corners(self):
        data = vtkUnstructuredGrid()
        data.SetPoints(poly_data(*grid(2, 2)).GetPoints())
        data.SetCells(VTK_QUADRATIC_QUAD, cell_array([[0, 2, 8, 6, 1, 5, 7, 3]]))
        self.assert_close(self.limit(producer(data), "corners of 1 higher-order cell")["Area"], 4, 1e-12)

    def test_ghost_cells_are_left_out(self):
        data = poly_data(*grid(4, 5, 2, 2.5))
        add_arrays(data.GetCellData(), {"vtkGhostType": np.array([0] * 16 + [1] * 4, "u1")})
        self.assert_is_the_plate(producer(data))

    def test_the_input_is_never_modified(self):
        box = pv.Box()
        box.UpdatePipeline()
        data = box.GetClientSideObject().GetOutputDataObject(0)
        modified = data.GetMTime()
        for name in FILTERS:
            self.run_filter(getattr(pv, name)(Input=box))
        self.assertEqual(data.GetMTime(), modified)


class Invariance(harness.PipelineTest):
    def assert_transforms(self, scale=1.0, shift=0.0):
        points, faces = benchmark("hemisphere")
        original, moved = (self.solve(source(where, faces), DisplayLevel=1).point["u"]
                           for where in (points, scale * points + shift))
        self.assert_close(moved / scale**2, original, 1e-6 * np.abs(original).max())

    def test_scaling(self):
        self.assert_transforms(scale=1e-6)
        self.assert_transforms(scale=1e6)

    def test_moving_a_million_diagonals_away(self):
        self.assert_transforms(shift=1e6 * np.ptp(benchmark("hemisphere")[0], axis=0))

    def test_renumbering(self):
        random = np.random.default_rng(1)
        points, faces = benchmark("cylinder_7")
        order = random.permutation(len(points))
        shuffled = [np.roll(np.argsort(order)[faces[face]], random.integers(4))
                    for face in random.permutation(len(faces))]
        original, renumbered = (self.solve(source(*mesh), DisplayLevel=0).point["u"]
                                for mesh in ((points, faces), (points[order], shuffled)))
        self.assert_close(renumbered, original[order], 1e-6 * np.abs(original).max())


class Defects(harness.PipelineTest):
    def solve_repaired(self, mesh, **properties):
        """The solution on a mesh whose repair may or may not be worth a warning."""
        solution = self.solve(mesh, harness.ANY_WARNINGS, **properties)
        self.assert_sound(solution)
        self.assertGreater(np.ptp(solution.point["u"]), 0)
        return solution

    def assert_inside_hull(self, points, faces):
        surface = self.limit(source(points, faces), Curvature=1)
        self.assert_sound(surface)
        planes = ConvexHull(points).equations
        self.assertLess((surface.points @ planes[:, :3].T + planes[:, 3]).max(), 1e-12)
        self.assert_sound(self.solve(source(points, faces)))

    def test_an_interior_vertex_of_valence_2(self):
        points, faces = cube()
        self.assert_inside_hull(np.vstack([points, [0, 0, 0.7]]), [faces[0], [4, 5, 7, 8], [4, 8, 7, 6], *faces[2:]])

    def test_a_pole_of_valence_64(self):
        self.assert_inside_hull(*pole(64))

    def test_a_quad_with_two_coincident_corners(self):
        points, faces = grid()
        for vertex in 1, 12:
            collapsed = points.copy()
            collapsed[vertex] = points[vertex - 1]
            self.solve_repaired(source(collapsed, faces))

    def test_a_disk_whose_inner_ring_is_collapsed(self):
        disk = pv.Disk(InnerRadius=0, OuterRadius=1, RadialResolution=3, CircumferentialResolution=12)
        solution = self.solve_repaired(disk, SourceTerm="4", Levels=3)
        radius = np.linalg.norm(solution.points, axis=1)
        self.assert_close(solution.point["u"], radius.max()**2 - radius**2, 2e-3)

    def test_two_cubes_that_touch(self):
        for offset in (1, 1, 1), (1, 1, 0):
            for weld in False, True:
                with self.subTest(offset=offset, weld=weld):
                    solution = self.solve_repaired(source(*join(cube(), cube(offset), weld=weld)), Reaction="1")
                    self.assertGreater(solution["Area"], 2 * 2.299)

    def test_a_point_that_no_face_uses_changes_nothing(self):
        points, faces = grid()
        expected = self.solve(source(points, faces))
        for stray in 1e9, np.nan:
            solution = self.solve(source(np.vstack([[stray] * 3, points]), np.array(faces) + 1))
            self.assert_close(solution.point["u"], expected.point["u"])
            self.assertRegex(solution.notes, "1 unreferenced point")

    def test_half_of_the_faces_flipped(self):
        points, faces = benchmark("sphere")
        flipped = [face[::-1] if index % 2 else face for index, face in enumerate(faces)]
        expected, actual = (self.solve_repaired(source(points, mesh), SourceTerm="x*y", Reaction="1", DisplayLevel=1)
                            for mesh in (faces, flipped))
        self.assert_close(*(sorted_by_position(each.points, each.point["u"]) for each in (actual, expected)), 1e-10)
        self.assertGreater((actual.point["Normals"] * actual.points).sum(axis=1).min(), 0.99)
        self.assertRegex(actual.notes, f"{len(faces) // 2} faces")

    def test_repeated_vertices_and_duplicate_faces(self):
        points, faces = grid()
        broken = [[0, 1, 1, 6, 5], *faces[1:], faces[5][::-1], [3, 3, 4]]
        solution = self.solve_repaired(source(points, broken))
        self.assert_close(solution["Energy"], self.solve(source(points, faces))["Energy"], relative=1e-12)
        self.assertGreaterEqual(len(solution.field["Notes"]), 2)

    def test_a_moebius_strip_solves(self):
        solution = self.solve_repaired(source(*moebius()), SourceTerm="1")
        self.assert_close(solution["Flux"], -solution["Area"], relative=1e-6)
        self.assertGreater(solution.point["u"].min(), -1e-6)


class Failures(harness.PipelineTest):
    def assert_all_fail(self, mesh, *patterns):
        for name in FILTERS:
            with self.subTest(name):
                self.assert_fails(getattr(pv, name)(Input=mesh), *patterns)

    def test_an_empty_input(self):
        self.assert_all_fail(producer(vtkPolyData()), "empty")

    def test_points_alone(self):
        self.assert_all_fail(pv.PointSource(NumberOfPoints=5), "no polygons")

    def test_a_volume_mesh(self):
        self.assert_all_fail(pv.Wavelet(), "Extract Surface")
        self.assert_sound(self.solve(pv.ExtractSurface(Input=pv.Wavelet(WholeExtent=[0, 2] * 3))))

    def test_a_point_that_is_not_finite(self):
        points, faces = grid()
        points[17, 1] = np.nan
        self.assert_all_fail(source(points, faces), r"(?i)point 17\b")

    def test_a_point_id_out_of_range(self):
        points, faces = grid()
        data = poly_data(points, faces + [[0, 1, 25]])
        self.assert_all_fail(producer(data), "point 25")

    def test_a_failure_upstream_is_not_passed_on_as_ones_own(self):
        failed = pv.LimitSurface(Input=pv.Wavelet())
        self.assert_fails(failed)
        self.assert_fails(pv.LaplaceBeltrami(Input=failed), "^The input is empty")

    def test_levels_that_would_not_fit_in_memory(self):
        for name, level in [("CatmullClarkSubdivide", "Levels"), ("LimitSurface", "Level"),
                            ("LaplaceBeltrami", "Levels"), ("LaplaceBeltrami", "DisplayLevel")]:
            for value in 16, 2**31 - 1:
                with self.subTest(name, level=level, value=value):
                    self.assert_fails(getattr(pv, name)(Input=pv.Box(), **{level: value}),
                                      " ?".join(level) + f" = {value}")

    def test_many_small_parts_are_refused_before_they_exhaust_the_memory(self):
        # They have six unknowns for each element, and take 470 MB. One part with as many elements takes 70 MB.
        points, (face,) = grid(1, 1)
        parts = source(np.vstack([points + [0, 0, part] for part in range(8000)]),
                       4 * np.arange(8000)[:, None] + face)
        with open("/proc/self/statm") as sizes:
            used = int(sizes.read().split()[0]) * resource.getpagesize()
        limits = resource.getrlimit(resource.RLIMIT_AS)
        self.addCleanup(resource.setrlimit, resource.RLIMIT_AS, limits)
        resource.setrlimit(resource.RLIMIT_AS, (used + 400_000_000, limits[1]))
        self.assert_fails(pv.LaplaceBeltrami(Input=parts), "Levels = 1 would make 32 thousand elements")

    def test_negative_levels(self):
        self.assert_fails(pv.CatmullClarkSubdivide(Input=pv.Box(), Levels=-1), "Levels")
        self.assert_fails(pv.LimitSurface(Input=pv.Box(), Level=-1), "Level")

    def test_valence_and_sides_past_the_limit(self):
        self.assert_all_fail(source(*pole(501)), "501", "500")
        self.assert_all_fail(pv.Cylinder(Resolution=501), "501", "500")

    def test_expressions_past_the_limit(self):
        for expression in "(" * 5000 + "x" + ")" * 5000, "x" + "+x" * 10**6:
            self.assert_fails(pv.LaplaceBeltrami(Input=pv.Box(), SourceTerm=expression), "Source term")


harness.main()
