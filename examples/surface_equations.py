"""Grows Turing's spots on a lantern, from noise, and draws them."""

from pathlib import Path

from paraview import simple as pv

cage = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "lantern.obj"))
turing = pv.SurfaceEquations(
    Input=cage, EndTime=3, TimeTolerance=1e-2,
    Unknowns=["a", "1 + 0.1*(random() - 0.5)", "b", "0.9"],
    Equations=["dt(a) = area/1000*lap(a) + 10*(0.1 - a + a^2*b)", "dt(b) = area/50*lap(b) + 10*(0.9 - a^2*b)"])
turing.UpdatePipeline(3)
print("Range of a:", turing.PointData["a"].GetRange())

view = pv.CreateRenderView(ViewSize=[720, 540], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                           OrientationAxesVisibility=0, ViewTime=3)
pv.Show(turing, view, Specular=0.4, SpecularPower=40)
plasma = "Plasma" if pv.GetParaViewVersion().major >= 6 else "Plasma (matplotlib)"
pv.GetColorTransferFunction("a").ApplyPreset(plasma, True)
pv.Render(view)
view.CameraPosition = [1.3, 1.1, 3.6]
pv.SaveScreenshot("turing.png", view)
