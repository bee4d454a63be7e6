"""The steps of docs/tutorial.md, in the real client."""

import harness
from client import PANEL, TOOLBAR, VIEW, ClientTest, cell
from paraview import simple as pv

CAMERA = "Render(); view.CameraPosition, view.CameraFocalPoint = {}; view.CameraViewUp = [0, 1, 0]; Render()"
OVERVIEW = CAMERA.format("[2.6, 3.6, 6.4], [0.5, 0.8, 0]")
WHOLE = "-crop", "1400x1150+0+0", "+repage", "-resize", "70%"


class Tutorial(ClientTest):
    def select_right_of_centre(self):
        self.toggle(VIEW.replace("CentralWidgetFrame/Viewport", "actionSelectSurfaceCells"), True)
        for command, place in ("mousePress", "0.5,0.47,1,1,0"), ("mouseMove", "0.9,0.53,1,0,0"):
            self.send(VIEW, command, f"({place})")
        self.send(VIEW, "mouseRelease", "(0.9,0.53,1,0,0)")

    def test_from_an_export_to_a_plot(self):
        self.enlarge(1150)
        self.open_obj(harness.ROOT / "examples/data/mug.obj")
        self.click(f"{TOOLBAR}/LaplaceBeltrami")
        self.fill(f"{PANEL}/SourceTerm/Expression", "0.5 * 20")
        self.fill(f"{PANEL}/Reaction/Expression", "0.5")
        self.click(f"{PANEL}/DirichletBoundaries/Remove")
        self.click(f"{PANEL}/DirichletRegions/Add")
        self.fill(cell("DirichletRegions", 0, 0), "y < 0.1")
        self.fill(cell("DirichletRegions", 0, 1), "90")
        self.apply()
        self.python("view, solution = GetActiveView(), GetActiveSource()")
        self.record("colour", "list(GetDisplayProperties().ColorArrayName)")
        self.record("range", "solution.PointData['u'].GetRange()")
        self.python(OVERVIEW)
        self.screenshot("tutorial-solution", *WHOLE)

        self.python(CAMERA.format("[1.4, 1, 8], [1.4, 1, 0]"))
        self.select_right_of_centre()
        self.click(f"{PANEL}/DirichletRegions/AddSelection")
        self.expect(cell("DirichletRegions", 1, 0), "text", "Selection1")
        self.fill(cell("DirichletRegions", 1, 1), "33")
        self.apply()
        self.click(f"{PANEL}/ShowConditions/Button")
        self.record("rows", "GetColorTransferFunction('Condition', GetDisplayProperties(FindSource('ConditionMap1')), "
                            "separate=True).Annotations[1::2]")
        self.python(CAMERA.format("[2.6, -2.2, 6.4], [0.5, 0.8, 0]"))
        self.screenshot("tutorial-conditions", *WHOLE)
        self.python(OVERVIEW)
        self.click(f"{PANEL}/ShowConditions/Button")
        self.record("map removed", "FindSource('ConditionMap1') is None and GetDisplayProperties(solution).Visibility")

        self.click(f"{PANEL}/ShowControlCage/Button")
        for level in 2, 3, 4:
            self.fill(f"{PANEL}/Levels/LineEdit0", level)
            self.apply()
            self.record_figure(f"flux {level}", "Flux")
        self.record("cage", "FindSource('ControlCage1').GetDataInformation().GetNumberOfCells()")
        self.python("SetActiveSource(solution)")
        self.screenshot("tutorial-cage", "-crop", "990x920+408+198", "+repage", "-resize", "60%")
        self.click(f"{PANEL}/ShowControlCage/Button")
        self.python("from paraview import smstate")
        self.record("state", "smstate.get_state()")

        self.click(f"{TOOLBAR}/PlotOnIntersectionCurves")
        self.python("GetActiveSource().SliceType.Normal = [0, 0, 1]")
        self.apply()
        self.python("plot = GetDisplayProperties(); plot.XArrayName = 'Points_Y'")
        self.python("plot.SeriesVisibility = [name for name in plot.SeriesLabel[::2] if name.split()[0] == 'u']")
        self.record("series", "len(plot.SeriesVisibility)")
        self.python("Render()")
        self.screenshot("tutorial-plot", "-crop", "495x920+903+198", "+repage", "-resize", "70%")

        recorded = self.play()
        self.assertEqual(recorded["colour"], ["POINTS", "u"])
        # By the maximum principle, the temperature is between those of the air and of the plate.
        self.assertTrue(20 < recorded["range"][0] < 90 and abs(recorded["range"][1] - 90) < 1e-3, recorded["range"])
        self.assertEqual(recorded["rows"], ["None", "Dirichlet region 1", "Dirichlet region 2"])
        self.assertTrue(recorded["map removed"])
        self.assertGreater(recorded["cage"], 100)
        self.assertLess(abs(recorded["flux 4"] - recorded["flux 3"]), abs(recorded["flux 3"] - recorded["flux 2"]) / 2)
        self.assertGreater(recorded["series"], 0)

        exec(recorded["state"], {})
        solution = self.run_filter(pv.FindSource("LaplaceBeltrami1"))
        self.assert_close(solution.field["Flux"][0], recorded["flux 4"], relative=1e-12)
        held = solution.cell["Selection1"] == 1
        corners = [point for face, is_held in zip(solution.faces, held) if is_held for point in face]
        self.assertGreater(solution.points[corners, 0].min(), 1.2)
        self.assert_close(solution.point["u"][corners], 33, 1e-2)

    def test_from_a_cad_file_to_distances(self):
        self.open_obj(harness.ROOT / "tests/data/can.obj")
        self.click(f"{TOOLBAR}/BuildCage")
        self.apply()
        self.screenshot("panel-build-cage")
        self.record("bounds", "GetActiveSource().Input.GetDataInformation().GetBounds()")
        self.click(f"{TOOLBAR}/GeodesicDistance")
        self.fill(f"{PANEL}/From/Expression", "near(z, 0)")
        self.apply()
        self.screenshot("panel-distance")
        self.record("colour", "list(GetDisplayProperties().ColorArrayName)")
        self.record("farthest", "GetActiveSource().PointData['Distance'].GetRange()[1]")
        recorded = self.play()
        self.assertEqual(recorded["colour"], ["POINTS", "Distance"])
        # From the bottom, up the wall and across to the middle of the lid.
        left, right, _, _, bottom, top = recorded["bounds"]
        self.assert_close(recorded["farthest"], top - bottom + (right - left) / 2, relative=0.02)


harness.main()
