"""Finds the temperature of a cooling fin, then checks the solver against a known solution."""

import math

from paraview import simple as pv

plate = pv.Plane(Origin=[0, 0, 0], Point1=[2, 0, 0], Point2=[0, 1, 0], XResolution=4, YResolution=2)

# The root is held at 100, the faces lose heat to air at 0, and the other edges are insulated.
fin = pv.LaplaceBeltrami(Input=plate, SourceTerm="0", Reaction="1", DirichletBoundaries=["near(x, 0)", "100"],
                         ResultName="Temperature")
fin.UpdatePipeline()
print("Heat through the root:", fin.FieldData["Flux"].GetRange()[0], "against", 100 * math.tanh(2))

# Given an exact solution, the filter derives the source and the boundary values.
check = pv.LaplaceBeltrami(Input=plate, ExactSolution="sin(pi*x)*exp(y)")
for levels in range(4):
    check.Levels = levels
    check.UpdatePipeline()
    print(f"Levels = {levels}: relative L2 error {check.FieldData['L2Error'].GetRange()[0]:.2e}")
