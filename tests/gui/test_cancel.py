"""The button beside the progress bar, and Escape, stop a solve on a million elements."""

import harness
from client import PANEL, TOOLBAR, ClientTest

# The solve waits while xdotool runs, so that on a busy machine too the input comes with nearly all the work ahead.
WATCH = """
def watch(algorithm, command, start=0, kept=[]):
    kept.append(algorithm)  # or Python would collect it, and clear observers that VTK still calls
    events = []
    def on_progress(*_):
        if not events and algorithm.GetProgress() > start and algorithm.GetProgressText():
            events.append('input')
            subprocess.run(['xdotool', *command.split()], check=True)
    algorithm.AddObserver('ProgressEvent', on_progress, 1)
    algorithm.AddObserver('EndEvent', lambda *_: events.append('end'))
    return events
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
            self.python(f"events = watch(GetActiveSource().GetClientSideObject(), {command!r})")
            self.apply()
            self.expect(f"{PANEL}/Summary/Mistake", "text", "Cancelled. Apply again to start anew.")
            self.record(name, "events.copy()")
        self.apply()
        self.record_figure("elements", "Elements")
        self.record_figure("energy", "Energy")

        recorded = self.play(errors=["Cancelled"] * 2)
        for name in "button", "key":
            self.assertEqual(recorded[name], ["input", "end"], "The filter must run once for each Apply.")
        self.assertEqual(recorded["elements"], 2**20)
        # The torsion constant of a unit square is 0.140577, four times this.
        self.assert_close(recorded["energy"], 0.140577 / 4, relative=1e-5)

    def test_cancel_after_reload_files(self):
        self.python(f"exec({WATCH!r})")
        self.python(f"reader = ControlMeshReader(FileName='{harness.DATA}/plate.obj')")
        self.python("Show(reader); ReloadFiles(reader)")
        self.python("Render(); events = watch(reader.GetClientSideObject(), 'key Escape', -1)")
        self.python("reader.GetClientSideObject().Modified(); reader.GetClientSideObject().Update()")
        self.record("failure", "reader.GetClientSideObject().GetOutput().GetFieldData().HasArray('Failure')")
        self.assertTrue(self.play(errors=["Cancelled"])["failure"])


harness.main()
