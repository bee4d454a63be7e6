"""Reads an OBJ file with its own connectivity, in double precision."""

from pathlib import Path

from paraview import simple as pv

cage = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "lantern.obj"))
cage.UpdatePipeline()
information = cage.GetDataInformation()
print(information.GetNumberOfPoints(), "vertices and", information.GetNumberOfCells(), "faces")
