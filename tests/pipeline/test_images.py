"""What a user sees. A picture that differs from its baseline is left in the working folder."""

import contextlib
import math
import re
import runpy
import shutil

import numpy as np
from paraview import simple as pv

import harness
from meshes import benchmark, source

BASELINES = harness.ROOT / "tests" / "baselines"


class Images(harness.PipelineTest):
    def tearDown(self):
        self.addCleanup(pv.ResetSession)
        super().tearDown()

    def assert_view(self, proxy, name, camera, array=None, limits=None, up=(0, 0, 1), texture=None):
        view = pv.CreateRenderView(ViewSize=[400, 300], OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
                                   Background=[1, 1, 1], CameraPosition=camera, CameraViewUp=up)
        display = pv.Show(proxy, view, DiffuseColor=[0.6, 0.7, 0.9], Specular=0.5)
        if texture:
            # ParaView 5.13 does not pass the file's name on by itself.
            texture.UpdateVTKObjects()
            display.Texture, display.DiffuseColor = texture, [1, 1, 1]
        if array:
            # The filter's active scalars colour it; fixed limits and bands make a wrong scale visible.
            self.assertEqual(display.ColorArrayName[1], array)
            display.LookupTable.ApplyPreset("Cool to Warm", True)
            display.LookupTable.RescaleTransferFunction(*limits)
            display.LookupTable.NumberOfTableValues = 12
        pv.Render(view)
        view.ResetCamera(True)
        pv.SaveScreenshot(f"{name}.png", view)
        self.assert_image(f"{name}.png", BASELINES / f"{name}.png")

    def test_sharp_and_semi_sharp_creases(self):
        fillets = pv.MarkCreases(Input=pv.Box(), Sharpness=1.5)
        surface = self.limit(pv.MarkCreases(Input=fillets, Where="z > 0"), Level=4)
        self.assert_close(surface.points[:, 2].max(), 0.5, 1e-12)
        self.assert_view(surface.proxy, "creases", [3, -2, 2])

    def test_a_manufactured_solution(self):
        solution = self.solve(source(*benchmark("hemisphere")), ExactSolution="sin(pi*x)*cos(pi*y)*exp(z)", Levels=2)
        self.assertLess(solution["L2Error"], 1e-3)
        self.assert_view(solution.proxy, "hemisphere", [1, -2, 3], "u", (-2.5, 2.5))

    def test_a_mode_of_a_drum(self):
        drum = self.run_filter(pv.LaplaceBeltramiModes(Input=source(*benchmark("plate")), FixedBoundary="1",
                                                       ShownMode=3, Levels=2))
        self.assert_close(drum["ShownEigenvalue"], 2 * math.pi**2, relative=1e-6)
        self.assert_close(drum.point["ShownMode"].max(), 1, 1e-4)
        self.assert_view(drum.proxy, "mode", [1, -3, 2.6], "ShownMode", (-1.1, 1.3))

    def test_an_animation_of_heat_flow(self):
        flow = pv.SurfaceHeatFlow(Input=source(*benchmark("sphere")), InitialValue="z", EndTime=0.5, Steps=5)
        self.assert_view(flow, "heat_start", [3, -2, 1], "u", (-1.1, 1.1))
        pv.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
        pv.SaveAnimation("heat.png", pv.GetRenderViews()[0], ImageResolution=[400, 300])
        self.assert_close(flow.PointData["u"].GetRange()[1], math.exp(-1), relative=5e-3)
        self.assert_image("heat.0000.png", BASELINES / "heat_start.png")
        self.assert_image("heat.0005.png", BASELINES / "heat_end.png")

    @harness.needs_real_meshes
    def test_a_textured_model(self):
        """Spot is Keenan Crane's, and in the public domain."""
        v, u = np.mgrid[0:512, 0:512]
        squares = np.dstack([u // 2, v // 2, 255 - u // 4]) // (1 + (u // 16 + v // 16) % 2)[..., None]
        (self.folder / "squares.ppm").write_bytes(b"P6\n512 512\n255\n" + squares.astype(np.uint8).tobytes())
        spot = self.limit(pv.ControlMeshReader(FileName=str(harness.MESHES / "spot_control_mesh.obj")), Level=3)
        corners = spot.point["TCoords"][spot.faces]
        self.assertLess(np.ptp(corners, axis=1).max(), 0.05, "no polygon reaches across a seam")
        self.assert_view(spot.proxy, "textured", [3, 1.5, -2.5], up=[0, 1, 0],
                         texture=pv.CreateTexture(filename=str(self.folder / "squares.ppm")))

    def test_the_readme(self):
        (script,) = re.findall(r"```python\n(from paraview.*?lantern\.png.*?)```",
                               (harness.ROOT / "README.md").read_text(), re.DOTALL)
        (self.folder / "examples").symlink_to(harness.ROOT / "examples")
        names = {}
        with contextlib.chdir(self.folder):
            exec(script, names)
        heat = self.run_filter(names["heat"])
        # The weak form, tested with u itself, says that the energy is the integral of f u.
        work = harness.Output(pv.IntegrateVariables(Input=pv.Calculator(Input=heat.proxy, Function="coordsY * u")))
        self.assert_close(work.point["Result"], heat["Energy"], relative=5e-3)
        shutil.copy(self.folder / "lantern.png", ".")
        self.assert_image("lantern.png", harness.ROOT / "docs/images/lantern.png")

    def test_the_demo_writes_its_files_or_fails(self):
        demo = runpy.run_path(str(harness.ROOT / "scripts" / "demo.py"))["main"]
        self.assertEqual(demo(str(harness.ROOT / "examples/data/lantern.obj"), str(self.folder / "demo")), 0)
        self.assertGreater(harness.read_image(self.folder / "demo.png").std(), 30)
        saved = self.run_filter(pv.OpenDataFile(str(self.folder / "demo.vtp")))
        self.assert_sound(saved)

        pv.ResetSession()
        pv.LoadState(str(self.folder / "demo.pvsm"))
        self.assert_close(self.run_filter(pv.FindSource("LaplaceBeltrami1"))["Energy"], saved["Energy"], relative=1e-12)

        (self.folder / "bad.obj").write_text("f 1 2 3\n")
        self.assertEqual(demo(str(self.folder / "bad.obj"), str(self.folder / "bad")), 1)
        self.assertEqual([event for event, _ in self.take_messages()], ["ErrorEvent"])


harness.main()
