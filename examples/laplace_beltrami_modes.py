"""Finds the tones of a square drum, then draws six modes of a lantern."""

import math
from pathlib import Path

from paraview import simple as pv

square = pv.Plane(Origin=[0, 0, 0], Point1=[2, 0, 0], Point2=[0, 2, 0], XResolution=4, YResolution=4)
drum = pv.LaplaceBeltramiModes(Input=square, FixedBoundary="1", NumberOfModes=4, Levels=2)
values = pv.servermanager.Fetch(drum).GetFieldData().GetArray("Eigenvalues")
for mode, (m, n) in enumerate([(1, 1), (1, 2), (2, 1), (2, 2)]):
    print(f"Mode {mode}: {values.GetValue(mode):.6f} against {math.pi**2 * (m * m + n * n) / 4:.6f}")

cage = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "lantern.obj"))
modes = pv.LaplaceBeltramiModes(Input=cage, NumberOfModes=40, DisplayLevel=3)
view = pv.CreateRenderView(ViewSize=[720, 480], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                           OrientationAxesVisibility=0)
for place, mode in enumerate([1, 4, 9, 16, 25, 39]):
    moved = pv.Transform(Input=modes)
    moved.Transform.Rotate = [15, -20, 0]
    moved.Transform.Translate = [2.2 * (place % 3), -2.2 * (place // 3), 0]
    colours = pv.GetColorTransferFunction(f"Mode{mode}", NumberOfTableValues=15, AutomaticRescaleRangeMode="Never")
    pv.Show(moved, view, ColorArrayName=["POINTS", f"Mode{mode}"], LookupTable=colours)
    colours.RescaleTransferFunction(-0.6, 0.6)
pv.Render(view)
view.CameraParallelProjection, view.CameraParallelScale = 1, 2.3
pv.SaveScreenshot("modes.png", view)
