"""Whole runs on the built-in wing grid, against linear theory and the planform's own sizes."""

import math
import re

import h5py
import numpy as np
import pytest
from pytest import approx

from planforms import Row, elliptic, table, trapezoid, vortex_lattice

COARSE = ["-cells", "64x16x24"]


@pytest.fixture
def solve(ogive, tmp_path):
    def run(rows, *options, **how):
        return ogive("solve", "-wing", table(tmp_path / "wing.csv", rows), *options, **how)

    return run


def test_an_elliptic_wing_has_the_least_induced_drag(solve):
    run = solve(elliptic(7), "-mach", 0.4, "-alpha", 4, *COARSE)
    found, strips = run.summary, run.table("span.csv")
    assert found["cl"]**2 / (math.pi * 7 * found["cd_induced"]) == approx(1, rel=0.03)
    assert found["span_efficiency"] == approx(1, rel=0.03)
    inboard = strips["y"] < 0.6 * strips["y"].max()
    assert strips["cl"][inboard] == approx(found["cl"], rel=0.03)


def test_sweep_taper_dihedral_and_twist_give_the_vortex_lattice_its_lift(solve):
    """Thickness adds about 0.7 of its own fraction to a swept wing's lift."""
    rows = trapezoid(5, taper=0.5, sweep=35, section="naca0006", dihedral=8, twist=-3)
    found = solve(rows, "-mach", 0.4, "-alpha", 4, *COARSE).summary
    lift, centre = vortex_lattice(rows, 0.4, 4)
    assert found["cl"] * found["reference_area"] == approx(1.042 * lift, rel=0.04)
    assert found["x_cp"] == approx(centre, abs=0.03)


@pytest.mark.parametrize("rows, share, centre", [
    # Each tip's Mach cone loses half of its lift (Busemann 1935).
    (trapezoid(3, section="biconvex"), 1 - 1 / (6 * math.sqrt(3)),
     (3 * math.sqrt(3) - 2 / 3) / (6 * math.sqrt(3) - 1)),
    # Supersonic edges keep a delta's lift at the aerofoil's, and the flow is conical.
    (trapezoid(4, taper=0, sweep=45, section="biconvex"), 1, 2 / 3)], ids=["rectangle", "delta"])
def test_supersonic_wings_meet_linear_theory(solve, rows, share, centre):
    found = solve(rows, "-mach", 2, "-alpha", 2, "-thickness", 0.01, *COARSE).summary
    assert found["cl"] == approx(share * 4 / math.sqrt(3) * math.radians(2), rel=0.025)
    assert found["x_cp"] == approx(centre, abs=0.01)


def test_the_middle_of_a_long_wing_is_its_section(solve, ogive):
    flow = ["-mach", 0.6, "-alpha", 2]
    root = solve(trapezoid(800, section="naca2412"), *flow, *COARSE).table("span.csv")[0]
    section = ogive("solve", "-body", "naca2412", *flow).summary
    assert root["cl"] == approx(section["cl"], rel=0.02)
    assert root["cm"] == approx(section["cm"], abs=0.003)


def test_units_origin_and_ranks_change_no_coefficient(solve):
    rows = [Row(0, 0, 0, 1, 2, "naca2412"), Row(1, 0.4, 0.1, 0.6), Row(2.5, 1.3, 0.3, 0.3, -2)]
    moved = [row._replace(y=1e3 * row.y, x=1e3 * row.x + 7e3, z=1e3 * row.z - 2e3,
                          chord=1e3 * row.chord) for row in rows]
    flow = ["-mach", 0.6, "-alpha", 2, "-cells", "32x12x12", "-tolerance", 1e-10]
    first, second = solve(rows, *flow).summary, solve(moved, *flow, ranks=2).summary
    for name in ("cl", "cd", "cm", "cd_induced"):
        assert second[name] == approx(first[name], abs=1e-7), name


def test_the_wall_is_the_planform(solve):
    rows = [Row(0, 0, 0, 2, 3, "naca0015"), Row(1.3, 0.9, 0.1, 1, 1, "naca0009"),
            Row(4, 2, 0.6, 0.4, -4, "naca0012")]
    run = solve(rows, "-mach", 0.5, "-steps", 0, "-tolerance", 0, "-cells", "96x8x24")
    with h5py.File(run.folder / "solution.h5") as file:
        x, y, z = (file["grid"][name][:, 0, :] for name in "xyz")
    wall, y = x + 1j * z, y[:, 0]
    assert 1.3 in y, "the kink has no plane"
    on_wing = y <= 4

    def ruled(line):
        return np.interp(y[on_wing], [row.y for row in rows], [line(row) for row in rows])

    nose, tail = wall[on_wing, 48], wall[on_wing, 0]
    assert nose == approx(ruled(lambda row: row.x + 1j * row.z), abs=1e-6)
    assert tail - nose == approx(ruled(lambda row: row.chord * np.exp(-1j * np.radians(row.twist))),
                                 abs=1e-6)
    thickness = np.ptp(((wall[on_wing].T - nose) * abs(tail - nose) / (tail - nose)).imag, axis=0)
    assert thickness == approx(ruled(lambda row: row.chord * int(row.section[-2:]) / 100), rel=5e-3)
    assert wall[16:] == approx(wall[16:, ::-1], abs=1e-12), "the tip is open"
    assert run.summary["reference_area"] == approx(1.3 * 3 + 2.7 * 1.4)


def test_a_square_wings_lift_is_warned_of_with_its_error(solve):
    """Thickness and the tip's cap add about 4% to the vortex lattice's lift."""
    rows = trapezoid(1, section="naca0002")
    found = solve(rows, "-mach", 0.2, "-alpha", 0.5, "-tolerance", 1e-4, *COARSE).summary
    [warning] = [text for text in found["warnings"] if "cells at the tip" in text]
    error = found["cl"] / (1.04 * vortex_lattice(rows, 0.2, 0.5)[0]) - 1
    assert float(re.search(r"about (\d+)%", warning)[1]) == approx(100 * error, rel=0.4)
    assert any("alternates" in text for text in found["warnings"])


def test_a_long_wings_load_falls_to_the_tip_and_too_little_drag_is_warned_of(solve):
    run = solve(trapezoid(10, section="naca2210"), "-mach", 0.1, "-alpha", 5, "-tolerance", 1e-4,
                *COARSE)
    found = run.summary
    assert np.all(np.diff(run.table("span.csv")["cl"]) < 0)
    assert found["cd_induced"] > found["cl"]**2 / (10 * math.pi)
    assert [("take cd_induced" in text) for text in found["warnings"]] == (
        [True] * (found["cd"] < 0.99 * found["cd_induced"]))


def test_the_m6_has_its_forces_on_few_cells(ogive, shared):
    """CFL3D's on 11 million points. tests/validate/m6.py holds the default grid to them."""
    found = ogive("solve", "-wing", shared("wings/m6.csv"), "-mach", 0.8395, "-alpha", 3.06,
                  *COARSE).summary
    assert found["cl"] == approx(0.2954, rel=0.03)
    assert found["cd"] == approx(0.01194, rel=0.08)


def test_a_pointed_tip_settles(solve):
    """Its sections' lift grows without bound. The whole wing's is still nearly linear theory's."""
    rows = trapezoid(4 / math.tan(math.radians(65)), taper=0, sweep=65, section="naca0004")
    found = solve(rows, "-mach", 0.4, "-alpha", 4, "-steps", 80, *COARSE).summary
    lift, centre = vortex_lattice(rows, 0.4, 4)
    assert found["cl"] * found["reference_area"] == approx(1.028 * lift, rel=0.04)
    assert found["x_cp"] == approx(centre, abs=0.02)
