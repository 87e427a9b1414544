"""Blunt and round bases: kept in supersonic flow, where solve, march and theory then agree."""

import numpy as np
import pytest
from pytest import approx

import theory

FIN = [(1, 0.014), (0.2, 0.014), (0, 0), (0.2, -0.014), (1, -0.014)]
COARSE = ("-cells", "128x64")


def saved(tmp_path, points):
    np.savetxt(tmp_path / "section.dat", points)
    return "-body", tmp_path / "section.dat"


def forces(summary):
    return [summary[name] for name in ("cl", "cd", "cm")]


def by_theory(points, alpha, mach, rel):
    flow = theory.shock_expansion(points, alpha, mach)
    return approx([flow.cl, flow.cd, flow.cm], rel=rel, abs=1e-7)


@pytest.mark.parametrize("name, mach, alpha, force, value", [
    ("thin_wedge.dat", 6, 5, "cl", 0.0678), ("fin_blunt_te.dat", 2, 0, "cd", 0.00247)])
def test_samples_have_their_right_values(ogive, shared, name, mach, alpha, force, value):
    run = ogive("solve", "-body", shared(f"shapes/{name}"), "-mach", mach, "-alpha", alpha)
    assert run.summary[force] == approx(value, rel=0.005)
    assert run.summary["warnings"] == [] and "no base drag" in run.summary["notes"]


@pytest.mark.parametrize("points, mach, alpha", [
    (FIN, 1.5, 2), ([(1, 0.2), (0, 0), (1, -0.2)], 3, 3),
    ([(1, 0.002), (0.6, 0.03), (0, 0), (0.4, -0.01), (1, -0.001)], 4, -6)],
    ids=["fin", "thick wedge", "thin base"])
def test_a_base_is_at_the_free_streams_pressure(ogive, tmp_path, points, mach, alpha):
    case = (*saved(tmp_path, points), "-mach", mach, "-alpha", alpha)
    solved = ogive("solve", *case, *COARSE, ranks=2)
    assert forces(solved.summary) == by_theory(points, alpha, mach, 0.01)
    assert forces(ogive("march", *case).summary) == by_theory(points, alpha, mach, 0.002)
    wall = solved.table("surface.csv")
    assert wall["x"].max() < 1 and len(wall) + sum(solved.summary["tail_faces"]) == 128


@pytest.mark.parametrize("command", ["solve", "march"])
def test_a_round_edge_is_a_base_too(ogive, tmp_path, command):
    cap = theory.as_points(0.986 + 0.014 * np.exp(1j * np.linspace(0, np.pi / 2, 8)))
    points = np.r_[cap, FIN[1:-1], cap[::-1] * [1, -1]]
    run = ogive(command, *saved(tmp_path, points), "-mach", 2, "-alpha", 2,
                *COARSE * (command == "solve"))
    assert forces(run.summary) == by_theory(FIN, 2, 2, 0.01)
    assert "round trailing edge" in run.summary["notes"]


@pytest.mark.parametrize("mach", [0.4, 2])
def test_a_fin_with_round_edges_is_an_ordinary_case(ogive, shared, mach):
    run = ogive("solve", "-body", shared("shapes/round_edged_fin.dat"), "-mach", mach, "-alpha", 1)
    assert run.summary["warnings"] == []


def test_a_sweep_across_mach_1_treats_each_point_and_says_so(ogive, tmp_path):
    run = ogive("sweep", *saved(tmp_path, FIN), "-mach", "0.5,0.95,2", *COARSE)
    polar, points = run.table("polar.csv"), run.summary["points"]
    assert polar["cd"][0] == approx(0, abs=3e-4)
    assert polar["cd"][2] == approx(theory.shock_expansion(FIN, 0, 2).cd, rel=0.01)
    assert "up to Mach 1, closed" in run.summary["notes"] and "a tail" in run.summary["notes"]
    assert ["was thinned" in str(point["warnings"]) for point in points] == [False, True, False]


def test_refine_finds_the_kept_walls_drag(ogive, tmp_path):
    run = ogive("refine", *saved(tmp_path, FIN), "-mach", 2, *COARSE)
    assert run.summary["cd"] == approx(theory.shock_expansion(FIN, 0, 2).cd, rel=0.01)


@pytest.mark.parametrize("choice, mach, words", [
    ("close", 2, "adds wave drag"), ("keep", 0.5, "kept the blunt base")])
def test_the_other_treatment_is_warned_of(ogive, tmp_path, choice, mach, words):
    run = ogive("grid", *saved(tmp_path, FIN), "-mach", mach, "-trailing_edge", choice, *COARSE)
    assert words in str(run.summary["warnings"]) and "tail_faces" not in run.summary
