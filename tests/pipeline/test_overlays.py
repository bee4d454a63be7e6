"""ControlCage and ConditionMap draw what the solver sees."""

from collections import Counter

import harness
import numpy as np
from paraview import simple as pv


def names_of(output, array):
    return [output.field[array + "Names"][index] for index in output.cell[array]]


class Overlays(harness.PipelineTest):
    def test_a_cube_has_twelve_edges_and_eight_vertices_of_valence_three(self):
        cage = self.run_filter(pv.ControlCage(Input=pv.Box()))
        self.assertEqual(Counter(names_of(cage, "Feature")), {"Edge": 12, "Valence 3": 8})
        self.assert_close(np.abs(cage.points), 0.5)

    def test_creases_are_told_from_edges_and_boundaries(self):
        top = pv.MarkCreases(Input=pv.Box(), Where="z > 0")
        self.assertEqual(Counter(names_of(self.run_filter(pv.ControlCage(Input=top)), "Feature")),
                         {"Edge": 8, "Crease": 4, "Valence 3": 8})
        grid = self.run_filter(pv.ControlCage(Input=pv.Plane(XResolution=3, YResolution=2)))
        self.assertEqual(Counter(names_of(grid, "Feature")), {"Edge": 17})

    def test_on_the_surface_edges_join_the_limits_of_their_vertices(self):
        for mesh in pv.Box(), pv.Cone(Resolution=5):
            cage, limit = self.run_filter(pv.ControlCage(Input=mesh)), self.limit(mesh, Level=0)
            curved = self.run_filter(pv.ControlCage(Input=mesh, OnSurface=1))
            self.assertEqual([[line[0], line[-1]] for line in curved.lines], cage.lines)
            self.assert_close(curved.points[:len(limit.points)], limit.points, 1e-12)

    def test_the_edges_of_a_cube_end_up_in_its_planes_of_symmetry(self):
        curved = self.run_filter(pv.ControlCage(Input=pv.Box(), OnSurface=1))
        sizes = np.sort(np.abs(curved.points[np.concatenate(curved.lines)]), axis=1)
        self.assert_close(sizes[:, 1], sizes[:, 2], 1e-12)

    def test_each_row_takes_its_edges_and_faces(self):
        rows = self.run_filter(pv.ConditionMap(
            Input=pv.Plane(XResolution=4, YResolution=4), DirichletBoundaries=["near(y, -0.5)", "0"],
            DirichletRegions=["x > 0.2 and y > 0.2", "1"], NeumannBoundaries=["near(x, -0.5)", "1"],
            RobinBoundaries=["near(x, 0.5) and y < 0.1", "1", "0"]))
        names = np.array(names_of(rows, "Condition"))
        lines, faces = names[:len(rows.lines)], names[len(rows.lines):]
        for name, low, high in [("Dirichlet boundary 1", (-0.5, -0.5), (0.5, -0.5)),
                                ("Neumann boundary 1", (-0.5, -0.5), (-0.5, 0.5)),
                                ("Robin boundary 1", (0.5, -0.5), (0.5, 0))]:
            points = rows.points[np.array(rows.lines)[lines == name].ravel(), :2]
            self.assert_close([points.min(axis=0), points.max(axis=0)], [low, high], 1e-12)
        self.assertEqual(len(lines), 10)
        self.assertEqual(np.mean(faces == "Dirichlet region 1"), 1 / 16)
        self.assertGreater(rows.points[np.array(rows.faces)[faces != "None"].ravel(), :2].min(), 0.25 - 1e-12)

    def test_a_row_that_picks_nothing_fails_as_in_the_solver(self):
        self.assert_fails(pv.ConditionMap(Input=pv.Plane(), NeumannBoundaries=["x > 3", "1"]), "picks no edge")


harness.main()
