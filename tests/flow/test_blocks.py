"""Flows on users' blocks: ducts, walls on any side, wake cuts and stretched cells."""

import numpy as np
import pytest

import blocks
from blocks import (DUCT, channel, entropy_error, joukowski_c_grid, joukowski_lift, nozzle_case,
                    shock_position, smooth_bump, total_pressure, write_plot3d)
from runs import message, state


@pytest.mark.parametrize("axisymmetric", [False, True])
def test_a_nozzle_chokes_and_holds_its_shock_as_in_quasi_1d_theory(ogive, tmp_path, axisymmetric):
    options, choked = nozzle_case(tmp_path, axisymmetric, 14.5)
    run = ogive("solve", *options)
    assert run.summary["mass_flow_in"] == pytest.approx(choked, rel=0.002)
    assert run.summary["mass_flow_out"] == pytest.approx(run.summary["mass_flow_in"], rel=1e-6)
    assert shock_position(run) == pytest.approx(14.5, abs=0.25)


@pytest.mark.parametrize("ramp", ["jmin", "jmax", "imin", "imax"])
def test_a_ramp_on_any_side_makes_the_oblique_shock(ogive, tmp_path, ramp):
    nodes = blocks.ramp(5)
    nodes = nodes[::-1] if "max" in ramp else nodes
    across = "jmin=inlet,jmax=outlet,imin=wall,imax=wall"
    nodes, sides = (nodes.T, across) if ramp[0] == "i" else (nodes, DUCT)
    run = ogive("solve", "-grid", write_plot3d(tmp_path / "ramp.xyz", nodes), "-boundaries", sides,
                "-mach", 2)
    wall = run.table("surface.csv")
    assert wall["pressure_ratio"][(wall["x"] > 0.8) & (wall["y"] < 0.5)] == pytest.approx(
        1.3154069, rel=0.003)
    assert wall["pressure_ratio"][wall["y"] > 0.5] == pytest.approx(1, abs=1e-3)
    assert run.summary["mass_flow_in"] == pytest.approx(2, rel=1e-12)
    assert len(set(wall["segment"])) == 2


def test_walls_on_both_indices_hold_a_corner_flow(ogive, tmp_path):
    """A stream meets a wall head on, and leaves along it: it comes to rest in the corner."""
    grid = write_plot3d(tmp_path / "corner.xyz", channel(np.linspace(0, 2, 49), 0, 1, 24))
    case = ["solve", "-grid", grid, "-mach", 0.3, "-boundaries",
            "imin=inlet,imax=wall,jmin=wall,jmax=wall,jmax:25-49=outlet"]
    run = ogive(*case)
    wall = run.table("surface.csv")
    corner = np.hypot(wall["x"] - 2, wall["y"]).argmin()
    assert wall["pressure_ratio"][corner] == pytest.approx(total_pressure(0.3), rel=0.003)
    assert run.summary["mass_flow_out"] == pytest.approx(run.summary["mass_flow_in"], rel=1e-6)
    explicit = [*case, "-stepper", "rk4", "-steps", 30, "-tolerance", 0]
    one, four = ogive(*explicit), ogive(*explicit, "-da_processors_x", 2, ranks=4)
    assert state(one.folder) == state(four.folder)
    assert (one.folder / "surface.csv").read_text() == (four.folder / "surface.csv").read_text()


def test_entropy_over_the_smooth_bump_falls_at_second_order(ogive, tmp_path):
    errors = []
    for rows in (16, 32, 64):
        grid = write_plot3d(tmp_path / "bump.xyz", smooth_bump(rows))
        run = ogive("solve", "-grid", grid, "-boundaries", DUCT, "-mach", 0.5)
        errors.append(entropy_error(run.folder))
    assert np.log2(errors[1] / errors[2]) > 1.9 and errors[2] < 1e-4


def test_a_back_pressure_needs_an_outlet(ogive):
    run = ogive("solve", "-body", "naca0012", "-mach", 0.5, "-back_pressure", 0.9, expect=2)
    assert "no outlet" in message(run)


def on_c_grid(folder, *counts):
    return ["solve", "-grid", write_plot3d(folder / "c.xyz", joukowski_c_grid(*counts))]


def test_stretched_cells_and_odd_counts_keep_the_pace_and_the_lift(ogive, tmp_path):
    runs = [ogive(*on_c_grid(tmp_path, *counts), "-mach", 0.2, "-alpha", 3).summary
            for counts in [(128, 24, 40, 0.03), (127, 23, 39, 0.03), (128, 24, 88, 1e-7)]]
    ordinary, odd, stretched = (run["steps"] for run in runs)
    assert odd <= 1.25 * ordinary and stretched <= 3 * ordinary
    for run in runs:
        assert run["cl"] == pytest.approx(joukowski_lift(3) / np.sqrt(1 - 0.2**2), rel=0.015)
        assert run["warnings"] == []


@pytest.mark.parametrize("first", [1e-5, 1e-7])
def test_a_stretched_grid_stays_attached_at_a_landing_incidence(ogive, tmp_path, first):
    run = ogive(*on_c_grid(tmp_path, 128, 24, 72, first), "-mach", 0.15, "-alpha", 15).summary
    assert run["cl"] == pytest.approx(joukowski_lift(15) / np.sqrt(1 - 0.15**2), rel=0.02)
    assert run["steps"] <= 75


@pytest.mark.parametrize("rounding, first, is_edge",
                         [(0.025, 1e-5, True), (0.025, 0.005, False), (0.08, 1e-5, False)])
def test_a_fine_round_tail_is_an_edge_on_stretched_cells(ogive, tmp_path, rounding, first, is_edge):
    """Joukowski's map of a circle that passes `rounding` outside its singular point."""
    turn = np.linspace(0, 2 * np.pi, 161)
    turn -= 0.45 * np.sin(turn) * (1 + np.cos(turn))  # crowds the nodes at the edge
    z = (1.1 + rounding) * np.exp(blocks.geometric(first, 5, 96)[:, None] - 1j * turn) - 0.1
    z += 1 / z
    chord = np.ptp(z[0].real)
    grid = write_plot3d(tmp_path / "o.xyz", (z - z[0].real.min()) / chord)
    run = ogive("solve", "-grid", grid, "-mach", 0.2, "-alpha", 3, "-steps", 100 if is_edge else 1,
                expect=0 if is_edge else 3).summary
    assert any("no sharp trailing edge" in sentence for sentence in run["warnings"]) != is_edge
    if is_edge:
        lift = 8 * np.pi * (1.1 + rounding) * np.sin(np.radians(3)) / chord
        assert run["cl"] == pytest.approx(lift / np.sqrt(1 - 0.2**2), rel=0.015)


@pytest.mark.parametrize("scheme, first", [("jst", 0.04), ("hllem", 1e-4)])
def test_explicit_runs_are_the_same_on_any_ranks_across_a_cut(ogive, tmp_path, scheme, first):
    case = [*on_c_grid(tmp_path, 30, 7, 19, first), "-mach", 0.7, "-alpha", 4, "-scheme", scheme,
            "-stepper", "rk4", "-local_steps", "-tolerance", 0]
    whole = ogive(*case, "-steps", 40)
    half = ogive(*case, "-steps", 20, "-da_processors_x", 3, ranks=3).folder
    rest = ogive(*case, "-steps", 40, "-restart", half, "-da_processors_y", 2, ranks=4)
    assert rest.summary["first_step"] == 20 and state(rest.folder) == state(whole.folder)


@pytest.mark.parametrize("stepper, ranks", [("multigrid", 3), ("newton", 1)])
def test_every_steady_stepper_finds_the_flow_on_a_c_grid(ogive, tmp_path, stepper, ranks):
    case = [*on_c_grid(tmp_path, 64, 12, 40, 1e-4), "-mach", 0.75, "-alpha", 1]
    found = ogive(*case, "-stepper", stepper, ranks=ranks).summary
    assert found["cl"] == pytest.approx(ogive(*case).summary["cl"], abs=1e-6)


def test_a_restart_with_other_boundaries_is_only_a_guess(ogive, tmp_path):
    grid = write_plot3d(tmp_path / "bump.xyz", smooth_bump(8))
    case = ["solve", "-grid", grid, "-mach", 0.5]
    first = ogive(*case, "-boundaries", DUCT).folder
    assert ogive("solve", "-restart", first).summary["first_step"] > 0
    for change, phrase in [([DUCT, "-back_pressure", 0.98], "back_pressure"),
                           ([DUCT + ",jmax=farfield"], "a boundary")]:
        again = ogive(*case, "-restart", first, "-boundaries", *change)
        assert phrase in again.summary["restart_differs"]
