"""Fits a cube, subdivided twice, to a larger sphere that stands somewhere else."""

from paraview import simple as pv

scan = pv.Sphere(Center=[3, 0, 0], Radius=2, ThetaResolution=80, PhiResolution=60)
cage = pv.FitControlMesh(Input=pv.Box(), Target=scan, Levels=2)
cage.UpdatePipeline()
print("RMS distance:", cage.FieldData["RMSDistance"].GetRange()[0])
print("Largest distance:", cage.FieldData["MaxDistance"].GetRange()[0])
