"""The Python package on its own. Expected values are closed forms, or come from SciPy."""

import contextlib
import copy
import inspect
import io
import math
import os
import re
import runpy
import signal
import tempfile
import threading
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scipy.sparse.linalg import eigsh, spsolve

import subdiviga

ROOT = Path(__file__).resolve().parents[2]
SQUARE = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]]
PLATE, SPHERE = subdiviga.benchmark_mesh("Plate"), subdiviga.benchmark_mesh("Sphere")


class Strict(unittest.TestCase):
    def setUp(self):
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", subdiviga.SubdivWarning)
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))


class Spaces(Strict):
    def test_eigsh_gives_the_eigenvalues_of_the_modes(self):
        for cage in subdiviga.read(ROOT / "examples/data/lantern.obj"), subdiviga.benchmark_mesh("Hemisphere"):
            space = subdiviga.Space(cage, levels=1)
            values = np.sort(eigsh(space.stiffness(), 12, space.mass(), sigma=-0.1, return_eigenvectors=False))
            assert_allclose(values, subdiviga.laplace_beltrami_modes(cage, number_of_modes=12).eigenvalues, atol=1e-8)

    def test_the_integrals_are_those_of_a_square(self):
        space = subdiviga.Space(PLATE, levels=0)
        ones, x = np.ones(space.dofs), spsolve(space.mass().tocsc(), space.load("x"))
        assert_allclose([ones @ space.mass() @ ones, x @ space.mass("y") @ x, x @ space.stiffness(3) @ x,
                         x @ space.mass(boundary="near(y, 0)") @ x, ones @ space.load("y", boundary="near(x, 2)")],
                        [4, 16 / 3, 12, 8 / 3, 2], rtol=1e-10)
        self.assertEqual((space.mass(0).count_nonzero(), np.abs(space.load(0)).max()), (0, 0))
        points = np.random.default_rng(1).uniform(0, 2, (20, 3))
        assert_allclose(space.evaluation(points) @ x, points[:, 0], atol=1e-10)
        function = space.function(np.c_[x, ones], name="pair")
        assert_allclose(function(points), np.c_[points[:, 0], np.ones(20)], atol=1e-10)
        assert_allclose(function.surface.point_data["pair"][:, 0], function.surface.vertices[:, 0], atol=1e-10)

    def test_a_solution_is_its_coefficients_in_its_space(self):
        u = subdiviga.solve(SPHERE, source="z", reaction=1, refinement="graded")
        points = np.random.default_rng(2).normal(size=(4, 5, 3))
        assert_allclose(u(points), points[..., 2] / np.linalg.norm(points, axis=2) / 3, atol=1e-3)
        assert_allclose(u.space.evaluation(points[0]) @ u.coefficients, u(points[0]), atol=1e-14)
        self.assertIsInstance(u([0, 0, 1]), float)


class Results(Strict):
    def test_a_flow_decays_at_its_rate(self):
        flow = subdiviga.surface_heat_flow(SPHERE, initial_value="z", end_time=0.5, steps=20, levels=0,
                                           sensors=[[0, 0, 1]])
        assert_allclose([state.sensor_values[0] for state in flow], np.exp(-2 * flow.times), atol=2e-3)
        self.assertEqual((len(flow), flow[-1].time, flow.at(9).time), (21, 0.5, 0.5))

    def test_text_arrays_and_tagged_edges(self):
        cage = subdiviga.Cage([*SQUARE, [3, 0, 0], [3, 1, 0]], [[0, 1, 2, 3], [1, 4, 5, 2]], creases=[[1, 2, 10]],
                              face_data={"Metal": ["copper", "steel"]}, edges=[[0, 3], [4, 5]],
                              edge_data={"End": ["hot", "cold"]})
        u = subdiviga.solve(cage, source=0, diffusivity="4 if Metal == 'copper' else 1", dirichlet_method="Exact",
                            dirichlet_boundaries=[("End == 'hot'", 1), ("End == 'cold'", 0)])
        assert_allclose(u.flux, [1 / 2.25, -1 / 2.25], rtol=1e-6)
        cage.face_data.clear()
        self.assertEqual(set(u.surface.face_data["Metal"]), {0, 1})
        self.assertEqual(list(u.cage.edge_data["End"]), [0, 0, 1, 1])

    def test_a_cage_is_saved_and_read_back(self):
        cage = subdiviga.Cage(SQUARE, [[0, 1, 2], [0, 2, 3]], creases=[[0, 2, 2.5]], corners=[[1, 10]],
                              face_data={"Group": ["a", "b c"]}, texture_coordinates=np.arange(12).reshape(6, 2) / 7)
        subdiviga.write(cage, self.folder / "cage.obj")
        np.testing.assert_equal(vars(subdiviga.read(self.folder / "cage.obj")) | {"notes": []},
                                vars(cage) | {"notes": []})

    def test_the_input_is_not_changed_by_its_repair(self):
        cage = subdiviga.Cage(SQUARE, [[0, 1, 2, 3], [0, 1, 2, 3]], point_data={"k": [1.0, 2, 3, 4]})
        before = copy.deepcopy(vars(cage))
        with self.assertWarnsRegex(subdiviga.SubdivWarning, "face") as caught:
            self.assertAlmostEqual(subdiviga.limit_surface(cage).area, 1)
        self.assertEqual(caught.filename, __file__)
        np.testing.assert_equal(vars(cage), before)

    def test_triangles_cover_a_concave_face_once(self):
        outline = np.array([[0, 0, 0], [3, 0, 0], [3, 3, 0], [2, 3, 0], [2, 1, 0], [1, 1, 0], [1, 3, 0], [0, 3, 0]])
        a, b, c = outline[subdiviga.Mesh(outline, [range(8)]).triangles].transpose(1, 0, 2)
        self.assertEqual(np.abs(np.cross(b - a, c - a)).sum() / 2, 7)


class Failures(Strict):
    def test_each_names_its_cause(self):
        cage, solve, bad = subdiviga.Cage, subdiviga.solve, subdiviga.InputError
        space = subdiviga.Space(PLATE, levels=0)
        for kind, pattern, call in [
            (bad, "index 4", lambda: cage(SQUARE, [[0, 1, 4]])),
            (bad, "whole numbers", lambda: cage(SQUARE, [[0, 1, 1.5]])),
            (bad, r"shape \(n, 3\)", lambda: cage([[0, 0], [1, 0], [0, 1]], [[0, 1, 2]])),
            (bad, "needs 4", lambda: cage(SQUARE, [[0, 1, 2]], point_data={"k": [1.0]})),
            (bad, "creases has the index 7", lambda: cage(SQUARE, [[0, 1, 2]], creases=[[0, 7, 1]])),
            (bad, "finite", lambda: solve(cage([[0, 0, math.nan], *SQUARE[1:]], [[0, 1, 2, 3]]))),
            (bad, "", lambda: solve(cage(SQUARE))),
            (bad, "column 3", lambda: solve(PLATE, source="1+tempreature")),
            (bad, "Row 1 of dirichlet_boundaries has 1 entry", lambda: solve(PLATE, dirichlet_boundaries=["1"])),
            (bad, "Uniform, Graded, Adaptive", lambda: solve(PLATE, refinement="fine")),
            (bad, "whole number", lambda: solve(PLATE, levels=1.5)),
            (bad, "sensors", lambda: solve(PLATE, sensors=[1, 2])),
            (bad, "finite", lambda: solve(PLATE, levels=0)([math.inf, 0, 0])),
            (bad, "Levels", lambda: subdiviga.Space(PLATE, levels=-1)),
            (bad, "Coefficient", lambda: space.mass("sqrt(-x)")),
            (bad, "no boundary edge", lambda: space.load(boundary="x > 5")),
            (bad, "DOFs", lambda: space.function([1, 2])),
            (bad, "absent.obj", lambda: subdiviga.read(self.folder / "absent.obj")),
            (subdiviga.LimitError, "Levels = 20", lambda: solve(PLATE, levels=20)),
            (TypeError, "must be a Cage", lambda: solve("plate.obj")),
            (TypeError, "must be a Cage", lambda: subdiviga.limit_surface(subdiviga.Mesh(SQUARE, [[0, 1, 2]]))),
            (TypeError, "source_term cannot take a function", lambda: solve(PLATE, source=lambda x: x)),
            (TypeError, "levels must be", lambda: solve(PLATE, levels="2")),
        ]:
            with self.subTest(pattern), self.assertRaisesRegex(kind, pattern):
                call()


class Threads(Strict):
    def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_solve(self):
        """With the GIL held the timer could not fire, and uninterrupted this would take hours."""
        flow = subdiviga.surface_heat_flow(SPHERE, steps=1000000, levels=3)
        timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            timer.start()
            flow.at(1)
        timer.join()
        self.assertAlmostEqual(flow.at(0)([0, 0, 1]), 1, 2)

    def test_calls_at_once_give_what_they_give_in_turn(self):
        flow = subdiviga.surface_heat_flow(SPHERE, steps=8, levels=0)
        jobs = [lambda step=step: flow[step].coefficients for step in (8, 2, 5)]
        jobs += [lambda c=c: subdiviga.solve(SPHERE, reaction=c).coefficients for c in (1, 2, 3)]
        with ThreadPoolExecutor(6) as pool:
            for job, result in zip(jobs, list(pool.map(lambda job: job(), jobs))):
                assert_array_equal(result, job())


class Manual(Strict):
    def test_everything_public_has_a_docstring(self):
        for name in subdiviga.__all__:
            self.assertTrue(inspect.getdoc(getattr(subdiviga, name)), name)

    def test_the_page_and_the_example_run(self):
        (self.folder / "examples").symlink_to(ROOT / "examples")
        os.environ["MPLBACKEND"] = "Agg"
        with contextlib.chdir(self.folder), contextlib.redirect_stdout(io.StringIO()):
            names = {}
            for script in re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL):
                exec(script, names)
            drum = runpy.run_path(str(ROOT / "examples/python/drum.py"))["modes"]
        self.assertGreater((self.folder / "drum.png").stat().st_size, 10000)
        # The saddle has a quarter turn's symmetry, which pairs the second mode with the third.
        assert_allclose(drum.eigenvalues[1], drum.eigenvalues[2], rtol=1e-9)


unittest.main()
