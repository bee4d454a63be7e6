"""Counts the boundary edges of a square that each row of conditions takes, without solving."""

from collections import Counter

from paraview import simple as pv

rows = pv.servermanager.Fetch(pv.ConditionMap(Input=pv.Plane(XResolution=4, YResolution=4),
                                              NeumannBoundaries=["near(x, 0.5)", "1"]))
names, conditions = rows.GetFieldData().GetAbstractArray("ConditionNames"), rows.GetCellData().GetArray("Condition")
print(dict(Counter(names.GetValue(conditions.GetValue(line)) for line in range(rows.GetNumberOfLines()))))
