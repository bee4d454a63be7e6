"""SurfaceEquations as a filter. Its mathematics is in tests/core/surface_equations_test.cxx."""

import math

from paraview import simple as pv

import harness


def plate():
    return pv.ControlMeshReader(FileName=str(harness.DATA / "plate.obj"))


class SurfaceEquations(harness.PipelineTest):
    def test_the_default_makes_the_same_spots_at_any_scale(self):
        patterns = []
        for scale in 1e-3, 1e3:
            box = pv.Box(XLength=scale, YLength=scale, ZLength=scale)
            turing = pv.SurfaceEquations(Input=box, Levels=4, DisplayLevel=4, TimeTolerance=1e-2)
            output = self.run_filter(turing, time=5)
            self.assert_sound(output)
            patterns.append(output.point["a"])
            # Once the pattern stands, the sum of the two equations gives a a mean of 1.
            self.assert_close(output.field["Integrals"][0] / output["Area"], 1, 0.01)
        self.assertGreater(patterns[0].std(), 0.4)
        self.assert_close(patterns[0], patterns[1], 0.05)

    def test_equations_without_dt_are_steady_and_have_no_frames(self):
        steady = pv.SurfaceEquations(Input=plate(), Unknowns=["u", "2*x"], Equations=["-lap(u) + u^2 = x^4 - 2"],
                                     FixedValues=["near(x, 0)", "u", "0"], Inflows=["near(x, 2)", "u", "u"], Levels=0,
                                     Sensors=[1.5, 1, 0])
        output = self.run_filter(steady)
        self.assertEqual(list(steady.TimestepValues), [])
        self.assert_close([output["SensorValues"], output["Integrals"]], [2.25, 16 / 3], 1e-6)
        self.assertLess(output["NewtonIterations"], 7)

    def test_arrays_of_the_input_drive_the_equations(self):
        wind = pv.Calculator(Input=plate(), ResultArrayName="wind", Function="coordsY*iHat")
        shear = pv.SurfaceEquations(Input=wind, Unknowns=["u", "x"], Equations=["dt(u) + dot(wind, grad(u)) = lap(u)"],
                                    FixedValues=["1", "u", "x - y*t"], EndTime=1, Levels=0)
        output = self.run_filter(shear, time=1)
        self.assert_close(output.point["u"], output.points[:, 0] - output.points[:, 1], 1e-5)

    def test_the_frames_before_a_blow_up_stay_usable(self):
        flow = pv.SurfaceEquations(Input=plate(), Unknowns=["u", "0"], Equations=["dt(u) = lap(u) + 1 + u^2"],
                                   EndTime=2, Levels=0, DisplayLevel=0)
        self.assert_fails(flow, r"At t = 1\.57\d*, u blows up", time=2)
        self.assert_close(self.run_filter(flow, time=1).point["u"], math.tan(1), 1e-3)

    def test_failures_name_their_cause(self):
        for properties, message in [({"Equations": ["dt(a) = lap(a)"]}, "2 unknowns and 1 equation"),
                                    ({"Unknowns": ["a", "1", "x", "1"]}, "is a name of the language"),
                                    ({"Unknowns": ["a", "1", "b"]}, "Unknowns has 3 entries"),
                                    ({"Unknowns": ["a", "log(x - 1)", "b", "1"]}, "initial value of a is not a"),
                                    ({"Equations": ["dt(a) = lap(a)^2", "b = 1"]}, r'Equation 1, column 9: "lap\(a\)"'),
                                    ({"FixedValues": ["1", "c", "0"]}, '"c" is no unknown'),
                                    ({"FixedPoints": ["x > 3", "a", "0"]}, "picks no vertex")]:
            with self.subTest(message):
                self.assert_fails(pv.SurfaceEquations(Input=plate(), Levels=0, **properties), message)


harness.main()
