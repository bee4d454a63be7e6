"""scripts/install-packages.sh, against stand-ins for apt and dpkg that record what they are asked."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts" / "install-packages.sh"
STAND_INS = {
    "dpkg-query": "true",
    "sudo": '"$@"',
    "apt-cache": 'echo "Version: $VERSION"',
    "apt-get": 'case "$*" in *--simulate*) echo "$PLAN" ;; install*) echo "$*" >>"$LOG" ;; esac',
}


def install(version, plan="Inst paraview"):
    """The script's outcome, and the arguments of the installs that it ran."""
    with tempfile.TemporaryDirectory() as folder:
        for name, body in STAND_INS.items():
            Path(folder, name).write_text(f"#!/bin/sh\n{body}\n")
            Path(folder, name).chmod(0o755)
        log = Path(folder, "log")
        log.touch()
        variables = {"PATH": f"{folder}:{os.environ['PATH']}", "VERSION": version, "PLAN": plan, "LOG": str(log)}
        done = subprocess.run([SCRIPT, "build"], env=variables, capture_output=True, text=True)
        return done, log.read_text().split()


class Packages(unittest.TestCase):
    def test_a_conflict_is_named_and_nothing_is_installed(self):
        done, arguments = install("5.11.0+dfsg-1", plan="Remv python3-vtk9 [9.1.0]\nInst python3-paraview")
        self.assertEqual((done.returncode, arguments), (1, []))
        self.assertIn("removed: python3-vtk9\n", done.stderr)

    def test_the_headers_are_those_of_the_paraview_on_offer(self):
        choices = {"qtbase5-dev", "qt6-base-dev", "libvtk9-dev"}
        for version, expected in [("5.11.0+dfsg-1", {"qtbase5-dev"}), ("5.13.2+dfsg-3", {"qt6-base-dev"}),
                                  ("6.1.1+dfsg1-3", {"qt6-base-dev", "libvtk9-dev"})]:
            with self.subTest(version):
                done, arguments = install(version)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertEqual(choices.intersection(arguments), expected)
                self.assertIn("--no-remove", arguments)


unittest.main()
