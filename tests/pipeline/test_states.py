"""States restore every filter and property.

tests/states has a state of each release, which all later ones must open. Never write one again.
"""

import math
from xml.etree import ElementTree

from paraview import simple as pv
from paraview import smstate

import harness
from definitions import PROXIES, python_name, settable

KEPT_STATES = harness.ROOT / "tests" / "states"
VALUES = {
    "DirichletBoundaries": ["near(y, 0)", "1", "near(y, 2)", "x"],
    "DirichletRegions": ["x > 1.4 and y > 1.4", "2"],
    "NeumannBoundaries": ["near(x, 0)", "3"],
    "RobinBoundaries": ["near(x, 2) && y < 1.1", "4", "5"],
    "ExactSolution": "x*y",
    "FixedBoundary": "near(x, 0)",
    "Supports": ["near(x, 0)", "clamped"],
    "SupportedFaces": ["x > 1.4 and y > 1.4", "z"],
    "SurfaceForce": ["0", "x", "1"],
    "Gravity": ["0", "0", "-9.81"],
    "EdgeForces": ["near(x, 2)", "0", "y", "1"],
    "PointForces": [1, 1, 0, 0, 0, 2.5],
    "Thickness": "0.01",
    "Methods": ["Lagrange 1", "Bezier 3"],
    "Materials": ["1", "16", "4e6", "0.002"],
    "Heaters": ["x < 0.5", "5*(t < 1)"],
    "Convection": ["1", "10", "290"],
    "Radiation": ["1", "0.9", "280"],
    "FixedEdges": ["near(x, 0)", "300"],
    "FixedFaces": ["x > 1.4", "310"],
    "Unknowns": ["u", "x"],
    "Equations": ["dt(u) + dot([1, 0, 0], grad(u)) = lap(u)"],
    "FixedValues": ["near(x, 0)", "u", "0"],
    "FixedPoints": ["x + y > 3.9", "u", "2"],
    "Inflows": ["near(x, 2)", "u", "1 - u"],
    "Cells": [2, 3],
    "Points": [],
    "Sensors": [0.5, 1.25, 0, 1, 2, 0],
    "Name": 'The "hot" side',
    "ResultName": "Temperature",
    "FileName": str(harness.DATA / "plate.obj"),
}


def other_value(element):
    """A value that is not the property's default."""
    default = element.get("default_values")
    entries = element.findall("*/Entry") + element.findall("*/String")
    choices = [entry.get("text", entry.get("value")) for entry in entries if entry.get("value") != default]
    if python_name(element) in VALUES:
        return VALUES[python_name(element)]
    if choices:
        return choices[0]
    if element.tag == "StringVectorProperty":
        return f"({default})"
    if element.tag == "DoubleVectorProperty":
        return float(default) / 2 or 0.25
    return int(default) - 1 if int(default) > 0 else int(default) + 1


def make_every_filter():
    plate = pv.ControlMeshReader(FileName=VALUES["FileName"], registrationName="ControlMeshReader")
    for name, proxy in PROXIES.items():
        values = {python_name(element): plate if element.tag == "InputProperty" else other_value(element)
                  for element in settable(proxy)}
        if name == "MarkRegion":
            values["Selection"] = pv.IDSelectionSource(FieldType="CELL", IDs=[-1, 1])
        if name != "ControlMeshReader":
            getattr(pv, name)(registrationName=name, **values)
    # An emptied list must not come back as its default.
    pv.LaplaceBeltrami(Input=plate, registrationName="Insulated", Reaction="1", DirichletBoundaries=[])


def values_of(proxy, name):
    helper = pv.servermanager.vtkSMPropertyHelper(proxy.GetProperty(name))
    if proxy.GetProperty(name).IsA("vtkSMProxyProperty"):
        return helper.GetAsProxy().GetXMLName()
    return [helper.GetAsVariant(index).ToString() for index in range(helper.GetNumberOfElements())]


def settings():
    return {(name, element.get("name")): values_of(source.SMProxy, element.get("name"))
            for (name, _), source in pv.GetSources().items() if type(source).__name__ in PROXIES
            for element in settable(PROXIES[type(source).__name__])}


class States(harness.PipelineTest):
    def tearDown(self):
        self.addCleanup(pv.ResetSession)
        self.assertEqual(self.take_messages(), [])

    def assert_restored(self, save, load):
        make_every_filter()
        saved = settings()
        state = save()
        pv.ResetSession()
        load(state)
        self.assertEqual(settings(), saved)
        self.assertEqual({name for name, _ in saved}, {*PROXIES, "Insulated"})
        self.assertEqual(saved["Insulated", "DirichletBoundaries"], [])
        marks = self.run_filter(pv.FindSource("MarkRegion")).cell[VALUES["Name"]]
        self.assertEqual(marks.nonzero()[0].tolist(), [2, 3])

    def test_a_pvsm_state(self):
        path = str(self.folder / "state.pvsm")
        self.assert_restored(lambda: pv.SaveState(path), lambda _: pv.LoadState(path))

    def test_a_python_state(self):
        self.assert_restored(smstate.get_state, lambda script: exec(script, {}))

    def assert_opens_and_runs(self, name, **files):
        pv.LoadState(str(KEPT_STATES / name), **files)
        state = ElementTree.parse(KEPT_STATES / name)
        for item in state.findall(".//ProxyCollection[@name='sources']/Item"):
            with self.subTest(item.get("name")):
                source = pv.FindSource(item.get("name"))
                for saved in state.findall(f"./*/Proxy[@id='{item.get('id')}']/Property[Element]"):
                    if saved.get("name") not in ("FileName", "TimestepValues"):
                        loaded = values_of(source.SMProxy, saved.get("name"))
                        kept = [element.get("value") for element in saved.findall("Element")]
                        self.assertTrue(loaded == kept or [*map(float, loaded)] == [*map(float, kept)], (loaded, kept))
                self.run_filter(source, harness.ANY_WARNINGS)

    def test_the_kept_state_opens_and_runs(self):
        self.assert_opens_and_runs("every_filter.pvsm", data_directory=str(harness.DATA),
                                   restrict_to_data_directory=True)
        # u = x y is in the space, and the integral of x^2 + y^2 over the plate is 32 / 3.
        self.assert_close(self.run_filter(pv.FindSource("Exact"))["Energy"], 32 / 3, relative=1e-6)

    def test_the_state_of_the_second_release_opens_and_runs(self):
        self.assert_opens_and_runs("second_release.pvsm")
        for name, expected, tolerance in [
                ("Second", 2 * (0.5 + 2 * 1.25), 1e-7),  # twice the first solver's x + 2 y
                ("SurfaceHeatFlow", 1 / 4, 1e-7),  # f t / Capacity
                ("GeodesicDistance", 1.5, 1e-2),
                ("Cooled", 290 + 400 / (4 * 10), 1e-7),  # ambient + P / (A h)
                ("Decay", 2 / math.e, 1e-4),
                ("Cantilever", 300 * 2**3 / (3 * 1.2e10 * 0.1**3 / 12), 1e-4)]:  # F L^3 / (3 E I)
            with self.subTest(name):
                output = self.run_filter(pv.FindSource(name), harness.ANY_WARNINGS, time=1)
                self.assert_close(output.field["SensorValues"].flat[-1], expected, relative=tolerance)


if __name__ == "__main__":
    harness.main()
