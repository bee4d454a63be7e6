"""Panels of charts and of ParaView's renderings."""

import functools
import io
from pathlib import Path
from typing import Any, Optional

import numpy as np
from matplotlib import cm, colors, rcParams, ticker
from matplotlib.figure import Figure
from paraview import simple as pv
from PIL import Image
from vtkmodules.util.numpy_support import vtk_to_numpy

from results import Columns, fetch

# A table is its heading and then its rows.
Table = list[list[str]]
Drawn = tuple[Figure, Table]
# The direction toward the camera, the direction that is up, and the zoom.
Camera = tuple[tuple[float, float, float], tuple[float, float, float], float]
ABOVE: Camera = (0, 0, 1), (0, 1, 0), 1.3

rcParams.update({"font.size": 9, "axes.titlesize": 9, "legend.fontsize": 8, "lines.markersize": 4,
                 "lines.linewidth": 1.2, "legend.handlelength": 1.2, "legend.labelspacing": 0.3})


def panels(rows: int, columns: int, height: float = 2.8) -> tuple[Figure, Any]:
    figure = Figure(figsize=(9, rows * height), dpi=100, layout="constrained")
    return figure, figure.subplots(rows, columns)


def save(figure: Figure, path: Path) -> None:
    """With a palette, which makes the file a third of the size."""
    stream = io.BytesIO()
    figure.savefig(stream, format="png")
    Image.open(stream).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3).save(path, optimize=True)


def markdown(table: Table) -> str:
    rows = [table[0], ["---"] * len(table[0]), *table[1:]] if table else []
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def plot_errors(axes: Any, studies: dict[str, Columns], norm: str = "L2", against: str = "size") -> None:
    """A log-log chart against "size" or "DOFs". The legend gives the order over the last refinement."""
    for (label, study), marker in zip(studies.items(), "osx^vD"):
        axes.loglog(0.5 ** study["Level"] if against == "size" else study["DOFs"], study[norm + "Error"],
                    marker=marker, label=f"{label}: {study[norm + 'Order'][-1]:.2f}")
    if against == "size":
        axes.set_xscale("log", base=2)
    axes.xaxis.set_minor_formatter(ticker.NullFormatter())
    axes.set(xlabel="element size" if against == "size" else "DOFs", ylabel=f"relative {norm} error")
    axes.grid(alpha=0.3)
    axes.legend()


def order_table(studies: dict[str, Columns]) -> Table:
    """The last row of each study."""
    return [["Case", "DOFs", "L2 error", "L2 order", "H1 order"]] + [
        [label, f"{study['DOFs'][-1]:,}", f"{study['L2Error'][-1]:.2e}", f"{study['L2Order'][-1]:.2f}",
         f"{study['H1Order'][-1]:.2f}"] for label, study in studies.items()]


@functools.cache
def render_view() -> Any:
    view = pv.CreateView("RenderView", ViewSize=[640, 480], OrientationAxesVisibility=0, Background=[1, 1, 1],
                         UseColorPaletteForBackground=0, CameraParallelProjection=1)
    # The first rendering resets the camera.
    pv.Render(view)
    return view


def render(axes: Any, title: str, proxy: Any, camera: Camera, array: Optional[str] = None, edges: bool = False,
           limits: Optional[tuple[float, float]] = None, colour_map: str = "coolwarm") -> None:
    """ParaView's picture of `proxy`, coloured by a point array if one is named."""
    view, data = render_view(), fetch(proxy)
    display = pv.Show(proxy, view)
    display.SetPropertyWithName("Representation", "Surface With Edges" if edges else "Surface")
    display.ColorArrayName = ["POINTS", array or ""]
    display.EdgeColor, display.Ambient, display.Diffuse = [0.1, 0.15, 0.3], 0.25, 0.75
    if array:
        low, high = limits or (data.PointData[array].min(), data.PointData[array].max())
        scale = cm.ScalarMappable(colors.Normalize(low, high), colour_map)
        display.LookupTable = pv.GetColorTransferFunction(array, ColorSpace="RGB", AutomaticRescaleRangeMode="Never")
        display.LookupTable.RGBPoints = [float(number) for value in np.linspace(low, high, 33)
                                         for number in (value, *scale.to_rgba(value)[:3])]
        axes.figure.colorbar(scale, ax=axes, shrink=0.7).formatter.set_powerlimits((-2, 3))

    direction, view.CameraViewUp, zoom = camera
    corners = np.reshape(data.GetBounds(), (3, 2))
    centre, size = corners.mean(axis=1), np.linalg.norm(np.diff(corners))
    view.CameraFocalPoint, view.CameraPosition = list(centre), list(centre + 2 * size * np.array(direction))
    view.CameraParallelScale = size / 2 / zoom
    pv.Render(view)
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)
    pv.Hide(proxy, view)

    pixels = vtk_to_numpy(image.GetPointData().GetScalars()).reshape(*image.GetDimensions()[1::-1], -1)[::-1]
    rows, columns = np.nonzero(pixels.min(axis=2) < 250)
    axes.imshow(pixels[rows.min():rows.max() + 1, columns.min():columns.max() + 1].copy())
    axes.set_title(title)
    axes.set_axis_off()


def render_error(axes: Any, title: str, solution: Any, camera: Camera, largest: Optional[float] = None) -> None:
    size = pv.Calculator(Input=solution, Function='abs("Error")', ResultArrayName="Size")
    render(axes, title, size, camera, "Size", limits=(0, largest or largest_error(solution)), colour_map="viridis")


def largest_error(solution: Any) -> float:
    return float(np.abs(fetch(solution).PointData["Error"]).max())
