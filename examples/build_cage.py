"""Builds a cage for a can in long, thin facets, as a CAD program writes them, and measures its limit."""

import math

from paraview import simple as pv

facets = pv.Triangulate(Input=pv.Cylinder(Radius=1, Height=4, Resolution=90))
cage = pv.BuildCage(Input=facets)
surface = pv.LimitSurface(Input=cage)
surface.UpdatePipeline()
print("RMS distance:", cage.FieldData["RMSDistance"].GetRange()[0])
print("Area:", surface.FieldData["Area"].GetRange()[0], "of the round can:", 10 * math.pi)
