"""Counts the edges of a box's control cage, and its extraordinary vertices by valence."""

from collections import Counter

from paraview import simple as pv

cage = pv.servermanager.Fetch(pv.ControlCage(Input=pv.Box()))
names, features = cage.GetFieldData().GetAbstractArray("FeatureNames"), cage.GetCellData().GetArray("Feature")
print(dict(Counter(names.GetValue(features.GetValue(cell)) for cell in range(cage.GetNumberOfCells()))))
