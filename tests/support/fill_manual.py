"""Fills the manual's generated regions; `make manual` runs it.

    <!-- generated: NAME -->
    ...
    <!-- end generated -->

The region `options` holds what `ogive help options` prints, and one named for a header in src/
holds its table of constants. Any other holds build/figures/NAME.md, which a script in validate/ or
bench/ writes, and stays as it is until that script has run.
"""

import re
from pathlib import Path

from harness import BUILD, OGIVE, ROOT, execute

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
REGION = re.compile(r"^(<!-- generated: (\S+) -->\n).*?^(<!-- end generated -->)$", re.M | re.S)


def constants(header: Path) -> str:
    """A table for each group of the header's rows."""
    lines = []
    for group, name, value, meaning in re.findall(
            r'/\* (.*?) \*/|^ +ROW\((?:(?:int|double), )?(\w+), (.*?),\s*\\\s*"(.*)"\)',
            header.read_text(), re.M):
        lines.append(f"\n### {group}\n\n| Name | Value | Meaning |\n| --- | --- | --- |"
                     if group else f"| `{name}` | {value.replace('1.0 / ', '1/')} | {meaning} |")
    return "\n".join(lines)


def generate(name: str) -> str | None:
    if name.startswith("src/"):
        return constants(ROOT / name)
    if name == "options":
        return execute([OGIVE, "help", "options"]).output
    figures = BUILD / "figures" / f"{name}.md"
    return figures.read_text() if figures.exists() else None


def filled(page: Path) -> str:
    """The page's text with its regions up to date."""
    def fill(region: re.Match[str]) -> str:
        text = generate(region[2])
        return region[0] if text is None else f"{region[1]}\n{text.strip()}\n\n{region[3]}"

    return REGION.sub(fill, page.read_text())


def main() -> None:
    for page in PAGES:
        text = filled(page)
        if text != page.read_text():
            page.write_text(text)
            print(f"Updated {page.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
