"""Other people's models, against the independent figures in expected.tsv."""

from paraview import simple as pv

import harness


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
        for row in harness.read_table(harness.MESHES / "expected.tsv"):
            with self.subTest(row["file"]):
                reader = pv.ControlMeshReader(FileName=str(harness.MESHES / row["file"]))
                mesh = self.run_filter(reader)
                self.assertEqual([len(mesh.points), len(mesh.faces), len(mesh.lines)],
                                 [int(row[column]) for column in ("vertices", "faces", "creases")])
                self.assert_meets(reader, row)

    def test_manifold_models_without_creases_with_paraviews_reader(self):
        for row in harness.read_table(harness.MESHES / "expected.tsv"):
            if row["creases"] == "0" and not row["file"].startswith(("fan", "nonman")):
                with self.subTest(row["file"]):
                    self.assert_meets(pv.WavefrontOBJReader(FileName=str(harness.MESHES / row["file"])), row)

    def test_every_model_evaluates_and_solves_with_default_settings(self):
        for path in [*sorted(harness.MESHES.glob("*.obj")), *harness.MESHES.glob("*.vtk")]:
            with self.subTest(path.name):
                reader = (pv.ControlMeshReader(FileName=str(path)) if path.suffix == ".obj" else
                          pv.OpenDataFile(str(path)))
                for make in pv.LimitSurface, pv.LaplaceBeltrami:
                    output = self.run_filter(make(Input=reader), harness.ANY_WARNINGS)
                    self.assert_sound(output)
                    pv.Delete(output.proxy)


harness.main()
