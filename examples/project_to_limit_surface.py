"""Reads a field at the point of a limit surface that is nearest to a given one."""

from paraview import simple as pv

cage = pv.Calculator(Input=pv.Box(), ResultArrayName="Height", Function="coordsZ")
probe = pv.PointSource(Center=[1, 2, 3], NumberOfPoints=1, Radius=0)
foot = pv.ProjectToLimitSurface(Input=cage, Points=probe)
foot.UpdatePipeline()
print("Distance:", foot.PointData["Distance"].GetRange()[0])
print("Height there:", foot.PointData["Height"].GetRange()[0])
