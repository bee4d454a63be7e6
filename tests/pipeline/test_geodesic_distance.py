"""GeodesicDistance, against lengths that geometry gives."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, grid, join, source


def ring(columns=24, rows=4):
    """A disc of radius 2 with a hole of radius 1."""
    angles = 2 * np.pi * np.arange(columns) / columns
    circle = np.column_stack([np.cos(angles), np.sin(angles), 0 * angles]) * 3 / (2 + np.cos(angles[1]))
    faces = [[j * columns + i, (j + 1) * columns + i, (j + 1) * columns + (i + 1) % columns,
              j * columns + (i + 1) % columns] for j in range(rows) for i in range(columns)]
    return np.vstack([radius * circle for radius in np.linspace(1, 2, rows + 1)]), faces


class Geodesics(harness.PipelineTest):
    def distance(self, mesh, warning=None, **properties):
        output = self.run_filter(pv.GeodesicDistance(Input=mesh, **{"DisplayLevel": 3, **properties}), warning)
        self.assert_sound(output)
        return output

    def assert_distances(self, output, expected, mean, largest):
        errors = np.abs(output.point["Distance"] - expected)
        self.assertLess(errors.mean(), mean)
        self.assertLess(errors.max(), largest)

    def test_a_sphere_is_measured_from_its_top_in_any_unit(self):
        points, faces = benchmark("sphere")
        for scale in 1, 1e-4:
            output = self.distance(source(scale * points, faces), Levels=2)
            angles = np.arccos(output.points[:, 2] / np.linalg.norm(output.points, axis=1))
            self.assert_distances(output, scale * angles, 1e-3 * np.pi * scale, 0.03 * scale)
            self.assert_close(np.median(np.linalg.norm(output.point["Gradient"], axis=1)), 1, 1e-3)

    def test_paths_go_around_a_hole(self):
        output = self.distance(source(*ring()), From="x < -1.99", Levels=2)
        x, y, _ = output.points.T
        radius = np.maximum(np.hypot(x, y), 1)
        on_rim = np.pi - np.abs(np.arctan2(y, x)) - np.pi / 3 - np.arccos(1 / radius)
        around = np.sqrt(3) + on_rim + np.sqrt(radius**2 - 1)
        # Behind the hole the paths meet in a ridge, which is rounded over an element's width.
        self.assert_distances(output, np.where(on_rim > 0, around, np.hypot(x + 2, y)), 4e-3, 2 * np.pi / 96)

    def test_paths_cross_creases(self):
        box = pv.MarkCreases(Input=source(*cube()))
        # From a corner to a far face, along an edge, and across a face.
        output = self.distance(box, From="x + y + z < -1.4", Levels=4,
                               Sensors=[0.5, 0.25, -0.25, 0.25, -0.5, -0.5, 0.5, 0.5, -0.5])
        self.assert_close(output.field["SensorValues"], [np.hypot(1.25, 0.75), 0.75, np.sqrt(2)], 5e-3)

    def test_a_segment_is_a_source_on_both_sides_and_past_its_ends(self):
        output = self.distance(source(*grid()), From="near(x, 1) and abs(y - 1) < 0.6", Levels=2)
        x, y, _ = output.points.T
        self.assert_distances(output, np.hypot(x - 1, np.maximum(np.abs(y - 1) - 0.5, 0)), 2e-3, 5e-3)

    def test_the_nearer_of_a_line_and_a_point_counts(self):
        output = self.distance(source(*grid()), From="near(x, 0) or near(x, 1.5) and near(y, 1)", Levels=3)
        x, y, _ = output.points.T
        self.assert_distances(output, np.minimum(x, np.hypot(x - 1.5, y - 1)), 3e-3, 0.05)

    def test_faces_are_a_source_of_distance_zero(self):
        plate = source(*grid(), cell_arrays={"Region": np.array([1, 1, 0, 0] * 4)})
        output = self.distance(plate, From="Region == 1", Sensors=[0.3, 1, 0, 1.7, 1, 0])
        self.assert_close(output.point["Distance"], np.maximum(output.points[:, 0] - 1, 0), 1e-6)
        self.assert_close(output.field["SensorValues"], [0, 0.7], 1e-6)

    def test_a_long_thin_strip_is_measured_to_its_end(self):
        output = self.distance(source(*grid(1500, 1, 1500, 1)), From="x < 0.5", Levels=0, DisplayLevel=0)
        self.assert_close(output.point["Distance"], output.points[:, 0], 1e-3)

    def test_a_part_with_no_source_is_marked(self):
        parts = source(*join(grid(), (grid()[0] + [5, 0, 0], grid()[1])))
        output = self.distance(parts, "No path.*16 faces.*-1", From="near(x, 0)", Sensors=[6, 1, 0])
        x = output.points[:, 0]
        self.assert_close(output.point["Distance"], np.where(x < 3, x, -1), 1e-6)
        self.assertEqual(output["SensorValues"], -1)

    def test_the_cage_carries_the_distance_to_the_next_solver(self):
        cage = pv.GeodesicDistance(Input=source(*grid()), From="near(x, 0)", Output="Cage")
        self.assert_close(self.solve(cage, SourceTerm="Distance")["Flux"], -4, 1e-5)

    def test_a_source_that_is_nothing_or_everything_is_named(self):
        plate = source(*grid())
        self.assert_fails(pv.GeodesicDistance(Input=plate, From="x > 3"), "From.*picks no vertex.*x = 0 to 2")
        self.assert_fails(pv.GeodesicDistance(Input=plate, From="1"), "all faces")
        self.assert_fails(pv.GeodesicDistance(Input=plate, From="x >"), "From")
        self.assert_fails(pv.GeodesicDistance(Input=plate, Levels=-1), "Levels")


harness.main()
