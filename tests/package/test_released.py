"""Programs that were written against the first release build, unchanged, against today's install, and work."""

import hashlib
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["SUBDIVIGA_BUILD"])
RELEASED = ROOT / "tests/released"
# The torsion constant of a square is 0.140577 side^4, and four times the energy of -div grad u = 1.
ENERGY = 0.140577 * 2**4 / 4


class Released(unittest.TestCase):
    def call(self, *command):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_the_copies_are_unedited(self):
        contents = b"".join(path.read_bytes() for path in sorted(RELEASED.rglob("*")) if path.is_file())
        self.assertEqual(hashlib.sha256(contents).hexdigest(),
                         "37aeb8ec130f1e4ac0e914e6d050efcfa94fcb0bb3aa43c467ba2be0f826ad74")

    def test_the_programs_build_and_run(self):
        self.call("cmake", "--install", BUILD, "--prefix", "prefix")
        self.call("cmake", "-G", "Ninja", "-S", ROOT / "tests/package/declarations", "-B", "made",
                  f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}")
        self.call("cmake", "--build", "made", "--parallel", "1")
        self.call("made/declarations")
        self.call("made/released/program")
        for program in "with_core", "with_filters":
            energy = self.call(f"made/examples/{program}", ROOT / "benchmarks/data/plate.obj")
            self.assertAlmostEqual(float(energy) / ENERGY, 1, delta=1e-5)


unittest.main()
