"""Measures how far it is from the base of a mug to a point on its rim, and to the farthest point of all."""

from pathlib import Path

from paraview import simple as pv

mug = pv.ControlMeshReader(FileName=str(Path(__file__).parent / "data" / "mug.obj"))
distance = pv.GeodesicDistance(Input=mug, From="y < 0.1", Sensors=[-1, 2, 0])
distance.UpdatePipeline()
print("To the rim:", distance.FieldData["SensorValues"].GetRange()[0])
print("To the farthest point:", distance.PointData["Distance"].GetRange()[1])
