"""Writes docs/reference.md from the server manager XML. Run it after changing that; a test checks that you did."""

import re
import runpy
import textwrap
from pathlib import Path
from xml.etree.ElementTree import Element

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "reference.md"
INTRODUCTION = """# Reference

`scripts/reference.py` writes this page from `ServerManagerXML/`, which also makes the tooltips and the help inside
ParaView. Names are those of Python; the panels show them with spaces. A property marked † is advanced: the gear in the
panel shows it. Values such as `nx + ny + nz` are [expressions](expressions.md), and [Meshes](meshes.md) says what an
input may hold.

Each output has the field data `Notes`, which lists the repairs and choices made. A filter that fails gives one error,
and an empty output whose field data `Failure` holds the same text.
"""


def proxies() -> list[Element]:
    expanded = runpy.run_path(str(ROOT / "ServerManagerXML" / "expand.py"))["expanded"]
    return [proxy for path in sorted(ROOT.glob("ServerManagerXML/*.xml"))
            for proxy in expanded(path).findall("ProxyGroup/SourceProxy")]


def python_name(element: Element) -> str:
    return re.sub(r"\W", "", element.get("label", element.attrib["name"]))


def settable(proxy: Element) -> list[Element]:
    return [element for element in proxy if element.tag.endswith("Property") and element.get("command")
            and not element.get("information_only")]


def documentation(element: Element) -> str:
    return re.sub(r"([*|<])", r"\\\1", " ".join(element.findtext("Documentation", "").split()))


def default_of(element: Element) -> str:
    if element.tag == "InputProperty":
        return "an input"
    text = element.get("default_values", "")
    choices = {entry.attrib["value"]: entry.attrib["text"] for entry in element.findall("EnumerationDomain/Entry")}
    if element.get("repeat_command"):
        values = text.split(element.get("default_values_delimiter")) if text else []
        if element.find("ArraySelectionDomain") is not None:
            values = [name for name, state in zip(values[::2], values[1::2]) if state == "1"]
        return f"`{values}`"
    return f"`{choices.get(text, text)}`" if text else "empty"


def meaning_of(element: Element) -> str:
    entries = element.findall("*/Entry") + element.findall("*/String")
    choices = [f"`{entry.get('text', entry.get('value'))}`" for entry in entries]
    return documentation(element) + (f" Choices: {', '.join(choices)}." if choices else "")


def link(name: str) -> str:
    return f"[{name}](#{name.lower()})"


def section(proxy: Element, described: dict[str, str]) -> list[str]:
    """`described` holds the filter under which each row first stood, so that shared properties stand once."""
    name = python_name(proxy)
    rows: list[str] = []
    shared: dict[str, list[str]] = {}
    for element in settable(proxy):
        mark = " †" if element.get("panel_visibility") == "advanced" else ""
        row = f"| `{python_name(element)}`{mark} | {default_of(element)} | {meaning_of(element)} |"
        if described.setdefault(row, name) == name:
            rows.append(row)
        else:
            shared.setdefault(described[row], []).append(f"`{python_name(element)}`")
    paragraphs = [f"## {name}", documentation(proxy)]
    paragraphs += [f"As in {link(owner)}: {', '.join(names)}." for owner, names in shared.items()]
    example = "examples/" + re.sub(r"(?<=.)([A-Z])", r"_\1", name).lower() + ".py"
    paragraphs += [f"Example: [{example}](../{example})."] if (ROOT / example).exists() else []
    paragraphs = [textwrap.fill(text, 120, break_on_hyphens=False) for text in paragraphs]
    table = "\n".join(["| Property | Default | Meaning |", "| --- | --- | --- |", *rows])
    return paragraphs[:2] + ([table] if rows else []) + paragraphs[2:]


def page() -> str:
    ordered = sorted(proxies(), key=lambda proxy: (python_name(proxy) != "LaplaceBeltrami", python_name(proxy)))
    index = ["| Filter | Purpose |", "| --- | --- |"]
    index += [f"| {link(python_name(proxy))} | {element.get('short_help')} |"
              for proxy in ordered for element in proxy.findall("Documentation")]
    described: dict[str, str] = {}
    blocks = [INTRODUCTION.strip(), "\n".join(index)]
    return "\n\n".join(blocks + [block for proxy in ordered for block in section(proxy, described)]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page())
