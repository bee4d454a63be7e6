"""InterpolateControlMesh and FitControlMesh."""

import numpy as np
from paraview import simple as pv
from scipy.optimize import least_squares
from scipy.spatial import cKDTree

import harness
from meshes import benchmark, cube, grid, moebius, pole, poly_data, producer, source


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


def areas(output):
    corners = output.points[output.faces]
    return np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=1) / 2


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
                     "cube_creases0 nonman_edges moebius").split():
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

    def least_distance_of_96_faces_to_a_sphere(self):
        """By SciPy, on the exact radial distance, over the cages that have the symmetry of a cube."""
        points, faces = benchmark("sphere")
        limit = self.limit(source(points, faces, point_arrays={"Basis": np.eye(len(points))}), Level=4)
        # Coordinates that the symmetry exchanges have the same magnitude.
        values, which = np.unique(np.abs(points).round(6).ravel(), return_inverse=True)

        def distances(magnitudes):
            cage = np.sign(points.round(6)) * magnitudes[which].reshape(-1, 3)
            return 1e5 * (np.linalg.norm(limit.point["Basis"] @ cage, axis=1) - 1)

        return rms(least_squares(distances, values, method="lm").fun) / 1e5

    def test_96_faces_fit_a_sphere_as_closely_as_they_can_from_any_size_and_place(self):
        least = self.least_distance_of_96_faces_to_a_sphere()
        points, faces = cube()
        for start in points, 0.05 * points + 3, 40 * points * [1, 2, 0.5]:
            fit = self.fit(source(start, faces), source(sphere_cloud(4000), []), Levels=2)
            self.assertEqual(len(fit.faces), 96)
            # SciPy counts the limit's vertices alike, and the filter weighs them by area.
            self.assert_close(rms(self.radii(fit) - 1), least, relative=0.03)

    def test_the_distances_are_those_of_a_dense_sampling(self):
        points = sphere_cloud(500) * np.random.default_rng(1).uniform(0.9, 1.1, (500, 1))
        fit = self.fit(source(*cube()), source(points, []), Levels=1)
        distances = cKDTree(self.limit(fit.proxy, Level=7).points).query(points)[0]
        self.assert_close([fit["RMSDistance"], fit["MaxDistance"]], [rms(distances), distances.max()], relative=2e-3)

    def test_a_hole_is_spanned_smoothly(self):
        points = sphere_cloud(4000)
        fit = self.fit(source(*cube()), source(points[points[:, 2] < 0.85], []), "does not determine", Levels=3)
        self.assert_close(self.radii(fit), 1, 0.02)

    def test_faces_over_a_hole_in_a_surface_are_neither_crushed_nor_bent(self):
        def height(points):
            return 0.3 * np.sin(2 * points[:, 0]) * np.cos(1.5 * points[:, 1])

        points, faces = grid(60, 60)
        points[:, 2] = height(points)
        faces = [face for face in faces if np.linalg.norm(points[face].mean(axis=0)[:2] - 1) > 0.45]
        noisy = points[np.unique(faces)]
        noisy += np.random.default_rng(1).normal(0, 0.003, noisy.shape)
        for target in source(points, faces), source(noisy, []):
            limit = self.limit(self.fit(source(*grid(12, 12)), target, "does not determine").proxy)
            self.assert_close(limit.points[:, 2], height(limit.points), 0.015)
            self.assertGreater(areas(limit).min(), 0.1 * areas(limit).mean())

    def test_a_surface_does_not_fold_over_beyond_its_boundary(self):
        cap = pv.Sphere(Radius=1, EndPhi=60, ThetaResolution=100, PhiResolution=40)
        limit = self.limit(self.fit(source(*benchmark("hemisphere")), cap).proxy)
        self.assert_close(limit.points[:, 2].min(), 0.5, 1e-3)
        self.assert_close(limit["Area"], np.pi, relative=1e-3)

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

    def test_an_open_curve_finds_its_way_through_a_shuffled_cloud(self):
        cloud = source(np.random.default_rng(1).permutation(wave(3000)), [])
        for start in wave(11), wave(21) * [1, 0, 0]:
            limit = self.limit(self.fit(line(start), cloud).proxy, Level=5).points
            self.assertLess(cKDTree(wave(50000)).query(limit)[0].max(), 5e-3)

    def test_smoothing_flattens_noise(self):
        points, _ = grid(30, 30)
        points[:, 2] = np.random.default_rng(1).normal(0, 0.01, len(points))
        rough, smooth = (rms(self.fit(source(*grid(10, 10)), source(points, []), Smoothing=weight).points[:, 2])
                         for weight in (0, 1))
        self.assertLess(smooth, rough / 2)

    def test_a_target_that_cannot_determine_the_mesh_says_so(self):
        for points, pattern in ((np.empty((0, 3)), "target is empty"), ([[1, 2, 3]], "single point"),
                                (wave(9) * [1, 0, 0], "straight line"), (circle(50), "plane.*closed surface"),
                                ([[0, 0, 0], [np.nan, 1, 1]], "not finite")):
            self.assert_fails(pv.FitControlMesh(Input=pv.Box(), Target=source(points, [])), pattern)
        self.fit(pv.Box(), source(sphere_cloud(5), []), "too few", Levels=1)
        self.assert_fails(pv.FitControlMesh(Input=line(circle(5), True), Target=line(wave(2))), "line.*closed curve")

    def test_no_iterations_only_measure(self):
        points, faces = grid()
        fit = self.fit(source(points, faces), source([[1, 1, 3], [6, 1, 0]], []), Iterations=0)
        self.assert_close(fit.points, points)
        self.assert_close([fit["RMSDistance"], fit["MaxDistance"]], [rms([3, 4]), 4], 1e-12)

    def test_the_reverse_distance_is_to_facets_lines_or_points(self):
        plate = source(*grid())
        corners = np.array([[0, 0, 1], [1, 0, 1], [1, 2, 1], [0, 2, 1]])
        for target, squared in ((source(corners, [[0, 1, 2, 3]]), 2), (line(corners[[0, 3]]), 5),
                                (source(corners, []), 3)):
            self.assert_close(self.fit(plate, target, Iterations=0)["MaxReverseDistance"], np.sqrt(squared), 1e-9)

    def test_a_web_across_a_handle_is_a_warning(self):
        self.fit(pv.Box(), pv.LimitSurface(Input=source(*benchmark("torus_7")), Level=2), "strays.* web", Levels=2)

    def test_a_fit_never_ends_farther_off_than_it_began(self):
        for seed, mesh in enumerate([benchmark("hemisphere"), pole(7), moebius()]):
            cloud = source(self.limit(source(*mesh), Level=2).points, [])
            for noise in 0, 1e-5:
                start = source(mesh[0] + np.random.default_rng(seed).normal(0, noise, mesh[0].shape), mesh[1])
                before, after = (self.fit(start, cloud, Iterations=steps)["RMSDistance"] for steps in (0, 100))
                self.assertLessEqual(after, before / 2 if noise else before + 1e-14)

    @harness.needs_real_meshes
    def test_suzanne_stays_on_her_own_limit_points(self):
        suzanne = pv.ControlMeshReader(FileName=str(harness.MESHES / "suzanne.obj"))
        cloud = source(self.limit(suzanne, harness.ANY_WARNINGS, Level=2).points, [])
        self.assertLess(self.fit(suzanne, cloud, harness.ANY_WARNINGS)["RMSDistance"], 1e-12)

    @harness.needs_real_meshes
    def test_a_box_cannot_become_spot_and_says_so(self):
        spot = self.run_filter(pv.ControlMeshReader(FileName=str(harness.MESHES / "spot_triangulated.obj")))
        fit = self.fit(pv.Box(), spot.proxy, "strays.* web", Levels=3)
        limit = self.limit(fit.proxy, harness.ANY_WARNINGS, Level=4)
        self.assert_close(fit["MaxReverseDistance"], cKDTree(spot.points).query(limit.points)[0].max(), relative=0.05)

    def test_bad_properties_are_named(self):
        for name, value in ("Levels", -1), ("Levels", 30), ("Iterations", -1), ("Smoothing", -1), ("Smoothing", np.nan):
            self.assert_fails(pv.FitControlMesh(Input=pv.Box(), Target=pv.Sphere(), **{name: value}), name)

    def test_each_filter_can_be_cancelled_and_leaves_its_inputs_alone(self):
        data = poly_data(*cube()), poly_data(sphere_cloud(500), [])
        cage, cloud = map(producer, data)
        times = [item.GetMTime() for item in data]
        for proxy in (pv.FitControlMesh(Input=cage, Target=cloud), pv.ProjectToLimitSurface(Input=cage, Points=cloud),
                      pv.InterpolateControlMesh(Input=cage), pv.BezierPatches(Input=cage)):
            algorithm, fractions = proxy.GetClientSideObject(), []
            algorithm.AddObserver("ProgressEvent", lambda caller, _, seen=fractions: seen.append(caller.GetProgress()))
            cancel = algorithm.AddObserver("ProgressEvent",
                                           lambda caller, _: caller.SetAbortExecute(caller.GetProgress() > 0))
            self.assert_fails(proxy, "Cancelled")
            algorithm.RemoveObserver(cancel)
            fractions.clear()
            proxy.MergePoints = 0
            self.run_filter(proxy)
            self.assertEqual(fractions, sorted(fractions))
            self.assertTrue(any(0 < fraction < 1 for fraction in fractions))
        self.assertEqual([item.GetMTime() for item in data], times)
        self.assert_close(self.run_filter(cage).points, cube()[0])
        self.assert_close(self.run_filter(cloud).points, sphere_cloud(500))

    @harness.needs_real_meshes
    def test_spot_comes_back_from_noise(self):
        spot = self.run_filter(pv.ControlMeshReader(FileName=str(harness.MESHES / "spot_control_mesh.obj")))
        size = np.linalg.norm(np.ptp(spot.points, axis=0))
        noisy = spot.points + np.random.default_rng(1).normal(0, 0.01 * size, spot.points.shape)
        fit = self.fit(source(noisy, spot.faces), pv.LimitSurface(Input=spot.proxy))
        self.assertLess(fit["RMSDistance"], 1e-4 * size)


harness.main()
