"""Under MPI, the filters give the serial answer once."""

import json
import subprocess
from pathlib import Path

import harness


class Ranks(harness.PipelineTest):
    def figures_on(self, ranks):
        path = self.folder / f"{ranks}.json"
        script = Path(__file__).with_name("ranks_job.py")
        job = subprocess.run([*harness.MPIEXEC, "-n", str(ranks), "pvbatch", script, path],
                             env=harness.environment_for_paraview(), capture_output=True, text=True, timeout=120)
        self.assertEqual(job.returncode, 0, job.stderr)
        self.assertEqual((job.stderr.count("ERR|"), job.stderr.count("WARN|")), (1, 0), job.stderr)
        self.assertIn("Source term", job.stderr)
        figures = json.loads(path.read_text())
        self.assertEqual(figures.pop("pieces"), ranks)
        self.assertEqual(figures.pop("failed"), [0, 0])
        return figures

    def test_two_ranks_agree_with_one(self):
        serial, parallel = self.figures_on(1), self.figures_on(2)
        for name, expected in serial.items():
            with self.subTest(name):
                self.assertGreater(min(expected), 0)
                self.assert_close(parallel[name], expected, relative=1e-9)


harness.main()
