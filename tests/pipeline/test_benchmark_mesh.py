"""BenchmarkMesh."""

from collections import Counter

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, source

# Faces, points, and how many inner vertices have each valence but 4.
COUNTS = {
    "Plate": (16, 25, {}),
    "Irregular Plate": (17, 26, {3: 2, 5: 2}),
    "Cylinder": (256, 272, {}),
    "Cylinder 4": (260, 276, {3: 2, 5: 2}),
    "Cylinder 7": (264, 280, {3: 4, 5: 2, 6: 1}),
    "Hemisphere": (80, 89, {3: 4}),
    "Sphere": (96, 98, {3: 8}),
    "Torus 7": (130, 130, {3: 4, 5: 2, 6: 1}),
}


def edges_of(faces):
    return [(face[corner - 1], face[corner]) for face in faces for corner in range(len(face))]


class Shapes(harness.PipelineTest):
    def test_they_have_the_papers_faces_and_extraordinary_vertices(self):
        for shape, counts in COUNTS.items():
            mesh = self.run_filter(pv.BenchmarkMesh(Shape=shape))
            edges = set(edges_of(mesh.faces))
            boundary = {start for start, end in edges if (end, start) not in edges}
            valences = Counter(start for start, _ in edges if start not in boundary)
            extraordinary = Counter(valence for valence in valences.values() if valence != 4)
            self.assertEqual((len(mesh.faces), len(mesh.points), extraordinary), counts, shape)
            self.assertEqual(len(edges), 4 * len(mesh.faces), shape)
            self.assertEqual(mesh.notes, "")

    def test_those_that_are_not_fitted_are_the_reference_meshes(self):
        for shape, name in {"Plate": "plate", "Irregular Plate": "plate_irregular", "Torus 7": "torus_7"}.items():
            ours, reference = self.limit(pv.BenchmarkMesh(Shape=shape)), self.limit(source(*benchmark(name)))
            self.assert_close(np.sort(ours.points, axis=0), np.sort(reference.points, axis=0), 1e-12)

    def test_fitted_ones_are_rounder_than_the_reference_meshes(self):
        for shape in "Cylinder", "Cylinder 4", "Cylinder 7", "Hemisphere":
            with self.subTest(shape):
                radial = [0, 1, 1] if "Cylinder" in shape else [1, 1, 1]
                ours = self.limit(pv.BenchmarkMesh(Shape=shape))
                reference = self.limit(source(*benchmark(shape.lower().replace(" ", "_"))))
                misfit, allowed = (np.sqrt(np.mean((np.linalg.norm(surface.points * radial, axis=1) - 1) ** 2))
                                   for surface in (ours, reference))
                self.assertLess(misfit, allowed)
                self.assert_close(ours.data.GetBounds(), np.round(reference.data.GetBounds()), 3e-3)
                self.assertGreater((ours.point["Normals"] * ours.points * radial).sum(axis=1).min(), 0.99)

    def test_the_sphere_is_round(self):
        self.assert_close(np.linalg.norm(self.limit(pv.BenchmarkMesh(Shape="Sphere")).points, axis=1), 1, 1e-3)

    def test_the_car_is_a_closed_cage_of_sound_quads_in_the_papers_box(self):
        car = self.run_filter(pv.BenchmarkMesh(Shape="Car"))
        self.assertEqual((len(car.faces), len(car.points)), (9152, 9154))
        self.assert_close(car.data.GetBounds(), [-1.047, 1.122, 0.097, 0.692, -0.46, 0.46], 1e-12)
        edges = edges_of(car.faces)
        self.assertEqual(sorted(edges), sorted({(end, start) for start, end in edges}))
        sides = car.points[np.roll(car.faces, -1, axis=1)] - car.points[car.faces]
        sides /= np.linalg.norm(sides, axis=2, keepdims=True)
        self.assertLess(np.abs((sides * np.roll(sides, 1, axis=1)).sum(axis=2)).max(), np.cos(np.radians(25)))
        self.assertGreater(self.limit(car.proxy, Level=0)["Volume"], 0)

    def test_the_error_on_the_car_is_below_the_papers(self):
        solution = self.solve(pv.BenchmarkMesh(Shape="Car"), Levels=0, ExactSolution="sin(pi*x)*cos(pi*y)*exp(z)",
                              DirichletRegions=["x < -0.9", "0", "x > 0.9", "0"], BoundaryBasis="Mirrored",
                              DisplayLevel=1)
        self.assertLess(solution["Elements"], 9152)
        largest = max(solution["MaxError"], np.abs(solution.point["Error"]).max())
        self.assertLess(largest, 0.028 * np.abs(solution.point["Exact"]).max())


harness.main()
