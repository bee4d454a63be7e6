"""The button beside the progress bar, and Escape, stop a solve on a million elements."""

import harness
from client import PANEL, TOOLBAR, ClientTest

# Once the solve is under way, runs xdotool without waiting for it, as the client is busy from then on.
WATCH = """
import time
def watch(algorithm, command):
    times = []
    def on_progress(*_):
        if not times and algorithm.GetProgress() > 0.02:
            times.append(time.monotonic())
            subprocess.Popen(['xdotool', *command.split()])
    def on_end(*_):
        times.append(time.monotonic())
        algorithm.RemoveObserver(progress)
    progress = algorithm.AddObserver('ProgressEvent', on_progress)
    algorithm.AddObserver('EndEvent', on_end)
    return times
"""
ABORT_BUTTON = "mousemove 384 747 click 1"


class Cancel(ClientTest):
    def test_cancel_twice_then_apply(self):
        self.python(f"exec({WATCH!r})")
        self.python("Show(Plane(XResolution=32, YResolution=32))")
        self.click(f"{TOOLBAR}/LaplaceBeltrami")
        self.fill(f"{PANEL}/SourceTerm/Expression", "1")
        self.fill(f"{PANEL}/Levels/LineEdit0", 5)
        for name, command in ("button", ABORT_BUTTON), ("key", "key Escape"):
            self.python(f"times = watch(GetActiveSource().GetClientSideObject(), {command!r})")
            self.apply()
            self.expect(f"{PANEL}/Summary/Mistake", "text", "Cancelled. Apply again to start anew.")
            self.record(name, "times.copy()")
        self.apply()
        self.record_figure("elements", "Elements")
        self.record_figure("energy", "Energy")

        recorded = self.play(errors=["Cancelled"] * 2)
        print(recorded)
        for name in "button", "key":
            self.assertEqual(len(recorded[name]), 2, "The filter must run once for each Apply.")
        self.assertEqual(recorded["elements"], 2**20)
        # The torsion constant of a unit square is 0.140577, four times this.
        self.assert_close(recorded["energy"], 0.140577 / 4, relative=1e-5)


harness.main()
