"""Wedges and cones just above Mach 1, and slender ones at any speed."""

import json
import random

import numpy as np
import pytest
from pytest import approx

from runs import message


def exact_cone(ogive, mach, angle, *more):
    return json.loads(ogive("exact", "cone", "-mach", mach, "-angle", angle, *more, "-json",
                            timeout=30).output)


def test_exact_cones_obey_transonic_similarity(ogive):
    """Angles scale as the root of M^2 - 1, and shock strengths as M^2 - 1 itself."""
    scaled = []
    for mach in (1.00000001, 1.000001, 1.0001):
        root = np.sqrt(mach**2 - 1)
        cones = [exact_cone(ogive, mach, 20 * root, *more) for more in ((), ("-strong",))]
        scaled.append([cones[0]["largest_angle"] / root,
                       *((cone["shock_pressure_ratio"] - 1) / root**2 for cone in cones)])
    assert scaled[0] == approx(scaled[1], rel=1e-3) == scaled[2]


@pytest.mark.parametrize("body", ["wedge", "cone"])
def test_the_drag_freezes_as_the_free_stream_falls_to_mach_1(ogive, body):
    """The local Mach numbers stop changing, so d cp / dM = (4 - 2 cp) / (gamma + 1)."""
    machs = (1.00000001, 1.001, 1.01)
    runs = [ogive("solve", "-body", body, "-angle", 15, "-mach", mach) for mach in machs]
    cp = np.array([run.summary["cd"] for run in runs])
    cp /= 2 * np.tan(np.radians(15)) if body == "wedge" else 1
    assert np.diff(cp) / np.diff(machs) == approx((4 - 2 * cp[0]) / 2.4, rel=0.15)
    assert not any("warning" in run.output for run in runs)


def test_sonic_wedges_obey_transonic_similarity(ogive):
    thin, thick = (ogive("solve", "-body", "wedge", "-angle", angle, "-mach", 1.000001)
                   .summary["cd"] for angle in (1, 2))
    assert thick / thin == approx(2 ** (5 / 3), rel=0.01)


@pytest.mark.parametrize("body", ["wedge", "cone"])
def test_the_two_grids_for_a_detached_shock_agree_where_they_meet(ogive, body):
    below, above = (ogive("solve", "-body", body, "-angle", 30, "-mach", mach).summary["cd"]
                    for mach in (1.0999999, 1.1))
    assert below == approx(above, rel=0.01)


@pytest.mark.parametrize("angle, mach", [(1, 1.05), (1, 2), (5, 1.2), (0.5, 5)])
def test_a_slender_cone_has_its_exact_drag(ogive, angle, mach):
    run = ogive("solve", "-body", "cone", "-angle", angle, "-mach", mach)
    assert run.summary["cd"] == approx(exact_cone(ogive, mach, angle)["cp"], rel=0.015)


def test_a_slender_cone_in_nearly_sonic_flow_is_warned_of(ogive):
    run = ogive("grid", "-body", "cone", "-angle", 2, "-mach", 1.001)
    assert "warning: a body this slender" in run.output


def test_a_spheres_forebody_drag_freezes_too(ogive):
    """The second flow is on the other kind of grid, which follows the shock."""
    sonic, above = (ogive("solve", "-body", "sphere", "-domain", "forebody", "-mach", mach,
                          "-tolerance", 1e-5).summary["cd"] for mach in (1.000001, 1.05))
    assert (above - sonic) / 0.05 == approx((4 - 2 * sonic) / 2.4, rel=0.15)


def test_a_2d_forebody_is_warned_of_and_then_refused(ogive):
    case = ("grid", "-body", "cylinder", "-domain", "forebody", "-mach")
    assert ogive(*case, 1.05).summary["warnings"] == []
    assert "barely contains" in ogive(*case, 1.02).summary["warnings"][0]
    assert "-domain full" in message(ogive(*case, 1.000001, expect=2))


def test_no_grid_folds(ogive):
    draw = random.Random(8)
    for body in ("wedge", "cone") * 12:
        summary = ogive("grid", "-body", body, "-angle", 0.01 * 8500 ** draw.random() ** 0.5,
                        "-mach", 1 + 10 ** draw.uniform(-9, -0.7), "-gamma", draw.uniform(1.1, 1.7),
                        "-cells", f"{draw.randint(16, 90)}x{draw.randint(8, 50)}").summary
        assert summary["min_area"] > 0


@pytest.mark.parametrize("mach", [1.00000001, 1.000001, 1.001])
def test_a_march_names_the_remedy(ogive, mach):
    run = ogive("march", "-body", "cone", "-angle", 10, "-mach", mach, expect=2, timeout=30)
    assert str(mach) in message(run) and "ogive solve" in message(run)
