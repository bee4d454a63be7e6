"""Stepping through modes and through time, in the real client."""

import math

import harness
from client import PANEL, TOOLBAR, WINDOW, ClientTest

SHOWN_RANGE = "GetActiveSource().PointData[GetDisplayProperties().ColorArrayName[1]].GetRange()"


class Stepping(ClientTest):
    def test_modes_then_heat_flow_and_its_plot(self):
        self.open_obj(harness.DATA / "plate.obj")
        self.python("plate = GetActiveSource()")
        self.click(f"{TOOLBAR}/LaplaceBeltramiModes")
        self.fill(f"{PANEL}/FixedBoundary/Expression", "1")
        self.fill(f"{PANEL}/Levels/LineEdit0", 2)
        for mode in 0, 3:
            self.fill(f"{PANEL}/ShownMode/LineEdit0", mode)
            self.apply()
            self.record_figure(f"eigenvalue {mode}", "ShownEigenvalue")
            self.record_figure(f"seconds {mode}", "SolveSeconds")
            self.record(f"range {mode}", SHOWN_RANGE)

        self.python("Hide(); SetActiveSource(plate)")
        self.click(f"{TOOLBAR}/SurfaceHeatFlow")
        self.fill(f"{PANEL}/InitialValue/Expression", "cos(pi*x/2)")
        self.fill(f"{PANEL}/EndTime/DoubleLineEdit0", 0.4)
        self.fill(f"{PANEL}/Steps/LineEdit0", 8)
        self.apply()
        self.click(f"{WINDOW}/VCRToolbar/actionVCRPlay")
        self.record_figure("time", "Time")
        self.record("last range", SHOWN_RANGE)
        self.click(f"{TOOLBAR}/PlotDataOverTime")
        self.apply()
        self.python("table = servermanager.Fetch(GetActiveSource()).GetBlock(0)")
        self.record("plot", "[*map(table.GetColumnByName('max(u)').GetValue, range(table.GetNumberOfRows()))]")

        recorded = self.play()
        # On a fixed square of side 2, the modes are sin(m pi x / 2) sin(n pi y / 2).
        self.assert_close([recorded["eigenvalue 0"], recorded["eigenvalue 3"]], [math.pi**2 / 2, 2 * math.pi**2],
                          relative=1e-6)
        self.assert_close(sorted(map(abs, recorded["range 0"])), [0, 1], 1e-4)
        self.assert_close(recorded["range 3"], [-1, 1], 1e-4)
        self.assertEqual(recorded["seconds 3"], recorded["seconds 0"], "A second solve would have its own duration.")
        peaks = [math.exp(-math.pi**2 / 4 * 0.05 * step) for step in range(9)]
        self.assert_close(recorded["time"], 0.4, 1e-12)
        self.assert_close(recorded["last range"], [-peaks[-1], peaks[-1]], relative=5e-3)
        self.assert_close(recorded["plot"], peaks, relative=5e-3)


harness.main()
