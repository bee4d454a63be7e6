"""Texture coordinates, from a file to the surface outputs."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import grid

SEAM_JUMP = 5


class Textures(harness.PipelineTest):
    def plate(self):
        """The unit square, whose texture coordinates are x and y, with a jump in u at x = 0.5."""
        points, faces = grid(width=1, height=1)
        lines = [f"v {x} {y} {z}" for x, y, z in points]
        for face in faces:
            jump = SEAM_JUMP * (points[face, 0].mean() > 0.5)
            lines += [f"vt {x + jump} {y}" for x, y, _ in points[face]]
            lines.append("f " + " ".join(f"{vertex + 1}/{corner - 4}" for corner, vertex in enumerate(face)))
        (self.folder / "plate.obj").write_text("\n".join(lines))
        return pv.ControlMeshReader(FileName=str(self.folder / "plate.obj"))

    def assert_mapped(self, output):
        self.assertEqual(output.data.GetPointData().GetTCoords().GetName(), "TCoords")
        self.assertFalse({"SeamTCoords", "TCoordsLayer"} & {*output.point, *output.cell})
        for face in output.faces:
            expected = output.points[face, :2] + [SEAM_JUMP * (output.points[face, 0].mean() > 0.5), 0]
            self.assertLess(np.abs(output.point["TCoords"][face] - expected).max(), 1e-12)
        places, copies = np.unique(output.points.round(9), axis=0, return_counts=True)
        np.testing.assert_array_equal(copies, 1 + (places[:, 0] == 0.5))

    def test_the_limit_is_split_at_seams_and_nowhere_else(self):
        for level in 0, 2:
            self.assert_mapped(self.limit(self.plate(), Level=level))

    def test_they_survive_subdividing_saving_and_paraviews_filters(self):
        pv.SaveData(str(self.folder / "fine.vtp"), pv.CatmullClarkSubdivide(Input=self.plate(), Levels=1))
        fine = pv.OpenDataFile(str(self.folder / "fine.vtp"))
        self.assertEqual(len(self.run_filter(fine).points), 81)
        self.assert_mapped(self.limit(fine, Level=1))
        self.assert_mapped(self.limit(pv.AppendDatasets(Input=fine), Level=1))

    def test_the_solvers_keep_them(self):
        self.assert_mapped(self.solve(self.plate(), DisplayLevel=2))
        self.assert_mapped(self.solve(self.plate(), DisplayLevel=2, DirichletRegions=["x <= 0.5", "0"]))
        self.assert_mapped(self.run_filter(pv.LaplaceBeltramiModes(Input=self.plate(), DisplayLevel=1)))
        self.assert_mapped(self.run_filter(pv.SurfaceHeatFlow(Input=self.plate(), DisplayLevel=1)))

    def test_polygons_that_close_the_cracks_of_local_refinement_have_them(self):
        output = self.solve(self.plate(), SourceTerm="exp(-200*((x - 0.4)^2 + (y - 0.5)^2))", Refinement="Adaptive",
                            Levels=0, DisplayLevel=0, Tolerance=1e-3)
        self.assertGreater(max(map(len, output.faces)), 4)
        for face in output.faces:
            expected = output.points[face, :2] + [SEAM_JUMP * (output.points[face, 0].mean() > 0.5), 0]
            self.assertLess(np.abs(output.point["TCoords"][face] - expected).max(), 1e-12)


harness.main()
