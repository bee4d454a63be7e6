"""Saving a control mesh as OBJ."""

import numpy as np
from paraview import simple as pv

import harness
from meshes import cube, source

HOUSE = """v 0 0 0.1
v 1 0 0
v 1 1 0
v 0 1 0
v 2 0 0.3333333333333333
v 2 1 0
vt 0 0
vt 1 0
vt 1 1
vt 0 1
g left wing
usemtl oak
f 1/1 2/2 3/3 4/4
g Part#2
usemtl pine
f 2/1 5/2 6/3 3/4
l 1 3 5
t crease 2/1/0 1 2 2.5
t corner 1/1/0 4 10
"""


class Writer(harness.PipelineTest):
    def save(self, proxy):
        pv.SaveData(str(self.folder / "saved.obj"), proxy)
        return (self.folder / "saved.obj").read_text()

    def test_a_file_comes_back_as_it_was(self):
        (self.folder / "house.obj").write_text(HOUSE)
        house = pv.ControlMeshReader(FileName=str(self.folder / "house.obj"))
        self.assertEqual(self.save(house), HOUSE)
        self.assertEqual(self.save(house), HOUSE)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["house.obj", "saved.obj"])

    def test_a_creased_cage_keeps_its_limit(self):
        cage = pv.MarkCreases(Input=pv.MarkCreases(Input=source(*cube()), Sharpness=1.3), Where="z > 0", CornerAngle=45)
        self.save(cage)
        again = pv.ControlMeshReader(FileName=str(self.folder / "saved.obj"))
        np.testing.assert_array_equal(self.limit(again).points, self.limit(cage).points)
        self.assertEqual(*(sorted(self.run_filter(mesh).cell["Sharpness"]) for mesh in (again, cage)))

    def test_other_surfaces_keep_paraviews_writer_and_their_normals(self):
        self.assertIn("\nvn ", self.save(pv.LimitSurface(Input=pv.MarkCreases(Input=pv.Box()), Level=0)))

    def test_a_folder_that_does_not_exist_is_an_error(self):
        pv.SaveData(str(self.folder / "absent" / "cage.obj"), pv.MarkCreases(Input=pv.Box()))
        self.assertRegex("".join(text for _, text in self.take_messages()), "Cannot write.*cage.obj")


harness.main()
