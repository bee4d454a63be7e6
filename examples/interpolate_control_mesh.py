"""Finds the control mesh whose limit surface passes through the corners of a unit cube."""

from paraview import simple as pv

cage = pv.InterpolateControlMesh(Input=pv.Box())
corners = pv.LimitSurface(Input=cage, Level=0)
corners.UpdatePipeline()
print("Bounds of the control mesh:", cage.GetDataInformation().GetBounds())
print("Bounds of its limit points:", corners.GetDataInformation().GetBounds())
