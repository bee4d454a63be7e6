"""A convergence study, in the real client."""

import harness
from client import TOOLBAR, ClientTest


class Chart(ClientTest):
    def test_a_study_opens_as_a_log_log_chart(self):
        self.open_obj(harness.DATA / "plate.obj")
        self.click(f"{TOOLBAR}/ConvergenceStudy")
        self.apply()
        self.python("chart = GetActiveView().GetClientSideObject().GetContextItem()")
        self.python("plots = list(map(chart.GetPlot, range(chart.GetNumberOfPlots())))")
        self.record("logarithmic", "[chart.GetAxis(0).GetLogScaleActive(), chart.GetAxis(1).GetLogScaleActive()]")
        self.record("lines", "[plot.GetLabel() for plot in plots if plot.GetVisible() and plot.GetLabel()]")
        self.record("colours", "[list(plot.GetPen().GetColorObject()) for plot in plots if plot.GetVisible()]")
        self.record("methods", "list(GetActiveSource().Methods)")
        self.record("powers", "list(memoryview(chart.GetAxis(1).GetTickPositions()))")
        self.screenshot("convergence-chart")
        recorded = self.play()
        self.assertEqual(recorded["logarithmic"], [True, True])
        self.assertLessEqual({2, 3}, set(recorded["powers"]))
        self.assertEqual([power for power in recorded["powers"] if power % 1], [], "These collide with the decades.")
        self.assertGreater(len(recorded["lines"]), 1)
        self.assertGreaterEqual(len({*map(tuple, recorded["colours"])}), len(recorded["lines"]), recorded["colours"])
        self.assertCountEqual(recorded["lines"], [f"L2Error ({method})" for method in recorded["methods"]])


harness.main()
