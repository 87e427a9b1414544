"""The validation scripts' reports fail when they should."""

import math

import pytest

import harness


@pytest.fixture
def report(monkeypatch, tmp_path):
    monkeypatch.setattr(harness, "BUILD", tmp_path)
    return harness.Report("topic")


@pytest.mark.parametrize("values, fails", [([1, 2], False), ([1, 3], True), ([math.nan], True),
                                           ([-math.inf], True), ([], True)])
def test_a_script_passes_only_if_it_checked_something_and_all_held(report, values, fails):
    for value in values:
        report.check("figure", value, high=2)
    with pytest.raises(SystemExit) as end:
        report.finish()
    assert bool(end.value.code) == fails


@pytest.mark.parametrize("bounds", [{}, {"high": math.inf}, {"low": math.nan}])
def test_a_check_needs_a_bound(report, bounds):
    with pytest.raises(ValueError, match="no bound"):
        report.check("figure", 1, **bounds)


def test_a_nan_is_the_largest_value():
    assert math.isnan(harness.largest([1, math.nan, 2]))
