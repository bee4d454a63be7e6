"""What the pipeline tests share. Run one file, or one test of it, as

    PV_PLUGIN_PATH=build/lib xvfb-run -a pvpython tests/pipeline/test_solve.py [Class.test_name]

A failing filter raises nothing in Python. So a test fails on any VTK error or warning that it did not expect.
"""

import csv
import os
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple as pv
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_STRING, vtkLogger, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkIOImage import vtkPNGReader

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "benchmarks" / "data"
MESHES = Path(os.environ["SUBDIVIGA_MESHES"]) if os.environ.get("SUBDIVIGA_MESHES") else None

needs_real_meshes = unittest.skipUnless(MESHES, "SUBDIVIGA_MESHES is not set")

ANY_WARNINGS = ""

MPIEXEC = [str(ROOT / "scripts" / "local-mpiexec.sh")]

messages = []


def record_message(_window, event, text):
    messages.append((event, text))


record_message.CallDataType = VTK_STRING


def environment_for_paraview():
    """For another of ParaView's programs. pvpython has started MPI itself, and MPI refuses to run inside a job."""
    return {name: value for name, value in os.environ.items() if not name.startswith(("OMPI_", "PMIX_"))}


def read_table(path):
    with open(path) as file:
        return list(csv.DictReader(file, delimiter="\t"))


def arrays_of(data):
    arrays = {}
    for array in map(data.GetAbstractArray, range(data.GetNumberOfArrays())):
        arrays[array.GetName()] = (vtk_to_numpy(array).copy() if array.IsNumeric() else
                                   [array.GetValue(index) for index in range(array.GetNumberOfValues())])
    return arrays


def cells_of(cells):
    offsets, ids = vtk_to_numpy(cells.GetOffsetsArray()), vtk_to_numpy(cells.GetConnectivityArray()).tolist()
    return [ids[start:end] for start, end in zip(offsets, offsets[1:])]


class Output:
    """A filter's updated output. output["Energy"] is a figure of its field data."""

    def __init__(self, proxy, time=None):
        proxy.UpdatePipeline(time)
        self.proxy = proxy
        self.data = proxy.GetClientSideObject().GetOutputDataObject(0).NewInstance()
        self.data.ShallowCopy(proxy.GetClientSideObject().GetOutputDataObject(0))
        self.field = arrays_of(self.data.GetFieldData())
        self.notes = "\n".join(self.field.get("Notes", []))
        if self.data.IsA("vtkDataSet"):
            self.point = arrays_of(self.data.GetPointData())
            self.cell = arrays_of(self.data.GetCellData())

    def __getitem__(self, name):
        (value,) = self.field[name]
        return value

    @property
    def points(self):
        return vtk_to_numpy(self.data.GetPoints().GetData())

    @property
    def faces(self):
        return cells_of(self.data.GetPolys())

    @property
    def lines(self):
        return cells_of(self.data.GetLines())


def read_image(path):
    reader = vtkPNGReader()
    reader.SetFileName(str(path))
    reader.Update()
    return vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars())[:, :3].astype(int)


class PipelineTest(unittest.TestCase):
    def setUp(self):
        messages.clear()
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def tearDown(self):
        pv.SetActiveSource(None)
        for proxy in sorted(pv.GetSources().values(), key=lambda proxy: -int(proxy.GetGlobalIDAsString())):
            pv.Delete(proxy)
        self.assertEqual(self.take_messages(), [])

    def take_messages(self):
        taken = messages.copy()
        messages.clear()
        return taken

    def run_filter(self, proxy, warning=None, time=None):
        """The output of a filter that must succeed.

        `warning` is a pattern that one of its warnings must match. Without it there must be none, and with
        ANY_WARNINGS there may be.
        """
        output = Output(proxy, time)
        taken = self.take_messages()
        self.assertNotIn("Failure", output.field, output.field.get("Failure"))
        self.assertEqual([text for event, text in taken if event == "ErrorEvent" or warning is None], [])
        if warning:
            self.assertRegex("\n".join(text for _, text in taken), warning)
            self.assertRegex(output.notes, warning)
        return output

    def solve(self, mesh, warning=None, **properties):
        return self.run_filter(pv.LaplaceBeltrami(Input=mesh, **properties), warning)

    def limit(self, mesh, warning=None, **properties):
        return self.run_filter(pv.LimitSurface(Input=mesh, **properties), warning)

    def assert_fails(self, proxy, *patterns, time=None):
        """One error, and an empty output whose Failure holds the same text and matches every pattern."""
        output = Output(proxy, time)
        taken = self.take_messages()
        self.assertIn("Failure", output.field)
        self.assertEqual([event for event, _ in taken], ["ErrorEvent"], taken)
        self.assertIn(output["Failure"], taken[0][1])
        self.assertNotIn("Internal error", output["Failure"])
        self.assertEqual(proxy.GetDataInformation().GetNumberOfPoints(), 0)
        for pattern in patterns:
            self.assertRegex(output["Failure"], pattern)

    def assert_close(self, actual, expected, absolute=0.0, relative=0.0):
        np.testing.assert_allclose(actual, expected, atol=absolute, rtol=relative, equal_nan=False)

    def assert_sound(self, output):
        """Finite points and arrays, and unit normals."""
        self.assertGreater(len(output.points), 0)
        for name, values in [("points", output.points), *output.point.items(), *output.field.items()]:
            self.assertTrue(isinstance(values, list) or np.isfinite(values).all(), name)
        self.assert_close(np.linalg.norm(output.point["Normals"], axis=1), 1, 1e-12)

    def assert_image(self, image, baseline):
        """Stricter than VTK's comparison, which passes a field that is 10% too large."""
        self.assertTrue(Path(baseline).exists(), f"Look at {Path(image).resolve()}, then copy it to {baseline}")
        actual, expected = read_image(image), read_image(baseline)
        self.assertEqual(actual.shape, expected.shape)
        differing = np.mean(np.abs(actual - expected).max(axis=1) > 8)
        self.assertLess(differing, 0.004, f"{Path(image).resolve()} differs from {baseline}")


def main():
    # pvpython sends Python's own streams to the output window too.
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    window = vtkStringOutputWindow()
    window.AddObserver("ErrorEvent", record_message)
    window.AddObserver("WarningEvent", record_message)
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    passed = unittest.main(exit=False, verbosity=2).result.wasSuccessful()
    # After rendering, pvpython exits with an error unless it has disconnected.
    pv.Disconnect()
    sys.exit(0 if passed else 1)
