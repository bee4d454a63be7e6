"""The volume of several closed parts does not depend on how each is wound."""

import itertools

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, cube, join, source


def placed(mesh, scale=1.0, offset=(0, 0, 0), flip=False):
    return scale * mesh[0] + offset, [face[::-1] if flip else face for face in mesh[1]]


class Volume(harness.PipelineTest):
    def volume(self, *parts):
        return self.limit(source(*join(*parts)), Level=0)["Volume"]

    def test_a_sphere_and_its_mirror_image_have_twice_its_volume(self):
        for centre in 0, 0.2, 3:
            sphere = pv.Sphere(Center=[centre, 0, 0])
            both = pv.GroupDatasets(Input=[sphere, pv.Transform(Input=sphere)])
            both.Input[1].Transform.Scale = [-1, 1, 1]
            self.assert_close(self.limit(both, Level=0)["Volume"], 2 * self.limit(sphere)["Volume"], relative=1e-9)

    def test_nested_parts_alternate_between_solid_and_cavity(self):
        sphere = benchmark("sphere")
        one = self.volume(sphere)
        for flips in itertools.product([False, True], repeat=3):
            parts = [placed(sphere, scale, flip=flip) for scale, flip in zip((0.5, 1, 0.999), flips)]
            self.assert_close(self.volume(*parts, placed(sphere, 2, (9, 0, 0))), (1 - 0.999**3 + 0.5**3 + 8) * one,
                              relative=1e-9)

    def test_a_part_in_the_hole_of_a_torus_is_no_cavity(self):
        torus = benchmark("torus_7")
        bead = placed(cube(), 0.05 * np.ptp(torus[0]), torus[0].mean(axis=0), flip=True)
        self.assert_close(self.volume(torus, bead), self.volume(torus) + self.volume(bead), relative=1e-9)


harness.main()
