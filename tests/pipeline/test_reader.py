"""ControlMeshReader, as ParaView presents it. The parser has tests of its own in tests/core."""

from paraview import simple as pv

import harness

SQUARES = """v 0 0 0.1
v 1 0 0
v 1 1 0
v 0 1 0
v 2 0 0
v 2 1 0
vt 0 0
vt 1 1
g left
f 1/1 2/1 3/1 4/1
g right
f 2/2 5/2 6/2 3/2
t crease 2/1/0 1 2 2.5
t corner 1/1/0 4 10
"""


class Reader(harness.PipelineTest):
    def write(self, contents, name="mesh.obj"):
        (self.folder / name).write_bytes(contents.encode())
        return str(self.folder / name)

    def read(self, contents):
        return self.run_filter(pv.ControlMeshReader(FileName=self.write(contents)))

    def test_connectivity_precision_groups_and_tags(self):
        mesh = self.read(SQUARES)
        self.assertEqual((mesh.faces, mesh.lines), ([[0, 1, 2, 3], [1, 4, 5, 2]], [[1, 2]]))
        self.assertEqual(mesh.points[0].tolist(), [0, 0, 0.1])
        self.assertEqual(mesh.cell["Sharpness"].tolist(), [10, 2.5, 0, 0])
        self.assertEqual([mesh.field["GroupNames"][group] for group in mesh.cell["Group"][-2:]], ["left", "right"])

    def test_a_curve_belongs_to_no_group(self):
        mesh = self.read(SQUARES + "l 1 3 5\n")
        self.assertEqual(mesh.lines, [[1, 2], [0, 2, 4]])
        self.assertEqual((mesh.cell["Group"][2], mesh.cell["Sharpness"][2]), (-1, 0))

    def test_a_file_as_programs_save_it(self):
        mesh = self.read("\ufeffv 0 0 0 1 0 0\r\nv\t1 0 0 0 1 0 # x\r\nv 0 1 \\\r\n0 0 0 1\r\nusemtl a\r\nf -3 -2 -1")
        self.assertEqual((mesh.points.tolist(), mesh.faces), ([[0, 0, 0], [1, 0, 0], [0, 1, 0]], [[0, 1, 2]]))
        self.assertEqual(mesh.point["Color"].tolist(), [[1, 0, 0], [0, 1, 0], [0, 0, 1]])

    def test_open_data_file_keeps_paraviews_reader_and_ours_is_offered_beside_it(self):
        path = self.write("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        self.assertEqual(pv.OpenDataFile(path).GetXMLLabel(), "Wavefront OBJ Reader")
        factory = pv.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
        readers = factory.GetReaders(path, pv.servermanager.ActiveConnection.Session)
        self.assertIn("Control Mesh Reader", [readers.GetString(index) for index in range(readers.GetLength())])

    def test_an_upper_case_extension(self):
        self.assertEqual(len(self.run_filter(pv.OpenDataFile(self.write(SQUARES, "MESH.OBJ"))).faces), 2)

    def test_reloading_reads_the_file_again(self):
        mesh = self.read(SQUARES)
        self.write(SQUARES + "f 1 2 5\n")
        pv.ReloadFiles(mesh.proxy)
        self.assertEqual(len(self.run_filter(mesh.proxy).faces), 3)

    def test_failures(self):
        self.assert_fails(pv.ControlMeshReader(FileName=self.write("v 0 0 0\nv 1 0 0\nf 1 2 3\n")), "(?i)line 3")
        self.assert_fails(pv.ControlMeshReader(FileName=str(self.folder / "absent.obj")), "absent.obj")
        self.assert_fails(pv.ControlMeshReader(), "File Name")


harness.main()
