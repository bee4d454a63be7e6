"""ThinShell and ShellConditionMap. tests/core/shell_test.cxx has the closed forms."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, grid, moebius, source

STEEL = 2.1e11
ROOF = dict(YoungsModulus=4.32e8, PoissonRatio=0, Thickness=0.25, Supports=["near(x, 0) || near(x, 50)", "yz"],
            SurfaceForce=[0, 0, -90])
STRIP = dict(Thickness=0.002, PoissonRatio=0, Supports=["near(x, 0)", "clamped"], DisplayLevel=1)
STRIP_STIFFNESS = STEEL * 0.002**3 / 12


def strip(**extras):
    return source(*grid(8, 1, 1, 0.1), **extras)


class ShellTest(harness.PipelineTest):
    def shell(self, mesh, warning=None, time=None, **properties):
        return self.run_filter(pv.ThinShell(Input=mesh, **properties), warning, time)


class Benchmarks(ShellTest):
    def test_the_roof(self):
        roof = self.shell(pv.BenchmarkMesh(Shape="Roof"), Analysis="Static", Sensors=[25, 16.07, 19.15], **ROOF)
        self.assert_close(roof["SensorValues"][2], -0.30059, relative=5e-4)
        self.assert_close(roof["Area"], 50 * 25 * np.radians(80), relative=1e-5)
        self.assert_close(roof["Reactions"], [0, 0, 90 * roof["Area"]], 1e-8 * 90 * roof["Area"])
        self.assertLess(roof["EstimatedError"], 0.005)
        self.assert_sound(roof)
        self.assertEqual([roof.point[name].shape[1] for name in ("Displacement", "MembraneForce", "BendingMoment")],
                         [3, 6, 6])

    def test_the_pinched_cylinder_and_its_estimated_error(self):
        tube = self.shell(pv.BenchmarkMesh(Shape="Pinched Cylinder"), Analysis="Static", YoungsModulus=3e6, Thickness=3,
                          Supports=["1", "yz"], PointForces=[300, 0, 300, 0, 0, -1, 300, 0, -300, 0, 0, 1],
                          Sensors=[300, 0, 300], Output="Cage")
        error = abs(tube["SensorValues"][2] / -1.8249e-5 - 1)
        self.assertTrue(error < tube["EstimatedError"] < 0.05, (error, tube["EstimatedError"]))
        self.assertIn("Stress is singular under the point forces", tube.notes)

    def test_the_pinched_hemisphere(self):
        forces = [10, 0, 0, 2, 0, 0, -10, 0, 0, -2, 0, 0, 0, 10, 0, 0, -2, 0, 0, -10, 0, 0, 2, 0]
        dome = self.shell(pv.BenchmarkMesh(Shape="Pinched Hemisphere"), Analysis="Static", YoungsModulus=6.825e7,
                          Thickness=0.04, PointForces=forces, Sensors=[10, 0, 0], Output="Cage", EstimateError=0)
        self.assert_close(dome["SensorValues"][0], 0.094, relative=0.015)
        self.assertEqual(dome["RigidMotions"], 6)


class Results(ShellTest):
    def test_the_defaults_ring_any_mesh(self):
        for mesh in pv.Box(), pv.Cone(), pv.Plane(), pv.Sphere(), source(*moebius()):
            modes = self.shell(mesh, harness.ANY_WARNINGS, DisplayLevel=1)
            self.assert_sound(modes)
            self.assertEqual((len(modes.field["Frequencies"]), modes["RigidMotions"]), (10, 6))
            self.assertGreater(modes.field["Frequencies"][0], 1)
            self.assertIn("1% of the diagonal", modes.notes)

    def test_a_cantilever_rings_as_a_beam_with_a_mode_of_unit_mass(self):
        modes = self.shell(strip(), NumberOfModes=2, ShownMode=1, Sensors=[1, 0.05, 0], **STRIP)
        beam = np.array([1.8751041, 4.6940911])**2 * np.sqrt(STRIP_STIFFNESS / (7850 * 0.002)) / (2 * np.pi)
        self.assert_close(modes.field["Frequencies"], beam, relative=1e-4)
        self.assert_close(modes["Mass"], 7850 * 0.002 * 0.1, relative=1e-12)
        self.assert_close(np.abs(modes["SensorValues"][[2, 5]]), 2 / np.sqrt(modes["Mass"]), relative=1e-4)
        self.assert_close(modes.point["Displacement"], modes.point["Mode1"])

    def test_a_mode_swings(self):
        still = self.shell(strip(), NumberOfModes=1, **STRIP)
        still.proxy.AnimateMode = 1
        still.proxy.UpdatePipelineInformation()
        self.assertEqual(len(still.proxy.TimestepValues), 25)
        for time, share in (0, 1), (0.25, 0), (0.5, -1):
            moved = self.run_filter(still.proxy, time=time)
            self.assert_sound(moved)
            self.assert_close(moved.points - still.points, share * moved["ShownScale"] * still.point["Mode0"], 1e-12)
        self.assert_close(np.abs(moved.points[:, 2]).max(), 0.07 * np.hypot(1, 0.1), 1e-9)
        still.proxy.AnimateMode = 0
        self.assert_close(self.run_filter(still.proxy).points, still.points)

    def test_a_wall_from_a_cell_array_hangs_by_its_weight(self):
        hanging = self.shell(strip(cell_arrays={"Wall": [0.004] * 4 + [0.002] * 4}), Analysis="Static",
                             Gravity=[9.81, 0, 0], **{**STRIP, "Thickness": "Wall"})
        x = hanging.points[:, 0]
        force = 7850 * 9.81 * np.where(x > 0.5, 0.002 * (1 - x), 0.001 + 0.004 * (0.5 - x))
        self.assert_close(hanging.point["MembraneForce"][:, 0], force, 1e-3 * force.max())
        self.assert_close(hanging.point["VonMises"][x == 0], force.max() / 0.004, relative=1e-3)
        self.assert_close(hanging["Reactions"][0], -9.81 * hanging["Mass"], relative=1e-8)

    def test_large_deflection_has_frames_and_keeps_those_before_it_buckles(self):
        bent = pv.ThinShell(Input=strip(), Analysis="Large Deflection", LoadSteps=4, Sensors=[1, 0, 0], ShowDeformed=1,
                            EdgeForces=["near(x, 1)", 0, 0, -4 * STRIP_STIFFNESS], **STRIP)
        self.assertEqual(list(bent.TimestepValues), [0, 0.25, 0.5, 0.75, 1])
        for time, sag in (1, 0.66996), (0.25, 0.30172), (0, 0):
            frame = self.run_filter(bent, time=time)
            self.assert_close([frame["SensorValues"][2], frame.points[:, 2].min()], -sag, 2e-4)
        bent.EdgeForces = ["near(x, 1)", -np.pi**2 / 4 * STRIP_STIFFNESS / 0.6, 0, 0]
        last = self.run_filter(bent, "carries only (60|59.9)% of the load", time=1)
        self.assert_close(last.field["LoadFactors"], [0, 0.25, 0.5, 0.6], 1e-3)

    def test_it_warns_of_locking_and_of_loads_that_nothing_holds(self):
        coarse = self.shell(source(*benchmark("hemisphere")), r"Set Levels to \d", Thickness=1e-4, Levels=0,
                            NumberOfModes=1, DisplayLevel=0)
        self.assertGreater(coarse["EstimatedError"], 0.05)
        self.shell(source(*grid()), "linear buckling says little", Analysis="Buckling", Supports=["1", "clamped"],
                   Pressure=1, NumberOfModes=1, DisplayLevel=0)
        falling = self.shell(source(*cube()), "not in balance", Analysis="Static", Gravity=[0, 0, -9.81],
                             EstimateError=0)
        self.assertLess(np.abs(falling.point["Displacement"]).max(), 1e-12)

    def test_bad_input_is_named(self):
        for properties, pattern in [
                (dict(Thickness="x - 1"), 'Thickness, "x - 1", is .* positive'),
                (dict(PoissonRatio=0.6), "at most 0.5"),
                (dict(PoissonRatio="x"), "0.5 less Poisson's ratio"),
                (dict(Density=0), "Density"),
                (dict(Pressure="t"), "a shell has no time"),
                (dict(Supports=["1", "welded"]), 'Support 1 has the kind "welded"'),
                (dict(Supports=["x > 5", "xyz"]), "picks no edge"),
                (dict(Supports=["1"]), "each row takes 2"),
                (dict(SupportedFaces=["1", "symmetry"]), "Supported faces 1 has the kind"),
                (dict(SupportedFaces=["1", "clamped"]), "no freedom"),
                (dict(Gravity=[0, 1]), "three components"),
                (dict(PointForces=[0, 0, 0, 1]), "each row takes 6"),
                (dict(PointForces=[0, 0, 0, 1, 0, float("nan")]), "not finite"),
                (dict(NumberOfModes=0), "NumberOfModes"),
                (dict(Levels=12), "Levels = 12"),
                (dict(Analysis="Buckling"), "no load"),
                (dict(Analysis="Buckling", EdgeForces=["near(x, 2)", 1, 0, 0], **STRIP), "compress nothing")]:
            with self.subTest(properties):
                self.assert_fails(pv.ThinShell(Input=source(*grid()), **properties), pattern)


class Map(ShellTest):
    def test_it_shows_each_row_and_an_arrow_for_each_force(self):
        shown = self.run_filter(pv.ShellConditionMap(
            Input=source(*grid()), Supports=["near(x, 0)", "clamped"], SupportedFaces=["x >= 1.5 && y >= 1.5", "z"],
            EdgeForces=["near(y, 0)", 0, 1, 0], PointForces=[1, 1, 0, 0, 0, -5], Pressure=-1))
        self.assertEqual(shown.field["ConditionNames"], ["None", "Support 1: clamped", "Supported faces 1: z",
                                                         "Edge force 1", "Point forces", "Pressure"])
        conditions = shown.cell["Condition"]
        self.assertEqual(np.bincount(conditions[:len(shown.lines)]).tolist(), [0, 4, 0, 8, 1, 16])
        self.assertEqual(np.mean(conditions[len(shown.lines):] == 2), 1 / 16)
        arrow = shown.lines[conditions.tolist().index(4)]
        self.assert_close(shown.points[arrow[:2]], [[1, 1, 0], [1, 1, -0.1 * np.sqrt(8)]], 1e-9)


harness.main()
