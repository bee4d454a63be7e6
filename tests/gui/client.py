"""Drives the real ParaView client: a test lists clicks and keys, plays them, and asserts on what was recorded.

If SUBDIVIGA_SCREENSHOTS names a folder, the screenshots of the manual are taken there, with ImageMagick.
"""

import json
import os
import subprocess
from xml.etree import ElementTree

import harness
from paraview import simple as pv

WINDOW = "pqClientMainWindow"
PROPERTIES = f"{WINDOW}/propertiesDock/propertiesPanel"
PANEL = f"{PROPERTIES}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents/PropertiesFrame/ProxyPanel"
# The actions of the Filters menu, which the toolbar shares.
TOOLBAR = f"{WINDOW}/menubar/menuFilters/pqProxyGroupMenuManager0"
VIEW = (f"{WINDOW}/centralwidget/MultiViewWidget/CoreWidget/qt_tabwidget_stackedwidget/MultiViewWidget1/Container/"
        "Frame.0/CentralWidgetFrame/Viewport")
SCREENSHOTS = os.environ.get("SUBDIVIGA_SCREENSHOTS")


def cell(table, row, column):
    return f"{PANEL}/{table}/Table/qt_scrollarea_viewport/Cell_{row}_{column}"


class ClientTest(harness.PipelineTest):
    def setUp(self):
        super().setUp()
        self.events = ElementTree.Element("pqevents")
        self.python("import json, subprocess; recorded = {}")

    def tearDown(self):
        self.assertEqual(self.take_messages(), [])
        pv.ResetSession()

    def send(self, widget, command, arguments=""):
        ElementTree.SubElement(self.events, "pqevent", object=widget, command=command, arguments=str(arguments))

    def expect(self, widget, name, value):
        """Stops the client unless the Qt property `name` of the widget has this value."""
        value = str(value).lower() if isinstance(value, bool) else value
        ElementTree.SubElement(self.events, "pqcheck", object=widget, property=name, arguments=value)

    def click(self, widget):
        self.send(widget, "activate")

    def toggle(self, widget, checked):
        self.send(widget, "set_boolean", str(checked).lower())

    def fill(self, widget, text):
        self.send(widget, "set_string", text)

    def apply(self):
        self.expect(f"{PROPERTIES}/Accept", "enabled", True)
        self.click(f"{PROPERTIES}/Accept")

    def python(self, line):
        self.send(f"{WINDOW}/pythonShellDock/pythonShell/consoleWidget", "executeCommand", line)

    def record(self, name, expression):
        self.python(f"recorded[{name!r}] = {expression}")

    def record_figure(self, name, array):
        self.record(name, f"GetActiveSource().FieldData[{array!r}].GetRange()[1]")

    def xdotool(self, commands, pause=300):
        """Real input, through the X server."""
        self.python(f"subprocess.run(['xdotool', *{commands.split()}], check=True)")
        self.send(WINDOW, "pause", pause)

    def open_obj(self, path):
        self.click(f"{WINDOW}/MainControlsToolbar/actionOpenData")
        self.send(f"{WINDOW}/FileOpenDialog", "filesSelected", path)
        self.send(f"{WINDOW}/pqSelectReaderDialog/listWidget", "setCurrent", "0.0")
        self.click(f"{WINDOW}/pqSelectReaderDialog/okButton")
        self.apply()

    def enlarge(self, height):
        """Makes room for a whole panel. The places are those of ParaView's default layout."""
        if SCREENSHOTS:
            for start, end in ("147 351", "147 270"), ("295 435", "400 435"):
                for step in f"mousemove {start}", "mousedown 1", f"mousemove {end}", "mouseup 1":
                    self.xdotool(step, pause=150)
            self.xdotool(f"search --onlyvisible --name ^ParaView windowsize 1400 {height} mousemove 900 10")

    def screenshot(self, name, *options):
        if SCREENSHOTS:
            self.send(WINDOW, "pause", 500)
            command = ["import", "-window", "root", *options, "-quality", "88", f"{SCREENSHOTS}/{name}.jpg"]
            self.python(f"subprocess.run({command})")

    def play(self, errors=()):
        """What was recorded. The client must print no warning, and one error for each pattern of `errors`."""
        self.python(f"json.dump(recorded, open('{self.folder}/recorded.json', 'w'))")
        ElementTree.ElementTree(self.events).write(self.folder / "events.xml")
        # The last variable, which ctest sets too, keeps ParaView from asking for confirmations.
        environment = {**harness.environment_for_paraview(), "XDG_RUNTIME_DIR": str(self.folder),
                       "XDG_CONFIG_HOME": str(self.folder), "DASHBOARD_TEST_FROM_CTEST": "1"}
        # A step that fails while a dialog is open leaves the client waiting.
        client = subprocess.run(["timeout", "240", "paraview", "--dr", f"--test-directory={self.folder}",
                                 f"--test-script={self.folder}/events.xml", "--exit"],
                                env=environment, capture_output=True, text=True)
        log = client.stdout + client.stderr
        self.assertEqual(client.returncode, 0, log)
        self.assertNotRegex(log, "WARN|Traceback|critical|warning", log)
        self.assertEqual(log.count("ERR|"), len(errors), log)
        for pattern in errors:
            self.assertRegex(log, pattern)
        return json.loads((self.folder / "recorded.json").read_text())
