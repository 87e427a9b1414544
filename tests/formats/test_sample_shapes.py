"""The sample shapes, in the forms that people bring them, against their right values."""

import numpy as np
import pytest
from pytest import approx

import theory
from references import pitot_ratio

QUICK = ("-tolerance", 1e-5)


@pytest.mark.parametrize("name, mach, alpha, forces, rel", [
    ("flat_plate.dat", 0.3, 3, {"cl": 2 * np.pi * np.sin(np.radians(3)) / np.sqrt(0.91)}, 0.01),
    # Ogive's own, on the level section at 10 degrees, and on a plain file.
    ("rotated_10.dat", 0.15, 0, {"cl": 1.6054, "cm": -0.0987}, 0.01),
    ("xz_tilted.csv", 0.4, 1, {"cl": 0.416}, 0.005)])
def test_a_section_has_its_forces(ogive, shared, name, mach, alpha, forces, rel):
    run = ogive("solve", "-body", shared(f"shapes/{name}"), "-mach", mach, "-alpha", alpha, *QUICK)
    assert {force: run.summary[force] for force in forces} == approx(forces, rel=rel)


def test_a_flap_drawn_down_has_the_lift_of_panels_on_its_own_chord(ogive, shared):
    path = shared("shapes/naca0012_flap45.dat")
    lift = theory.panel_method(np.loadtxt(path, skiprows=1), 0, 0.1).cl
    run = ogive("solve", "-body", path, "-mach", 0.1, *QUICK)
    assert run.summary["cl"] == approx(lift, rel=0.02)


def test_a_sharp_section_has_the_lift_of_panels(ogive, shared, check):
    path = shared("shapes/biconvex10.dat")
    run = ogive("solve", "-body", path, "-mach", 0.3, "-alpha", 3, *QUICK)
    assert "above stagnation" in " ".join(run.summary["warnings"])
    check("CL error, %", 100 * abs(run.summary["cl"] / 0.369 - 1), high=1)


def test_a_pressure_above_stagnation_at_a_sharp_nose_is_reported_and_warned_of(ogive, shared):
    run = ogive("solve", "-body", shared("shapes/diamond4.dat"), "-mach", 0.5, "-alpha", 2, *QUICK)
    assert run.table("surface.csv")["pressure_ratio"].max() > pitot_ratio(0.5)
    assert "above stagnation" in " ".join(run.summary["warnings"])


@pytest.mark.parametrize("name, cd", [
    *((name, 0.0542) for name in ("nose_reference.txt", "x_diameter.csv", "x_radius_diameter.csv",
                                  "base_first.txt", "nose_xy0.txt", "nose_closed.txt")),
    ("numbered.csv", 0.0513)])
def test_a_nose_is_marched_however_it_is_listed(ogive, shared, name, cd):
    run = ogive("march", "-body", shared(f"shapes/{name}"), "-axisymmetric", "-mach", 3,
                "-cells", 32)
    assert run.summary["cd"] == approx(cd, rel=0.003)


def test_a_blunted_cone_is_solved(ogive, shared):
    run = ogive("solve", "-body", shared("shapes/blunted_cone.dat"), "-axisymmetric", "-mach", 2.5)
    assert run.table("surface.csv")["pressure_ratio"][0] == approx(pitot_ratio(2.5), rel=0.015)
    assert run.summary["warnings"] == []
