"""Draws the supports and loads of a roof before it is solved."""

from paraview import simple as pv

conditions = pv.ShellConditionMap(Input=pv.BenchmarkMesh(Shape="Roof"), Gravity=[0, 0, -9.81],
                                  Supports=["near(x, 0)", "clamped", "near(x, 50)", "yz"],
                                  PointForces=[25, 0, 25, 0, 1000, 1000])
names = pv.servermanager.Fetch(conditions).GetFieldData().GetAbstractArray("ConditionNames")
print([names.GetValue(index) for index in range(names.GetNumberOfValues())])

view = pv.CreateRenderView(ViewSize=[720, 420])
pv.Show(conditions, view, LineWidth=2)
pv.Render(view)
view.CameraPosition, view.CameraViewUp = [75, -60, 30], [0, 0, 1]
pv.SaveScreenshot("shell_conditions.png", view)
