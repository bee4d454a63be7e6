"""Every rank runs these tests in step: see run.sh. Each compares the pieces of all with a serial run of its own."""

import itertools
import pickle

import numpy as np
from paraview import simple as pv
from scipy.spatial import cKDTree
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkIdTypeArray, vtkUnsignedCharArray
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkParallelCore import vtkMultiProcessController

import harness
import meshes

CONTROLLER = vtkMultiProcessController.GetGlobalController()
RANK, RANKS = CONTROLLER.GetLocalProcessId(), CONTROLLER.GetNumberOfProcesses()


def from_all_ranks(value):
    received, lengths = vtkUnsignedCharArray(), vtkIdTypeArray()
    CONTROLLER.AllGatherV(numpy_to_vtk(np.frombuffer(pickle.dumps(value), np.uint8), deep=True), received)
    CONTROLLER.AllGatherV(numpy_to_vtk(np.array([len(pickle.dumps(value))]), True, lengths.GetDataType()), lengths)
    return [pickle.loads(part) for part in np.split(vtk_to_numpy(received), np.cumsum(vtk_to_numpy(lengths))[:-1])]


class Piece:
    """What a filter has put out on this rank, and the errors and warnings that it gave."""

    def __init__(self, proxy):
        data = proxy.GetClientSideObject().GetOutputDataObject(0)
        self.field, self.point, self.cell = map(
            harness.arrays_of, (data.GetFieldData(), data.GetPointData(), data.GetCellData()))
        self.points = vtk_to_numpy(data.GetPoints().GetData()).copy() if data.GetNumberOfPoints() else np.empty((0, 3))
        self.cells = harness.cells_of(data.GetLines()) + harness.cells_of(data.GetPolys())
        self.notes = "\n".join(self.field.get("Notes", []))
        self.messages = harness.messages.copy()
        harness.messages.clear()


def pieces_of(proxy):
    proxy.UpdatePipeline()
    return from_all_ranks(Piece(proxy))


def whole_of(proxy):
    proxy.GetClientSideObject().UpdatePiece(0, 1, 0)
    return Piece(proxy)


def on_root(points, faces, **extras):
    return meshes.producer(meshes.poly_data(points, faces, **extras) if RANK == 0 else vtkPolyData())


def split(points, faces, **tags):
    """The root has the creases and corners, and some of their faces are on the others."""
    own = [faces[index] for index in np.array_split(np.arange(len(faces)), RANKS)[RANK]]
    return meshes.source(points, own, **(tags if RANK == 0 else {}))


def by_cell(pieces):
    """Cell arrays, and the points and their arrays at each corner, in the order of the control faces."""
    pieces = [piece for piece in pieces if piece.cells]
    order = np.argsort(np.concatenate([piece.cell["ControlFace"] for piece in pieces]), kind="stable")
    sizes = [len(cell) for piece in pieces for cell in piece.cells]
    corners = np.argsort(np.repeat(np.argsort(order), sizes), kind="stable")

    def at_corners(values_of):
        return np.concatenate([values_of(piece)[np.concatenate(piece.cells)] for piece in pieces])[corners]

    return {"points": at_corners(lambda piece: piece.points),
            **{name: at_corners(lambda piece: piece.point[name]) for name in pieces[0].point},
            **{name: np.concatenate([piece.cell[name] for piece in pieces])[order] for name in pieces[0].cell}}


FIGURES = {"DOFs", "Elements", "Area", "Integral", "Energy", "Flux", "L2Error", "H1Error", "MaxError", "Source",
           "Absorbed", "Inflow"}
CUBE_CREASES = {(0, 1, 3, 2, 0): 10, (4, 5): 1.5, (0, 4): 10}
ALL_CONDITIONS = dict(DirichletBoundaries=["near(y, 0)", "x", "near(x, 0)", "sin(y)"], Diffusivity="1 + x^2",
                      NeumannBoundaries=["near(y, 2)", "x"], RobinBoundaries=["near(x, 2)", "3", "y"], SourceTerm="x*y")
REGIONS = ["z > 0.55", "x", "z < -0.55", "2", "z < -0.55 and x > -0.01", "3"]


class OnRanks(harness.PipelineTest):
    def assert_make_up(self, pieces, whole, tolerance, figures):
        self.assertNotIn("Failure", whole.field)
        self.assertEqual([event for piece in pieces for event, _ in piece.messages],
                         [event for event, _ in whole.messages], pieces[0].messages)
        for piece in (piece for piece in pieces if piece.cells):
            self.assertEqual(set(piece.field), set(whole.field))
            for name in figures & set(whole.field):
                scale = max(1, *np.abs(whole.field[name]), 0)
                np.testing.assert_allclose(piece.field[name], whole.field[name], 0, 1e-8 * scale, err_msg=name)
        actual, expected = by_cell(pieces), by_cell([whole])
        self.assertEqual(set(actual), set(expected))
        for name, values in expected.items():
            np.testing.assert_allclose(actual[name], values, 0, tolerance * max(1, np.abs(values).max()), err_msg=name)

    def check_solve(self, mesh, place=on_root, extras={}, working=RANKS, **properties):
        properties = {"Levels": 3, "DisplayLevel": 2, **properties}
        whole = whole_of(pv.LaplaceBeltrami(Input=meshes.source(*mesh, **extras), Solver="Direct", **properties))
        pieces = pieces_of(pv.LaplaceBeltrami(Input=place(*mesh, **extras), Solver="Distributed", **properties))
        self.assert_make_up(pieces, whole, 1e-6, FIGURES)
        self.assertEqual(sum(bool(piece.cells) for piece in pieces), working, pieces[0].notes)
        return pieces

    def check_distributed(self, mesh, most_iterations=12, **options):
        pieces = self.check_solve(mesh, **options)
        self.assertIn("Distributed the solve", pieces[0].notes)
        self.assertLessEqual(pieces[0].field["Iterations"][0], most_iterations)
        return pieces

    def check_limit(self, mesh, extras={}, **properties):
        pieces = pieces_of(pv.LimitSurface(Input=on_root(*mesh, **extras), Curvature=1, **properties))
        whole = whole_of(pv.LimitSurface(Input=meshes.source(*mesh, **extras), Curvature=1, **properties))
        self.assert_make_up(pieces, whole, 1e-12, {"Area", "Volume", "Length"})
        self.assertEqual(sum(bool(piece.cells) for piece in pieces), min(RANKS, len(mesh[1])))

    def assert_one_failure(self, proxy, pattern):
        pieces = pieces_of(proxy)
        self.assertEqual([event for piece in pieces for event, _ in piece.messages], ["ErrorEvent"])
        for piece in pieces:
            self.assertRegex(piece.field["Failure"][0], pattern)
            self.assertEqual(piece.cells, [])


class Solve(OnRanks):
    def test_sphere(self):
        for place in (on_root, split):
            self.check_distributed(meshes.benchmark("sphere"), place=place, ExactSolution="exp(x)*sin(2*y) + z")

    def test_cylinder(self):
        for place, basis in ((on_root, "Complete"), (split, "Mirrored")):
            self.check_distributed(meshes.benchmark("cylinder_7"), place=place, Levels=2, BoundaryBasis=basis,
                                   ExactSolution="sin(x)*cos(y)*exp(z)")

    def test_every_kind_of_boundary(self):
        self.check_distributed(meshes.benchmark("plate_irregular"), Levels=4, **ALL_CONDITIONS)
        self.check_distributed(meshes.grid(), 4 * 12, Levels=4, DirichletMethod="Exact", **ALL_CONDITIONS)

    def test_regions(self):
        sphere = meshes.benchmark("sphere")
        self.check_distributed(sphere, DirichletRegions=REGIONS)
        self.check_distributed(sphere, 4 * 12, DirichletRegions=REGIONS[:4], DirichletMethod="Exact", DisplayLevel=0)

    def test_materials_and_thin_regions(self):
        random = np.random.default_rng(2)
        for levels in 1, 2, 3:
            points, faces = meshes.benchmark("plate_irregular" if levels < 3 else "cylinder_7")
            draws = random.random((2, len(faces)))
            arrays = {"K": np.where(draws[0] < 0.2, 1e3, 1), "Held": 1 * (draws[1] < np.quantile(draws[1], 0.1))}
            self.check_distributed((points, faces), 25, extras=dict(cell_arrays=arrays), Levels=levels, Diffusivity="K",
                                   SourceTerm="1", DirichletRegions=["Held", "0"])

    def test_sensors_and_cage(self):
        sphere = meshes.benchmark("sphere")
        properties = dict(DirichletRegions=REGIONS[:2], Levels=2, Output="Cage",
                          Sensors=sphere[0][::3].ravel().tolist())
        whole = whole_of(pv.LaplaceBeltrami(Input=meshes.source(*sphere), Solver="Direct", **properties))
        pieces = pieces_of(pv.LaplaceBeltrami(Input=on_root(*sphere), Solver="Distributed", **properties))
        self.assertIn("Distributed the solve", pieces[0].notes)
        self.assertEqual([piece.cells for piece in pieces], [whole.cells] + [[]] * (RANKS - 1))
        self.assert_close(pieces[0].point["u"], whole.point["u"], 1e-6)
        for piece in pieces:
            self.assert_close(piece.field["SensorValues"], whole.field["SensorValues"], 1e-6)

    def test_creases_and_arrays(self):
        extras = dict(creases=CUBE_CREASES, corners={7: 10}, point_arrays={"w": np.arange(8.0), "v": np.eye(8, 3)},
                      cell_arrays={"k": np.arange(1, 11)})
        self.check_distributed(meshes.cube(), extras=extras, Levels=5, Diffusivity="k", SourceTerm="w", Reaction="1")

    def test_errors_and_fluxes_on_creases_and_on_parts(self):
        points, faces = meshes.cube()
        for place in (on_root, split):
            for mesh, extras in (((points, faces[:-1]), dict(creases=CUBE_CREASES, corners={6: 10})),
                                 (meshes.join(meshes.cube((5, 0, 0)), meshes.grid()), {})):
                field = self.check_distributed(mesh, place=place, extras=extras, Levels=4,
                                               ExactSolution="exp(x/3)*sin(y + 1) + z")[0].field
                self.assertTrue(all(abs(field[name][0]) > 0 for name in ("Energy", "Integral", "Flux", "L2Error")))

    def test_parts_that_float_or_are_held(self):
        parts = meshes.join(meshes.cube((5, 0, 0)), meshes.grid(), meshes.cube((-3, 0, 0)))
        for place in (on_root, split):
            self.assertIn("does not balance", self.check_distributed(parts, place=place, Levels=4,
                                                                     SourceTerm="x + nz")[0].notes)
        self.check_distributed(parts, Levels=4, Reaction="1e-9", SourceTerm="1e-9*(x + nz)")

    def test_odd_topology(self):
        points, faces = meshes.grid(2, 2)
        fins = meshes.join((points, faces), (points * [1, -1, 1], faces), (points[:, [0, 2, 1]], faces), weld=True)
        for mesh in (fins, meshes.moebius(), meshes.pole(7)):
            self.check_distributed(mesh, 16, Levels=4, SourceTerm="1 + x")

    def test_stretched_faces(self):
        for levels in (3, 5):
            self.check_distributed(meshes.grid(2, 24), 20, Levels=levels, SourceTerm="sin(9*x*y)")

    def test_units_do_not_matter(self):
        points, faces = meshes.grid()
        for scale in (1e-20, 1e20):
            self.check_distributed((points * scale, faces), DirichletBoundaries=["1", f"(x/{scale})^2"], SourceTerm="0")

    @harness.needs_real_meshes
    def test_real_models(self):
        for row in harness.read_table(harness.MESHES / "expected.tsv"):
            if int(row["faces"]) > 600:
                continue
            with self.subTest(row["file"]):
                reader = pv.ControlMeshReader(FileName=str(harness.MESHES / row["file"]))
                whole, pieces = (
                    pieces_of(pv.LaplaceBeltrami(Input=reader, Solver=solver, Levels=2, DisplayLevel=1, Reaction="1"))
                    for solver in ("Direct", "Distributed"))
                self.assertIn("Distributed the solve", pieces[0].notes)
                self.assert_make_up(pieces, whole[0], 1e-6, FIGURES)

    def test_more_ranks_than_faces(self):
        for columns, place in itertools.product((1, 2), (on_root, split)):
            self.check_distributed(meshes.grid(columns, 1), place=place, working=min(columns, RANKS),
                                   ExactSolution="exp(x)*sin(y) + x^2")

    def test_a_load_of_zero(self):
        self.check_distributed(meshes.grid(), SourceTerm="0", Levels=1)

    def test_any_partition_of_a_random_mesh(self):
        random = np.random.default_rng(1)
        for _ in range(6):
            points, quads = meshes.grid(5, 4)
            faces = [face for quad in quads if random.random() < 0.9
                     for face in ([quad] if random.random() < 0.85 else [quad[:3], [quad[0], *quad[2:]]])]
            creases = {tuple(faces[index][:2]): random.choice([0.7, 2, 10, 10])
                       for index in random.choice(len(faces), 6, replace=False)}
            self.check_distributed((points + random.normal(0, 0.04, points.shape), faces), 20, SourceTerm="1",
                                   extras=dict(creases=creases), Levels=int(random.integers(1, 5)))

    def test_shared_points_are_equal_to_the_last_bit(self):
        pieces = self.check_distributed(meshes.benchmark("torus_7"), Levels=1, Reaction="1")
        values = np.vstack([np.column_stack([piece.points, *piece.point.values()]) for piece in pieces])
        first, second = cKDTree(values[:, :3]).query_pairs(1e-9, output_type="ndarray").T
        self.assertEqual(len(first) > 0, RANKS > 1)
        np.testing.assert_array_equal(values[first], values[second])

    def test_what_is_not_distributed_is_solved_on_one_rank(self):
        for reason, properties in (("Uniform", dict(Refinement="Adaptive", Tolerance=0.1, Levels=1)),
                                   ("Uniform", dict(Refinement="Graded", Levels=1)), ("Levels", dict(Levels=0)),
                                   ("negative", dict(Reaction="-(x > 1.9 and y > 1.9)")),
                                   ("Projected", dict(ExactSolution="x^2", CurvatureMethod="Projected", Levels=1))):
            pieces = self.check_solve(meshes.grid(), place=split, working=1, **properties)
            self.assertRegex(pieces[0].notes, f"on one rank: .*{reason}")

    def test_automatic_distributes_a_large_problem(self):
        solution = pv.LaplaceBeltrami(Input=on_root(*meshes.grid(7, 7)), DisplayLevel=0)
        self.assertNotIn("Distributed", pieces_of(solution)[0].notes)
        solution.Levels = 6
        self.assertEqual("Distributed" in pieces_of(solution)[0].notes, RANKS > 1)

    def test_a_change_of_display_does_not_solve_again(self):
        for mesh, reaction in ((meshes.grid(), "0"), (meshes.grid(1, 1), "0"), (meshes.grid(), "-1")):
            solution = pv.LaplaceBeltrami(Input=on_root(*mesh), Solver="Distributed", Reaction=reaction, DisplayLevel=0)
            before = pieces_of(solution)[0]
            solution.DisplayLevel = 1
            pieces = pieces_of(solution)
            self.assertEqual(sum(len(piece.cells) for piece in pieces), 4 * len(mesh[1]))
            self.assertEqual(pieces[0].field["SolveSeconds"], before.field["SolveSeconds"])
            self.assertEqual(set(pieces[0].field["Notes"]), set(before.field["Notes"]))


class Limit(OnRanks):
    def test_the_pieces_are_the_serial_surface(self):
        self.check_limit(meshes.benchmark("torus_7"), Level=2)
        self.check_limit(meshes.moebius(), Level=0)
        self.check_limit(meshes.grid(1, 1))
        points, faces = meshes.cube()
        extras = dict(creases=CUBE_CREASES, curves=[(8, 9, 10)], point_arrays={"w": np.arange(11.0)})
        for split_creases in (0, 1):
            self.check_limit((np.vstack([points, 2 * np.eye(3)]), faces), extras, SplitCreases=split_creases)

    def test_the_picture_has_no_seam(self):
        solution = pv.LaplaceBeltrami(Input=on_root(*meshes.benchmark("sphere")), Solver="Distributed",
                                      DisplayLevel=1)
        view = pv.CreateView("RenderView", ViewSize=[300, 300], OrientationAxesVisibility=0)
        pv.ColorBy(pv.Show(solution, view, Specular=1), ("POINTS", "u"))
        pv.GetColorTransferFunction("u").RescaleTransferFunction(-1, 1)
        pv.ResetCamera(view)
        paths = from_all_ranks([self.folder / "Direct.png", self.folder / "Distributed.png"])[0]
        for path in paths:
            solution.Solver = path.stem
            pv.SaveScreenshot(str(path), view)
        pv.Delete(view)
        serial, shared = from_all_ranks([harness.read_image(path) for path in paths] if RANK == 0 else None)[0]
        self.assertGreater(np.mean(np.any(serial != serial[0], axis=1)), 0.2)
        self.assertLessEqual(np.abs(shared - serial).max(), 2)


class Failure(OnRanks):
    def test_a_failure_on_one_rank_reaches_all(self):
        solution = pv.LaplaceBeltrami(Input=on_root(*meshes.grid(8, 1, 8)), Solver="Distributed")
        for source in ("sqrt(x - 0.5)", "sqrt(7.5 - x)", "sin("):
            solution.SourceTerm = source
            self.assert_one_failure(solution, "Source term")
        solution.SourceTerm = "1"
        solution.Levels = 15
        self.assert_one_failure(solution, "Levels = 15")
        solution.Levels = 1
        solution.DisplayLevel = 15
        self.assert_one_failure(solution, "DisplayLevel = 15")
        solution.DisplayLevel = 0
        self.assertEqual(sum(len(piece.cells) for piece in pieces_of(solution)), 8)
        self.assert_one_failure(pv.LimitSurface(Input=solution, Level=15), "Level = 15")
        self.assert_one_failure(pv.LimitSurface(Input=meshes.producer(vtkPolyData())), "input")

    def test_a_cancel_on_one_rank_reaches_all(self):
        # The last of these falls among the iterations, where the failure has to pass through hypre.
        for progress, levels in ((0.05, 2), (0.7, 2), (0.36, 7)):
            solution = pv.LaplaceBeltrami(Input=on_root(*meshes.grid(3, 3)), Solver="Distributed", Levels=levels,
                                          SourceTerm="1")
            if RANK == RANKS - 1:
                solution.GetClientSideObject().AddObserver("ProgressEvent", lambda algorithm, _: (
                    algorithm.SetAbortExecute(progress <= algorithm.GetProgress() < 0.9)))
            self.assert_one_failure(solution, "Cancelled")


try:
    harness.main()
except SystemExit as end:
    # A script that exits leaves MPI unfinished, which mpiexec takes for a failure.
    if end.code:
        raise
