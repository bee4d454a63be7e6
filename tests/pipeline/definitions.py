"""The plugin's proxies, as the XML defines them."""

import runpy

import harness

reference = runpy.run_path(str(harness.ROOT / "scripts" / "reference.py"))
python_name, settable = reference["python_name"], reference["settable"]
PROXIES = {python_name(proxy): proxy for proxy in reference["proxies"]()}
