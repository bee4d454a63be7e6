"""Writes the limit surface of a cube as bicubic Bezier cells."""

from paraview import simple as pv

patches = pv.BezierPatches(Input=pv.Box(), Depth=3)
pv.SaveData("patches.vtu", patches, DataMode="Binary")
print("Wrote", patches.GetDataInformation().GetNumberOfCells(), "cells to patches.vtu")
