"""Lists the benchmark meshes, and solves the paper's last example on the car."""

from paraview import simple as pv

mesh = pv.BenchmarkMesh()
for shape in mesh.GetProperty("Shape").Available:
    mesh.Shape = shape
    mesh.UpdatePipeline()
    print(f"{shape}: {mesh.GetDataInformation().GetNumberOfCells()} faces")

mesh.Shape = "Car"
solution = pv.LaplaceBeltrami(Input=mesh, Levels=0, ExactSolution="sin(pi*x)*cos(pi*y)*exp(z)",
                              DirichletRegions=["x < -0.9", "0", "x > 0.9", "0"], DisplayLevel=0)
solution.UpdatePipeline()
print(f"Largest error on the car: {solution.FieldData['MaxError'].GetRange()[0]:.1e}")
