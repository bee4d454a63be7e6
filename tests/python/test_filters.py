"""Each filter has a function in the Python package, with the same keywords, which gives the same without VTK."""

import ast
import inspect
import os
import pickle
import re
import subprocess
from pathlib import Path

import numpy as np
from paraview import simple as pv

import harness
from definitions import PROXIES, python_name, reference, settable
from without_vtk import FUNCTIONS, plain


def file(path):
    return "ControlMeshReader", {"FileName": str(harness.ROOT / path)}


def shape(name):
    return "BenchmarkMesh", {"Shape": name}


TIME = 0.25
LANTERN, TEXTURED = file("examples/data/lantern.obj"), file("tests/fuzz/seeds/textured.obj")
BRACKET = "MarkCreases", {"Input": file("tests/data/bracket_41.msh"), "CornerAngle": 45}
PLATE, DOME = shape("Irregular Plate"), shape("Hemisphere")
CONDITIONS = {"DirichletBoundaries": ["near(x, 0)", "y"], "DirichletRegions": ["x > 1.4 and y > 1.4", "2"],
              "NeumannBoundaries": ["near(y, 0)", "1"], "RobinBoundaries": ["near(x, 2) and y < 1", "3", "1"]}
SHELL = {"Input": BRACKET, "Supports": ["Group == 'Hot end'", "clamped"], "Gravity": ["0", "0", "-9.81"],
         "EdgeForces": ["near(x, 3)", "-1000", "0", "0"], "PointForces": [3, 1, 0, 0, 0, 100]}
SENSORS = [0.3, 0.4, 0.1, 1.9, 1.9, 0]
CALLS = [
    LANTERN, BRACKET,
    *(shape(entry.get("text")) for entry in PROXIES["BenchmarkMesh"].iter("Entry")),
    ("CatmullClarkSubdivide", {"Input": BRACKET, "Levels": 2}),
    ("LimitSurface", {"Input": TEXTURED, "Level": 2, "Curvature": 1}),
    ("BezierPatches", {"Input": PLATE, "Depth": 2}),
    ("ControlCage", {"Input": BRACKET, "OnSurface": 1}),
    ("ConditionMap", {"Input": PLATE, **CONDITIONS}),
    ("MarkRegion", {"Input": PLATE, "Name": "Inlet", "Cells": [1, 5]}),
    ("InterpolateControlMesh", {"Input": DOME}),
    ("FitControlMesh", {"Input": DOME, "Target": ("LimitSurface", {"Input": DOME, "Level": 0}), "Iterations": 2}),
    ("ProjectToLimitSurface", {"Input": LANTERN, "Points": DOME}),
    ("LaplaceBeltrami", {"Input": PLATE, "Levels": 0, "Diffusivity": "1 + x", "Sensors": SENSORS, "DisplayLevel": 1,
                         **CONDITIONS}),
    ("LaplaceBeltrami", {"Input": BRACKET, "DirichletBoundaries": ["Group == 'Hot end'", "1"], "Output": "Cage",
                         "Reaction": "Group == 'Steel'", "ResultName": "T"}),
    ("LaplaceBeltrami", {"Input": PLATE, "ExactSolution": "sin(x*y)", "Refinement": "Adaptive", "Levels": 0,
                         "DisplayLevel": 0}),
    ("LaplaceBeltramiModes", {"Input": BRACKET, "NumberOfModes": 3, "FixedBoundary": "Group == 'Ends'",
                              "Sensors": SENSORS, "DisplayLevel": 1}),
    ("SurfaceHeatFlow", {"Input": PLATE, "Levels": 0, "Steps": 4, "Capacity": "2", "DisplayLevel": 1}),
    ("ShellConditionMap", SHELL),
    *(("ThinShell", {**SHELL, "Analysis": analysis, "Levels": 0, "NumberOfModes": 2, "ShownMode": 1, "LoadSteps": 4,
                     "DisplayLevel": 1, "Sensors": SENSORS})
      for analysis in ("Vibration", "Static", "Buckling", "Large Deflection")),
    ("HeatTransfer", {"Input": BRACKET, "Heaters": ["Group == 'Copper'", "40"], "Radiation": ["1", "0.8", "280"],
                      "FixedEdges": ["Group == 'Cold end'", "300"], "Levels": 1, "DisplayLevel": 1}),
    ("HeatTransfer", {"Input": BRACKET, "Convection": ["1", "900", "350"], "FixedFaces": ["x <= 1", "293.15"],
                      "Materials": ["1", "20", "3e6", "0.002"], "EndTime": 1, "Steps": 4, "Levels": 1,
                      "DisplayLevel": 1}),
    ("SurfaceEquations", {"Input": PLATE, "EndTime": TIME, "Steps": 1, "Seed": 3, "Levels": 0, "DisplayLevel": 0,
                          "Sensors": SENSORS}),
    ("SurfaceEquations", {"Input": PLATE, "Unknowns": ["w", "0"], "Equations": ["lap(w) = w^3"], "Levels": 0,
                          "FixedValues": ["near(x, 0)", "w", "1"], "Inflows": ["near(x, 2)", "w", "2 - w"],
                          "Output": "Cage"}),
    ("BuildCage", {"Input": file("tests/data/bracket_41.msh"), "Tolerance": 0.01}),
    ("LimitSurface", {"Input": LANTERN, "Level": 0, "Curvature": 1, "CurvatureRadius": 0.3}),
    ("GeodesicDistance", {"Input": BRACKET, "From": "Group == 'Tip'", "DisplayLevel": 1, "Sensors": SENSORS}),
    ("LaplaceBeltramiMatrices", {"Input": PLATE, "Method": "Lagrange 2"}),
    ("ConvergenceStudy", {"Input": PLATE, "Levels": 1, "Methods": ["Catmull-Clark", "Lagrange 1"]}),
]


def proxy_of(name, properties):
    return getattr(pv, name)(**{key: proxy_of(*value) if isinstance(value, tuple) else value
                                for key, value in properties.items()})


def comparable(value):
    if isinstance(value, (list, tuple)):
        return [comparable(item) for item in value]
    try:
        return float(value)
    except ValueError:
        return value


class Filters(harness.PipelineTest):
    def test_the_keywords_and_their_defaults_are_the_properties(self):
        for name, proxy in PROXIES.items():
            parameters = list(inspect.signature(FUNCTIONS[plain(name)]).parameters.values())
            found = {plain(parameter.name): parameter.default for parameter in parameters}
            expected = {}
            for element in settable(proxy):
                key, text = plain(python_name(element)), reference["default_of"](element).strip("`")
                if text == "an input" or key == "filename":
                    expected[plain(parameters[0].name) if key == "input" else key] = inspect.Parameter.empty
                else:
                    expected[key] = "" if text == "empty" else ast.literal_eval(text) if text[0] == "[" else text
            for of_the_view in "selection", "showdeformed", "animatemode", "deformationscale":
                expected.pop(of_the_view, None)
            with self.subTest(name):
                self.assertEqual(sorted(found), sorted(expected))
                for key, default in expected.items():
                    if default is not inspect.Parameter.empty:
                        self.assertEqual(comparable(found[key]), comparable(default), key)

    def assert_same(self, ours, theirs, name):
        ours, theirs = np.ravel(ours), np.ravel(theirs)
        np.testing.assert_allclose(ours, theirs, rtol=1e-9, atol=1e-9 * np.abs(theirs).max(initial=1), err_msg=name)

    def assert_same_table(self, result, table):
        columns = harness.arrays_of(table.GetRowData())
        places = (columns.pop("Row"), columns.pop("Column")) if "Row" in columns else ...
        for name, values in columns.items():
            if name != "Seconds":
                self.assert_same(result[plain(name)][places], values, name)

    def assert_same_mesh(self, name, result, output):
        if name == "BezierPatches":
            order = [0, 3, 15, 12, 1, 2, 7, 11, 13, 14, 4, 8, 5, 6, 9, 10]
            cells = harness.cells_of(output.data.GetCells())
            self.assert_same(result["points"].reshape(-1, 16, 3)[:, order], output.points[cells], "points")
        else:
            self.assert_same(result["vertices"], output.points, "points")
            self.assertEqual([list(face) for face in result["faces"]], output.faces)
        for array, values in output.point.items():
            self.assert_same(result["pointdata"][array], values, array)
        cell = dict(output.cell)
        if "categorynames" in result:
            (array,) = cell
            categories = [result[kind + "categories"] for kind in ("mark", "curve", "face")]
            self.assert_same(np.concatenate(categories), cell.pop(array), array)
            self.assertEqual(result["categorynames"], output.field.pop(array + "Names"))
        if "Sharpness" in cell:
            sharpness = cell.pop("Sharpness")
            self.assert_same(np.append(result["corners"][:, 1], result["creases"][:, 2]), sharpness[sharpness > 0], "")
        for array, values in cell.items():
            ours = result["facedata"][array]
            # VTK counts an input's vertex and line cells before its faces.
            offset = values[-1] - ours[-1] if array == "ControlFace" else 0
            self.assert_same(ours + offset, values[-len(ours):], array)

    def test_each_function_gives_what_its_filter_gives(self):
        self.assertEqual({name for name, _ in CALLS}, set(PROXIES))
        exchange = self.folder / "exchange"
        exchange.write_bytes(pickle.dumps((CALLS, TIME)))
        subprocess.run([os.environ["SUBDIVIGA_INTERPRETER"], Path(__file__).with_name("without_vtk.py"), exchange],
                       env=harness.environment_for_paraview(), check=True)
        for call, result in zip(CALLS, pickle.loads(exchange.read_bytes())):
            with self.subTest(call):
                output = self.run_filter(proxy_of(*call), harness.ANY_WARNINGS, TIME)
                if output.data.IsA("vtkMultiBlockDataSet"):
                    self.assertEqual(list(result), call[1]["Methods"])
                    for block, study in enumerate(result.values()):
                        self.assert_same_table(study, output.data.GetBlock(block))
                elif output.data.IsA("vtkTable"):
                    self.assert_same_table(result, output.data)
                else:
                    self.assert_same_mesh(call[0], result, output)
                for name, values in output.field.items():
                    if name.endswith("Names"):
                        self.assertEqual(result["valuenames"][name[:-5]], values)
                    elif not re.fullmatch(r"Notes|.*Seconds|Sensor\d+", name):
                        self.assert_same(result[plain(name)], values, name)


harness.main()
