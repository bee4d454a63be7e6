"""With Output Cage, a solver's output is the next solver's input."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, grid, source


def creased_box():
    points, faces = cube()
    return source(points, [[0, 2, 3], [0, 3, 1], *faces[1:]], creases={(4, 5, 7, 6, 4): 10, (0, 4): 2.5},
                  corners={3: 10}, cell_arrays={"Tag": np.arange(10)}, point_arrays={"p": points[:, 0]})


class CageOutput(harness.PipelineTest):
    def test_six_rounds_keep_the_surface_its_creases_and_its_arrays(self):
        mesh = creased_box()
        before = self.limit(mesh, Level=3)
        for levels in 0, 1, 0, 1, 0, 0:
            mesh = self.solve(mesh, harness.ANY_WARNINGS, Reaction="1", Levels=levels, Output="Cage").proxy
        after = self.limit(mesh, Level=1)
        self.assert_close([after["Area"], after["Volume"]], [before["Area"], before["Volume"]], relative=1e-6)
        for output in before, after:
            self.assert_close(output.point["p"], output.points[:, 0], 1e-12)
        centres = [[output.points[face].mean(axis=0) for face in output.faces] for output in (before, after)]
        self.assert_close(*centres, 1e-12)
        self.assertEqual(list(before.cell["Tag"]), list(after.cell["Tag"]))

    def test_on_a_smooth_closed_surface_the_limit_of_the_cage_is_the_solution(self):
        for mesh in source(*cube()), pv.Sphere():
            for levels in 0, 1, 2:
                solver = pv.LaplaceBeltrami(Input=mesh, SourceTerm="exp(x + 2*y*z)", Reaction="1", Levels=levels,
                                            DisplayLevel=3)
                shown = self.run_filter(solver)
                solver.Output = "Cage"
                cage = self.run_filter(solver)
                self.assertEqual((len(cage.points), cage["Energy"]), (shown["DOFs"], shown["Energy"]))
                self.assertNotIn("differ", cage.notes)
                again = self.limit(solver, Level=3 - levels)
                self.assert_close(again.point["u"][again.faces], shown.point["u"][shown.faces], 1e-9)

    def test_a_second_solve_takes_the_first_as_its_source(self):
        # z is an eigenfunction of the unit sphere, with the eigenvalue 2.
        first = pv.LaplaceBeltrami(Input=source(*benchmark("sphere")), SourceTerm="9*z", Reaction="1", Output="Cage")
        second = self.solve(first, SourceTerm="u", Reaction="1", Levels=0, ResultName="v")
        self.assert_close(second.point["v"], second.points[:, 2], 2e-3)

    def test_a_region_has_its_value_and_a_kink_is_reported(self):
        solver = pv.LaplaceBeltrami(Input=source(*grid()), SourceTerm="0", DirichletRegions=["x <= 0.5", "1"],
                                    DirichletBoundaries=["near(x, 2)", "4"], Levels=0, Output="Cage")
        self.run_filter(solver, "differ from the solution.*Raise Levels")
        solver.Levels = 3
        self.assertIn("differ from the solution", self.run_filter(solver).notes)
        at_vertices = self.limit(solver, Level=0)
        self.assert_close(at_vertices.point["u"], np.maximum(1, 2 * at_vertices.points[:, 0]), 1e-6)

    def test_heat_flow_goes_on_from_a_cage(self):
        start = dict(InitialValue="cos(pi*x/2)", Levels=2, EndTime=0.1, Output="Cage")
        cage = self.run_filter(pv.SurfaceHeatFlow(Input=source(*grid()), **start), time=0.1)
        frozen = pv.ForceTime(Input=cage.proxy, ForcedTime=0.1)
        end = self.run_filter(pv.SurfaceHeatFlow(Input=frozen, InitialValue="u", Levels=0, EndTime=0.1), time=0.1)
        self.assert_close(end.point["u"], np.exp(-0.2 * np.pi**2 / 4) * np.cos(np.pi * end.points[:, 0] / 2), 2e-4)

    def test_modes_are_control_values(self):
        modes = pv.LaplaceBeltramiModes(Input=source(*benchmark("sphere")), NumberOfModes=4, Levels=0, Output="Cage")
        cage = self.run_filter(modes)
        self.assert_close(cage.point["ShownMode"], cage.point["Mode1"])
        square = self.solve(modes, SourceTerm="Mode3", Reaction="1", Levels=0)
        # A mode of norm 1 gives u = mode / (1 + eigenvalue), and Energy is the integral of |grad u|^2.
        eigenvalue = cage.field["Eigenvalues"][3]
        self.assert_close(square["Energy"], eigenvalue / (1 + eigenvalue)**2, relative=1e-4)

    def test_a_surface_as_input_gets_a_warning_and_a_mesh_made_from_one_does_not(self):
        surface = pv.LaplaceBeltrami(Input=creased_box(), Reaction="1", DisplayLevel=1)
        for solver in pv.LaplaceBeltrami, pv.LaplaceBeltramiModes, pv.SurfaceHeatFlow:
            self.run_filter(solver(Input=surface), "smoothed a second time.*Output to Cage")
        self.solve(pv.InterpolateControlMesh(Input=pv.LimitSurface(Input=source(*cube()), Level=2)), Reaction="1")


harness.main()
