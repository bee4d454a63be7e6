"""Solves the default problem on a mesh: pvpython demo.py MESH OUTPUT writes OUTPUT.png, .vtp and .pvsm."""

import sys
from pathlib import Path
from typing import Any

from paraview import simple as pv

FIGURES = "DOFs", "Elements", "Area", "Integral", "Energy", "Iterations", "Residual", "AssemblySeconds", "SolveSeconds"


def field_data_of(proxy: Any) -> Any:
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(0).GetFieldData()


def print_figures(solution: Any) -> None:
    print(f"\n-div grad u = {solution.SourceTerm}, with u = 0 on any boundary")
    field_data = field_data_of(solution)
    for name in FIGURES:
        print(f"  {name:16}{field_data.GetArray(name).GetValue(0):.7g}")
    print("  {:16}{:.7g} to {:.7g}".format("u", *solution.PointData["u"].GetRange()))
    notes = field_data.GetAbstractArray("Notes")
    for index in range(notes.GetNumberOfValues()):
        print("  Note:", notes.GetValue(index))


def draw(solution: Any) -> Any:
    view = pv.CreateRenderView(ViewSize=[1200, 900], OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
                               Background=[1, 1, 1], CameraPosition=[1, 0.45, -0.9], CameraViewUp=[0, 1, 0])
    # The GUI shows only those views of a state that are in a layout.
    pv.AssignViewToLayout(view, pv.CreateLayout("Solution"))
    display = pv.Show(solution, view, Specular=0.3, SpecularPower=40)
    pv.ColorBy(display, ("POINTS", "u"))
    colours = pv.GetColorTransferFunction("u")
    colours.ApplyPreset("Viridis" if pv.GetParaViewVersion().major >= 6 else "Viridis (matplotlib)", True)
    colours.NumberOfTableValues = 24
    display.SetScalarBarVisibility(view, True)
    legend = pv.GetScalarBar(colours, view)
    legend.TitleColor = legend.LabelColor = [0, 0, 0]
    pv.Render(view)
    view.ResetCamera(True)
    return view


def main(mesh: str, output: str) -> int:
    try:
        reader = pv.ControlMeshReader(FileName=mesh) if mesh.lower().endswith(".obj") else pv.OpenDataFile(mesh)
    except RuntimeError as error:
        print(error, file=sys.stderr)
        return 1
    solution = pv.LaplaceBeltrami(Input=reader)
    # A filter that fails has printed its error.
    if any(field_data_of(proxy).HasArray("Failure") for proxy in (reader, solution)):
        return 1
    print_figures(solution)

    Path(output).parent.mkdir(parents=True, exist_ok=True)
    pv.SaveScreenshot(f"{output}.png", draw(solution))
    # Debian's ParaView cannot read the appended data that it writes by default.
    pv.SaveData(f"{output}.vtp", solution, DataMode="Binary")
    pv.SaveState(f"{output}.pvsm")
    print(f"Wrote {output}.png, .vtp and .pvsm")
    return 0


if __name__ == "__main__":
    status = main(*sys.argv[1:])
    # After rendering, pvpython exits with an error unless it has disconnected.
    pv.Disconnect()
    sys.exit(status)
