"""Sharpens the edges of a box more and more, so that its limit grows from a pebble to the box itself."""

from paraview import simple as pv

creased = pv.MarkCreases(Input=pv.Box(), Angle=45)
surface = pv.LimitSurface(Input=creased)
for sharpness in 0, 0.5, 1, 2, 10:
    creased.Sharpness = sharpness
    surface.UpdatePipeline()
    print(f"Sharpness = {sharpness}: volume {surface.FieldData['Volume'].GetRange()[0]:.4f}")
