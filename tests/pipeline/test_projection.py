"""ProjectToLimitSurface and BezierPatches."""

import numpy as np
from paraview import simple as pv
from scipy.spatial import cKDTree
from vtkmodules.vtkCommonCore import reference

import harness
from meshes import cube, grid, pole, source


def shapes():
    for (points, faces), creases in (cube(), {}), (cube(), {(0, 1, 3): 2.5}), (pole(7), {}):
        yield source(points, faces, creases=creases, point_arrays={"Height": points[:, 2].copy()})


class Projection(harness.PipelineTest):
    def project(self, cage, points):
        return self.run_filter(pv.ProjectToLimitSurface(Input=cage, Points=source(points, [])))

    def test_a_plate_clamps_points_and_names_their_faces(self):
        feet = self.project(source(*grid()), [[0.7, 0.2, 3], [5, 1.9, 0], [-1, -1, 1]])
        self.assert_close(feet.points, [[0.7, 0.2, 0], [2, 1.9, 0], [0, 0, 0]], 1e-12)
        self.assert_close(feet.point["Distance"], [3, 3, np.sqrt(3)], 1e-12)
        self.assert_close(feet.point["Normals"], [[0, 0, 1]] * 3, 1e-12)
        self.assertEqual(feet.point["ControlFace"].tolist(), [1, 15, 0])

    def test_no_point_of_the_limit_is_nearer(self):
        points = np.random.default_rng(1).normal(0, 0.7, (1000, 3))
        for cage in shapes():
            feet = self.project(cage, points)
            self.assert_sound(feet)
            sampled = cKDTree(self.limit(cage, Level=6).points).query(points)[0]
            self.assertLess((feet.point["Distance"] - sampled).max(), 1e-12)
            self.assert_close(feet.point["Distance"], sampled, 0.02)
            self.assert_close(feet.point["Height"], feet.points[:, 2], 1e-12)

    def test_points_of_the_limit_stay(self):
        for cage in shapes():
            self.assert_close(self.project(cage, self.limit(cage).points).point["Distance"], 0, 1e-9)

    def test_feet_on_polygons_of_many_sides(self):
        cage = pv.Cylinder(Resolution=64)
        limit = self.limit(cage, Level=4).points
        self.assert_close(self.project(cage, limit[::23]).point["Distance"], 0, 1e-9)
        queries = np.random.default_rng(0).normal(0, [0.15, 0.5, 0.15], (300, 3))
        excess = self.project(cage, queries).point["Distance"] - cKDTree(limit).query(queries)[0]
        self.assertLess(excess.max(), 1e-12)

    def test_bad_points_fail(self):
        for points, pattern in (np.empty((0, 3)), "Points is empty"), ([[0, np.inf, 0]], "not finite"):
            self.assert_fails(pv.ProjectToLimitSurface(Input=pv.Box(), Points=source(points, [])), pattern)

    def test_exact_bezier_cells_lie_on_the_limit_as_vtk_evaluates_them(self):
        for cage in shapes():
            patches = self.run_filter(pv.BezierPatches(Input=cage))
            points = np.zeros((patches.data.GetNumberOfCells(), 3))
            for cell, point in enumerate(points):
                patches.data.GetCell(cell).EvaluateLocation(reference(0), [0.2, 0.6, 0], point, [0.0] * 16)
            distances = self.project(cage, points).point["Distance"]
            self.assert_close(distances[patches.cell["Exact"] == 1], 0, 1e-9)
            self.assert_close(distances, 0, 1e-3)
            self.assert_close(patches.point["Height"], patches.points[:, 2], 1e-12)

    def test_each_level_adds_three_cells_at_an_extraordinary_corner(self):
        for depth in 1, 4:
            exact = self.run_filter(pv.BezierPatches(Input=pv.Box(), Depth=depth)).cell["Exact"]
            self.assertEqual([np.sum(exact == 0), np.sum(exact == 1)], [24, 72 * (depth - 1)])
        self.assert_fails(pv.BezierPatches(Input=pv.Box(), Depth=99), "from 0 to 20")


harness.main()
