"""HeatTransfer as a filter. Its closed forms are in tests/core/heat_transfer_test.cxx."""

import numpy as np
from paraview import simple as pv

import harness

POWERS = "HeaterPower", "ConvectionPower", "RadiationPower", "FixedPower"


def housing():
    return pv.MarkCreases(Input=pv.ControlMeshReader(FileName=str(harness.ROOT / "examples/data/housing.obj")))


class HeatTransfer(harness.PipelineTest):
    def test_the_defaults_leave_any_mesh_at_room_temperature(self):
        output = self.run_filter(pv.HeatTransfer(Input=pv.Cone()))
        self.assert_sound(output)
        self.assert_close(output.point["Temperature"], 293.15, 1e-8)
        self.assertIn("Nothing heats or cools", output.notes)

    def test_the_tutorial_agrees_with_fenicsx(self):
        heat = pv.HeatTransfer(
            Input=housing(), Materials=["1", "16", "4e6", "0.001", "near(z, 0.04)", "160", "2.42e6", "0.0015"],
            Heaters=["abs(x - 0.03) < 0.005 and abs(y - 0.04) < 0.005", "12*(t % 60 < 20)"],
            Convection=["1", "8", "293.15"], Radiation=["1", "0.85", "293.15"], FixedEdges=["1", "293.15"],
            EndTime=300, Steps=30, DisplayLevel=0, Sensors=[0.03, 0.04, 0.04, 0.09, 0.09, 0.04, 0, 0.04, 0.02])
        worst = {}
        for row in harness.read_table(harness.DATA / "housing.tsv")[:8]:
            output = self.run_filter(heat, time=float(row.pop("Time")))
            for name, value in row.items():
                start = 293.15 if name.startswith("Sensor") else 0
                worst[name] = max(worst.get(name, 0), abs((output[name] - start) / (float(value) - start) - 1))
        self.assertLess(max(worst.values()), 0.01, worst)

    def test_a_steady_housing_balances_and_hands_its_cage_on(self):
        heat = pv.HeatTransfer(Input=housing(), Heaters=["hypot(x - 0.033, y - 0.042) < 0.0005", "5"], Levels=1,
                               Convection=["1", "10", "300"], Radiation=["z > 0.01", "0.9", "280"],
                               FixedEdges=["near(x, 0)", "290"], FixedFaces=["near(x, 0.1)", "310"])
        output = self.run_filter(heat)
        powers = np.concatenate([output.field[name] for name in POWERS])
        self.assertEqual(len(powers), 5)
        self.assert_close([powers[0], powers.sum(), output["NetPower"], output["Area"]], [5, 0, 0, 0.026], 1e-7)
        self.assert_close(output.point["Temperature"][output.points[:, 0] > 0.1 - 1e-9], 310, 1e-3)
        self.assertGreaterEqual(output["MaxTemperature"], output.point["Temperature"].max())
        self.assert_close(output["MaxTemperature"], output.point["Temperature"].max(), 0.02)
        self.assertIn("smaller than an element", output.notes)

        heat.Output = "Cage"
        cooling = pv.HeatTransfer(Input=heat, InitialTemperature="Temperature", EndTime=1, Levels=0)
        self.assert_close(self.run_filter(cooling, harness.ANY_WARNINGS, time=1)["StoredEnergy"], 0, 1e-6)

    def test_jumping_to_a_time_gives_what_playing_does(self):
        played, jumped = (pv.HeatTransfer(Input=housing(), Heaters=["x < 0.03", "9*(t % 7 < 0.5)"], Levels=0,
                                          EndTime=20, Radiation=["1", "1", "200"], Steps=4, DisplayLevel=0)
                          for _ in range(2))
        self.assertEqual(list(played.TimestepValues), [0, 5, 10, 15, 20])
        frames = {time: self.run_filter(played, time=time) for time in played.TimestepValues}
        for time in 20, 5:
            self.assert_close(self.run_filter(jumped, time=time).point["Temperature"],
                              frames[time].point["Temperature"])

    def test_failures_name_their_cause(self):
        for properties, message in [({"Heaters": ["1", "5"]}, "nothing cools the wall"),
                                    ({"Convection": ["1", "5"]}, "Convection has 2 entries, but each row takes 3"),
                                    ({"Materials": []}, "No material covers 65 faces"),
                                    ({"FixedEdges": ["1", "T + 1"]}, "uses T"),
                                    ({"FixedFaces": ["1", "300"]}, "picks every face"),
                                    ({"EndTime": -1}, "EndTime = -1"),
                                    ({"EndTime": 1, "TimeTolerance": 0}, "TimeTolerance = 0"),
                                    ({"Levels": 14}, "Levels")]:
            with self.subTest(message):
                self.assert_fails(pv.HeatTransfer(Input=housing(), **properties), message)


harness.main()
