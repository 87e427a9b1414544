"""A converged result is near the true inviscid one, or its warnings say why it may not be."""

import shutil

import numpy as np
import pytest

import theory
from random_sections import ORDINARY, RIGHT, WRONG, flapped, random_trials
from references import pitot_ratio
from runs import state

COARSE = ("-cells", "128x64")
X = theory.cosine_spacing(80)
BICONVEX = theory.as_points(np.r_[(X + 0.2j * X * (1 - X))[::-1], (X - 0.2j * X * (1 - X))[1:]])
PLATE = theory.as_points(np.r_[X[::-1], X[1:]] + 0j)
DIAMOND = [(1, 0), (0.5, 0.02), (0, 0), (0.5, -0.02), (1, 0)]
STEEP = ("solve", "-body", "naca0012", "-mach", 0.15, "-alpha", 24, "-cells", "96x48")


def warnings(run):
    return " ".join(run.summary["warnings"])


def overshoot(run, mach):
    """Of the highest Cp on the wall above its value at stagnation."""
    return run.table("surface.csv")["cp"].max() - (pitot_ratio(mach) - 1) / (0.7 * mach**2)


def written(folder, points):
    np.savetxt(folder / "section.dat", points, "%.9f", header="section", comments="")
    return folder / "section.dat"


@pytest.mark.parametrize("trial", list(random_trials(7, seed=3)), ids=str)
def test_random_sections_are_right_or_warned(ogive, tmp_path, trial):
    summary = ogive(*trial.arguments(tmp_path), "-tolerance", 1e-5).summary
    assert trial.outcome(summary) != WRONG
    if trial.kind in ORDINARY:
        assert trial.outcome(summary) == RIGHT
    if trial.has_default_settings or summary["entropy_corrected"]:
        assert trial.has_right_lift(summary) and trial.has_right_drag(summary["cd_wave"])


@pytest.mark.parametrize("points, mach, alpha, cells, lift", [
    (BICONVEX, 0.3, 3, "256x128", 0.369),
    (theory.naca("9106", 200), 0.2, 0, "256x128", 0.925),
    (theory.naca("0012"), 0.1, 30, "128x64", 3.46),
    (PLATE, 0.3, 3, "256x128", 2 * np.pi * np.sin(np.radians(3)) / np.sqrt(0.91)),
    (PLATE, 0.2, 10, "256x128", 2 * np.pi * np.sin(np.radians(10)) / np.sqrt(0.96)),
    (theory.subdivided(DIAMOND, 60), 0.5, 2, "128x64", None),
    (flapped(theory.naca("0012"), 0.7, 45), 0.1, 0, "192x96", None),
], ids=["sharp nose", "hooked nose", "steep", "plate", "steep plate", "diamond", "flap"])
def test_what_would_separate_has_the_potential_lift(ogive, tmp_path, points, mach, alpha, cells,
                                                    lift):
    run = ogive("solve", "-body", written(tmp_path, points), "-mach", mach, "-alpha", alpha,
                "-cells", cells, "-tolerance", 1e-5)
    lift = lift or theory.panel_method(points, alpha, mach).cl
    assert run.summary["cl"] == pytest.approx(lift, rel=0.02)
    assert run.summary["entropy_corrected"] and "take cd_wave" in warnings(run)
    assert abs(run.summary["cd_wave"]) < 1e-3
    assert ("above stagnation" in warnings(run)) == (overshoot(run, mach) > 0.1)


def test_a_sharp_nose_that_does_not_separate_is_left_alone(ogive):
    run = ogive("solve", "-body", "diamond", "-thickness", 0.04, "-mach", 0.3, "-alpha", 0.5,
                "-tolerance", 1e-5)
    lift = theory.panel_method(theory.subdivided(DIAMOND, 60), 0.5, 0.3).cl
    assert run.summary["cl"] == pytest.approx(lift, rel=0.02)
    assert not run.summary["entropy_corrected"]
    # The nose's impossible pressure is reported as it was computed, and is the only doubt.
    assert overshoot(run, 0.3) > 1 and len(run.summary["warnings"]) == 1
    assert f"{overshoot(run, 0.3):.2g} above stagnation" in warnings(run)


def test_a_flow_in_time_may_pass_the_stagnation_pressure(ogive):
    run = ogive("solve", "-body", "diamond", "-mach", 0.3, "-alpha", 20, "-cells", "48x24",
                "-stepper", "rk4", "-time", 0.02)
    assert run.table("surface.csv")["pressure_ratio"].max() > 1.05 * pitot_ratio(0.3)


def test_separation_that_is_left_alone_is_warned_of(ogive):
    run = ogive(*STEEP, "-entropy_correction", "off", "-steps", 40, expect=(0, 3))
    assert not run.summary["entropy_corrected"]
    assert run.summary["cl"] < 0.9 * theory.panel_method(theory.naca("0012"), 24, 0.15).cl
    assert "is spurious (numerical)" in warnings(run)


def test_the_corrected_flow_is_the_same_on_any_ranks_and_across_a_restart(ogive, tmp_path):
    case = ("solve", "-body", written(tmp_path, BICONVEX), "-mach", 0.3, "-alpha", 3,
            "-cells", "97x49")
    whole = ogive(*case)
    assert whole.summary["entropy_corrected"]
    stopped = ogive(*case, "-steps", whole.summary["steps"] - 8, expect=3)
    shutil.copytree(stopped.folder, tmp_path / "copy")
    ogive(*case, "-restart", "auto", folder=stopped.folder)
    assert state(stopped.folder) == state(whole.folder)
    resumed = ogive(*case, "-restart", "auto", folder=tmp_path / "copy", ranks=2)
    assert resumed.summary["steps"] < whole.summary["steps"] + 15
    for other in (resumed, ogive(*case, "-da_processors_y", 2, ranks=4)):
        assert other.summary["cl"] == pytest.approx(whole.summary["cl"], abs=1e-6)


@pytest.mark.parametrize("options, reason", [
    ("-mach 0.02 -alpha 2 -cells 64x32 -tolerance 1e-4 -scheme roe", "as the Mach number falls"),
    ("-mach 0.5 -alpha 2 -cells 64x32 -order 1", "first-order"),
    ("-mach 2 -alpha 2 -cells 24x12", "cells are too few"),
    ("-mach 0.8 -alpha 2 -cells 64x32", "use 96x32 or more"),
    ("-mach 0.5 -alpha 2 -cells 96x32 -farfield 2", "outer boundary is only 2 chords"),
    ("-mach 0.5 -alpha 2 -cells 96x32 -farfield 8 -vortex off", "-vortex on"),
    ("-mach 1.05 -cells 96x32 -farfield 2", "where it enters the grid"),
    ("-mach 0.05 -cells 48x24 -entropy_correction off -scheme roe", "above stagnation"),
    ("-mach 0.8 -cells 64x32 -entropy_correction on", "has a shock"),
])
def test_each_reason_for_doubt_is_given(ogive, options, reason):
    run = ogive("solve", "-body", "naca0012", *options.split())
    assert reason in warnings(run) and reason in run.output


@pytest.mark.parametrize("case", [
    "naca0012 -mach 0.8 -alpha 1.25", "naca4412 -mach 0.2 -alpha 6", "naca2412 -mach 0.95",
    "naca0012 -mach 1.2 -alpha 3", "ellipse -mach 0.4", "sphere -mach 0.3",
    "cylinder -domain forebody -mach 5", "cone -angle 15 -mach 3"])
def test_ordinary_flows_have_no_warning(ogive, case):
    run = ogive("solve", "-body", *case.split(), *COARSE, "-tolerance", 1e-5)
    assert run.summary["warnings"] == [] and not run.summary["entropy_corrected"]
