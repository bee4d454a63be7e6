"""SurfaceHeatFlow: data that switch in time, the capacity, and layers."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, grid, source


class Switches(harness.PipelineTest):
    def mean_at_end(self, **properties):
        flow = pv.SurfaceHeatFlow(Input=source(*grid()), InitialValue="0", **properties)
        end = self.run_filter(flow, time=flow.EndTime)
        return end["Integral"] / end["Area"]

    def test_pulses_give_their_heat_whatever_the_steps(self):
        for steps in 1, 7, 30, 60, 120, 300:
            self.assert_close(self.mean_at_end(SourceTerm="t % 10 < 2", EndTime=600, Steps=steps), 120, relative=1e-8)

    def test_a_flash_far_shorter_than_a_step(self):
        self.assert_close(self.mean_at_end(SourceTerm="1e6*(abs(t - 0.3) < 5e-7)", Steps=5), 1, relative=1e-6)
        self.assert_close(self.mean_at_end(NeumannBoundaries=["1", "sin(50*t) > 0.5"], EndTime=np.pi, Steps=4),
                          2 * np.pi / 3, relative=1e-8)

    def test_a_fixed_value_that_switches_at_a_step_acts_from_then_on(self):
        flow = pv.SurfaceHeatFlow(Input=source(*grid()), InitialValue="0", DirichletBoundaries=["1", "t >= 0.5"],
                                  Steps=2)
        self.assert_close(self.run_filter(flow, time=0.5).point["u"], 0, 1e-12)
        self.assertGreater(self.run_filter(flow, time=1).point["u"].min(), 0.8)


class Capacity(harness.PipelineTest):
    def test_it_slows_time(self):
        flow = pv.SurfaceHeatFlow(Input=source(*benchmark("sphere")), InitialValue="z", Capacity="4", EndTime=2)
        end = self.run_filter(flow, time=2)
        self.assert_close(end.point["u"], end.points[:, 2] / np.e, 1e-4)

    def test_two_materials_end_at_their_weighted_mean(self):
        flow = pv.SurfaceHeatFlow(Input=source(*grid()), InitialValue="x < 1", Capacity="if(x < 1, 3, 1)",
                                  Diffusivity="if(x < 1, 5, 1)", EndTime=100)
        self.assert_close(self.run_filter(flow, time=100).point["u"], 0.75, 1e-9)

    def test_it_may_change_in_time(self):
        flow = pv.SurfaceHeatFlow(Input=source(*grid()), InitialValue="0", SourceTerm="1", Capacity="1 + t", Steps=100)
        self.assert_close(self.run_filter(flow, time=1).point["u"], np.log(2), 1e-4)

    def test_it_must_be_positive(self):
        self.assert_fails(pv.SurfaceHeatFlow(Input=source(*grid()), Capacity="x - 1"), "Capacity", "positive")

    def test_the_balance_is_the_rate_of_the_stored_heat(self):
        flow = pv.SurfaceHeatFlow(Input=source(*grid()), ExactSolution="t*(1 + y)", Manufacture=False, Capacity="2",
                                  InitialValue="0", SourceTerm="(2 + 3*t)*(1 + y)", Reaction="3", Steps=4,
                                  DirichletBoundaries=["near(y, 0)", "t"], NeumannBoundaries=["near(y, 2)", "t"])
        end = self.run_filter(flow, time=1)
        self.assert_close([end["Flux"], end["Inflow"], end["Source"], end["Absorbed"]], [-2, 2, 40, 24], 1e-6)


class Layers(harness.PipelineTest):
    def test_a_frame_oscillates_by_under_a_hundredth_or_warns(self):
        housing = pv.MarkCreases(Input=pv.ControlMeshReader(FileName=str(harness.ROOT / "examples/data/housing.obj")))
        flow = pv.SurfaceHeatFlow(Input=housing, InitialValue="293.15", Diffusivity="1.36e-7",
                                  DirichletBoundaries=["1", "353.15"])
        self.run_filter(flow, "layer", time=1)
        flow.EndTime, flow.Steps = 1000, 100
        quiet = 0
        for time in 10, 20, 50, 100, 200, 500, 1000:
            frame = self.run_filter(flow, harness.ANY_WARNINGS, time)
            if "layer" not in frame.notes:
                quiet += 1
                self.assertGreater(frame.point["u"].min(), 293.15 - 0.6, time)
        self.assertGreater(quiet, 1)


harness.main()
