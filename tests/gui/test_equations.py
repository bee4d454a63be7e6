"""The steps of docs/heat-transfer.md and docs/equations.md, in the real client."""

import harness
from client import PANEL, TOOLBAR, WINDOW, ClientTest, cell

WHOLE = "-crop", "1400x1150+0+0", "+repage", "-resize", "70%"


class Equations(ClientTest):
    def add_row(self, table, row, *entries):
        self.click(f"{PANEL}/{table}/Add")
        self.fill_row(table, row, *entries)

    def fill_row(self, table, row, *entries):
        for column, entry in enumerate(entries):
            self.fill(cell(table, row, column), entry)

    def test_a_housing_with_a_pulsed_chip(self):
        self.enlarge(1150)
        self.open_obj(harness.ROOT / "examples/data/housing.obj")
        self.click(f"{TOOLBAR}/MarkCreases")
        self.apply()
        self.click(f"{TOOLBAR}/HeatTransfer")
        self.fill_row("Materials", 0, "1", "16", "4e6", "0.001")
        self.add_row("Materials", 1, "near(z, 0.04)", "160", "2.42e6", "0.0015")
        self.add_row("Heaters", 0, "abs(x - 0.03) < 0.005 and abs(y - 0.04) < 0.005", "12")
        self.add_row("Convection", 0, "1", "8 + 0*T")
        self.expect(f"{PANEL}/Convection/Mistake", "visible", False)
        self.fill_row("Convection", 0, "1", "8")
        self.add_row("Radiation", 0, "1", "0.85")
        self.add_row("FixedEdges", 0, "1")
        self.apply()
        self.record_figure("steady", "NetPower")
        self.python("Render(); view = GetActiveView(); view.CameraPosition = [-0.1, -0.16, 0.2]; "
                    "view.CameraViewUp = [0, 0, 1]; Render()")
        self.screenshot("heat-transfer-panel", *WHOLE)

        self.fill(cell("Heaters", 0, 1), "12*(t % 60 < 20)")
        self.fill(f"{PANEL}/EndTime/DoubleLineEdit0", 20)
        self.fill(f"{PANEL}/Steps/LineEdit0", 2)
        self.add_row("Sensors", 0, "0.03", "0.04", "0.04")
        self.apply()
        self.click(f"{TOOLBAR}/ExtractFieldDataOverTime")
        self.apply()
        self.record("chip", "servermanager.Fetch(GetActiveSource()).GetColumnByName('Sensor1').GetValue(2)")

        recorded = self.play()
        self.assert_close(recorded["steady"], 0, 12e-6)
        rise = float(harness.read_table(harness.DATA / "housing.tsv")[1]["Sensor1"]) - 293.15
        self.assert_close(recorded["chip"] - 293.15, rise, relative=0.01)

    def test_examples_fill_the_panel_and_mistakes_are_marked(self):
        self.enlarge(1150)
        self.open_obj(harness.ROOT / "examples/data/lantern.obj")
        self.click(f"{TOOLBAR}/SurfaceEquations")
        self.expect(f"{PANEL}/Equations/Mistake", "visible", False)
        self.fill(cell("Unknowns", 1, 0), "c")
        self.send(WINDOW, "pause", 100)
        self.expect(f"{PANEL}/Equations/Mistake", "visible", True)

        self.send(f"{PANEL}/Examples/Menu", "activated", "Smooth field through points")
        self.expect(cell("FixedPoints", 0, 1), "text", "u")
        self.send(f"{PANEL}/Examples/Menu", "activated", "Allen-Cahn")
        self.send(WINDOW, "pause", 100)
        self.expect(f"{PANEL}/Equations/Mistake", "visible", False)
        self.fill(f"{PANEL}/Steps/LineEdit0", 3)
        self.apply()
        self.click(f"{WINDOW}/VCRToolbar/actionVCRPlay")
        self.record("points", "list(GetActiveSource().FixedPoints)")
        self.record("range", "GetActiveSource().PointData['u'].GetRange()")
        self.record("colours", "GetColorTransferFunction('u').RGBPoints[-4]")
        self.fill(cell("Equations", 0, 0), "dt(u) = area/4000*lap(u)^2 + u - u^3")
        self.expect(f"{PANEL}/Equations/Mistake", "visible", True)
        self.screenshot("equations-panel", *WHOLE)

        recorded = self.play()
        self.assertEqual(recorded["points"], [])
        # The two phases of Allen and Cahn's equation.
        self.assert_close(recorded["range"], [-1, 1], 0.1)
        self.assertGreaterEqual(recorded["colours"], recorded["range"][1] - 1e-6)


harness.main()
