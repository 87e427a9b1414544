"""Each number that a run reports beside its forces, found again from theory or from its field."""

import h5py
import numpy as np
import pytest
from pytest import approx

import theory
from runs import EXPLICIT, STEADY

SEA_LEVEL_SOUND = 340.294


def primitives(run):
    with h5py.File(run.folder / "solution.h5") as file:
        flow = {name: dataset[...] for name, dataset in file["flow"].items()}
    return {"density": flow["density"], "u": flow["momentum_x"] / flow["density"],
            "v": flow["momentum_y"] / flow["density"], "pressure": flow["pressure"]}


def test_the_wall_has_the_potential_flows_pressure_and_the_isentropic_mach_number(ogive):
    run = ogive("solve", "-body", "naca4412", "-mach", 0.2, "-alpha", 3, "-cells", "128x64")
    wall = run.table("surface.csv")
    flow = theory.panel_method(theory.naca("4412"), 3, 0.2, theory.karman_tsien)
    assert (run.summary["cl"], run.summary["cm"]) == approx((flow.cl, flow.cm), rel=0.005)
    for rows, panels in ((slice(64), slice(120, None)), (slice(64, None), slice(119, None, -1))):
        side = wall[rows][abs(wall["x"][rows] - 0.5) < 0.4]
        assert side["cp"] == approx(
            np.interp(side["x"], flow.midpoints[panels, 0], flow.cp[panels]), abs=0.01)
        assert side["pressure_ratio"] == approx(1 + 0.7 * 0.2**2 * side["cp"])
        isentropic = np.sqrt(5.04 * side["pressure_ratio"] ** (-2 / 7) - 5)
        assert side["mach"] == approx(isentropic, rel=0.015)


def test_the_vortex_stands_in_for_a_distant_far_field(ogive):
    case = ("solve", "-body", "naca0012", "-mach", 0.6, "-alpha", 2)
    near = ("-farfield", 8, "-cells", "64x35")
    far, corrected, bare = (ogive(*case, *more).summary["cl"] for more in (
        ("-farfield", 1024, "-cells", "64x84"), near, (*near, "-vortex", "off")))
    assert corrected == approx(far, rel=0.004) and bare < 0.95 * far


def test_history_gives_the_change_over_each_step(ogive):
    before, after = (ogive("solve", *EXPLICIT, "-steps", steps, "-altitude", 0) for steps in (3, 4))
    old, new, last = primitives(before), primitives(after), after.table("history.csv")[-1]
    for name in old:
        assert last[f"change_{name}"] == approx(np.sqrt(np.mean((new[name] - old[name]) ** 2)))
    assert after.summary["time_in_seconds"] == approx(last["time"] / SEA_LEVEL_SOUND, rel=1e-5)


def test_an_unconverged_run_gives_each_forces_extremes(ogive):
    run = ogive("solve", *STEADY, "-stepper", "rk4", "-steps", 40, expect=3)
    for name in ("cl", "cd", "cm"):
        late = run.table("history.csv")[name][-run.summary["band_steps"]:]
        assert [run.summary[f"{name}_{which}"] for which in ("min", "mean", "max")] == approx(
            [late.min(), late.mean(), late.max()])


@pytest.mark.parametrize("alpha", [0, 12])
def test_a_marched_wedge_has_shock_expansion_theorys_loads(ogive, alpha):
    """Its length is 3, so that each reference size counts."""
    run = ogive("march", "-body", "wedge", "-angle", 15, "-mach", 4, "-alpha", alpha,
                "-stations", 3, "-altitude", 0)
    summary, wall, last = run.summary, run.table("surface.csv"), run.table("history.csv")[-1]
    half, force = np.tan(np.radians(15)), 0.7 * 101325 * 16 * 3
    flow = theory.shock_expansion([(1, half), (0, 0), (1, -half)], alpha, 4)
    body_axes = (flow.cd + 1j * flow.cl) * np.exp(1j * np.radians(alpha))
    forces = {"cl": flow.cl, "cd": flow.cd, "cm": flow.cm,
              "ca": body_axes.real, "cn": body_axes.imag}
    for name, value in forces.items():
        assert summary[name] == last[name] == approx(value, abs=1e-9)
    assert [summary[name] for name in ("lift", "drag", "moment")] == approx(
        [force * flow.cl, force * flow.cd, 3 * force * flow.cm], abs=1e-3)

    angle, pressure, mach = theory.oblique_shock(4, 15 - alpha)
    assert (summary["shock_angle"], summary["surface_mach"]) == approx((angle, mach))
    assert [wall[name][-1] for name in ("x", "y", "cp", "pressure_ratio", "mach")] == approx(
        [3, 3 * half, flow.cp[0], pressure, mach])
    if alpha:
        assert summary["shock_angle_lower"] == approx(theory.oblique_shock(4, 15 + alpha)[0])


def test_a_wings_forces_are_on_its_plan_and_a_cones_on_its_base(ogive):
    """Butler's wing is a cone up to x = 0.2, here of 20 degrees."""
    case, slope = ("-angle", 20, "-mach", 2, "-cells", "64x16"), np.tan(np.radians(20))
    wing = ogive("march", "-body", "butler", *case, "-stations", 0.2).summary
    assert wing["reference_area"] == approx(0.04 * slope)
    assert wing["cd"] == approx(0.9115269 / 2.8 * np.pi * slope, rel=2e-3)
    cone = ogive("march", "-body", "cone", *case, "-axis_ratio", 0.5).summary
    assert cone["reference_area"] == approx(np.pi * slope**2 / 2)


def test_a_spheres_drag_is_on_its_cross_section(ogive):
    run = ogive("solve", "-body", "sphere", "-domain", "forebody", "-mach", 6, "-cells", "32x24",
                "-altitude", 0)
    wall = run.table("surface.csv")
    load = np.trapz(np.r_[wall["cp"][0], wall["cp"]], np.pi * np.r_[0, wall["y"]] ** 2)
    assert run.summary["cd"] == approx(load / (np.pi / 4), rel=0.005)
    assert run.summary["drag"] == approx(load * 0.7 * 101325 * 36, rel=0.005)


def test_a_circles_grid_has_the_quality_of_its_geometric_rings(ogive):
    summary = ogive("grid", "-body", "cylinder", "-cells", "64x48", "-farfield", 8).summary
    growth, turn = 16 ** (1 / 48), 2 * np.pi / 64
    first = 0.125 * (growth**2 - 1) * np.sin(turn)
    aspect = (growth - 1) / (growth + 1) / np.tan(turn / 2)
    expected = {"perimeter": 64 * np.sin(turn / 2), "min_area": first, "max_growth": growth**2,
                "max_area": first * growth**94, "wall_aspect": aspect, "max_aspect": 1 / aspect,
                "max_skew": 0, "mean_skew": 0}
    assert {name: summary[name] for name in expected} == approx(expected, abs=1e-6)


def test_a_wedges_grid_is_skewed_by_its_angle(ogive):
    summary = ogive("grid", "-body", "wedge", "-angle", 10, "-mach", 2, "-cells", "16x16").summary
    assert 10 < summary["mean_skew"] < summary["max_skew"] < 50
    assert summary["perimeter"] == approx(1 / np.cos(np.radians(10)))
