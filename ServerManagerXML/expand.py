"""Turns the XML files of this folder into plain server manager XML: expand.py OUTPUT_FOLDER FILE...

Two additions save the filters from repeating each other:

<Include fragment="Problem"/> stands for the elements of Fragments/Problem.xml. Its attributes only="A B" and
omit="A B" pick among them by name. A child <Override name="A" default_values="0"/> sets attributes of that
element, and its own children replace those of the same tag.

group="Output" on a property puts it in the PropertyGroup with that label.
"""

import sys
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

FRAGMENTS = Path(__file__).parent / "Fragments"


def included(include: Element) -> list[Element]:
    path = FRAGMENTS / f"{include.attrib['fragment']}.xml"
    fragment = ElementTree.parse(path).getroot()
    expand_includes(fragment)
    named = {element.get("name"): element for element in fragment}
    only, omit = include.get("only", "").split(), include.get("omit", "").split()
    for name in only + omit + [override.attrib["name"] for override in include]:
        if name not in named:
            sys.exit(f"{path} has no element named {name}.")
    for override in include:
        element = named[override.get("name")]
        element.attrib.update(override.attrib)
        replaced = {child.tag for child in override}
        element[:] = [child for child in element if child.tag not in replaced] + list(override)
    return [element for element in fragment
            if element.get("name") not in omit and (not only or element.get("name") in only)]


def expand_includes(parent: Element) -> None:
    children = []
    for child in parent:
        if child.tag == "Include":
            children += included(child)
        else:
            expand_includes(child)
            children.append(child)
    parent[:] = children


def add_groups(proxy: Element) -> None:
    groups: dict[str, Element] = {}
    for element in proxy:
        label = element.attrib.pop("group", None)
        if label:
            group = groups.setdefault(label, Element("PropertyGroup", label=label))
            ElementTree.SubElement(group, "Property", name=element.attrib["name"])
    proxy.extend(groups.values())


def main(output: str, *sources: str) -> None:
    Path(output).mkdir(parents=True, exist_ok=True)
    for source in sources:
        tree = ElementTree.parse(source)
        expand_includes(tree.getroot())
        for proxy in tree.findall("ProxyGroup/*"):
            add_groups(proxy)
        ElementTree.indent(tree)
        tree.write(Path(output) / Path(source).name, encoding="unicode")


if __name__ == "__main__":
    main(*sys.argv[1:])
