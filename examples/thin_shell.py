"""A concrete barrel roof, 15 m long and 7.6 cm thick: how it sags, rings and buckles."""

from paraview import simple as pv


def figures(shell: object, name: str) -> list[float]:
    array = pv.servermanager.Fetch(shell).GetFieldData().GetArray(name)
    return [float(f"{array.GetValue(index):.4g}") for index in range(array.GetNumberOfValues())]


cage = pv.Transform(Input=pv.BenchmarkMesh(Shape="Roof"))
cage.Transform.Scale = [0.3, 0.3, 0.3]
roof = pv.ThinShell(Input=cage, YoungsModulus=3e10, PoissonRatio=0.2, Density=2400, Thickness=0.076,
                    Supports=["near(x, 0)", "yz", "near(x, 15)", "yz"], NumberOfModes=3)
print("Frequencies in Hz:", figures(roof, "Frequencies"))

roof.Gravity = [0, 0, -9.81]
roof.Analysis = "Buckling"
print("It buckles at these multiples of its weight:", figures(roof, "LoadFactors"))

roof.Analysis = "Static"
roof.Sensors = [7.5, 4.82, 5.75]
print("The middle of a free edge moves by", figures(roof, "SensorValues"), "m")
print("The ends carry", figures(roof, "Reactions"), "N of", figures(roof, "Mass"), "kg")
print("Estimated error:", figures(roof, "EstimatedError"))

roof.ShowDeformed = 1
view = pv.CreateRenderView(ViewSize=[720, 420], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                           OrientationAxesVisibility=0)
pv.Show(roof, view).SetScalarBarVisibility(view, True)
colours = pv.GetColorTransferFunction("VonMises", NumberOfTableValues=16)
colours.ApplyPreset("Viridis" if pv.GetParaViewVersion().major >= 6 else "Viridis (matplotlib)", True)
bar = pv.GetScalarBar(colours, view)
bar.Title, bar.TitleColor, bar.LabelColor = "von Mises stress in Pa", [0, 0, 0], [0, 0, 0]
pv.Render(view)
view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [22, -17, 15], [8.8, 0.8, 5.6], [0, 0, 1]
pv.SaveScreenshot("shell.png", view)
