"""The equations are stated, and the forces do not jump where the equations change."""

import re

import h5py
import numpy as np
import pytest
from pytest import approx

from harness import ROOT

SECTION = "naca2412 -alpha 2 -cells 64x32"
VISCOUS = "naca2412 -alpha 2 -cells 64x48 -reynolds 6e6"
# Both ends of each band of Mach numbers.
THRESHOLDS = [(VISCOUS, [0.25, 0.3, 0.85, 0.9, 0.95, 1, 1.1]),
              (SECTION, [0.2, 0.25, 0.3, 0.85, 0.9, 0.95, 1]),
              (SECTION + " -scheme hllem", [0.25, 0.3]),
              (SECTION + " -scheme jst -farfield 5", [0.9, 0.95, 1]),
              (SECTION + " -entropy_correction on -scheme hllem", [0.3, 1]),
              ("ellipse -thickness 0.4 -cells 64x32", [0.5, 0.55]),
              ("diamond -alpha 2 -cells 96x48", [0.5, 0.55, 0.65, 0.7])]


def forces(ogive, case, *options):
    summary = ogive("solve", "-body", *case.split(), *options, "-tolerance", 1e-9).summary
    return np.array([summary["cl"], summary["cd"], summary["cm"]])


@pytest.mark.parametrize("case, mach",
                         [(case, mach) for case, machs in THRESHOLDS for mach in machs])
def test_forces_are_continuous_in_mach_number(ogive, case, mach):
    below, above = (forces(ogive, case, "-mach", f"{mach + step:.10f}") for step in (-1e-8, 1e-8))
    assert above == approx(below, rel=5e-4, abs=1e-7)


def test_forces_are_continuous_where_the_wall_spacing_turns_turbulent(ogive):
    """The laminar and turbulent rules for the first cell's height meet at this Reynolds number."""
    reynolds = (20 / np.sqrt(0.0135))**(7 / 3)
    below, above = (forces(ogive, "naca2412 -alpha 2 -cells 64x48 -mach 0.4", "-reynolds",
                           reynolds * step) for step in (1 - 1e-5, 1 + 1e-5))
    assert above == approx(below, rel=5e-4)


@pytest.mark.parametrize("case, machs", [(VISCOUS, (0.25, 0.3)),
                                         ("naca0012 -cells 64x32", (0.85, 0.9))])
def test_forces_rise_steadily_across_a_band(ogive, case, machs):
    largest = [forces(ogive, case, "-mach", mach).max() for mach in np.linspace(*machs, 7)]
    rises = np.diff(largest)
    assert rises.min() > 0 and rises.max() < 2 * rises.mean()


def test_a_blend_lies_between_its_two_schemes(ogive):
    case = ("solve", "-body", "naca0012", "-cells", "64x32", "-mach", 0.875)
    blend, jst, hllem = (ogive(*case, "-scheme", name).summary for name in ("auto", "jst", "hllem"))
    assert (blend["cd"] - jst["cd"]) / (hllem["cd"] - jst["cd"]) == approx(0.5, abs=0.3)
    stated = blend["discretization"]
    assert (stated["scheme"], stated["blended_scheme"]) == ("jst", "hllem")
    assert stated["blend"] == approx(0.5)
    assert blend["options"]["scheme"] == "auto" and jst["discretization"]["blended_scheme"] is None


def test_the_summary_states_every_constant_and_the_equations_that_were_solved(ogive):
    steep = ("solve", "-body", "naca0012", "-mach", 0.15, "-cells", "96x48", "-tolerance", 1e-5)
    plain, retried = (ogive(*steep, "-alpha", alpha).summary for alpha in (2, 24))
    assert plain["discretization"]["entropy_correction"] == 0
    assert retried["discretization"]["entropy_correction"] == 1 and retried["entropy_corrected"]
    asked = ogive(*steep, "-alpha", 24, "-entropy_correction", "on").summary
    assert (asked["discretization"], asked["cl"]) == (retried["discretization"], retried["cl"])
    rows = re.findall(r"^ +ROW\((\w+),", (ROOT / "src/physics/constants.h").read_text(), re.M)
    assert list(plain["discretization"]["constants"]) == rows


def test_a_run_that_stops_on_the_eve_of_its_second_solve_goes_on_to_the_same_flow(ogive):
    case = ("solve", "-body", "naca0012", "-mach", 0.15, "-alpha", 24, "-cells", "96x48",
            "-tolerance", 1e-5)
    whole = ogive(*case)
    second_solve = ogive(*case, "-entropy_correction", "on").summary["steps"]
    first_solve = whole.summary["steps"] - second_solve
    for steps, corrected in (first_solve, False), (first_solve + 1, True):
        stopped = ogive(*case, "-steps", steps, expect=3)
        assert stopped.summary["entropy_corrected"] == corrected
        resumed = ogive(*case, "-restart", "auto", folder=stopped.folder).summary
        assert (resumed["steps"], resumed["cl"]) == (whole.summary["steps"], whole.summary["cl"])


def test_the_forces_are_those_of_the_reported_wall_pressure(ogive):
    """At a sharp nose, where that pressure is far above the stagnation pressure."""
    run = ogive("solve", "-body", "diamond", "-thickness", 0.1, "-mach", 0.3, "-alpha", 0.5,
                "-cells", "128x64")
    wall, alpha = run.table("surface.csv"), np.radians(0.5)
    with h5py.File(run.folder / "solution.h5") as file:
        edges = np.diff(file["grid/x"][0] + 1j * file["grid/y"][0])
    force = np.sum(-wall["cp"] * 1j * edges) * np.exp(-1j * alpha)
    assert (run.summary["cd"], run.summary["cl"]) == approx((force.real, force.imag), abs=1e-12)
    assert wall["cp"].max() > 1.2


def test_a_run_that_a_release_began_with_jst_alone_goes_on_with_it(ogive):
    fixture = ROOT / "tests/data/checkpoint_v1_unblended.h5"
    resumed = ogive("solve", "-restart", fixture, "-steps", 12)
    assert resumed.summary["first_step"] == 10 and resumed.summary["options"]["scheme"] == "jst"
    whole = ogive("solve", "-body", "naca0012", "-mach", 0.87, "-cells", "16x8", "-farfield", 10,
                  "-stepper", "rk4", "-tolerance", 0, "-steps", 12, "-scheme", "jst")
    assert resumed.summary["cd"] == approx(whole.summary["cd"], rel=1e-12)
