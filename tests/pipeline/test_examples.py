"""Every script in examples/ runs, without an error or a warning."""

import contextlib
import io
import runpy
import sys
from unittest import mock

import harness


class Examples(harness.PipelineTest):
    def run_example(self, script):
        printed = io.StringIO()
        with (contextlib.chdir(self.folder), contextlib.redirect_stdout(printed),
              mock.patch.object(sys, "argv", [str(script)])):
            runpy.run_path(str(script), run_name="__main__")
        self.assertTrue(printed.getvalue() or any(self.folder.iterdir()), "It neither printed nor wrote anything.")
        self.assertNotRegex(printed.getvalue(), r"\b(nan|inf)\b")


for path in (harness.ROOT / "examples").glob("*.py"):
    setattr(Examples, f"test_{path.stem}", lambda test, script=path: test.run_example(script))

harness.main()
