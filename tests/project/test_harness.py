"""The checks themselves fail when they should, and their lists are up to date."""

import math
import re
import sys

import pytest

import fill_manual
import harness
import known_misses
import slow_tests
from harness import ROOT, execute
from known_misses import KnownMiss

TESTS = ROOT / "tests"
SCRIPTS = {f"{path.parent.name}/{path.stem}" for folder in ("validate", "bench")
           for path in (TESTS / folder).glob("[a-z]*.py")}
# These need a second program, so their figures are not in the manual.
COMPARISONS = {"bench/baseline", "bench/peers"}


@pytest.fixture
def start(monkeypatch, tmp_path):
    """Starts a report that has the given known misses."""
    def report(*misses):
        monkeypatch.setattr(harness, "BUILD", tmp_path)
        monkeypatch.setattr(harness, "_absent_samples", [])
        monkeypatch.setattr(known_misses, "TABLE", {"validate/topic": misses})
        return harness.Report("tests/validate/topic.py")

    return report


def pytest_output(*words, expect=0):
    return execute([sys.executable, "-m", "pytest", *words], expect=(expect,),
                   env={"PYTHONPATH": str(TESTS / "support"), "PYTEST_ADDOPTS": ""}).output


def fails(report):
    with pytest.raises(SystemExit) as end:
        report.finish()
    return bool(end.value.code)


@pytest.mark.parametrize("values, expected", [([1, 2], False), ([1, 3], True), ([math.nan], True),
                                              ([-math.inf], True), ([], True)])
def test_a_script_passes_only_if_it_checked_something_and_all_held(start, values, expected):
    report = start()
    for value in values:
        report.check("figure", value, high=2)
    assert fails(report) == expected


@pytest.mark.parametrize("bounds", [{}, {"high": math.inf}, {"low": math.nan}])
def test_a_check_needs_a_bound(start, bounds):
    with pytest.raises(ValueError, match="no bound"):
        start().check("figure", 1, **bounds)


def test_a_nan_is_the_largest_value():
    assert math.isnan(harness.largest([1, math.nan, 2]))


@pytest.mark.parametrize("side", [1, -1], ids=["above", "below"])
@pytest.mark.parametrize("value, verdict", [
    (3, "known miss"), (2.1, "known miss"), (3.4, "known miss"), (2, "now met"), (3.6, "WORSE"),
    (-2.1, "WORSE"), (math.nan, "WORSE"), (math.inf, "WORSE")])
def test_a_known_miss_fails_only_when_it_gets_worse(start, capsys, side, value, verdict):
    report = start(KnownMiss("figure", 3 * side, 0.5, "Why."))
    report.check("figure", value * side, -2, 2)
    assert fails(report) == (verdict == "WORSE")
    assert f"| -2 to 2 | {verdict}" in capsys.readouterr().out


def test_a_known_miss_excuses_no_other_check(start):
    report = start(KnownMiss("figure", 3, 0.5, "Why."))
    report.check("figure", 3, high=2)
    with pytest.raises(ValueError, match="share the name"):
        report.check("figure", 3, high=2)
    report.check("another", 3, high=2)
    assert fails(report)


@pytest.mark.parametrize("skipped", [False, True])
def test_a_known_miss_must_be_checked_unless_a_sample_is_absent(start, tmp_path, skipped):
    report = start(KnownMiss("gone", 3, 0.5, "Why."))
    if skipped:
        assert harness.shared_file("no such sample") is None
    report.check("figure", 1, high=2)
    assert fails(report) != skipped
    assert (tmp_path / "figures/validate/topic.md").exists() != skipped


def test_the_manual_gets_the_figures_and_every_miss_but_no_detail(start, tmp_path, monkeypatch):
    report = start(KnownMiss("known", 3, 0.5, "Why."))
    report.table(["Mach"], [[0.8]])
    report.log("detail")
    report.check("figure", 1, high=2)
    for name, value in ("guard", 1), ("known", 3), ("new", 4):
        report.require(name, value, high=2)
    assert fails(report)
    page = tmp_path / "page.md"
    page.write_text("text\n<!-- generated: validate/topic -->\nstale\n<!-- end generated -->\n")
    monkeypatch.setattr(fill_manual, "BUILD", tmp_path)
    text = fill_manual.filled(page)
    for part in ("text\n", "| 0.8 |", "| figure | 1 | ≤ 2 | met |",
                 "| known | 3 | ≤ 2 | known miss |", "| new | 4 | ≤ 2 | MISSED |", "Why."):
        assert part in text
    assert not re.search("stale|detail|guard", text)


def test_pytest_treats_known_misses_as_the_scripts_do(tmp_path):
    bodies = {"known": "check('x', 3, high=2)", "met": "check('x', 1, high=2)",
              "worse": "check('x', 4, high=2)", "unchecked": "pass",
              "masked": "check('x', 3, high=2); assert False", "unlisted": "check('x', 3, high=2)"}
    (tmp_path / "conftest.py").write_text((TESTS / "conftest.py").read_text())
    (tmp_path / "test_it.py").write_text(
        "from known_misses import TABLE, KnownMiss\n"
        + "".join(f"TABLE['test_{name}'] = [KnownMiss('x', 3, 0.5, '')]\n"
                  for name in bodies if name != "unlisted")
        + "".join(f"def test_{name}(check): {body}\n" for name, body in bodies.items()))
    output = pytest_output("-v", tmp_path, expect=1)
    assert dict(re.findall(r"::test_(\w+) ([A-Z]+)\b", output)) == {
        "known": "XFAIL", "met": "PASSED", "worse": "FAILED", "unchecked": "FAILED",
        "masked": "FAILED", "unlisted": "FAILED"}
    assert "now met: x is 1" in output


def test_every_known_miss_and_slow_test_still_exists():
    listing = pytest_output("-q", "--collect-only", TESTS)
    names = {name for found in re.findall(r"\.py::((\w+).*)", listing) for name in found}
    assert known_misses.TABLE.keys() - SCRIPTS - names == set()
    assert slow_tests.NAMES - names == set()


def test_every_script_fills_one_region_of_the_manual():
    regions = [region[2] for page in fill_manual.PAGES
               for region in fill_manual.REGION.finditer(page.read_text())]
    figures = [name for name in regions if name != "options" and not name.startswith("src/")]
    assert sorted(figures) == sorted(SCRIPTS - COMPARISONS)
