"""The TGZ works wherever it is unpacked: as a plugin that loads by name, a Python package and a CMake package."""

import os
import re
import subprocess
from pathlib import Path

import harness

BUILD = Path(os.environ["SUBDIVIGA_BUILD"])
PLATE = harness.DATA / "plate.obj"
# The torsion constant of a square is 0.140577 side^4, and four times the energy of -div grad u = 1.
ENERGY = 0.140577 * 2**4 / 4
SCRIPT = f"""
from paraview.simple import *
LoadDistributedPlugin("SubdivIGA", ns=globals())
solution = LaplaceBeltrami(Input=ControlMeshReader(FileName="{PLATE}"), SourceTerm="1", Levels=3)
solution.UpdatePipeline()
print(solution.FieldData["Energy"].GetRange()[0])
print(*{{line.split()[-1] for line in open("/proc/self/maps") if "SubdivIGA" in line}})
"""
PACKAGE_SCRIPT = f"""
import subdiviga
print(subdiviga.solve(subdiviga.read("{PLATE}"), source=1, levels=3).energy, subdiviga.__file__)
"""


class Install(harness.PipelineTest):
    def call(self, *command, **variables):
        environment = {**harness.environment_for_paraview(), "PV_PLUGIN_PATH": "", **variables}
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_the_archive(self):
        self.call("cpack", "-G", "TGZ", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder / "made")
        prefix = self.folder / "unpacked"
        prefix.mkdir()
        self.call("tar", "-xf", *self.folder.glob("made/*.tar.gz"), "-C", prefix, "--strip-components=1")
        for path in prefix.rglob("*.cmake"):
            for folder in harness.ROOT, BUILD:
                self.assertNotRegex(path.read_text(), rf"(?<![\w}}]){re.escape(str(folder))}", path)

        for notice in "LICENSE", "NOTICE.md", "copyright":
            self.assertTrue((prefix / "share/doc/subdiviga" / notice).is_file(), notice)

        (plugins,) = prefix.rglob("SubdivIGA.plugins.xml")
        energy, *libraries = self.call("pvpython", "--dr", "-c", SCRIPT, PV_PLUGIN_CONFIG_FILE=str(plugins)).split()
        self.assert_close(float(energy), ENERGY, relative=1e-5)
        self.assertEqual({Path(library).is_relative_to(prefix) for library in libraries}, {True}, libraries)

        packages = prefix / "lib/python3/dist-packages"
        energy, origin = self.call("/usr/bin/python3", "-c", PACKAGE_SCRIPT, PYTHONPATH=str(packages)).split()
        self.assert_close(float(energy), ENERGY, relative=1e-5)
        self.assertEqual(Path(origin).parent, packages / "subdiviga")
        self.assertTrue((packages / "subdiviga/py.typed").is_file())

        self.call("cmake", "-G", "Ninja", "-S", prefix / "share/doc/subdiviga/examples/cxx", "-B", "programs",
                  f"-DCMAKE_PREFIX_PATH={prefix}")
        self.call("cmake", "--build", "programs")
        for program in "with_core", "with_filters":
            self.assert_close(float(self.call(self.folder / "programs" / program, PLATE)), ENERGY, relative=1e-5)
        # The other examples check their own results.
        for source in (harness.ROOT / "examples/cxx").glob("*.cxx"):
            if not source.stem.startswith("with_"):
                self.call(self.folder / "programs" / source.stem)

        used = [Path(line.strip()) for line in self.call("ninja", "-C", "programs", "-t", "deps").splitlines()]
        include = prefix / "include/SubdivIGA"
        folders = {path.relative_to(include).parts[0] for path in used if include in path.parents[1:]}
        self.assertEqual(folders, {"subdiv"})
        for source in (harness.ROOT / "examples/cxx").glob("*.cxx"):
            self.assertNotIn("subdiv/detail", source.read_text(), source)

    def test_the_manual_shows_the_programs_that_are_built(self):
        page = (harness.ROOT / "docs/adding-an-equation.md").read_text()
        for name in "advection", "biharmonic":
            program = (harness.ROOT / f"examples/cxx/{name}.cxx").read_text()
            self.assertIn(program[program.index("#include"):], page)
            self.assertLess(program.count("\n"), 60)


harness.main()
