"""Each layer includes only itself and those below it, and the general layers know no equation."""

import re
import unittest
from pathlib import Path

FILTERS = Path(__file__).resolve().parents[2] / "Filters"
CORE = FILTERS / "Core"
CORE_LAYERS = ["base", "algebra", "expression", "mesh", "io", "surface", "space", "forms", "equations", "fitting",
               "studies", "subdiv", "compatibility"]
LAYERS = [*CORE_LAYERS, "Distributed", "Bridge", "filters"]


def sources(folder):
    return sorted(path for path in folder.rglob("*") if path.suffix in (".h", ".cxx"))


def includes(path):
    return re.findall(r'^\s*#\s*include\s*["<](.+)[">]', path.read_text(), re.MULTILINE)


def layer_of(path):
    if path.parent == FILTERS:
        return "filters"
    return path.relative_to(CORE if CORE in path.parents else FILTERS).parts[0]


def resolve(name, includer):
    """The project's file that an include names, or None for a library's."""
    candidates = (folder / name for folder in (includer.parent, CORE, FILTERS))
    return next((path.resolve() for path in candidates if path.is_file()), None)


class Layers(unittest.TestCase):
    maxDiff = None

    def test_every_folder_is_a_layer(self):
        self.assertEqual({layer_of(path) for path in sources(FILTERS)} - set(LAYERS), set())

    def test_a_layer_includes_none_above_it(self):
        found = [f"{path.relative_to(FILTERS)} includes {name}" for path in sources(FILTERS) for name in includes(path)
                 if (target := resolve(name, path)) and LAYERS.index(layer_of(target)) > LAYERS.index(layer_of(path))]
        self.assertEqual(found, [])

    def test_the_general_layers_name_no_coefficient_of_an_equation(self):
        found = [f"{path.relative_to(CORE)}: {word}" for layer in ("algebra", "forms") for path in sources(CORE / layer)
                 for word in re.findall(r"(?i)diffusivit|reaction|source term|the source", path.read_text())]
        self.assertEqual(found, [])

    def test_only_the_bridge_and_the_filters_know_vtk(self):
        found = [f"{path.relative_to(FILTERS)} includes {name}" for folder in (CORE, FILTERS / "Distributed")
                 for path in sources(folder) for name in includes(path) if re.match(r"vtk|pq|Q[A-Zt]", name)]
        self.assertEqual(found, [])

    def test_every_released_path_leads_to_a_header(self):
        lines = (CORE / "compatibility/released_headers.txt").read_text().splitlines()
        rows = [[column.split() for column in line.split("|")] for line in lines if line[:1].isalpha()]
        self.assertEqual(len({row[0][0] for row in rows}), 135)
        self.assertEqual([name for row in rows for name in row[1] if not (CORE / name).is_file()], [])


unittest.main()
