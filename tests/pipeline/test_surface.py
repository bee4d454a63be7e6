"""CatmullClarkSubdivide, LimitSurface and MarkCreases: geometry, creases and arrays."""

import numpy as np
from paraview import simple as pv
from scipy.spatial import cKDTree

import harness
from meshes import benchmark, cube, grid, read_obj, source

CUBE_AREA, CUBE_VOLUME = 2.2993966, 0.3275524


def distance_between(points, others):
    return max(cKDTree(points).query(others)[0].max(), cKDTree(others).query(points)[0].max())


class Subdivide(harness.PipelineTest):
    def subdivide(self, mesh, **properties):
        return self.run_filter(pv.CatmullClarkSubdivide(Input=mesh, **properties))

    def test_one_step_on_a_cube_follows_the_rules(self):
        fine = self.subdivide(pv.Box())
        self.assertEqual((len(fine.points), len(fine.faces), fine.points.dtype), (26, 24, np.float64))
        kinds = np.unique(np.sort(np.abs(fine.points), axis=1).round(12), axis=0)
        self.assert_close(kinds, [[0, 0, 1 / 2], [0, 3 / 8, 3 / 8], [5 / 18] * 3], 1e-12)

    def test_the_limit_does_not_change(self):
        cage = source(*cube(), creases={(0, 1, 3): 1.5, (4, 5): 10}, corners={6: 2.5})
        direct = self.limit(cage, Level=3)
        in_two_steps = self.limit(pv.CatmullClarkSubdivide(Input=cage, Levels=2), Level=1)
        self.assertLess(distance_between(direct.points, in_two_steps.points), 1e-12)
        self.assert_close(in_two_steps["Area"], direct["Area"], relative=1e-6)

    def test_sharpness_wears_off_by_one_a_step(self):
        fine = self.subdivide(source(*cube(), creases={(0, 1): 2.5, (6, 7): 10, (2, 3): 0.5}, corners={4: 3}))
        self.assertEqual((fine.data.GetNumberOfVerts(), len(fine.lines)), (1, 4))
        self.assertEqual(sorted(fine.cell["Sharpness"]), [0] * 24 + [1.5, 1.5, 2, 10, 10])

    def test_cell_arrays_of_any_type_follow_their_faces(self):
        big = 2**60 + np.arange(6)
        cage = source(*cube(), cell_arrays={"Big": big, "Label": list("abcdef"), "Pair": np.eye(6, 2, dtype="f4")})
        for output in self.subdivide(cage), self.limit(cage, Level=1):
            parents = output.cell["Big"] - 2**60
            self.assertEqual(sorted(parents), sorted(4 * list(range(6))))
            self.assertEqual(output.cell["Label"], ["abcdef"[parent] for parent in parents])
            self.assert_close(output.cell["Pair"], np.eye(6, 2)[parents])
            centres = cube()[0][cube()[1]].mean(axis=1)
            self.assert_close(cKDTree(centres).query(output.points[output.faces].mean(axis=1))[1], parents)

    def test_point_arrays_are_subdivided_like_positions_or_named_in_the_notes(self):
        points, faces = cube()
        arrays = {"Copy": points.astype("f4"), "Count": np.arange(8), "Label": list("abcdefgh")}
        cage = source(points, faces, point_arrays=arrays)
        for output in self.subdivide(cage), self.limit(cage):
            self.assertEqual(output.point["Copy"].dtype, np.float64)
            self.assert_close(output.point["Copy"], output.points, 1e-14)
            self.assertEqual(set(output.point) - {"Normals"}, {"Copy"})
            self.assertRegex(output.notes, "Count, Label")

    def test_arrays_that_jump_at_a_seam_and_old_normals_are_left_out(self):
        fine = self.subdivide(pv.Box())
        self.assertEqual(fine.point, {})
        for name in "TCoords", "Normals":
            self.assertEqual(fine.notes.count(name), 1, fine.notes)

    def test_without_merging_a_box_is_six_squares(self):
        self.assert_close(self.limit(pv.Box(), MergePoints=0)["Area"], 6, 1e-12)

    @harness.needs_real_meshes
    def test_spot_subdivided_twice_is_its_authors(self):
        fine = self.subdivide(pv.OpenDataFile(str(harness.MESHES / "spot_control_mesh.obj")), Levels=2)
        points, faces = read_obj(harness.MESHES / "spot_quadrangulated.obj")
        self.assertEqual((len(fine.points), len(fine.faces)), (len(points), len(faces)))
        self.assertLess(distance_between(fine.points, points), 1e-5)


class Limit(harness.PipelineTest):
    def test_a_cube_has_the_known_area_and_volume_at_any_level(self):
        for level in 0, 3:
            surface = self.limit(pv.Box(), Level=level)
            self.assert_close([surface["Area"], surface["Volume"]], [CUBE_AREA, CUBE_VOLUME], 1e-7)
            self.assertEqual((len(surface.faces), len(surface.points)), (6 * 4**level, 6 * 4**level + 2))

    def test_a_cubes_corners_move_halfway_in(self):
        surface = self.limit(source(*cube()), Level=0)
        self.assert_close(surface.points, cube()[0] / 2, 1e-14)
        self.assert_close(surface.point["Normals"], cube()[0] * 2 / np.sqrt(3), 1e-12)
        self.assertEqual(surface.data.GetPointData().GetNormals().GetName(), "Normals")

    def test_curvatures_of_a_paraboloid(self):
        # Cubic B-splines reproduce z = (x^2 + y^2) / 2, up to a constant, away from the boundary.
        points, faces = grid(8, 8)
        points -= (1, 1, 0)
        points[:, 2] = (points**2).sum(axis=1) / 2
        surface = self.limit(source(points, faces), Level=1, Curvature=1)
        inside = np.abs(surface.points[:, :2]).max(axis=1) < 0.7
        stretch = 1 + (surface.points[inside, :2]**2).sum(axis=1)
        self.assert_close(surface.point["GaussianCurvature"][inside], stretch**-2, 1e-10)
        self.assert_close(np.abs(surface.point["MeanCurvature"][inside]), (1 + stretch) / 2 / stretch**1.5, 1e-10)

    def test_curvature_is_finite_at_extraordinary_vertices(self):
        self.assert_sound(self.limit(source(*benchmark("torus_7")), Level=1, Curvature=1))

    def test_keep_corners(self):
        self.assert_close(self.limit(source(*grid()))["Area"], 4, 1e-12)
        rounded = self.limit(source(*grid()), Level=0, KeepCorners=0)
        self.assert_close(rounded.points[0], [1 / 12, 1 / 12, 0], 1e-14)

    def test_control_face_is_the_id_of_the_inputs_cell(self):
        surface = self.limit(source(*cube(), creases={(0, 1): 1}), Level=1)
        self.assertEqual(sorted(surface.cell["ControlFace"]), sorted(4 * list(range(1, 7))))
        self.assertNotIn("Sharpness", surface.cell)

    def test_figures_and_notes_of_the_input_do_not_leak(self):
        surface = self.limit(pv.LaplaceBeltrami(Input=pv.Box(), DisplayLevel=1), Level=0)
        self.assertNotIn("Energy", surface.field)
        self.assertNotIn("TCoords", surface.notes)


class Curves(harness.PipelineTest):
    SQUARE = np.array([(3, 0, 2), (0, 3, 2), (-3, 0, 2), (0, -3, 2)])

    def test_a_closed_polygon_alone(self):
        polygon = source(self.SQUARE, [], curves=[[0, 1, 2, 3, 0]])
        fine = self.run_filter(pv.CatmullClarkSubdivide(Input=polygon))
        self.assert_close(fine.points[fine.lines[0][:2]], [(9 / 4, 0, 2), (3 / 2, 3 / 2, 2)], 1e-14)
        self.assert_close(self.limit(polygon, Level=0).points, self.SQUARE * (2 / 3, 2 / 3, 1), 1e-14)
        curve = self.limit(polygon, Level=9)
        chords = np.linalg.norm(np.diff(curve.points[curve.lines[0]], axis=0), axis=1)
        self.assert_close([curve["Length"], curve["Area"]], [chords.sum(), 0], relative=1e-6)
        self.assert_fails(pv.LaplaceBeltrami(Input=polygon), "no polygons")

    def test_a_curve_beside_a_surface(self):
        points = np.vstack([cube()[0], [(0, 0, 2), (1, 0, 2), (3, 0, 2)]])
        cage = source(points, cube()[1], curves=[[8, 9, 10]], point_arrays={"X": points[:, 0]},
                      cell_arrays={"Kind": ["curve"] + 6 * ["face"]})
        both = self.limit(cage, Level=1)
        self.assert_sound(both)
        self.assert_close([both["Length"], both["Area"]], [3, CUBE_AREA], 1e-7)
        self.assert_close(both.point["X"], both.points[:, 0], 1e-14)
        self.assertEqual(both.cell["Kind"], ["curve"] + 24 * ["face"])
        self.assertEqual(len(self.run_filter(pv.MarkCreases(Input=cage)).lines), 12 + 1)
        solution = self.solve(cage)
        self.assertEqual(solution.lines, [])
        self.assertIn("1 curve", solution.notes)


class Creases(harness.PipelineTest):
    def mark(self, mesh, **properties):
        return self.run_filter(pv.MarkCreases(Input=mesh, **properties))

    def test_a_box_with_all_edges_marked_stays_a_box(self):
        marked = self.mark(pv.Box())
        self.assertEqual(marked.cell["Sharpness"].tolist(), [10] * 12 + [0] * 6)
        split = self.limit(marked.proxy, Level=2)
        self.assert_close([split["Area"], split["Volume"]], [6, 1], 1e-10)
        self.assertEqual(len(split.points), 6 * 25)
        self.assert_close(np.abs(split.point["Normals"]).max(axis=1), 1, 1e-12)
        self.assertEqual(len(self.limit(marked.proxy, Level=2, SplitCreases=0).points), 6 * 16 + 2)

    def test_angle_and_where_pick_edges(self):
        self.assertEqual(self.mark(pv.Box(), Angle=91).lines, [])
        top = self.mark(pv.Box(), Where="z > 0", Sharpness=1.5)
        self.assert_close(top.points[top.lines][..., 2], np.full((4, 2), 0.5))
        self.assertEqual(top.cell["Sharpness"].tolist(), [1.5] * 4 + [0] * 6)

    def test_marks_add_up_and_zero_removes(self):
        both = self.mark(pv.MarkCreases(Input=pv.Box(), Where="z > 0", Sharpness=2), Where="z < 0")
        self.assertEqual(sorted(both.cell["Sharpness"]), [0] * 6 + [2] * 4 + [10] * 4)
        self.assertEqual(len(self.mark(both.proxy, Where="z < 0", Sharpness=0).lines), 4)

    def test_integer_point_arrays_pick_edges_and_survive(self):
        top = np.array([0, 0, 0, 0, 1, 1, 1, 1], dtype="i4")
        marked = self.mark(source(*cube(), point_arrays={"Top": top}), Where="Top")
        self.assertEqual(len(marked.lines), 4)
        self.assertEqual((marked.point["Top"].tolist(), marked.point["Top"].dtype), (top.tolist(), top.dtype))

    def test_creases_survive_saving_as_vtp(self):
        marked = pv.MarkCreases(Input=pv.Box(), Where="z > 0", Sharpness=1.5)
        path = str(self.folder / "creased.vtp")
        pv.SaveData(path, marked, DataMode="Binary")
        reloaded = self.limit(pv.OpenDataFile(path))
        self.assert_close(reloaded.points, self.limit(marked).points)
        self.assertGreater(reloaded["Volume"], 1.2 * CUBE_VOLUME)

    def test_failures(self):
        self.assert_fails(pv.MarkCreases(Input=pv.Box(), Where="z >"), "Where", "column")
        self.assert_fails(pv.MarkCreases(Input=pv.Box(), Sharpness=-1), "Sharpness")


harness.main()
