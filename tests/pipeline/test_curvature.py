"""Principal curvatures, at a point and averaged over a distance."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, grid, source


def torus(columns=48, rows=24, noise=0.0):
    """A tube of radius 1 about a circle of radius 3."""
    around, across = np.divmod(np.arange(columns * rows), rows) * np.array([[2 * np.pi / columns], [2 * np.pi / rows]])
    # A cubic B-spline of a regular polygon is this much smaller than the polygon's circle.
    tube, ring = (3 / (2 + np.cos(2 * np.pi / count)) for count in (rows, columns))
    reach = ring * (3 + tube * np.cos(across))
    points = np.column_stack([reach * np.cos(around), reach * np.sin(around), tube * np.sin(across)])
    faces = [[(i + a) % columns * rows + (j + b) % rows for a, b in ((0, 0), (1, 0), (1, 1), (0, 1))]
             for i in range(columns) for j in range(rows)]
    return points + np.random.default_rng(1).normal(0, noise, points.shape), faces


class Curvature(harness.PipelineTest):
    def assert_torus(self, surface, tolerance):
        reach = np.hypot(*surface.points[:, :2].T)
        self.assert_close(surface.point["MaximumCurvature"], 1, tolerance)
        self.assert_close(surface.point["MinimumCurvature"], (reach - 3) / reach, tolerance)
        around = np.cross([0, 0, 1], surface.points) / reach[:, None]
        self.assert_close(np.abs(np.sum(surface.point["MinimumCurvatureDirection"] * around, axis=1)), 1, tolerance)
        frames = np.stack([surface.point[name] for name in
                           ("Normals", "MaximumCurvatureDirection", "MinimumCurvatureDirection")], axis=1)
        self.assert_close(np.linalg.det(frames), 1, 1e-9)

    def test_a_torus_has_its_principal_curvatures_and_directions(self):
        self.assert_torus(self.limit(source(*torus()), Level=1, Curvature=1), 0.01)

    def test_averaging_recovers_them_from_noise(self):
        noisy = source(*torus(144, 48, 0.002))
        self.assertGreater(np.abs(self.limit(noisy, Level=0, Curvature=1).point["MaximumCurvature"] - 1).max(), 0.5)
        self.assert_torus(self.limit(noisy, Level=0, CurvatureRadius=0.5), 0.06)

    def test_a_sphere_in_triangles_has_curvature_one_at_a_scale(self):
        ball = pv.Sphere(Radius=1, ThetaResolution=32, PhiResolution=32)
        mean = self.limit(ball, Level=0, Curvature=1, CurvatureRadius=0.3).point["MeanCurvature"]
        self.assert_close(np.median(mean), 1, 0.02)
        self.assert_close(mean, 1, 0.15)

    def test_a_large_radius_leaves_a_sphere_as_it_is_in_any_unit(self):
        points, faces = benchmark("sphere")
        for scale in 1e-5, 1e4:
            surface = self.limit(source(scale * points, faces), Level=1, CurvatureRadius=2 * scale)
            self.assert_close(surface.point["GaussianCurvature"] * scale**2, 1, 0.005)

    def test_averaging_changes_nothing_else_and_a_plane_stays_flat(self):
        plate = source(*grid(), point_arrays={"MeanCurvature": np.ones(25)})
        plain, averaged = (self.limit(plate, Level=1, Curvature=1, CurvatureRadius=radius) for radius in (0, 0.5))
        self.assertEqual((plain.faces, set(plain.point)), (averaged.faces, set(averaged.point)))
        for name, values in plain.point.items():
            self.assert_close(averaged.point[name], values, 1e-9)
        self.assert_close(averaged.point["MeanCurvature"], 0, 1e-9)

    def test_a_bad_radius_is_named(self):
        for radius in -1, np.nan, np.inf:
            self.assert_fails(pv.LimitSurface(Input=pv.Box(), CurvatureRadius=radius), "CurvatureRadius")
        self.assertIn("far smaller", self.limit(source(*grid()), Level=0, CurvatureRadius=1e-9).notes)


harness.main()
