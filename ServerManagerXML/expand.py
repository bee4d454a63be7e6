"""Turns the XML files of this folder into plain server manager XML: expand.py OUTPUT PARAVIEW_VERSION FILE...

These additions save the filters from repeating each other:

<Include fragment="Problem"/> stands for the elements of Fragments/Problem.xml. Its attributes only="A B" and
omit="A B" pick among them by name. A child <Override name="A" default_values="0"/> sets attributes of that
element, and its own children replace those of the same tag.

group="Output" on a property puts it in the PropertyGroup with that label, and place="first" at the head of the panel.

shown_if="A=1 and B!=''" on a property hides it otherwise. Terms are joined by either "and" or "or", and a choice is
given by its name. A filter that lacks a property of the condition always shows the property.

since="6.1" or before="6.1" on any element keeps it only for those versions of ParaView.

A proxy that is in a menu gets the icon Plugin/Icons/NAME.svg, and a filter that has one is put in the toolbar.
"""

import re
import sys
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

FRAGMENTS = Path(__file__).parent / "Fragments"
ICONS = Path(__file__).parents[1] / "Plugin" / "Icons"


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


def move_to_head(proxy: Element) -> None:
    proxy[:] = sorted(proxy, key=lambda element: element.attrib.pop("place", "") != "first")


def add_groups(proxy: Element) -> None:
    groups: dict[str, Element] = {}
    for element in proxy:
        label = element.attrib.pop("group", None)
        if label:
            group = groups.setdefault(label, Element("PropertyGroup", label=label))
            ElementTree.SubElement(group, "Property", name=element.attrib["name"])
    proxy.extend(groups.values())


def decorator_of(condition: str, proxy: Element) -> Element | None:
    expression = Element("Expression", type="or" if " or " in condition else "and")
    for name, negated, value in re.findall(r"(\w+)(!?)=(''|\w+)", condition):
        if proxy.find(f"*[@name='{name}']") is None:
            return None
        choice = proxy.find(f"*[@name='{name}']/EnumerationDomain/Entry[@text={value!r}]")
        ElementTree.SubElement(expression, "PropertyWidgetDecorator", type="GenericDecorator", mode="visibility",
                               property=name, value=value.strip("'") if choice is None else choice.attrib["value"],
                               inverse=str(len(negated)))
    decorator = Element("PropertyWidgetDecorator", type="CompositeDecorator")
    decorator.append(expression)
    return decorator


def add_decorators(proxy: Element) -> None:
    for element in proxy.findall("*[@shown_if]"):
        decorator = decorator_of(element.attrib.pop("shown_if"), proxy)
        if decorator is not None:
            hints = element.find("Hints")
            (ElementTree.SubElement(element, "Hints") if hints is None else hints).append(decorator)


def add_icon(proxy: Element) -> None:
    icon = f"{proxy.attrib['name']}.svg"
    for menu in proxy.findall("Hints/ShowInMenu") if (ICONS / icon).exists() else []:
        menu.set("icon", f":/SubdivIGA/{icon}")
        # The menus of sources and of filters would each clear a toolbar that they shared.
        menu.set("show_in_toolbar", str(int(proxy.find("InputProperty") is not None)))


def expanded(source: Path) -> Element:
    root = ElementTree.parse(source).getroot()
    expand_includes(root)
    for proxy in root.findall("ProxyGroup/*"):
        move_to_head(proxy)
        add_groups(proxy)
        add_decorators(proxy)
        add_icon(proxy)
    ElementTree.indent(root)
    return root


def numbers_of(version: str) -> list[int]:
    return [int(number) for number in version.split(".")]


def keep_for_version(parent: Element, version: list[int]) -> None:
    for child in list(parent):
        since, before = child.attrib.pop("since", "0"), child.attrib.pop("before", "")
        if version < numbers_of(since) or (before and version >= numbers_of(before)):
            parent.remove(child)
        keep_for_version(child, version)


def main(output: str, paraview_version: str, *sources: str) -> None:
    # One file, as the client builds its menus anew for each that it loads.
    root = Element("ServerManagerConfiguration")
    for source in sources:
        root.extend(expanded(Path(source)))
    keep_for_version(root, numbers_of(paraview_version))
    # Tooltips and help take asterisks for emphasis, and drop them. Expressions accept the dot too.
    for documentation in root.iter("Documentation"):
        documentation.text = (documentation.text or "").replace("*", "\u00b7")
    ElementTree.ElementTree(root).write(output)


if __name__ == "__main__":
    main(*sys.argv[1:])
