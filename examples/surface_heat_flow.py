"""Lets a hot patch spread over an insulated lantern, and draws it at three times."""

from pathlib import Path

from paraview import simple as pv

cage = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "lantern.obj"))
flow = pv.SurfaceHeatFlow(Input=cage, InitialValue="x + y + z > 0.6", EndTime=0.5, Steps=50, Levels=2, DisplayLevel=3)

view = pv.CreateRenderView(ViewSize=[720, 260], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                           OrientationAxesVisibility=0)
colours = pv.GetColorTransferFunction("u", NumberOfTableValues=15, AutomaticRescaleRangeMode="Never")
colours.ApplyPreset("Plasma" if pv.GetParaViewVersion().major >= 6 else "Plasma (matplotlib)", True)
for place, time in enumerate([0.01, 0.1, 0.5]):
    flow.UpdatePipeline(time)
    heat, hottest = flow.FieldData["Integral"].GetRange()[0], flow.PointData["u"].GetRange()[1]
    print(f"t = {time}: total heat {heat:.12f}, hottest {hottest:.3f}")
    moved = pv.Transform(Input=pv.ForceTime(Input=flow, ForcedTime=time))
    moved.Transform.Rotate = [15, -20, 0]
    moved.Transform.Translate = [2.2 * place, 0, 0]
    pv.Show(moved, view, ColorArrayName=["POINTS", "u"], LookupTable=colours)
colours.RescaleTransferFunction(0, 1)
pv.Render(view)
view.CameraParallelProjection, view.CameraParallelScale = 1, 1.2
pv.SaveScreenshot("heat.png", view)
