"""Holds two selected faces of a box at 1 and 0, and reads the conductance between them."""

from paraview import simple as pv

# The ids are pairs of a rank and a cell; rank -1 stands for any. In the GUI, select the faces in the view.
hot = pv.MarkRegion(Input=pv.Box(), Selection=pv.IDSelectionSource(FieldType="CELL", IDs=[-1, 0]), Name="Hot")
cold = pv.MarkRegion(Input=hot, Selection=pv.IDSelectionSource(FieldType="CELL", IDs=[-1, 1]), Name="Cold")
solution = pv.LaplaceBeltrami(Input=cold, SourceTerm="0", DirichletRegions=["Hot", "1", "Cold", "0"], Levels=3)
solution.UpdatePipeline()
print("Conductance:", solution.FieldData["Flux"].GetRange()[1])
