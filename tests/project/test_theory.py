"""The theories that judge Ogive, themselves judged by exact solutions."""

import numpy as np
import pytest

import theory

DIAMOND = np.array([(1, 0), (0.5, 1), (0, 0), (0.5, -1), (1, 0)])


def joukowski(centre, alpha, count):
    """The wall, the exact cp between its points, and cl and cm about 0, on a length of 1."""
    circle = centre + (1 - centre) * np.exp(2j * np.pi * np.linspace(0, 1, 2 * count + 1))
    radius, stream = abs(1 - centre), np.exp(1j * np.radians(alpha))
    circulation = 4 * np.pi * (stream * (1 - centre).conjugate()).imag
    middle = circle[1::2]
    velocity = (1 / stream - stream * radius**2 / (middle - centre) ** 2
                + 1j * circulation / (2 * np.pi * (middle - centre))) / (1 - middle**-2)
    moment = 4 * np.pi * (stream**2).imag - 2 * circulation * (centre / stream).real
    return (theory.as_points(circle[::2] + 1 / circle[::2]), 1 - abs(velocity) ** 2,
            2 * circulation, moment)


@pytest.mark.parametrize("order", [1, -1])
def test_panels_give_joukowskis_flow(order):
    wall, cp, cl, cm = joukowski(-0.1 + 0.08j, 5, 300)
    flow = theory.panel_method(wall[::order], 5, about=(0, 0))
    assert (flow.cl, flow.cm) == pytest.approx((cl, cm), rel=3e-4)
    assert flow.cp == pytest.approx(cp, abs=0.01)
    assert flow.hinge_moment((-3, 0)) == pytest.approx(cm - 3 * cl * np.cos(np.radians(5)), 3e-4)


def test_a_thin_flap_has_glauerts_lift_and_hinge_moment():
    x, flap, joint = theory.cosine_spacing(300), np.radians(1), 2 * np.pi / 3
    half, middle = 0.002 * x * (1 - x), -flap * np.maximum(x - 0.75, 0)
    flow = theory.panel_method(np.c_[np.r_[x[::-1], x], np.r_[(middle + half)[::-1],
                                                              middle - half]], 0, mach=0.6)
    aft, sine, cosine = np.pi - joint, np.sin(joint), np.cos(joint)
    hinge = -(aft**2 * (cosine - 0.5) + aft * sine + sine**2 / 2) / np.pi
    assert 0.8 * np.array([flow.cl, flow.cm, flow.hinge_moment((0.75, 0), 1)]) == pytest.approx(
        flap * np.array([2 * (aft + sine), -sine * (1 - cosine) / 2, hinge]), rel=0.005)


def test_a_sharp_nose_keeps_a_plates_lift():
    flow = theory.panel_method(theory.subdivided(DIAMOND * (1, 0.001), 60), 6)
    assert flow.cl == pytest.approx(2 * np.pi * np.sin(np.radians(6)), rel=0.003)
    assert flow.cm == pytest.approx(0, abs=5e-4)


def test_a_small_base_changes_little():
    closed, blunt = (theory.panel_method(theory.naca("2412", closed=closed), 4)
                     for closed in (True, False))
    assert blunt.cl == pytest.approx(closed.cl, rel=0.004)
    assert blunt.cp[10:-10] == pytest.approx(closed.cp[10:-10], abs=0.05)
    assert 0.2 < blunt.cp[0] < 0.6


def test_naca_sections_have_their_digits():
    x = np.linspace(0, 1, 2001)
    for digits, crest, camber in [("2412", 0.4, 0.02), ("23012", 0.15, 0.01838)]:
        height, slope = theory.mean_line(digits, x)
        assert (x[height.argmax()], height.max()) == pytest.approx((crest, camber), rel=1e-3)
        assert slope == pytest.approx(np.gradient(height, x), abs=1e-3)
    wall = theory.naca("0012", closed=False)
    assert (wall[:, 1].max(), wall[0, 1]) == pytest.approx((0.06002, 0.00126), abs=1e-5)


def test_corrections_come_near_the_compressible_lift():
    """Vassberg and Jameson's limit at Mach 0.5, on their chord of 1.0089."""
    low, high = (theory.panel_method(theory.naca("0012"), 1.25, 0.5, correction).cl * 1.0089
                 for correction in (theory.prandtl_glauert, theory.karman_tsien))
    assert 0.97 < low / 0.180346 < 1 < high / 0.180346 < 1.03
    assert theory.critical_cp(0.5) == pytest.approx(-2.1334, abs=1e-4)


def test_shocks_and_fans_have_their_tabulated_values():
    assert theory.oblique_shock(2, 20) == pytest.approx((53.422941, 2.8428627, 1.2102184))
    assert theory.expansion(1, 26.379761) == pytest.approx((0.1278045 / 0.5282818, 2))
    assert theory.expansion(10, 30) == (0, np.inf)
    with pytest.raises(ValueError):
        theory.oblique_shock(2, 23)


def test_a_thin_diamond_has_ackerets_forces():
    alpha, slope, beta = 1e-4, 2e-4, np.sqrt(8)
    flow = theory.shock_expansion(DIAMOND * (1, slope / 2), np.degrees(alpha), 3)
    assert (flow.cl, flow.cd, flow.cm) == pytest.approx(
        (4 * alpha / beta, 4 * (alpha**2 + slope**2) / beta, -alpha / beta), rel=2e-3)


@pytest.mark.parametrize("base", [[], [(1, 0)]])
def test_a_wedges_base_carries_nothing(base):
    half = np.tan(np.radians(5))
    flow = theory.shock_expansion([*base, (1, half), (0, 0), (1, -half), *base], 0, 2)
    assert flow.cd == pytest.approx(2 * half * 0.3154069 / 2.8)
