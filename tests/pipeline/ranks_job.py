"""Prints figures of a few pipelines as JSON. test_ranks.py runs it on one rank and on two."""

import json
import sys
from pathlib import Path

from paraview import simple as pv


def figures(proxy, *names):
    proxy.UpdatePipeline()
    information = proxy.GetDataInformation()
    return [information.GetNumberOfPoints(), information.GetNumberOfCells(),
            *(proxy.FieldData[name].GetRange()[0] for name in names)]


def limit_figures(proxy, *names):
    """Each rank may have a piece, with its own copy of the points on its border."""
    return figures(proxy, *names)[1:]


def marked_figures(**ids):
    """The number of marked cells, or of cells at marked points, and where they are."""
    marked = pv.MarkRegion(Input=sphere, **ids)
    picked = pv.Threshold(Input=marked, Scalars=["CELLS" if "Cells" in ids else "POINTS", "Region"], LowerThreshold=1,
                          UpperThreshold=1, AllScalars=0)
    return [figures(picked)[1], *(1 + bound for bound in picked.GetDataInformation().GetBounds())]


sphere = pv.Sphere(ThetaResolution=12)
sphere.UpdatePipeline()
pieces = (pv.ProcessIds if hasattr(pv, "ProcessIds") else pv.ProcessIdScalars)(Input=sphere)
pieces.UpdatePipeline()
file = pv.WavefrontOBJReader(FileName=str(Path(__file__).parents[2] / "benchmarks/data/hemisphere.obj"))
cap = pv.MarkRegion(Input=pv.Elevation(Input=sphere, LowPoint=[0, 0, 0], HighPoint=[0, 0, 1]),
                    Selection=pv.SelectionQuerySource(ElementType="Point Data", QueryString="Elevation > 0.25"))
creased = pv.MarkCreases(Input=pv.CatmullClarkSubdivide(Input=pv.Cylinder(Resolution=8)), Angle=20)
failed = pv.LaplaceBeltrami(Input=sphere, SourceTerm="sin(")
Path(sys.argv[1]).write_text(json.dumps({
    "pieces": next(array for array in pieces.PointData if "ProcessId" in array.Name).GetRange()[1] + 1,
    "failed": figures(failed),
    "split": figures(pv.LaplaceBeltrami(Input=sphere), "Energy"),
    "on the root": figures(pv.LaplaceBeltrami(Input=file), "Energy"),
    "our reader": figures(pv.LaplaceBeltrami(Input=pv.ControlMeshReader(FileName=file.FileName)), "Energy"),
    "our source": figures(pv.LaplaceBeltrami(Input=pv.BenchmarkMesh(), Output="Cage", Sensors=[0.5, 1, 0], Levels=3),
                          "SensorValues"),
    "structured": figures(pv.LaplaceBeltrami(Input=pv.Wavelet(WholeExtent=[0, 6, 0, 6, 0, 0])), "Energy"),
    "blocks": limit_figures(pv.LimitSurface(Input=pv.GroupDatasets(Input=[sphere, pv.Box(Center=[3, 0, 0])])),
                            "Volume"),
    "region": figures(pv.LaplaceBeltrami(Input=cap, DirichletRegions=["Region", "1"]), "Energy"),
    "creases": figures(pv.LaplaceBeltrami(Input=pv.RedistributeDataSet(Input=creased)), "Energy"),
    "shell": figures(pv.ThinShell(Input=sphere, Analysis="Static", Pressure=1e5, EstimateError=0, DisplayLevel=1),
                     "StrainEnergy"),
    "heat": figures(pv.HeatTransfer(Input=sphere, Heaters=["z > 0.4", "5"], Radiation=["1", "0.9", "290"], Levels=0),
                    "MaxTemperature"),
    "equations": figures(pv.SurfaceEquations(Input=sphere, Unknowns=["u", "1"], Equations=["u^3 - lap(u) = 2 + z"],
                                             Levels=0), "Integrals"),
    "marked cell": marked_figures(Cells=[0]),
    "marked pole": marked_figures(Points=[0]),
    "projected": figures(pv.ProjectToLimitSurface(Input=pv.Box(), Points=sphere)),
    "cage": limit_figures(pv.LimitSurface(Input=pv.BuildCage(Input=sphere, Tolerance=0.01), CurvatureRadius=0.3),
                          "Area"),
    "distance": figures(pv.GeodesicDistance(Input=sphere, Sensors=[0.5, 0, 0], Levels=0), "SensorValues"),
    "chained": limit_figures(pv.LimitSurface(Input=pv.CatmullClarkSubdivide(Input=sphere)), "Area"),
}))
