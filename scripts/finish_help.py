"""Finishes the help pages in the current folder, before the build packs them into the plugin.

It adds the tables of docs/expressions.md to each filter that takes expressions. It also restores asterisks: ParaView
has turned those of default values into emphasis, and expand.py the others into dots.
"""

import html
import re
from pathlib import Path

LANGUAGE = Path(__file__).resolve().parents[1] / "docs" / "expressions.md"
HEADING = "<h2>Expressions</h2>"


def as_html(markdown: str) -> str:
    return re.sub("`(.+?)`", r"<tt><b>\1</b></tt>", html.escape(markdown.strip().replace(r"\|", "|"), quote=False))


def language_tables() -> str:
    parts = [HEADING]
    for section in LANGUAGE.read_text(encoding="utf-8").split("\n## ")[1:]:
        title, *lines = section.splitlines()
        rows = [re.split(r"(?<!\\)\|", line)[1:-1] for line in lines if line.startswith("|")][2:]
        if rows:
            cells = ["".join(f"<td>{as_html(cell)}</td>" for cell in row) for row in rows]
            parts.append(f'<h3>{title}</h3><table width="97%" border="1"><tr>{"</tr><tr>".join(cells)}</tr></table>')
    return "\n".join(parts)


def main() -> None:
    tables = language_tables()
    for page in Path().glob("*.html"):
        text = re.sub("·|</?em>", "*", page.read_text(encoding="utf-8"))
        if re.search(r"expression|a\s+where|of\s+where", text) and HEADING not in text:
            text = text.replace("</body>", tables + "</body>")
        # The help window would read other bytes as Latin-1.
        page.write_bytes(text.encode("ascii", "xmlcharrefreplace"))


if __name__ == "__main__":
    main()
