"""The manual's links resolve, and the commands of its guide work as they are printed."""

import json
import re
import sys

from fill_manual import PAGES, filled
from harness import BUILD, ROOT
from installation import shell


def prose(page):
    return re.sub(r"^(```|\$\$).*?^\1$", "", page.read_text(), flags=re.M | re.S)


def anchors(page):
    """GitHub's names for the page's headings."""
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose(page), re.M)}


def links(page):
    """The file and the anchor of each relative link."""
    for path, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", prose(page)):
        yield (page.parent / path).resolve() if path else page, anchor


def test_every_link_resolves():
    broken = [f"{page.name}: {target.name}#{anchor}"
              for page in PAGES for target, anchor in links(page)
              if not target.exists() or (anchor and anchor not in anchors(target))]
    assert broken == []


def test_the_readme_links_to_every_page():
    readme, *others = PAGES
    assert set(others) - {target for target, _ in links(readme)} == set()


def test_the_commands_of_the_guide_succeed(tmp_path):
    setup, *examples = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/guide.md").read_text(), re.S)
    (tmp_path / "build").symlink_to(BUILD)
    for name in "input", "postproc":
        (tmp_path / name).symlink_to(ROOT / name)
    script = "".join([setup, *examples]).replace("/usr/bin/python3", sys.executable)
    shell(script, tmp_path)
    warned = [folder for folder in re.findall(r"-output (\S+)", script)
              if json.loads((tmp_path / folder / "summary.json").read_text()).get("warnings")]
    assert warned == ["runs/coarse", "runs/heating"]  # The guide explains both warnings.


def test_the_page_of_constants_has_every_row_of_their_tables():
    page = ROOT / "docs" / "numerics.md"
    assert filled(page) == page.read_text(), "run `make manual`"
    rows = [row for folder in ("physics", "solve") for row in re.findall(
        r"^ +ROW\(", (ROOT / "src" / folder / "constants.h").read_text(), re.M)]
    assert page.read_text().split("<!-- generated", 1)[1].count("\n| `") == len(rows)
