"""Other people's models, against the independent figures in expected.tsv."""

from paraview import simple as pv

import harness

# Their figures are OpenSubdiv's, which keeps the side of no length in "f 1 2 3 3" where we repair it (docs/meshes.md).
# The core's tests compare their repaired meshes with OpenSubdiv.
WITH_REPEATED_VERTICES = "nonman_edges.obj", "nonman_quadpole64.obj"


def expected_rows():
    return {row["file"]: row for row in harness.read_table(harness.MESHES / "expected.tsv")}


def our_reader(name):
    return pv.ControlMeshReader(FileName=str(harness.MESHES / name))


@harness.needs_real_meshes
class RealModels(harness.PipelineTest):
    def assert_meets(self, reader, row):
        surface = self.limit(reader, harness.ANY_WARNINGS, Level=0)
        self.assert_close(surface["Area"], float(row["area"]), relative=1e-5)
        if row["volume"] != "-":
            self.assert_close(surface["Volume"], float(row["volume"]), relative=1e-5)
        if row["energy"] != "-":
            solution = self.solve(reader, SourceTerm="x + 2*y + 3*z", Reaction="1", DirichletBoundaries=[],
                                  BoundaryBasis="Mirrored", GaussPoints=4, DisplayLevel=0)
            self.assert_close(solution["Energy"], float(row["energy"]), relative=1e-5)

    def test_with_our_reader(self):
        for row in expected_rows().values():
            with self.subTest(row["file"]):
                reader = our_reader(row["file"])
                mesh = self.run_filter(reader)
                self.assertEqual([len(mesh.points), len(mesh.faces), len(mesh.lines)],
                                 [int(row[column]) for column in ("vertices", "faces", "creases")])
                if row["file"] not in WITH_REPEATED_VERTICES:
                    self.assert_meets(reader, row)

    def test_a_pole_of_quads_with_repeated_vertices_is_a_pole_of_triangles(self):
        self.assert_meets(our_reader("nonman_quadpole64.obj"), expected_rows()["pole64.obj"])

    def test_manifold_models_without_creases_with_paraviews_reader(self):
        for row in expected_rows().values():
            if row["creases"] == "0" and not row["file"].startswith(("fan", "nonman")):
                with self.subTest(row["file"]):
                    self.assert_meets(pv.WavefrontOBJReader(FileName=str(harness.MESHES / row["file"])), row)

    def test_every_model_evaluates_and_solves_with_default_settings(self):
        for path in [*sorted(harness.MESHES.glob("*.obj")), *harness.MESHES.glob("*.vtk")]:
            with self.subTest(path.name):
                reader = our_reader(path.name) if path.suffix == ".obj" else pv.OpenDataFile(str(path))
                for make in pv.LimitSurface, pv.LaplaceBeltrami:
                    output = self.run_filter(make(Input=reader), harness.ANY_WARNINGS)
                    self.assert_sound(output)
                    pv.Delete(output.proxy)


harness.main()
