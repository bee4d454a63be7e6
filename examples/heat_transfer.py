"""A housing with an aluminium lid, steel sides and a pulsed chip: prints its heat balance, and draws it."""

from pathlib import Path

from paraview import simple as pv

CHIP = "abs(x - 0.03) < 0.005 and abs(y - 0.04) < 0.005"

box = pv.MarkCreases(Input=pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "housing.obj")))
heat = pv.HeatTransfer(
    Input=box,
    Materials=["1", "16", "4e6", "0.001", "near(z, 0.04)", "160", "2.42e6", "0.0015"],
    Heaters=[CHIP, "12*(t % 60 < 20)"],
    Convection=["1", "8", "293.15"],
    Radiation=["1", "0.85", "293.15"],
    FixedEdges=["1", "293.15"],
    EndTime=300, Steps=150,
    Sensors=[0.03, 0.04, 0.04, 0.09, 0.09, 0.04, 0, 0.04, 0.02])

for time in 20, 60, 80:
    heat.UpdatePipeline(time)
    figures = {name: heat.FieldData[name].GetRange()[0] for name in (
        "MaxTemperature", "HeaterPower", "ConvectionPower", "RadiationPower", "FixedPower", "StoredEnergy")}
    print(f"t = {time} s:", ", ".join(f"{name} {value:.2f}" for name, value in figures.items()))

view = pv.CreateRenderView(ViewSize=[720, 480], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                           OrientationAxesVisibility=0, ViewTime=80)
pv.Show(heat, view)
plasma = "Plasma" if pv.GetParaViewVersion().major >= 6 else "Plasma (matplotlib)"
pv.GetColorTransferFunction("Temperature", NumberOfTableValues=20).ApplyPreset(plasma, True)
pv.Render(view)
view.CameraPosition, view.CameraViewUp = [-0.08, -0.13, 0.17], [0, 0, 1]
pv.SaveScreenshot("housing.png", view)
