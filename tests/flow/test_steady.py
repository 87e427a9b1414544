"""Steady solves on default settings, against exact and published values and against each other."""

import h5py
import numpy as np
import pytest

from references import VASSBERG_TARGETS, pitot_ratio, random_airfoil_cases


def forces(run):
    return np.array([run.summary[name] for name in ("cl", "cd", "cm")])


@pytest.mark.parametrize("mach, alpha, bounds", VASSBERG_TARGETS)
def test_naca0012_meets_published_forces(ogive, shared, mach, alpha, bounds):
    run = ogive("solve", "-grid", shared("grids/vassberg_257x257.x"), "-mach", mach,
                "-alpha", alpha)
    assert run.summary["residual_drop"] >= 8
    for name, (low, high) in bounds.items():
        assert low <= run.summary[name] <= high


@pytest.mark.parametrize("mach, alpha", [(0.1, 4), (0.8, 1.25), (6, 10)])
def test_ranks_and_steppers_agree_on_the_forces(ogive, mach, alpha):
    case = ("solve", "-body", "naca2412", "-cells", "70x37", "-mach", mach, "-alpha", alpha)
    alone = ogive(*case)
    for options, ranks in [((), 3), (("-stepper", "newton"), 1), (("-stepper", "newton"), 2)]:
        assert forces(ogive(*case, *options, ranks=ranks)) == pytest.approx(forces(alone), abs=1e-7)


def test_other_methods_reach_the_same_flow(ogive):
    case = ("solve", "-body", "naca0012", "-cells", "40x20", "-mach", 0.6, "-alpha", 2,
            "-tolerance", 1e-9)
    expected = pytest.approx(forces(ogive(*case)), abs=1e-7)
    assert forces(ogive(*case, "-stepper", "rk4", "-local_steps")) == expected
    assert forces(ogive(*case, "-stepper", "newton", "-pc_type", "lu")) == expected
    watched = ogive(*case, "-stepper", "newton", "-pc_type", "asm", "-ksp_monitor", ranks=2)
    assert forces(watched) == expected and "KSP Residual norm" in watched.output


@pytest.mark.parametrize("case, tolerance", [
    ("-body naca2412 -cells 64x32 -mach 0.01 -alpha 4", 1e-4),
    ("-body naca2412 -cells 64x32 -mach 0.03 -alpha 4", 1e-6),
    ("-body naca2412 -cells 64x32 -mach 0.1 -alpha 4 -stepper newton", 1e-4),
    ("-body naca0012 -cells 32x16 -mach 0.15 -alpha 2 -stepper rk4 -local_steps", 1e-4),
    ("-body naca0012 -cells 16x8 -mach 0.6 -alpha 2 -farfield 10 -stepper rk4", 1e-4)])
def test_converged_forces_are_those_of_a_far_tighter_run(ogive, case, tolerance):
    """In these the residual meets the tolerance long before the forces settle."""
    loose, tight = (ogive("solve", *case.split(), "-tolerance", value)
                    for value in (tolerance, 1e-4 * tolerance))
    assert forces(loose) == pytest.approx(forces(tight), abs=10 * tolerance)


def test_roe_converges_to_hllems_forces(ogive):
    for mach in (0.8, 6):
        case = ("solve", "-body", "naca0012", "-cells", "64x32", "-mach", mach, "-alpha", 2)
        roe, hllem = (ogive(*case, "-scheme", scheme) for scheme in ("roe", "hllem"))
        assert forces(roe) == pytest.approx(forces(hllem), abs=1e-3)
        assert forces(roe)[0] != forces(hllem)[0]
        assert roe.summary["steps"] <= 1.5 * hllem.summary["steps"]


def test_blocks_split_both_ways_cost_few_extra_cycles(ogive):
    case = ("solve", "-body", "naca0012", "-cells", "64x128", "-mach", 0.8, "-alpha", 1.25)
    alone, split = ogive(*case), ogive(*case, ranks=8)
    assert forces(split) == pytest.approx(forces(alone), abs=1e-7)
    assert split.summary["steps"] <= 1.3 * alone.summary["steps"]


@pytest.mark.parametrize("body, mach, alpha", random_airfoil_cases(12, seed=7))
def test_random_cases_converge_on_counts_that_do_not_halve(ogive, body, mach, alpha):
    run = ogive("solve", "-body", body, "-cells", "127x61", "-mach", mach, "-alpha", alpha)
    assert run.summary["status"] == "converged"


def test_subsonic_drag_falls_toward_zero(ogive):
    drags = [abs(ogive("solve", "-body", "ellipse", "-mach", 0.4, "-cells", cells).summary["cd"])
             for cells in ("64x32", "128x64", "256x128")]
    assert drags[1] < drags[0] / 4 and drags[2] < drags[1] / 4 and drags[2] < 2e-4


def test_a_slow_sphere_has_the_potential_flow_pressure(ogive):
    surface = ogive("solve", "-body", "sphere", "-mach", 0.1).table("surface.csv")
    error = np.abs(surface["cp"] - (1 - 9 / 4 * (2 * surface["y"]) ** 2))
    assert error[surface["x"] < 0.9].max() < 0.01
    assert error.max() < 0.03  # all the wall's losses gather at the rear stagnation point


@pytest.mark.parametrize("mach", [1.5, 6])
def test_the_ellipse_nose_has_the_pitot_pressure(ogive, mach):
    surface = ogive("solve", "-body", "ellipse", "-mach", mach).table("surface.csv")
    assert surface["pressure_ratio"].max() == pytest.approx(pitot_ratio(mach), rel=0.01)


def test_a_disturbed_bow_shock_grows_no_carbuncle(ogive):
    """A hair of incidence seeds the instability, and time stepping would let it grow."""
    run = ogive("solve", "-body", "cylinder", "-domain", "forebody", "-cells", "160x24",
                "-mach", 20, "-alpha", 0.001, "-stepper", "rk4", "-time", 0.5, "-tolerance", 0)
    pressure = run.table("surface.csv")["pressure_ratio"]
    assert pressure.max() == pytest.approx(pitot_ratio(20), rel=0.01)
    assert np.all(np.diff(pressure[:79]) > 0)
    with h5py.File(run.folder / "solution.h5") as file:
        density = file["flow/density"][:]
    assert density == pytest.approx(density[:, ::-1], rel=2e-3)


def test_a_mach_20_wake_stays_positive(ogive):
    run = ogive("solve", "-body", "ellipse", "-cells", "128x64", "-mach", 20, "-alpha", 20)
    with h5py.File(run.folder / "solution.h5") as file:
        assert 0 < file["flow/pressure"][:].min() < 0.1 and file["flow/density"][:].min() > 0


def test_a_flow_that_will_not_settle_ends_unconverged(ogive):
    """A cylinder's shocks make it shed vortices."""
    run = ogive("solve", "-body", "cylinder", "-mach", 0.6, "-cells", "256x24", "-farfield", 3,
                expect=3)
    assert run.summary["status"] == "unconverged" and run.summary["steps"] < 1000


def test_a_tolerance_below_rounding_error_is_called_that(ogive):
    run = ogive("solve", "-body", "naca0012", "-cells", "32x16", "-mach", 0.5,
                "-tolerance", 1e-18, expect=3)
    assert "rounding error" in run.summary["message"] and run.summary["residual_drop"] > 12
