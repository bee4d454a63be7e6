"""The help that is built into the plugin."""

import os
import re
from pathlib import Path

import harness

PLUGIN = Path(os.environ["PV_PLUGIN_PATH"]).resolve()
PAGES = next(folder for folder in PLUGIN.parents if (folder / "CMakeCache.txt").exists()) / "Plugin" / "paraview_help"


class Help(harness.PipelineTest):
    def test_filters_that_take_expressions_describe_the_language(self):
        for name in "LaplaceBeltrami", "LaplaceBeltramiModes", "MarkCreases":
            words = re.sub("<.*?>", "", (PAGES / f"filters.{name}.html").read_text())
            for spelling in "near(a, b, tolerance)", "atan2(y, x)", "a if c else b", "**", "||":
                self.assertIn(spelling, words, name)
        self.assertNotIn("atan2", (PAGES / "filters.LimitSurface.html").read_text())


harness.main()
