"""Refines a box: each step makes four faces of one, and the mesh shrinks toward its limit."""

from paraview import simple as pv

fine = pv.CatmullClarkSubdivide(Input=pv.Box())
for levels in range(4):
    fine.Levels = levels
    fine.UpdatePipeline()
    information = fine.GetDataInformation()
    print(f"Levels = {levels}: {information.GetNumberOfCells()} faces, reaching x = {information.GetBounds()[1]:.4f}")
