"""From a scan to its modes and distances, as docs/scans.md does it. Writes the scan and the page's pictures."""

from pathlib import Path

from paraview import simple as pv

# A stand-in for a scanner: noisy triangles on a mug 80 mm tall.
mug = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "mug.obj"))
facets = pv.Triangulate(Input=pv.LimitSurface(Input=mug, Level=3, SplitCreases=0))
noisy = pv.WarpByVector(Input=pv.RandomVectors(Input=facets), Vectors="BrownianVectors", ScaleFactor=0.005)
millimetres = pv.Transform(Input=noisy)
millimetres.Transform.Scale = [40, 40, 40]
pv.SaveData("mug_scan.stl", millimetres)

scan = pv.STLReader(FileNames=["mug_scan.stl"])
cage = pv.BuildCage(Input=scan)
surface = pv.LimitSurface(Input=cage)
curvature = pv.LimitSurface(Input=cage, CurvatureRadius=6)
modes = pv.LaplaceBeltramiModes(Input=cage, NumberOfModes=10, ShownMode=6)
distance = pv.GeodesicDistance(Input=cage, From="y > 79")

view = pv.CreateRenderView(ViewSize=[420, 380], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                           OrientationAxesVisibility=0)


def draw(name: str, proxy: pv.servermanager.SourceProxy, array: str = "", style: str = "Surface") -> None:
    pv.HideAll(view)
    shown = pv.Show(proxy, view, Representation=style, ColorArrayName=["POINTS", array])
    if array:
        shown.LookupTable = pv.GetColorTransferFunction(array, NumberOfTableValues=20)
        shown.LookupTable.ApplyPreset("Viridis" if pv.GetParaViewVersion().major >= 6 else "Viridis (matplotlib)", True)
        shown.RescaleTransferFunctionToDataRange(False, True)
    pv.Render(view)
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [110, 135, 205], [12, 38, 0], [0, 1, 0]
    pv.SaveScreenshot(f"scan-{name}.jpg", view)


draw("input", scan)
draw("cage", cage, style="Surface With Edges")
draw("limit", surface)
draw("curvature", curvature, "MaximumCurvature")
draw("mode", modes, "ShownMode")
draw("distance", distance, "Distance")
print("Triangles:", scan.GetDataInformation().GetNumberOfCells())
print("Cells of the cage:", cage.GetDataInformation().GetNumberOfCells())
print("RMS and largest distance:", [cage.FieldData[name].GetRange()[0] for name in ("RMSDistance", "MaxDistance")])
print("Area:", surface.FieldData["Area"].GetRange()[0])
print("Eigenvalue 6:", modes.FieldData["ShownEigenvalue"].GetRange()[0])
print("Farthest from the rim:", distance.PointData["Distance"].GetRange()[1])
