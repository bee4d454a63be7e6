"""Through pvserver, on one rank or two, the solver gives the serial answer once."""

import json
import shlex
import subprocess
import unittest
from pathlib import Path

from paraview import simple as pv

import harness

SERVER = ["pvserver", "--force-offscreen-rendering", "--hostname=127.0.0.1", "--timeout=1"]


def run_isolated(script):
    """In a network namespace that has only loopback, as pvserver listens on every interface."""
    return subprocess.run(["unshare", "--map-root-user", "--net", "sh", "-ec",
                           f"PATH=$PATH:/usr/sbin; ip link set lo up; {script}"],
                          env={**harness.environment_for_paraview(), "OMPI_ALLOW_RUN_AS_ROOT": "1",
                               "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}, capture_output=True, text=True, timeout=120)


@unittest.skipIf(run_isolated("true").returncode, "This system allows no network namespace")
class Server(harness.PipelineTest):
    def test_the_energy_is_that_of_pvpython(self):
        serial = self.solve(pv.Sphere(), DirichletRegions=["z > 0.3", "1"])
        for ranks, launcher in (1, []), (2, [*harness.MPIEXEC, "-n", "2"]):
            with self.subTest(ranks):
                path = self.folder / f"{ranks}.json"
                client = shlex.join(["pvpython", "--dr", str(Path(__file__).with_name("server_job.py")), str(path)])
                job = run_isolated(f"{shlex.join(launcher + SERVER)} | (grep -q Accepting; {client}; cat)")
                self.assertEqual(job.returncode, 0, job.stderr)
                self.assertNotRegex(job.stdout + job.stderr, r"ERR\||WARN\|")
                figures = json.loads(path.read_text())
                self.assertEqual([figures["remote"], figures["ranks"]], [True, ranks])
                self.assertEqual(figures["cells"], len(serial.faces))
                self.assert_close(figures["energy"], serial["Energy"], relative=1e-9)


harness.main()
