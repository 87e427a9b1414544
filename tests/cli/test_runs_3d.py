"""Whole runs on 3D grids: steppers, ranks, restarts and studies."""

import re

import h5py
import numpy as np
import pytest
from pytest import approx

import harness
from planforms import SWEPT, table
from runs import STEADY, history_steps, message, state
from grid_files_3d import ball

FLOW = ("-mach", 0.75, "-alpha", 2)
FORCES = ("cl", "cd", "cm", "cd_induced", "cd_wave", "cd_spurious")


@pytest.fixture(scope="module")
def wing():
    return ("-wing", table(harness.scratch_folder() / "wing.csv", SWEPT), "-body", "naca2410")


@pytest.fixture(scope="module")
def small(wing):
    return (*wing, "-cells", "32x12x12")


@pytest.fixture(scope="module")
def steady(small):
    return harness.ogive("solve", *small, *FLOW)


def forces(run):
    return [run.summary[name] for name in FORCES]


def split(along):
    return [word for axis, count in zip("xyz", along) for word in (f"-da_processors_{axis}", count)]


@pytest.mark.parametrize("scheme, stepper, partitions", [
    ("jst", "rk4", [(2, 1, 1), (1, 1, 3), (2, 2, 2)]), ("hllem", "euler", [(3, 1, 2)]),
    ("roe", "rk4", [(1, 2, 2)]), ("steger-warming", "euler", [(2, 2, 1)])])
def test_explicit_fields_do_not_depend_on_ranks_or_instructions(ogive, wing, scheme, stepper,
                                                                partitions):
    case = ("solve", *wing, *FLOW, "-cells", "26x9x13", "-scheme", scheme, "-stepper", stepper,
            "-steps", 12, "-tolerance", 0)
    alone = state(ogive(*case, "-isa", "portable").folder)
    for isa in "avx2", "avx512":
        run = ogive(*case, "-isa", isa, expect=(0, 2))
        assert "supports nothing wider" in run.output if run.code else state(run.folder) == alone
    for along in partitions:
        run = ogive(*case, *split(along), ranks=int(np.prod(along)))
        assert run.summary["partition"] == "x".join(map(str, along))
        assert state(run.folder) == alone


def test_an_explicit_run_resumes_to_the_bit_on_other_ranks(ogive, small):
    case = ("solve", *small, *FLOW, "-stepper", "rk4", "-tolerance", 0)
    first = ogive(*case, "-steps", 5, "-snapshot_every", 2, *split((1, 1, 3)), ranks=3).folder
    whole = state(ogive(*case, "-steps", 9).folder)
    for stored, ranks in ("solution.h5", 2), ("snapshots/step_000000002.h5", 1):
        moved = ogive("solve", "-restart", first / stored, "-steps", 9, ranks=ranks).folder
        assert state(moved) == whole and history_steps(moved) == list(range(1, 10))


def test_petscs_own_stepper_takes_the_same_steps(ogive, small):
    case = ("solve", *small, *FLOW, "-stepper", "rk4", "-tolerance", 0, "-steps", 4, "-cfl", 1)
    ours, theirs = (np.frombuffer(state(ogive(*case, *more).folder))
                    for more in ((), ("-ts_type", "rk", "-ts_rk_type", 4)))
    assert abs(ours - theirs).max() < 1e-12 < np.ptp(ours[:32 * 12 * 12])


@pytest.mark.parametrize("along, more", [
    ((1, 1, 1), ("-isa", "portable")), ((1, 1, 1), ("-stepper", "newton")), ((2, 1, 2), ()),
    ((1, 2, 1), ())])
def test_a_steady_flow_does_not_depend_on_the_way_to_it(ogive, small, steady, along, more):
    run = ogive("solve", *small, *FLOW, *split(along), *more, ranks=int(np.prod(along)))
    assert forces(run) == approx(forces(steady), abs=1e-6)
    assert run.summary["steps"] <= 1.3 * steady.summary["steps"]
    for name, column in ("span.csv", "cl"), ("sections.csv", "cp"), ("surface.csv", "cp"):
        assert run.table(name)[column] == approx(steady.table(name)[column], abs=1e-5)


def test_the_upwind_fluxes_agree_on_a_supersonic_wing(ogive, wing):
    lifts = [ogive("solve", *wing, "-cells", "32x12x12", "-mach", 1.8, "-alpha", 4, "-scheme",
                   scheme).summary["cl"] for scheme in ("hllem", "roe", "steger-warming")]
    assert lifts == approx([lifts[0]] * 3, rel=0.04)


def test_a_steady_run_resumes(ogive, small, steady):
    stopped = ogive("solve", *small, *FLOW, "-steps", 5, expect=3).folder
    again = ("solve", "-restart", stopped / "solution.h5", "-steps", 200)
    assert state(ogive(*again).folder) == state(steady.folder)
    assert forces(ogive(*again, ranks=3)) == approx(forces(steady), abs=1e-6)


def test_another_flow_is_a_guess_unless_it_is_2d(ogive, wing, steady):
    case = ("solve", *wing, "-cells", "40x12x15", "-mach", 0.7, "-alpha", 3, "-gamma", 1.3)
    warm = ogive(*case, "-restart", steady.folder / "solution.h5", ranks=2)
    assert "cells was 32x12x12, is now 40x12x15" in warm.summary["restart_differs"]
    assert forces(warm) == approx(forces(ogive(*case)), abs=1e-6)
    old = harness.ROOT / "tests/data/checkpoint_v1.h5"
    assert "holds a 2D flow" in message(ogive(*case, "-restart", old, expect=2))
    assert "holds a 3D flow" in message(
        ogive("solve", *STEADY, "-restart", steady.folder / "solution.h5", expect=2))


def test_a_changed_byte_is_noticed(ogive, steady, tmp_path):
    for name in "flow/momentum_z", "grid/z", "surface/1/cp":
        path = tmp_path / "damaged.h5"
        path.write_bytes((steady.folder / "solution.h5").read_bytes())
        with h5py.File(path, "r+") as file:
            file[name][3, 3] += 1e-9
        assert name in message(ogive("solve", "-restart", path, expect=2))


def test_a_lift_is_met_and_a_polar_passes_through_it(ogive, small, steady):
    lift = steady.summary["cl"]
    trimmed = ogive("solve", *small, "-mach", 0.75, "-cl", lift)
    assert trimmed.summary["alpha"] == approx(2, abs=1e-3)
    polar = ogive("sweep", *small, "-mach", 0.75, "-alpha", "1:3:1", ranks=2).table("polar.csv")
    assert [polar[name][1] for name in FORCES] == approx(forces(steady), abs=1e-6)


def test_refine_halves_all_three_counts(ogive, wing):
    run = ogive("refine", *wing, "-cells", "64x24x24", "-mach", 0.5, "-alpha", 2,
                "-tolerance", 1e-6)
    rows = run.table("refine.csv")
    assert list(rows["folder"]) == ["levels/16x6x6", "levels/32x12x12", "levels/64x24x24"]
    assert list(rows["cells_k"]) == [6, 12, 24] and rows["spacing"][0] == approx(576 ** (-1 / 3))
    # Without shocks, the drag tends to the wake's.
    assert abs(run.summary["cd"] - rows["cd_induced"][-1]) < run.summary["cd_error"] < rows["cd"][0]


def test_progress_shows_in_a_log(steady):
    shown = re.findall(r"^ +(\d+) +\S+e-\d+ +(\S+)", steady.output, re.M)
    assert [int(step) for step, _ in shown[:2]] == [1, 10]
    assert float(shown[-1][1]) == approx(steady.summary["cl"], abs=1e-6)


@pytest.mark.parametrize("along, ranks, remedy", [
    ((1, 1, 2), 1, "make the product 1"), ((1, 1, 2), 2, "-da_processors_z to 1")])
def test_an_impossible_partition_is_refused(ogive, wing, along, ranks, remedy):
    run = ogive("solve", *wing, *FLOW, "-cells", "16x8x5", *split(along), ranks=ranks, expect=2)
    assert remedy in message(run)


def test_divergence_names_a_cell_by_three_indices(ogive, small):
    run = ogive("solve", *small, *FLOW, "-stepper", "rk4", "-cfl", 80, "-steps", 200, expect=4)
    assert re.search(r"cell \D*\d+\D{1,7}\d+\D{1,7}\d+", message(run))


def test_parting_the_cut_beyond_the_tip_costs_few_cycles(ogive, wing):
    case = ("solve", *wing, *FLOW, "-cells", "64x16x24")
    parted = ogive(*case, *split((2, 1, 1)), ranks=2)
    assert parted.summary["steps"] <= ogive(*case).summary["steps"] + 2


def test_a_wing_is_warned_of_only_what_spoils_its_forces(ogive, wing):
    case = ("solve", *wing, "-mach", 0.5, "-alpha", 3, "-tolerance", 1e-5, "-cells")
    sound = ogive(*case, "64x24x24").summary
    assert sound["warnings"] == [] and sound["cd_wave"] == 0
    assert sound["cd_induced"] + sound["cd_spurious"] == approx(sound["cd"])
    for spoilt, words in (["64x24x12"], "use 64x24x24"), (["64x24x24", "-farfield", 3], "outer"):
        found = ogive(*case, *spoilt).summary
        assert words in " ".join(found["warnings"])
        assert found["cd_induced"] > 1.01 * sound["cd_induced"]


def test_a_stream_across_the_plane_of_symmetry_is_warned_of(ogive, tmp_path):
    rolled = ball(half=True).mapped([[1, 0, 0], [0, 0.8, -0.6], [0, 0.6, 0.8]])
    path = rolled.save(tmp_path / "a.xyz")
    for alpha in 0, 5:
        run = ogive("solve", "-grid", path, "-mach", 0.3, "-alpha", alpha, "-tolerance", 1e-4,
                    "-boundaries", "kmin=symmetry,kmax=symmetry")
        assert ("plane of symmetry" in " ".join(run.summary["warnings"])) == (alpha > 0)
