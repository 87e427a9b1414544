"""The forces do not jump at a Mach number where a built-in grid changes."""

import json

import numpy as np
import pytest
from scipy.optimize import brentq

X = (1 - np.cos(np.linspace(0, np.pi, 41))) / 2
# Aft camber and a base of 0.6% of the chord, as on a supercritical airfoil.
HALF, CAMBER = 0.15 * X**0.5 * (1 - X) + 0.003 * X, 0.12 * X**3 * (1 - X)
BLUNT = np.r_[np.c_[X, CAMBER + HALF][::-1], np.c_[X, CAMBER - HALF][1:]]
FIN = [(1, 0.014), (0.2, 0.014), (0, 0), (0.2, -0.014), (1, -0.014)]


def jump(ogive, mach, *case):
    """The largest change in a force, in percent, from just below this Mach number to just above."""
    below, above = (ogive("solve", *case, "-mach", mach * factor, "-tolerance", 1e-6).summary
                    for factor in (1 - 1e-6, 1 + 1e-6))
    return max(100 * abs(above[name] / below[name] - 1) for name in ("cl", "cd")
               if abs(below[name]) > 1e-4)


# The base starts to open at Mach 1, gets its tail a little later, and is fully open at Mach 1.05.
@pytest.mark.parametrize("points, width", [(BLUNT, 0.006), (FIN, 0.028)], ids=["airfoil", "fin"])
@pytest.mark.parametrize("mach", [1, None, 1.05], ids=["closed", "first tail", "open"])
def test_a_blunt_trailing_edge_opens_gradually(ogive, tmp_path, points, width, mach):
    np.savetxt(tmp_path / "section.dat", points)
    mach = mach or 1 + 0.05 * (1e-7 / width / 3) ** 0.5
    assert jump(ogive, mach, "-body", tmp_path / "section.dat", "-alpha", 2,
                "-cells", "64x32") < 0.05


@pytest.mark.parametrize("case", [("naca0012", "-alpha", 2, "-cells", "64x32"),
                                  ("ogive", "-alpha", 2, "-cells", "32x16x8")], ids=["2D", "3D"])
def test_a_grid_starts_to_adapt_to_the_shock_gradually(ogive, case):
    assert jump(ogive, 1, "-body", *case) < 0.05


@pytest.mark.parametrize("mach, case", [
    (1.1, ("ogive",)), (1.3, ("biconvex", "-axisymmetric")), (1.1, ("cone", "-angle", 20)),
    (1.1, ("wedge", "-angle", 10)), (1.05, ("sphere", "-domain", "forebody"))],
    ids=["open base", "closed tail", "cone", "wedge", "sphere"])
def test_a_far_field_gives_way_to_a_fitted_boundary(ogive, check, mach, case):
    check("Jump in CD, %", jump(ogive, mach, "-body", *case), high=0.05)


def test_a_given_far_field_is_kept(ogive):
    assert jump(ogive, 1.1, "-body", "ogive", "-farfield", 100, "-cells", "64x32") < 0.05


@pytest.mark.parametrize("body, angle", [("cone", 20), ("wedge", 10)])
def test_the_grid_stops_wrapping_the_apex(ogive, check, body, angle):
    def excess(mach):
        exact = json.loads(ogive("exact", body, "-angle", angle, "-mach", mach, "-json").output)
        return exact["surface_mach"] * np.cos(np.radians(angle)) - 1.01

    mach = brentq(excess, 1.3 if body == "cone" else 1.425, 1.5, xtol=1e-8)
    check("Jump in CD, %", jump(ogive, mach, "-body", body, "-angle", angle), high=0.05)
