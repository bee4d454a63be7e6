"""The solver's panel, in the real client."""

import shutil

import harness
from client import PANEL, PROPERTIES, TOOLBAR, WINDOW, ClientTest, cell
from paraview import simple as pv

BASELINES = harness.ROOT / "tests" / "baselines"
SOURCE = f"{PANEL}/SourceTerm/Expression"


class Panel(ClientTest):
    def test_edit_apply_save_and_load(self):
        self.open_obj(harness.DATA / "plate_irregular.obj")
        self.click(f"{TOOLBAR}/LaplaceBeltrami")

        self.fill(SOURCE, "pi*sin(pi*y")
        self.expect(f"{PANEL}/SourceTerm/Mistake", "visible", True)
        self.fill(SOURCE, "pi*sin(pi*y)")
        self.expect(f"{PANEL}/SourceTerm/Mistake", "visible", False)

        table = "DirichletBoundaries"
        self.fill(cell(table, 0, 0), "near(y, 2)")
        self.fill(cell(table, 0, 1), "4")
        for row, where in (1, "near(x, 0)"), (2, "near(y, 0)"):
            self.click(f"{PANEL}/{table}/Add")
            self.expect(f"{PANEL}/{table}/Mistake", "visible", True)
            self.fill(cell(table, row, 0), where)
            self.expect(f"{PANEL}/{table}/Mistake", "visible", False)
        self.click(f"{PANEL}/{table}/Up")
        self.click(f"{PANEL}/{table}/Up")
        self.expect(f"{PANEL}/{table}/Up", "enabled", False)
        self.send(f"{PANEL}/{table}/Table", "setCurrent", "2.0")
        self.click(f"{PANEL}/{table}/Remove")

        self.fill(f"{PANEL}/QuadratureDepth/LineEdit0", "9")
        self.fill(f"{PANEL}/PenaltyFactor/DoubleLineEdit0", "1e10")
        self.fill(f"{PANEL}/Levels/LineEdit0", "3")
        self.apply()
        settings = "[list(GetActiveSource().DirichletBoundaries), *map(GetActiveSource().GetPropertyValue, "\
                   "['SourceTerm', 'QuadratureDepth', 'PenaltyFactor'])]"
        self.record("settings", settings)
        self.record_figure("energy", "Energy")
        # ParaView 6 has other colours by default.
        self.python("GetColorTransferFunction('u').ApplyPreset('Cool to Warm'); LoadPalette('BlueGrayBackground')")
        self.python("GetColorTransferFunction('u').RescaleTransferFunction(0, 4)")
        self.python("GetColorTransferFunction('u').NumberOfTableValues = 12")
        self.python(f"SaveScreenshot('{self.folder}/panel.png', ImageResolution=[400, 300], FontScaling=1)")

        self.click(f"{WINDOW}/menubar/menu_File/actionFileSaveServerState")
        self.send(f"{WINDOW}/FileSaveServerStateDialog", "filesSelected", self.folder / "saved.pvsm")
        self.python("Delete(); Delete(FindSource('plate_irregular.obj'))")
        self.record("sources after the reset", "len(GetSources())")
        self.click(f"{WINDOW}/menubar/menu_File/actionFileLoadServerState")
        self.send(f"{WINDOW}/FileLoadServerStateDialog", "filesSelected", self.folder / "saved.pvsm")
        self.click("LoadStateOptionsDialog/widget/OKButton")
        self.python("SetActiveSource(FindSource('LaplaceBeltrami1'))")
        self.expect(cell(table, 1, 0), "text", "near(y, 2)")
        self.record("loaded settings", settings)
        self.record_figure("loaded energy", "Energy")

        recorded = self.play()
        self.assertEqual(recorded["settings"], [["near(y, 0)", "0", "near(y, 2)", "4"], "pi*sin(pi*y)", 9, 1e10])
        # u = 2 y + sin(pi y) / pi on a square of side 2, so that |grad u|^2 = (2 + cos(pi y))^2.
        self.assert_close(recorded["energy"], 18, relative=1e-5)
        self.assertEqual(recorded["sources after the reset"], 0)
        self.assertEqual(recorded["loaded settings"], recorded["settings"])
        self.assert_close(recorded["loaded energy"], recorded["energy"], relative=1e-12)
        shutil.copy(self.folder / "panel.png", ".")
        self.assert_image("panel.png", BASELINES / "panel.png")

    def test_completion_and_what_is_hidden(self):
        self.python("Show(Elevation(Input=Plane(), LowPoint=[0, 0, 0], HighPoint=[0, 1, 0]))")
        self.click(f"{TOOLBAR}/LaplaceBeltrami")
        # ParaView offers Reset only after a first Apply.
        self.apply()
        self.fill(SOURCE, "")
        for typed, completed in ("2*sq", "2*sqrt("), ("el", "2*sqrt(Elevation"):
            for letter in typed:
                self.send(SOURCE, "keyEvent", f"6:0:0:{letter}:0:1")
            self.xdotool("key Return")
            self.expect(SOURCE, "text", completed)
        self.fill(SOURCE, "Elevatoin")
        self.expect(f"{PANEL}/SourceTerm/Mistake", "visible", True)

        for widget, change in [
                ("Tolerance", lambda: self.fill(f"{PANEL}/Refinement/ComboBox", "Adaptive")),
                ("Manufacture", lambda: self.fill(f"{PANEL}/ExactSolution/Expression", "nx")),
                ("SourceTerm", lambda: self.toggle(f"{PANEL}/Manufacture/CheckBox", False))]:
            self.expect(f"{PANEL}/{widget}", "visible", False)
            change()
            self.expect(f"{PANEL}/{widget}", "visible", True)
        self.expect(f"{PANEL}/ExactSolution/Mistake", "visible", True)
        self.fill(f"{PANEL}/DirichletMethod/ComboBox", "Exact")
        self.expect(f"{PANEL}/PenaltyFactor", "visible", False)
        self.click(f"{PANEL}/DirichletRegions/AddSelection")
        self.expect(f"{PANEL}/DirichletRegions/Mistake", "visible", True)
        self.click(f"{PANEL}/DirichletBoundaries/Remove")
        self.click(f"{PROPERTIES}/Reset")
        self.expect(cell("DirichletBoundaries", 0, 0), "text", "1")
        self.play()

    def test_long_text_is_in_view_at_the_default_width(self):
        self.python("Show(Plane())")
        self.click(f"{TOOLBAR}/LaplaceBeltrami")
        self.expect(f"{PANEL}/Summary/Equation", "text", "−div(k grad u) + c u = f")
        self.fill(SOURCE, "100*exp(-((x - 1)^2 + (y - 1)^2)/0.01) + if(x > 1.5, 3*sin(pi*y), 0)")
        self.apply()
        self.expect(f"{PANEL}/Summary/Figures", "visible", True)
        self.fill(cell("DirichletBoundaries", 0, 0), "near(y, 3) and x > 0.25 and x < 1.75")
        self.apply()
        self.send(WINDOW, "pause", 300)
        # Text that is cut off has a range to scroll through, though its bars are hidden.
        for text in SOURCE, cell("DirichletBoundaries", 0, 0), f"{PANEL}/Summary/Mistake":
            self.expect(text, "visible", True)
            for bar in "hcontainer/0QScrollBar0", "vcontainer/0QScrollBar0":
                self.expect(f"{text}/qt_scrollarea_{bar}", "maximum", "0")
        self.play(errors=["picks no edge"])

    def test_sensors_are_a_table_of_numbers(self):
        self.python("Show(Plane())")
        self.click(f"{TOOLBAR}/LaplaceBeltrami")
        self.fill(SOURCE, "0")
        self.fill(cell("DirichletBoundaries", 0, 1), "x + 2*y")
        self.click(f"{PANEL}/Sensors/Add")
        self.fill(cell("Sensors", 0, 0), "a")
        self.expect(f"{PANEL}/Sensors/Mistake", "visible", True)
        self.fill(cell("Sensors", 0, 0), "0.123456789012")
        self.fill(cell("Sensors", 0, 1), "-2.5e-1")
        self.apply()
        self.record("sensors", "list(GetActiveSource().Sensors)")
        self.record_figure("value", "SensorValues")
        recorded = self.play()
        self.assertEqual(recorded["sensors"], [0.123456789012, -0.25, 0])
        self.assert_close(recorded["value"], 0.123456789012 - 0.5, 1e-7)

    def test_a_where_may_name_a_group(self):
        (self.folder / "parts.obj").write_text("v 0 0 0\nv 1 0 0\nv 2 0 0\nv 0 1 0\nv 1 1 0\nv 2 1 0\n"
                                               "g Base\nf 1 2 5 4\ng Lid\nf 2 3 6 5\n")
        self.open_obj(self.folder / "parts.obj")
        self.click(f"{TOOLBAR}/LaplaceBeltrami")
        self.click(f"{PANEL}/DirichletRegions/Add")
        for name, is_mistake in ("Lid", False), ("Top", True):
            self.fill(cell("DirichletRegions", 0, 0), f"Group == '{name}'")
            self.expect(f"{PANEL}/DirichletRegions/Mistake", "visible", is_mistake)
        self.play()

    def test_rows_from_points_and_from_blocks_selected_on_the_input(self):
        self.python("plane = Plane(XResolution=2, YResolution=2); Show(plane)")
        self.click(f"{TOOLBAR}/LaplaceBeltrami")
        self.fill(SOURCE, "0")
        self.click(f"{PANEL}/DirichletBoundaries/Remove")
        for row, query in enumerate(["id % 3 == 0", "id % 3 == 2"]):
            self.python(f"QuerySelect({query!r}, 'POINT', Source=plane)")
            self.click(f"{PANEL}/DirichletBoundaries/AddSelection")
            self.expect(cell("DirichletBoundaries", row, 0), "text", f"Selection{row + 1}")
            self.fill(cell("DirichletBoundaries", row, 1), 3 * row)
        self.click(f"{PANEL}/ShowConditions/Button")
        self.record("map", "FindSource('ConditionMap1').CellData['Condition'].GetRange()")
        self.apply()
        self.record_figure("points", "Energy")

        self.python("blocks = GroupDatasets(Input=[Plane(XResolution=2)]); Show(blocks)")
        self.click(f"{TOOLBAR}/LaplaceBeltrami")
        self.python("QuerySelect('id == 0', 'CELL', Source=blocks)")
        self.click(f"{PANEL}/DirichletRegions/AddSelection")
        self.apply()
        self.python(f"SaveState('{self.folder}/blocks.pvsm')")

        recorded = self.play()
        self.assertEqual(recorded["map"], [0, 2])
        # u = 3 x on a unit square.
        self.assert_close(recorded["points"], 9, relative=1e-6)
        pv.LoadState(str(self.folder / "blocks.pvsm"))
        marks = self.run_filter(pv.FindSource("LaplaceBeltrami2")).cell["Selection1"]
        self.assertEqual(marks.mean(), 0.5)


harness.main()
