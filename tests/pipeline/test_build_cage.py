"""BuildCage, and what the other filters say of a mesh that needs it."""

import math
import subprocess

import numpy as np
from paraview import simple as pv
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import eigsh
from scipy.spatial import cKDTree
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

import harness
from meshes import benchmark, cube, grid, join, moebius, poly_data, producer, read_obj, source

FILES = harness.ROOT / "tests" / "data"
EXAMPLES = harness.ROOT / "examples" / "data"


def read(name, folder=FILES):
    return pv.ControlMeshReader(FileName=str(folder / name))


def triangles(points, quads):
    return points, [half for a, b, c, d in quads for half in ([a, b, c], [a, c, d])]


def facet_areas(points, faces):
    corners = points[np.array(faces)]
    return np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1) / 2


def topology(faces):
    """The Euler characteristic, and the numbers of parts and of boundary loops."""
    edges, uses = np.unique([sorted(edge) for face in faces for edge in zip(face, face[1:] + face[:1])], axis=0,
                            return_counts=True)

    def parts(links):
        graph = sparse.coo_matrix((np.ones(len(links)), links.T), shape=(edges.max() + 1,) * 2)
        return len(set(connected_components(graph, directed=False)[1][links.ravel()]))

    return len(np.unique(edges)) - len(edges) + len(faces), parts(edges), parts(edges[uses == 1])


def cotangent_eigenvalues(points, faces, count):
    faces = np.array(faces)
    areas, sides = facet_areas(points, faces), points[np.roll(faces, 1, 1)] - points[np.roll(faces, 2, 1)]
    places = np.repeat(faces, 3, 1).ravel(), np.tile(faces, 3).ravel()
    stiffness = np.einsum("fik,fjk->fij", sides, sides) / (4 * areas[:, None, None])
    mass = areas[:, None, None] * (1 + np.eye(3)) / 12
    matrices = [sparse.csc_matrix((blocks.ravel(), places)) for blocks in (stiffness, mass)]
    return np.sort(eigsh(matrices[0], count, matrices[1], sigma=-0.01, return_eigenvectors=False))


def distances_to_facets(points, data):
    distance = vtkImplicitPolyDataDistance()
    distance.SetInput(data)
    return np.abs([distance.EvaluateFunction(point) for point in points])


class CageTest(harness.PipelineTest):
    def build(self, mesh, warning=None, **properties):
        return self.run_filter(pv.BuildCage(Input=mesh, **properties), warning)

    def area(self, cage):
        """LimitSurface also fails the test if the limit folds."""
        return self.limit(cage.proxy, Level=0)["Area"]

    def eigenvalues(self, cage, count, **properties):
        modes = pv.LaplaceBeltramiModes(Input=cage.proxy, NumberOfModes=count, DisplayLevel=0, **properties)
        return self.run_filter(modes).field["Eigenvalues"]


class Cases(CageTest):
    def test_an_l_shape_in_triangles_has_its_first_eigenvalue(self):
        cage = self.build(read("l_shape_triangles.obj"))
        self.assert_close(self.eigenvalues(cage, 1, FixedBoundary="1", Levels=3), 9.6397238, relative=1e-3)

    def test_a_can_from_a_cad_program_has_the_eigenvalue_of_the_round_one(self):
        self.assertIn("BuildCage", self.limit(read("can.obj"), Level=0).notes)
        self.assert_close(self.eigenvalues(self.build(read("can.obj")), 2)[1], 0.39217, relative=0.01)

    def test_a_housing_keeps_its_area_and_says_so_if_it_is_taken_as_a_cage(self):
        raw = self.limit(read("housing.obj", EXAMPLES), Level=0)
        self.assertIn(f"{100 * (1 - raw['Area'] / 0.026):.1f}% less area", raw.notes)
        self.assertIn("BuildCage", self.solve(read("housing.obj", EXAMPLES), Levels=0).notes)
        limit = self.limit(self.build(read("housing.obj", EXAMPLES)).proxy)
        self.assert_close(limit["Area"], 0.026, relative=1e-9)
        self.assertNotIn("BuildCage", limit.notes)

    def test_a_smooth_cage_and_a_fine_scan_get_no_note(self):
        for mesh in source(*benchmark("sphere")), pv.Sphere(ThetaResolution=48, PhiResolution=32):
            self.assertNotIn("BuildCage", self.limit(mesh, Level=0).notes)

    def test_a_coarse_cage_of_a_rounded_shape_gets_no_note(self):
        cage = self.build(pv.Superquadric(Toroidal=0, ThetaRoundness=0.4, PhiRoundness=0.4, ThetaResolution=64,
                                          PhiResolution=64), NumberOfFaces=50)
        limit = self.limit(cage.proxy, Level=0)
        facets = pv.IntegrateVariables(Input=cage.proxy).CellData["Area"].GetRange()[0]
        self.assertLess(limit["Area"], 0.97 * facets)
        self.assertNotIn("BuildCage", limit.notes)

    def test_a_duplicate_polygon_is_removed_and_one_that_doubles_back_covers_nothing(self):
        points, faces = cube()
        a, b, c, d = faces[0]
        for extra, warning in ([b, c, d, a], "duplicate"), ([a, b, a, d], None):
            cage = self.build(source(points, [*faces, extra]), warning)
            self.assertEqual(topology(cage.faces), (2, 1, 0))
            self.assert_close(self.area(cage), 6, 1e-6)

    def test_a_tagged_patch_of_triangles_keeps_its_area(self):
        # A square, a coarse staircase, and a disc with a ragged border.
        for count, norm in (16, np.inf), (16, 1), (60, 2):
            points, faces = triangles(*grid(count, count))
            patch = np.linalg.norm(points[np.array(faces)].mean(axis=1)[:, :2] - 1, norm, axis=1) < 0.48
            cage = self.build(source(points, faces, cell_arrays={"Patch": patch.astype(np.int32)}))
            self.assertEqual(cage.cell["Patch"].dtype, np.int32)
            heated = self.solve(cage.proxy, SourceTerm="Patch", Levels=0)
            self.assert_close(-heated["Flux"], facet_areas(points, faces)[patch].sum(), relative=0.005)

    def test_a_concave_polygon_folds_until_it_is_rebuilt(self):
        self.limit(read("u_polygon.obj"), "folds over on face 0.*BuildCage")
        self.solve(read("u_polygon.obj"), "folds over on face 0")
        self.assert_close(self.area(self.build(read("u_polygon.obj"))), 7, 1e-6)

    def test_a_polygon_with_a_keyhole_keeps_its_hole(self):
        points = np.array([(0, 0), (3, 0), (3, 3), (0, 3), (1, 1), (1, 2), (2, 2), (2, 1)]) @ np.eye(2, 3)
        for corners, face in ((points, [0, 1, 2, 3, 0, 4, 5, 6, 7, 4]),
                              (points[[0, 1, 2, 3, 0, 4, 5, 6, 7, 4]], [*range(10)])):
            self.limit(source(corners, [face]), "face 0.*BuildCage")
            cage = self.build(source(corners, [face]))
            self.assert_close(self.area(cage), 8, 1e-6)
            self.assertEqual(topology(cage.faces), (0, 1, 2))

    def test_an_uneven_sphere_folds_if_interpolated_and_not_if_rebuilt(self):
        self.run_filter(pv.InterpolateControlMesh(Input=read("uneven_sphere.obj")), r"folds over on face \d+")
        cage = self.build(read("uneven_sphere.obj"))
        self.assertEqual(cage.lines, [])
        self.assert_close(self.area(cage), 4 * math.pi, relative=0.01)

    def test_line_tags_still_pick_the_boundaries(self):
        cage = self.build(pv.LegacyVTKReader(FileNames=[str(FILES / "tagged_ring.vtk")]))
        rows = ["CellEntityIds == 1", "1", "CellEntityIds == 2", "0"]
        flux = self.solve(cage.proxy, SourceTerm="0", DirichletBoundaries=rows).field["Flux"]
        self.assert_close(np.abs(flux), 2 * math.pi / math.log(2), relative=0.005)

    def test_named_groups_of_a_gmsh_file_survive(self):
        rows = ["Group == 'Hot end'", "1", "Group == 'Cold end'", "0"]
        flux = self.solve(self.build(read("bracket_41.msh")).proxy, SourceTerm="0", DirichletBoundaries=rows)
        self.assert_close(np.abs(flux.field["Flux"]), 1 / 3, relative=1e-4)


class Shapes(CageTest):
    def test_parts_holes_and_handles_stay_at_any_size_and_place(self):
        torus = self.limit(source(*benchmark("torus_7")), Level=2, SplitCreases=0)
        points, faces = grid(9, 9, 2, 2)
        del faces[40], faces[20]
        shape = join(triangles(torus.points, torus.faces), (points + [2, 0, 0], faces), cube((0, 3, 0)),
                     (moebius(40)[0] + [3, 4, 0], moebius(40)[1]))
        size = np.linalg.norm(np.ptp(shape[0], axis=0))
        for scale, offset in (1e-6, 0), (1e3, 1e7):
            cage = self.build(source(scale * shape[0] + offset, shape[1]), harness.ANY_WARNINGS)
            self.assertNotRegex(cage.notes, "folds|misses")
            self.assertEqual(topology(cage.faces), topology(shape[1]))
            self.assertLess(cage["RMSDistance"], 1e-3 * scale * size)

    def test_noise_makes_no_creases_and_hides_none(self):
        box = pv.CatmullClarkSubdivide(Input=pv.MarkCreases(Input=source(*cube())), Levels=5)
        fine = self.run_filter(box)
        random = np.random.default_rng(1)
        noise = random.normal(0, 0.003, fine.points.shape)
        cage = self.build(source(*triangles(fine.points + noise, fine.faces)), "noise of about 0.00[12]")
        self.assertEqual(cage.data.GetNumberOfVerts(), 8)
        self.assert_close(self.area(cage), 6, relative=0.01)
        ball = fine.points / np.linalg.norm(fine.points, axis=1)[:, None]
        cage = self.build(source(*triangles(ball + noise, fine.faces)))
        self.assertEqual(cage.data.GetNumberOfCells(), len(cage.faces))
        self.assertLess(np.std(np.linalg.norm(self.limit(cage.proxy).points, axis=1) - 1), 0.003)

    def test_a_fan_of_slivers_may_have_any_valence(self):
        cone = self.build(pv.Cone(Resolution=500, Radius=1, Height=2))
        self.assert_close(self.area(cone), math.pi * (1 + math.sqrt(5)), relative=0.003)
        disc = self.build(pv.Disk(InnerRadius=0, OuterRadius=1, CircumferentialResolution=900))
        self.assert_close(self.area(disc), math.pi, relative=0.001)

    def test_a_cad_part_keeps_its_holes_and_its_volume(self):
        volume = 50 * (80 * 8 + 52 * 8 + 100 - 25 * math.pi) - 8 * math.pi * (2 * 16 + 100)
        # OpenCASCADE's own long facets, and a finite element mesh.
        for dimension in "-0", "-2":
            subprocess.run(["gmsh", FILES / "angle.geo", dimension, "-v", "1", "-o", self.folder / f"{dimension}.stl"],
                           check=True, env=harness.environment_for_paraview())
            cage = self.build(pv.STLReader(FileNames=[str(self.folder / f"{dimension}.stl")]))
            self.assertEqual(topology(cage.faces), (-4, 1, 0))
            self.assertEqual(cage.data.GetNumberOfVerts(), 10)
            self.assertLess(len(cage.faces), 600)
            self.assert_close(self.limit(cage.proxy, Level=0)["Volume"], volume, relative=0.003)

    def test_the_tolerance_or_the_count_decides_the_size(self):
        # Its facets must be nearer to a smooth surface than the tolerance is.
        ball = pv.Sphere(Radius=1, ThetaResolution=320, PhiResolution=160)
        for tolerance in 1e-3, 5e-5:
            cage = self.build(ball, Tolerance=tolerance)
            radii = np.linalg.norm(self.limit(cage.proxy).points, axis=1)
            self.assertLess(np.sqrt(np.mean((radii - 1)**2)), tolerance * math.sqrt(12))
        for count in 50, 400:
            self.assert_close(len(self.build(ball, NumberOfFaces=count).faces), count, relative=0.2)
        self.build(read("housing.obj", EXAMPLES), "not the 2 asked for", NumberOfFaces=2)

    def test_point_arrays_are_fitted_and_integers_picked(self):
        points, faces = triangles(*grid(40, 40))
        arrays = {"Wave": np.sin(2 * points[:, 0]), "Place": points.copy(), "Half": (points[:, 0] > 1).astype(np.int32)}
        cage = self.build(source(points, faces, point_arrays=arrays))
        limit = self.limit(cage.proxy)
        self.assert_close(limit.point["Place"], limit.points, 1e-3)
        self.assert_close(limit.point["Wave"], np.sin(2 * limit.points[:, 0]), 0.02)
        clear = np.abs(cage.points[:, 0] - 1) > 0.1
        self.assert_close(cage.point["Half"][clear], cage.points[clear, 0] > 1)

    def test_it_repeats_shows_progress_can_be_cancelled_and_leaves_its_input_alone(self):
        data = poly_data(*read_obj(FILES / "can.obj"))
        time, proxy = data.GetMTime(), pv.BuildCage(Input=producer(data))
        algorithm, fractions = proxy.GetClientSideObject(), []
        algorithm.AddObserver("ProgressEvent", lambda caller, _: fractions.append(caller.GetProgress()))
        cancel = algorithm.AddObserver("ProgressEvent",
                                       lambda caller, _: caller.SetAbortExecute(caller.GetProgress() > 0.15))
        self.assert_fails(proxy, "Cancelled")
        algorithm.RemoveObserver(cancel)
        fractions.clear()
        proxy.MergePoints = 0
        first, second = self.run_filter(proxy), self.build(producer(data))
        self.assertEqual(fractions, sorted(fractions))
        self.assertGreater(len(set(fractions)), 4)
        self.assertEqual((first.faces, first.points.tolist()), (second.faces, second.points.tolist()))
        self.assertEqual(data.GetMTime(), time)

    def test_the_cage_does_not_depend_on_how_the_input_is_numbered(self):
        points, faces = read_obj(FILES / "can.obj")
        random = np.random.default_rng(1)
        order = random.permutation(len(points))
        shuffled = source(points[order], [np.argsort(order)[faces[face]] for face in random.permutation(len(faces))])
        self.assert_close(self.build(shuffled).points, self.build(source(points, faces)).points, 1e-9)

    def test_bad_input_is_named(self):
        for name, value in (("Tolerance", 0), ("Tolerance", np.nan), ("NumberOfFaces", -1), ("NumberOfFaces", 2e9),
                            ("FeatureAngle", 0), ("FeatureAngle", 181)):
            self.assert_fails(pv.BuildCage(Input=pv.Box(), **{name: int(value) if value > 1 else value}), name)
        self.assert_fails(pv.BuildCage(Input=pv.Line()), "no polygons")
        self.assert_fails(pv.BuildCage(Input=source([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, np.nan, 0]], [[0, 1, 2, 3]])),
                          "finite")


@harness.needs_real_meshes
class RealModels(CageTest):
    def test_spot_gets_a_light_cage_with_its_spectrum(self):
        points, faces = read_obj(harness.MESHES / "spot_triangulated.obj")
        size = np.linalg.norm(np.ptp(points, axis=0))
        cage = self.build(source(points, faces))
        self.assertLessEqual(len(cage.faces), 1000)
        self.assertGreaterEqual(np.mean([len(face) == 4 for face in cage.faces]), 0.8)
        self.assertEqual(topology(cage.faces), (2, 1, 0))
        self.assertLess(max(cage["MaxDistance"], cage["MaxReverseDistance"]), 0.01 * size)
        forward = cKDTree(self.limit(cage.proxy, Level=5).points).query(points)[0]
        self.assert_close(cage["MaxDistance"], forward.max(), relative=0.05)
        backward = distances_to_facets(self.limit(cage.proxy).points, poly_data(points, faces))
        self.assert_close(cage["MaxReverseDistance"], backward.max(), relative=0.1)
        self.assert_close(self.eigenvalues(cage, 21)[1:], cotangent_eigenvalues(points, faces, 21)[1:], relative=0.03)

    def test_awkward_models_keep_their_topology_and_meet_the_tolerance(self):
        for name in "gear moebius fan pole64 val2_interior nonman_edges".split():
            with self.subTest(name):
                mesh = read(f"{name}.obj", harness.MESHES)
                repaired = self.run_filter(pv.CatmullClarkSubdivide(Input=mesh, Levels=0), harness.ANY_WARNINGS)
                cage = self.build(mesh, harness.ANY_WARNINGS)
                self.assertEqual(topology(cage.faces), topology(repaired.faces))
                self.assertLess(cage["RMSDistance"], 1e-3 * np.linalg.norm(np.ptp(repaired.points, axis=0)))


harness.main()
