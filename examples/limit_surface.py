"""Measures the limit surface of a unit cube. Its area and volume do not depend on Level."""

from paraview import simple as pv

surface = pv.LimitSurface(Input=pv.Box(), Level=3, Curvature=1)
surface.UpdatePipeline()
print("Area:", surface.FieldData["Area"].GetRange()[0])
print("Volume:", surface.FieldData["Volume"].GetRange()[0])
print("Range of the Gaussian curvature:", surface.PointData["GaussianCurvature"].GetRange())
