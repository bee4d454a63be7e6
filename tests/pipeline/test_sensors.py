"""Sensors read the solution itself, at the nearest point of the limit surface."""

import csv

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, grid, source

CUBIC = "x^3 - 3*x*y^2"


def cubic(points):
    return points[:, 0]**3 - 3 * points[:, 0] * points[:, 1]**2


def flat(points):
    return np.ravel(points).tolist()


class Sensors(harness.PipelineTest):
    def test_they_read_a_cubic_exactly_however_coarse_the_display(self):
        sensors = np.vstack([np.random.default_rng(1).uniform([0, 0, -0.3], [2, 2, 0.3], (20, 3)), [2.3, 2.4, 0]])
        nearest = np.clip(sensors, 0, [2, 2, 0])
        for properties in dict(Levels=0), dict(Levels=2, Refinement="Graded"), dict(Output="Cage"):
            output = self.solve(source(*grid()), harness.ANY_WARNINGS, SourceTerm="0", DirichletMethod="Exact",
                                DirichletBoundaries=["1", CUBIC], DisplayLevel=0, Sensors=flat(sensors), **properties)
            self.assert_close(output.field["SensorValues"], cubic(nearest), 1e-7)
            self.assert_close(output.field["SensorDistances"], np.linalg.norm(sensors - nearest, axis=1), 1e-9)

    def test_they_agree_with_the_display_on_triangles_creases_and_regions(self):
        points, faces = cube()
        mesh = source(points, [[0, 2, 3], [0, 3, 1], *faces[1:]], creases={(0, 2, 6): 10, (5, 7): 1.5},
                      point_arrays={"p": points[:, 0] ** 3 + points[:, 1]}, cell_arrays={"c": np.arange(-2.0, 7)})
        for regions in [], ["c == 2", "p + c + x*nz"]:
            solver = pv.LaplaceBeltrami(Input=mesh, SourceTerm="x + z", Reaction="1", DirichletRegions=regions,
                                        DisplayLevel=3)
            shown = self.run_filter(solver, harness.ANY_WARNINGS)
            # The held value and the solution may differ a little on the border of the region.
            sides = [{point for face, tag in zip(shown.faces, shown.cell["c"]) if (tag == 2) == inside
                      for point in face} for inside in (False, True)]
            picked = sorted(sides[0] ^ sides[1])
            solver.Sensors = flat(shown.points[picked])
            read = self.run_filter(solver, harness.ANY_WARNINGS)
            self.assert_close(read.field["SensorValues"], shown.point["u"][picked], 1e-6)
            self.assertEqual(read["SolveSeconds"], shown["SolveSeconds"], "Sensors must not solve again.")

    def test_each_mode_is_a_component(self):
        x, y = 0.3, 0.7
        modes = self.run_filter(pv.LaplaceBeltramiModes(Input=source(*grid(4, 4, 3, 2)), Levels=2, NumberOfModes=2,
                                                        FixedBoundary="1", Sensors=[x, y, 0] * 3))
        exact = [np.sin(m * np.pi * x / 3) * np.sin(np.pi * y / 2) * 2 / np.sqrt(6) for m in (1, 2)]
        self.assert_close(np.abs(modes.field["SensorValues"]), [exact] * 3, 1e-4)

    def test_their_history_is_a_table_that_saves_as_csv(self):
        flow = pv.SurfaceHeatFlow(Input=source(*grid()), InitialValue="cos(pi*x/2)", Levels=2, EndTime=0.2, Steps=20,
                                  Sensors=[0.3, 1, 0, 1.5, 0.2, 0], DisplayLevel=0)
        pv.SaveData(str(self.folder / "sensors.csv"), pv.PlotGlobalVariablesOverTime(Input=flow), Precision=10)
        with open(self.folder / "sensors.csv") as file:
            rows = list(csv.DictReader(file))
        times = np.linspace(0, 0.2, 21)
        self.assert_close([float(row["Time"]) for row in rows], times, 1e-9)
        for name, x in ("Sensor1", 0.3), ("Sensor2", 1.5):
            self.assert_close([float(row[name]) for row in rows],
                              np.exp(-np.pi**2 / 4 * times) * np.cos(np.pi * x / 2), 1e-4)

    def test_bad_sensors_are_named(self):
        sphere = source(*benchmark("sphere"))
        self.assertNotIn("SensorValues", self.solve(sphere, Levels=0).field)
        self.assert_fails(pv.LaplaceBeltrami(Input=sphere, Sensors=[0, 0, 1, 0]), "Sensors has 4 numbers")
        self.assert_fails(pv.LaplaceBeltrami(Input=sphere, Sensors=[0, 0, 1, 0, np.nan, 0]), "Sensor 2.*not finite")
        self.solve(sphere, "Sensor 2.* is 99.* from the surface", Levels=0, Sensors=[0, 0, 1, 1000, 0, 0])


harness.main()
