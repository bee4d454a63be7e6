"""What a where picks, and what is said of rows and settings that have no effect."""

import numpy as np
from paraview import simple as pv

import harness


def plate(low=-0.5, high=0.5):
    return pv.Plane(Origin=[low, low, 0], Point1=[high, low, 0], Point2=[low, high, 0], XResolution=4, YResolution=4)


class Rounding(harness.PipelineTest):
    def assert_ramp(self, mesh, axis, low, high):
        name = "xyz"[axis]
        rows = [f"{name} >= {high}", "1", f"{name} <= {low}", "0"]
        output = self.solve(mesh, SourceTerm="0", DirichletBoundaries=rows)
        along = output.points[:, axis]
        self.assert_close(output.point["u"], (along - along.min()) / np.ptp(along), 1e-4)

    def test_bounds_include_the_ends_of_a_tube(self):
        self.assert_ramp(pv.Cylinder(Capping=0), 1, -0.5, 0.5)

    def test_bounds_include_the_sides_of_a_single_precision_plate(self):
        for low, high in (-0.5, 0.5), (0.1, 0.7), (-7e-5, 7e-5), (100.3, 101.7):
            with self.subTest(low=low):
                self.assert_ramp(plate(low, high), 0, low, high)

    def test_bounds_that_are_no_decimals(self):
        mesh = pv.Calculator(Input=plate(1, 2), CoordinateResults=1, Function="coords/3", ResultArrayType="Double")
        self.assert_ramp(mesh, 0, "1/3", "2/3")

    def test_a_real_gap_picks_nothing_and_suggests_near(self):
        for rows in "DirichletBoundaries", "DirichletRegions":
            self.assert_fails(pv.LaplaceBeltrami(Input=plate(), **{rows: ["x >= 0.500000001", "1"]}), r"near\(")


class OverriddenRows(harness.PipelineTest):
    def test_a_row_that_holds_nowhere_is_named(self):
        side = "near(x, 0.5)"
        for label, rows in [
                ("Dirichlet boundary 1", dict(DirichletBoundaries=[side, "5", "1", "0"])),
                ("Dirichlet boundary 1", dict(DirichletBoundaries=["x < 8", "5", "x < 9", "0"])),
                ("Neumann boundary 1", dict(NeumannBoundaries=[side, "5", side, "0"])),
                ("Neumann boundary 1", dict(NeumannBoundaries=[side, "5"], RobinBoundaries=[side, "1", "0"])),
                ("Dirichlet region 2", dict(DirichletRegions=["x < -0.2", "0", "x > 0.2", "5", "x > -0.1", "0"]))]:
            with self.subTest(rows=rows):
                output = self.solve(plate(), f"{label} has no effect", SourceTerm="0", **rows)
                self.assertEqual(output.notes.count("has no effect"), 1)
                self.assert_close(output.point["u"], 0, 1e-12)

    def test_fallbacks_and_partly_overridden_rows_are_quiet(self):
        for rows in [dict(DirichletBoundaries=["1", "0", "x < 9", "2"]),
                     dict(DirichletBoundaries=["1", "5"], RobinBoundaries=["1", "1", "2"]),
                     dict(DirichletBoundaries=["x < 9", "2", "near(x, 0.5)", "2"])]:
            with self.subTest(rows=rows):
                self.assert_close(self.solve(plate(), SourceTerm="0", **rows).point["u"], 2, 1e-6)


class Grading(harness.PipelineTest):
    def test_level_0_is_noted_only_if_there_is_something_to_grade(self):
        box = pv.Box()
        for mesh, levels, noted in (box, 0, True), (box, 1, False), (plate(), 0, False):
            output = self.solve(mesh, Reaction="1", Refinement="Graded", Levels=levels)
            self.assertEqual("same as Uniform" in output.notes, noted)
        study = pv.ConvergenceStudy(Input=box, Reaction="1", ExactSolution="x", Refinement="Graded", Levels=1)
        self.assertNotIn("same as Uniform", self.run_filter(study).notes)


class CageCoordinates(harness.PipelineTest):
    def test_a_where_that_fits_the_cage_and_not_the_limit_says_so(self):
        hint = "coordinates of the control mesh"
        self.assert_fails(pv.LaplaceBeltrami(Input=pv.Box(), DirichletRegions=["near(z, 0.5)", "0"]), "no face", hint)
        disk = pv.Disk(CircumferentialResolution=8)
        self.assert_fails(pv.LaplaceBeltrami(Input=disk, DirichletBoundaries=["near(hypot(x, y), 0.5)", "0"]), hint)
        self.assert_fails(pv.LaplaceBeltramiModes(Input=disk, FixedBoundary="hypot(x, y) > 0.99"), hint)
        self.assert_fails(pv.LaplaceBeltrami(Input=pv.Box(), DirichletRegions=["near(z, 0.6)", "0"]), f"^(?!.*{hint})")


harness.main()
