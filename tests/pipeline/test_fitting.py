"""InterpolateControlMesh and FitControlMesh."""

import numpy as np
from paraview import simple as pv
from scipy.spatial import cKDTree

import harness
from meshes import benchmark, cube, grid, moebius, pole, source


def rms(values):
    return np.sqrt(np.mean(np.square(values)))


def wave(count):
    x = np.linspace(0, 1, count)
    return np.column_stack([x, np.sin(4 * np.pi * x), 0 * x])


def line(points, closed=False):
    return source(points, [], curves=[[*range(len(points)), *[0] * closed]])


def circle(count):
    angles = np.arange(count) * 2 * np.pi / count
    return np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])


def sphere_cloud(count):
    z = 1 - (2 * np.arange(count) + 1) / count
    angles = np.arange(count) * np.pi * (3 - np.sqrt(5))
    return np.column_stack([np.sqrt(1 - z * z) * np.cos(angles), np.sqrt(1 - z * z) * np.sin(angles), z])


class Interpolation(harness.PipelineTest):
    def test_a_wave_is_met_at_its_points_and_ever_more_closely_between(self):
        distances = []
        for count in 6, 11, 21:
            cage = pv.InterpolateControlMesh(Input=line(wave(count)))
            self.assert_close(self.limit(cage, Level=0).points, wave(count), 1e-12)
            distances.append(rms(cKDTree(wave(50000)).query(self.limit(cage, Level=5).points)[0]))
        self.assertEqual(distances, sorted(set(distances), reverse=True))

    def test_the_limit_undoes_it_for_points_and_arrays(self):
        prism = (np.vstack([circle(6), circle(6) + [0, 0, 1]]),
                 [[5, 4, 3, 2, 1, 0], [*range(6, 12)], *([k, (k + 1) % 6, (k + 1) % 6 + 6, k + 6] for k in range(6))])
        for points, faces in cube(), prism, pole(7), moebius(), benchmark("torus_7"):
            cage = pv.InterpolateControlMesh(Input=source(points, faces, point_arrays={"Height": points[:, 2].copy()}))
            limit = self.limit(cage, harness.ANY_WARNINGS, Level=0, SplitCreases=0)
            self.assertLess(cKDTree(limit.points).query(points)[0].max(), 1e-9)
            self.assert_close(limit.point["Height"], limit.points[:, 2], 1e-9)

    def test_a_cube_doubles_and_an_uneven_one_has_no_solution(self):
        points, faces = cube()
        self.assert_close(self.run_filter(pv.InterpolateControlMesh(Input=source(points, faces))).points, 2 * points,
                          1e-12)
        points[0, 0] -= 0.08
        self.run_filter(pv.InterpolateControlMesh(Input=source(points, faces)), r"No control mesh.* up to 0\.01 ")

    @harness.needs_real_meshes
    def test_the_limit_undoes_it_on_real_models(self):
        for name in ("spot_control_mesh spot_triangulated bob_control_mesh suzanne gear rook helmet pole64 fan "
                     "cube_creases0 nonman_edges").split():
            with self.subTest(name):
                mesh = pv.ControlMeshReader(FileName=str(harness.MESHES / f"{name}.obj"))
                points = self.run_filter(pv.CatmullClarkSubdivide(Input=mesh, Levels=0), harness.ANY_WARNINGS).points
                limit = self.limit(pv.InterpolateControlMesh(Input=mesh), harness.ANY_WARNINGS, Level=0)
                self.assertLess(cKDTree(limit.points).query(points)[0].max(), 1e-9)


class Fitting(harness.PipelineTest):
    def fit(self, cage, target, warning=None, **properties):
        return self.run_filter(pv.FitControlMesh(Input=cage, Target=target, **properties), warning)

    def radii(self, fit):
        return np.linalg.norm(self.limit(fit.proxy, Level=4).points, axis=1)

    def test_96_faces_fit_a_sphere_from_any_size_and_place(self):
        points, faces = cube()
        for start in points, 0.05 * points + 3, 40 * points:
            fit = self.fit(source(start, faces), source(sphere_cloud(4000), []), Levels=2)
            self.assertEqual(len(fit.faces), 96)
            self.assertLess(rms(self.radii(fit) - 1), 4e-5)

    def test_the_distances_are_those_of_a_dense_sampling(self):
        points = sphere_cloud(500) * np.random.default_rng(1).uniform(0.9, 1.1, (500, 1))
        fit = self.fit(source(*cube()), source(points, []), Levels=1)
        distances = cKDTree(self.limit(fit.proxy, Level=7).points).query(points)[0]
        self.assert_close([fit["RMSDistance"], fit["MaxDistance"]], [rms(distances), distances.max()], relative=2e-3)

    def test_a_hole_is_spanned_smoothly(self):
        points = sphere_cloud(4000)
        fit = self.fit(source(*cube()), source(points[points[:, 2] < 0.85], []), "does not determine", Levels=3)
        self.assert_close(self.radii(fit), 1, 0.02)

    def test_boundaries_follow_the_target_from_inside_and_outside(self):
        points, faces = grid(30, 30, 3, 1)
        points[:, 2] = 0.2 * np.sin(points[:, 0])
        for size in 0.3, 8:
            for cells in faces, []:
                fit = self.fit(source(*grid(5, 4, size, size)), source(points, cells))
                limit = self.limit(fit.proxy).points
                self.assert_close([limit.min(axis=0), limit.max(axis=0)], [[0, 0, 0], [3, 1, 0.2]], 2e-3)
                self.assertLess(fit["RMSDistance"], 2e-4)

    def test_creases_stay_and_meet_the_edges_of_a_coarse_target(self):
        fit = self.fit(pv.MarkCreases(Input=pv.Box()), pv.Box(XLength=2, YLength=3, Center=[1, 0, 0]), Levels=1)
        self.assertEqual(np.count_nonzero(fit.cell["Sharpness"] == 10), 24)
        self.assert_close(self.limit(fit.proxy)["Volume"], 6, 1e-5)

    def test_curves_fit_lines_and_clouds(self):
        for target in line(2 * circle(300) + 1, True), source(2 * circle(300) + 1, []):
            limit = self.limit(self.fit(line(circle(12), True), target).proxy).points
            self.assert_close(np.linalg.norm(limit - 1, axis=1), 2, 1e-3)
        fit = self.fit(line(wave(21) * [1, 0, 0]), line(wave(400)))
        self.assert_close(fit.points[[0, -1]], wave(2), 1e-2)
        self.assertLess(fit["RMSDistance"], 5e-3)

    def test_smoothing_flattens_noise(self):
        points, _ = grid(30, 30)
        points[:, 2] = np.random.default_rng(1).normal(0, 0.01, len(points))
        rough, smooth = (rms(self.fit(source(*grid(10, 10)), source(points, []), Smoothing=weight).points[:, 2])
                         for weight in (0, 1))
        self.assertLess(smooth, rough / 2)

    def test_a_target_that_cannot_determine_the_mesh_says_so(self):
        for points, pattern in ((np.empty((0, 3)), "target is empty"), ([[1, 2, 3]], "single point"),
                                (wave(9) * [1, 0, 0], "straight line"), ([[0, 0, 0], [np.nan, 1, 1]], "not finite")):
            self.assert_fails(pv.FitControlMesh(Input=pv.Box(), Target=source(points, [])), pattern)
        self.fit(pv.Box(), source(sphere_cloud(5), []), "too few", Levels=1)

    @harness.needs_real_meshes
    def test_spot_comes_back_from_noise(self):
        spot = self.run_filter(pv.ControlMeshReader(FileName=str(harness.MESHES / "spot_control_mesh.obj")))
        size = np.linalg.norm(np.ptp(spot.points, axis=0))
        noisy = spot.points + np.random.default_rng(1).normal(0, 0.01 * size, spot.points.shape)
        fit = self.fit(source(noisy, spot.faces), pv.LimitSurface(Input=spot.proxy))
        self.assertLess(fit["RMSDistance"], 1e-4 * size)


harness.main()
