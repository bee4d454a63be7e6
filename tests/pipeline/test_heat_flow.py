"""SurfaceHeatFlow against known solutions, and as a source of ParaView's time steps."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, grid, join, source


class HeatTest(harness.PipelineTest):
    def flow(self, mesh, **properties):
        mesh = source(*mesh) if isinstance(mesh, tuple) else mesh
        return pv.SurfaceHeatFlow(Input=mesh, **{"DisplayLevel": 1, **properties})

    def at(self, flow, time, warning=None):
        return self.run_filter(flow, warning, time)

    def play(self, flow):
        flow.UpdatePipelineInformation()
        return [self.at(flow, time) for time in flow.TimestepValues]

    def assert_second_order(self, errors):
        self.assertGreater(np.log2(np.divide(errors[:-1], errors[1:])).min(), 1.9, errors)


class Accuracy(HeatTest):
    def test_z_decays_on_the_sphere_at_second_order(self):
        errors = []
        for steps in 4, 8, 16:
            output = self.at(self.flow(benchmark("sphere"), InitialValue="z", Steps=steps), 1)
            errors.append(np.abs(output.point["u"] * np.exp(2) - output.points[:, 2]).max())
        self.assert_second_order(errors)
        for refinement in "Uniform", "Graded":
            flow = self.flow(benchmark("sphere"), InitialValue="z", ExactSolution="z*exp(-2*t)", Manufacture=0,
                             Refinement=refinement)
            self.assertLess(max(self.at(flow, time)["L2Error"] for time in (0, 0.02, 0.25, 1)), 4e-4)

    def test_the_integral_is_conserved(self):
        for mesh, properties in [
                (benchmark("torus_7"), dict(Diffusivity="2 + sin(3*x + t)")),
                (benchmark("hemisphere"), dict(Solver="Multigrid", Levels=3)),
                (benchmark("hemisphere"), dict(Refinement="Graded", EndTime=1e-9)),
                (benchmark("sphere"), dict(EndTime=1e15)),
                (join(cube(), cube((0, 3, 0))), dict(Levels=0))]:
            with self.subTest(properties):
                integrals = [output["Integral"]
                             for output in self.play(self.flow(mesh, InitialValue="x > 0.1", Steps=6, **properties))]
                self.assert_close(integrals, integrals[0], relative=1e-13)

    def test_the_integral_does_not_drift_over_many_steps(self):
        lantern = pv.ControlMeshReader(FileName=str(harness.ROOT / "examples/data/lantern.obj"))
        flow = self.flow(lantern, InitialValue="x > 0.1", Levels=0, Steps=2000)
        self.assert_close(self.at(flow, 1)["Integral"], self.at(flow, 0)["Integral"], relative=1e-11)

    def test_each_part_settles_at_its_own_mean(self):
        for end in 1e3, 1e6, 1e20:
            output = self.at(self.flow(join(cube(), cube((3, 0, 0))), InitialValue="x", EndTime=end, Steps=3), end)
            self.assert_close(output.point["u"], 3 * (output.points[:, 0] > 1), 1e-10)

    def test_a_flow_may_come_to_rest(self):
        for levels in 0, 1:
            for end in 10, 1e12:
                for start, heating, rest in ("x", "0", 0), ("x + 1", "0", 1), ("0", "1", end):
                    flow = self.flow(cube(), InitialValue=start, SourceTerm=heating, Levels=levels, EndTime=end)
                    self.assert_close(self.at(flow, end).point["u"], rest, 1e-12, 1e-12)
        flow = self.flow(grid(), DirichletBoundaries=["1", "0"], EndTime=1e6, Steps=200)
        self.assert_close(self.at(flow, 1e6).point["u"], 0, 1e-90)

    def test_a_jump_does_not_ring(self):
        for end in 0.1, 1, 10, 100:
            flow = self.flow(grid(), InitialValue="x > 1", Levels=3, EndTime=end, Steps=10, DisplayLevel=3)
            outputs = self.play(flow)
            hot = np.array([output.point["u"][output.points[:, 0] > 1.01] for output in outputs[1:]])
            self.assertLess(np.diff(hot, axis=0).max(), 1e-12)
            self.assertTrue(0.5 - 1e-12 < hot.min() and hot.max() < 1)

    def test_a_source_may_be_switched_off_within_a_step(self):
        for off in 0.31, 0.33, 0.355, 0.39:
            outputs = self.play(self.flow(cube(), InitialValue="0", SourceTerm=f"t < {off}", EndTime=0.5, Steps=5))
            values = [output.point["u"].mean() for output in outputs]
            self.assertGreater(np.diff(values).min(), -1e-14)
            self.assert_close(values[-1], off, 0.05)

    def test_every_kind_of_condition_may_vary_in_time(self):
        # The solution is cubic in space, so all of the error is that of the steps.
        u = "(x^2 + y)*cos(3*t)"
        rows = dict(DirichletBoundaries=["near(y, 0)", u], NeumannBoundaries=["near(x, 2)", "4*cos(3*t)"],
                    RobinBoundaries=["near(y, 2)", "1 + t", f"{u} + cos(3*t)/(1 + t)"], DirichletRegions=["x < 0.6", u])
        for method in "Penalty", "Exact":
            errors = []
            for steps in 10, 20, 40:
                flow = self.flow(grid(), InitialValue="x^2 + y", SourceTerm="-3*(x^2 + y)*sin(3*t) - 2*cos(3*t)",
                                 Levels=0, Steps=steps, DirichletMethod=method, **rows)
                output = self.at(flow, 1)
                x, y, _ = output.points.T
                errors.append(np.abs(output.point["u"] - (x**2 + y) * np.cos(3)).max())
            self.assertGreater(np.log2(errors[0] / errors[2]) / 2, 1.8, errors)
            self.assertLess(errors[-1], 1e-3)

    def test_a_manufactured_flow_with_varying_coefficients(self):
        self.assert_second_order([
            self.at(self.flow(grid(), ExactSolution="x*y*exp(-t) + sin(2*t)", Diffusivity="1 + t*x", Reaction="t - 0.5",
                              Levels=0, Steps=steps), 1)["L2Error"] for steps in (80, 160, 320)])

    def test_the_flux_is_that_of_a_cooling_slab(self):
        flow = self.flow(grid(), InitialValue="sin(pi*x/2)", Levels=2, Steps=100,
                         DirichletBoundaries=["near(x, 0)", "0", "near(x, 2)", "0"])
        for time, tolerance in (0, 2e-2), (0.01, 1e-3), (0.505, 1e-3), (1, 1e-3):
            output, decay = self.at(flow, time), np.exp(-np.pi**2 / 4 * time)
            self.assert_close(output.field["Flux"], [-np.pi * decay] * 2, relative=tolerance)
            self.assert_close([output["Integral"], output["Energy"]], [8 / np.pi * decay, (np.pi * decay)**2 / 2],
                              relative=1e-3)

    def test_a_fixed_value_holds_in_the_shortest_steps(self):
        output = self.at(self.flow(grid(), InitialValue="0", Diffusivity="1e-14", DirichletBoundaries=["1", "1"]), 0.1,
                         "layer")
        self.assert_close(output.point["u"][output.points[:, 0] < 1e-9], 1, 1e-5)

    def test_units_do_not_matter(self):
        points, faces = benchmark("hemisphere")
        results = [self.at(self.flow((scale * points, faces), InitialValue="nx", DirichletBoundaries=["1", "1"],
                                     Steps=5, EndTime=0.2 * scale**2), 0.2 * scale**2) for scale in (1, 1e-8, 1e8)]
        for scaled in results[1:]:
            self.assert_close(scaled.point["u"], results[0].point["u"], 1e-8)
            self.assert_close(scaled["Flux"], results[0]["Flux"], relative=1e-6)


class Pipeline(HeatTest):
    def test_the_defaults_give_51_times(self):
        flow = pv.SurfaceHeatFlow(Input=pv.Plane())
        self.assertEqual((list(flow.DirichletBoundaries), flow.SourceTerm), ([], "0"))
        flow.UpdatePipelineInformation()
        self.assert_close(list(flow.TimestepValues), np.linspace(0, 1, 51), 1e-15)
        self.assert_sound(self.at(flow, 1))
        self.assertEqual([self.at(flow, time)["Time"] for time in (-1, 0.013, 7)], [0, 0.013, 1])

    def test_an_array_is_an_initial_value(self):
        points, faces = benchmark("sphere")
        mesh = source(points, faces, point_arrays={"Start": np.random.default_rng(1).random(len(points))})
        output = self.at(self.flow(mesh, InitialValue="Start"), 0)
        self.assert_close(output.point["u"], output.point["Start"], 1e-10)
        tiles = source(*grid(), cell_arrays={"Hot": np.arange(16) % 2})
        self.assert_close(self.at(self.flow(tiles, InitialValue="Hot"), 1)["Integral"], 2, 1e-12)

    def test_jumping_gives_what_playing_gives(self):
        options = dict(SourceTerm="sin(9*t)*x", DirichletBoundaries=["near(x, 0)", "t"], Steps=70)
        played, flow = self.play(self.flow(grid(), **options)), self.flow(grid(), **options)
        for step in [70, 0, *np.random.default_rng(1).integers(0, 71, 12)]:
            output = self.at(flow, step / 70)
            self.assert_close(output.point["u"], played[step].point["u"])
            self.assertEqual(output["Flux"], played[step]["Flux"])

    def test_a_change_of_display_does_not_solve_again(self):
        flow = self.flow(cube())
        before = self.at(flow, 0.5)
        flow.DisplayLevel, flow.ResultName = 2, "T"
        after = self.at(flow, 0.5)
        self.assertEqual((after["SolveSeconds"], len(after.point["T"])), (before["SolveSeconds"], 98))
        flow.Diffusivity = "2"
        self.assertLess(self.at(flow, 0.5)["Energy"], before["Energy"] / 100)

    def test_an_input_with_times_stays_at_its_first(self):
        first = self.flow(grid(), InitialValue="cos(pi*x/2)", ResultName="Start", Output="Cage")
        output = self.at(self.flow(first, InitialValue="Start", Diffusivity="1e-12", Levels=0, DisplayLevel=0), 1)
        self.assert_close(output.point["u"].max(), 1, 1e-3)
        self.assertIn("first time", output.notes)

    def test_plot_data_over_time(self):
        flow = self.flow(benchmark("sphere"), InitialValue="z", Steps=20)
        table = harness.Output(pv.PlotDataOverTime(Input=flow)).data.GetBlock(0)
        columns = harness.arrays_of(table.GetRowData())
        self.assert_close(columns["Time"], np.linspace(0, 1, 21), 1e-15)
        self.assert_close(columns["max(u)"], np.exp(-2 * columns["Time"]), relative=2e-3)

    def test_a_failure_at_one_time_leaves_the_earlier_ones(self):
        flow = self.flow(cube(), Diffusivity="0.5 - t", Steps=10)
        early = self.at(flow, 0.3)
        self.assert_fails(flow, "At t = 0.5: Diffusivity", time=1)
        self.assert_close(self.at(flow, 0.3).point["u"], early.point["u"])
        self.assertLess(self.at(flow, 0.4)["Energy"], early["Energy"])

    def test_bad_settings_name_their_cure(self):
        plate = source(*grid())
        for properties, pattern in [
                (dict(Steps=0), "Steps = 0"), (dict(Steps=2**31 - 1), "Use 1 to"), (dict(EndTime=0), "EndTime = 0"),
                (dict(EndTime=float("nan")), "EndTime"), (dict(InitialValue="hot"), "Initial value, column 1"),
                (dict(InitialValue="log(x - 1)"), "Initial value"), (dict(Reaction="-200"), "Raise Steps to 200"),
                (dict(Reaction="-900", Steps=900, Levels=0), "overflows"),
                (dict(DirichletBoundaries=["t < 1", "0"]), "uses t")]:
            with self.subTest(properties):
                self.assert_fails(self.flow(plate, **properties), pattern, time=1)


harness.main()
