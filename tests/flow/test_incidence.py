"""Bodies of revolution at incidence, against tables, the march and the sphere's symmetry."""

import math

import numpy as np
import pytest
from pytest import approx

from references import SIMS_SLOPES, pitot_ratio

CONE = ["-body", "cone", "-angle", 10]
# A conical flow's force acts at two thirds of the slant, normal to the wall.
CONE_CENTRE = 2 / 3 / math.cos(math.radians(10))**2


@pytest.mark.parametrize("mach", [3, 5])
def test_a_cone_meets_sims_table(ogive, mach):
    found = ogive("solve", *CONE, "-mach", mach, "-alpha", 1, "-cells", "32x24x16").summary
    assert found["cn"] / math.radians(1) == approx(SIMS_SLOPES[mach], rel=0.02)
    assert found["x_cp"] == approx(CONE_CENTRE, rel=0.005)


@pytest.mark.parametrize("body, alpha, cells", [(CONE, 8, "32x24x16"),
                                                (["-body", "ogive"], -5, "48x24x24")])
def test_solve_agrees_with_march(ogive, body, alpha, cells):
    flow = [*body, "-mach", 3, "-alpha", alpha]
    solved = ogive("solve", *flow, "-cells", cells).summary
    marched = ogive("march", *flow, "-moment_point", "0,0").summary
    for name in ("cn", "ca", "cl", "cd"):
        assert solved[name] == approx(marched[name], rel=0.02), name
    assert solved["x_cp"] == approx(-marched["cm"] / marched["cn"], rel=0.01)


def angle_from_stream(surface, alpha):
    stream = np.array([math.cos(math.radians(alpha)), 0, math.sin(math.radians(alpha))])
    outward = np.stack([surface["x"] - 0.5, surface["y"], surface["z"]], axis=1)
    return np.arccos(-outward @ stream / np.linalg.norm(outward, axis=1))


def test_a_sphere_in_fast_flow_only_turns_with_the_free_stream(ogive):
    sphere = ["solve", "-body", "sphere", "-domain", "forebody", "-mach", 3]
    level = ogive(*sphere).table("surface.csv")
    run = ogive(*sphere, "-alpha", 15, "-cells", "32x32x16", ranks=2)
    surface = run.table("surface.csv")
    angle = angle_from_stream(surface, 15)
    expected = np.interp(angle, np.arctan2(level["y"], 0.5 - level["x"]), level["cp"])
    assert surface["cp"][angle < 1.5] == approx(expected[angle < 1.5], abs=0.03)
    assert surface["pressure_ratio"].max() == approx(pitot_ratio(3), rel=0.015)
    assert run.summary["x_cp"] == approx(0.5, abs=0.005)


def test_a_sphere_in_slow_flow_is_potential_flows(ogive):
    run = ogive("solve", "-body", "sphere", "-mach", 0.1, "-alpha", 30, "-cells", "32x32x24")
    surface = run.table("surface.csv")
    angle = angle_from_stream(surface, 30)
    assert surface["cp"][angle < 2] == approx(1 - 2.25 * np.sin(angle[angle < 2])**2, abs=0.03)
    assert (run.summary["cl"], run.summary["cd"]) == approx((0, 0), abs=0.01)


def test_a_revolved_grid_at_zero_incidence_gives_the_axisymmetric_flow(ogive):
    nose = ["solve", "-body", "karman", "-mach", 2, "-scheme", "hllem"]
    flat = ogive(*nose, "-cells", "32x16").summary
    revolved = ogive(*nose, "-cells", "32x16x24").summary
    assert revolved["ca"] == approx(flat["cd"], rel=0.01)
    assert revolved["cn"] == approx(0, abs=1e-7)


def test_a_slender_nose_in_subsonic_flow_has_munks_force_and_no_warning(ogive):
    """Slender-body theory gives sin(2 alpha) on the base (Munk 1924)."""
    found = ogive("solve", "-body", "karman", "-fineness", 5, "-mach", 0.7, "-alpha", 5,
                  "-cells", "64x32x16").summary
    assert found["cn"] == approx(math.sin(math.radians(10)), rel=0.03)
    assert found["warnings"] == []
