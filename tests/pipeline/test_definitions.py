"""Every filter has its help, icon and example, and is offered only for inputs that it can take."""

import re

from paraview import simple as pv

import harness
from definitions import PROXIES, reference, settable


class Definitions(harness.PipelineTest):
    def test_the_reference_is_current(self):
        self.assertTrue(reference["PAGE"].read_text() == reference["page"](), "Run python3 scripts/reference.py.")

    def test_every_filter_has_help_an_icon_and_an_example(self):
        examples = "".join(path.read_text() for path in harness.ROOT.glob("examples/*.py"))
        for name, proxy in PROXIES.items():
            with self.subTest(name):
                self.assertTrue(proxy.find("Documentation").get("short_help"))
                self.assertTrue(f"{name}(" in examples, "Add a script to examples/.")
                if proxy.find("Hints/ReaderFactory") is None:
                    self.assertTrue(proxy.find("Hints/ShowInMenu").get("icon"), f"Add Plugin/Icons/{name}.svg.")

    def test_every_property_has_a_tooltip_and_a_label_in_words(self):
        for name, proxy in PROXIES.items():
            for element in settable(proxy):
                with self.subTest(name=name, property=element.get("name")):
                    self.assertGreater(len(element.findtext("Documentation", "").split()), 3)
                    self.assertIsNone(re.search("[a-z][A-Z]|_", element.get("label", element.get("name"))))

    def test_filters_are_offered_for_surfaces_only(self):
        inputs = [(pv.Box(), True), (pv.Wavelet(WholeExtent=[0, 2, 0, 2, 0, 0]), True),
                  (pv.GroupDatasets(Input=[pv.Box(), pv.Cone()]), True), (pv.Wavelet(), False), (pv.Text(), False),
                  (pv.Threshold(Input=pv.Wavelet(), LowerThreshold=-2, UpperThreshold=-1), False)]
        for name in "LaplaceBeltrami", "LimitSurface", "MarkCreases":
            port = pv.servermanager.ProxyManager().GetPrototypeProxy("filters", name).GetProperty("Input")
            for source, offered in inputs:
                source.UpdatePipeline()
                port.AddUncheckedInputConnection(source.SMProxy, 0)
                self.assertEqual(bool(port.IsInDomains()), offered, (name, source))
                port.RemoveAllUncheckedProxies()


harness.main()
