"""Compares Catmull-Clark with Lagrange elements on a hemisphere. Prints the tables, and draws convergence.png."""

from paraview import servermanager
from paraview import simple as pv
from vtkmodules.numpy_interface import dataset_adapter

methods = ["Catmull-Clark", "Lagrange 1", "Lagrange 3"]
study = pv.ConvergenceStudy(Input=pv.BenchmarkMesh(Shape="Hemisphere"), Methods=methods, Levels=2,
                            ExactSolution="sin(pi*x)*cos(pi*y)*exp(z)")

blocks = servermanager.Fetch(study)
for block, method in enumerate(methods):
    rows = dataset_adapter.WrapDataObject(blocks.GetBlock(block)).RowData
    for dofs, error, order in zip(rows["DOFs"], rows["L2Error"], rows["L2Order"]):
        print(f"{method:14} {dofs:6} DOFs   L2 error {error:.2e}   order {order:.2f}")

chart = pv.CreateView("ConvergenceChartView")
pv.Show(study, chart)
pv.SaveScreenshot("convergence.png", chart, ImageResolution=[800, 600])
pv.Delete(chart)
