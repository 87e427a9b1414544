"""The user's reference length, area and moment point change the coefficients, and nothing else."""

import numpy as np
import pytest
from pytest import approx

import theory

SECTION = ("-body", "naca2412", "-mach", 0.5, "-cells", "64x32", "-farfield", 5)
OWN = ("-reference_length", 2, "-reference_area", 5, "-moment_point", "0.6,-0.3")


def test_the_flow_and_the_si_forces_stay_as_they_were(ogive):
    plain, own = (ogive("solve", *SECTION, "-alpha", 4, "-altitude", 0, *more)
                  for more in ((), OWN))
    assert (own.folder / "surface.csv").read_text() == (plain.folder / "surface.csv").read_text()
    for name in ("lift", "drag"):
        assert own.summary[name] == approx(plain.summary[name], rel=1e-13)
    wall = own.table("surface.csv")
    middles = wall["x"] + 1j * wall["y"]
    forces = -1j * wall["cp"] * (np.roll(middles, -1) - np.roll(middles, 1)) / 2
    moment = -((middles - (0.6 - 0.3j)).conj() * forces).imag.sum()
    assert own.summary["cm"] == approx(moment / 10, rel=0.02)
    assert own.summary["moment_point"] == [0.6, -0.3]
    for name in ("cl", "cd", "cm"):
        assert own.table("history.csv")[name][-1] == approx(own.summary[name])


def test_a_march_against_shock_expansion_theory(ogive, tmp_path):
    points = [(1, 0), (0.5, 0.04), (0, 0), (0.5, -0.02), (1, 0)]
    np.savetxt(tmp_path / "kite.dat", points)
    run = ogive("march", "-body", tmp_path / "kite.dat", "-mach", 2, "-alpha", 5, *OWN)
    exact = theory.shock_expansion(points, 5, 2, about=(0.6, -0.3))
    assert [run.summary[name] for name in ("cl", "cd", "cm")] == approx(
        [exact.cl / 5, exact.cd / 5, exact.cm / 10], rel=0.005)


def test_a_cone_has_no_moment_about_its_centre_of_pressure(ogive):
    centre = 2 / 3 / np.cos(np.radians(15)) ** 2  # in any conical flow
    run = ogive("march", "-body", "cone", "-angle", 15, "-mach", 3, "-alpha", 5, "-cells", "16x8",
                "-moment_point", f"{centre},0,0")
    assert abs(run.summary["cm"]) < 0.005 * run.summary["cn"]


@pytest.mark.parametrize("area", [0.05, 400])
def test_a_lift_is_sought_on_the_given_area(ogive, area):
    plain = ogive("solve", *SECTION, "-cl", 0.6).summary
    own = ogive("solve", *SECTION, "-cl", 0.6 / area, "-reference_area", area).summary
    assert own["cl"] == approx(0.6 / area, abs=1e-5)
    assert own["alpha"] == approx(plain["alpha"], abs=2e-4)


@pytest.mark.parametrize("command", ["sweep", "refine"])
def test_studies_take_them_and_a_2d_area_follows_the_length(ogive, command):
    plain, own = (ogive(command, *SECTION, *more) for more in ((), ("-reference_length", 2)))
    table = "polar.csv" if command == "sweep" else "refine.csv"
    assert own.table(table)["cl"] == approx(plain.table(table)["cl"] / 2)
    assert own.table(table)["cm"] == approx(plain.table(table)["cm"] / 4)
    assert own.summary["reference_area"] == 2


def test_a_restart_keeps_them_and_mixes_no_history(ogive):
    whole = ogive("solve", *SECTION, *OWN)
    part = ogive("solve", *SECTION, *OWN, "-steps", 5, expect=3)
    rest = ogive("solve", "-restart", part.folder / "solution.h5", "-steps", 3000)
    assert (rest.summary["first_step"], rest.summary["cm"]) == (5, whole.summary["cm"])
    other = ogive("solve", *SECTION, "-restart", whole.folder / "solution.h5")
    assert "reference_area" in other.summary["restart_differs"]
    assert other.table("history.csv")["cl"] == approx(5 * whole.summary["cl"], rel=0.01)


@pytest.mark.parametrize("point", ["0.25", "1,2,3,4", "0.25,0,0.1"])
def test_a_point_that_is_not_in_the_plane_is_refused(ogive, point):
    assert "-moment_point" in ogive("solve", *SECTION, "-moment_point", point, expect=2).output
