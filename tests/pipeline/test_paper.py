"""The quick figures of scripts/paper.sh. test_convergence.py checks the numbers behind the others."""

import contextlib
import io
import sys

import harness

sys.path.insert(0, str(harness.ROOT / "scripts" / "paper"))
import redraw  # noqa: E402


class Redraw(harness.PipelineTest):
    def test_it_draws_figures_and_their_tables(self):
        names = "fits", "patch_tests", "plate_elements"
        with contextlib.redirect_stdout(io.StringIO()):
            redraw.main(str(self.folder), *names)
        for name in names:
            self.assertGreater(harness.read_image(self.folder / f"{name}.png").std(), 10, name)
        self.assertRegex((self.folder / "tables.md").read_text(), r"Lagrange 3 \| 9,409 \| \S+ \| (3\.9|4\.0)")


harness.main()
