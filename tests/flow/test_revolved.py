"""Bodies of revolution in solve, sweep, refine, grid and march."""

import h5py
import numpy as np
import pytest
from pytest import approx

import revolved_bodies as bodies
from references import pitot_ratio

SMALL = ("-cells", "96x48")


@pytest.fixture
def solve(ogive, tmp_path):
    def run(body, mach, *more, command="solve", **how):
        path = bodies.saved(tmp_path, body) if isinstance(body, np.ndarray) else body
        return ogive(command, "-body", path, "-axisymmetric", "-mach", mach, *more, **how)

    return run


def test_a_spheroid_has_the_pressures_of_potential_flow(solve):
    run = solve("ellipse", 0.1, "-thickness", 0.25, "-cells", "128x64")
    wall = run.table("surface.csv")
    inner = np.abs(wall["x"] - 0.5) < 0.49
    assert wall["cp"][inner] == approx(bodies.spheroid_cp(wall["x"][inner], 0.25), abs=0.01)
    assert run.summary["cd"] == approx(0, abs=3e-4) and run.summary["warnings"] == []


@pytest.mark.parametrize("angle, mach", [(10, 1.5), (20, 5), (7, 20)])
def test_a_cone_from_a_file_has_taylor_and_maccolls_drag(solve, angle, mach):
    radius = np.tan(np.radians(angle))
    run = solve(np.array([[0, 0], [250, 250 * radius]]), mach, *SMALL)
    assert run.summary["cd"] == approx(bodies.cone_cp(angle, mach), rel=0.012)
    assert run.summary["reference_area"] == approx(np.pi * radius**2)
    # The sting is no part of the body.
    assert run.summary["perimeter"] == approx(np.hypot(1, radius))
    assert 0.98 < run.table("surface.csv")["x"].max() < 1


@pytest.mark.parametrize("meridian", [
    bodies.followed_by(bodies.tangent_ogive(3), (4, 0), (1, -0.12)),
    bodies.followed_by(np.array([[0, 0], [2, 0.5]]), (3, 0), (1.5, 0.25)),
    np.c_[8 * np.linspace(0, 1, 41), 0.5 - 2 * np.linspace(-0.5, 0.5, 41) ** 2]],
    ids=["boat-tail", "flare", "closed"])
def test_solve_and_march_agree(solve, meridian):
    marched = solve(meridian, 2.5, command="march").summary["cd"]
    assert solve(meridian, 2.5, "-cells", "192x48").summary["cd"] == approx(marched, rel=0.02)


@pytest.mark.parametrize("nose, meridian", [("ogive", bodies.tangent_ogive(4)),
                                            ("karman", bodies.haack(4, points=101))])
@pytest.mark.parametrize("command, cells", [("solve", "96x48"), ("march", 64)])
def test_a_built_in_nose_is_its_formula(ogive, solve, nose, meridian, command, cells):
    built_in = ogive(command, "-body", nose, "-fineness", 4, "-mach", 3, "-cells", cells)
    from_file = solve(meridian, 3, "-cells", cells, command=command)
    assert built_in.summary["cd"] == approx(from_file.summary["cd"], rel=0.005)


def test_a_hypersonic_sphere_cone_is_nearly_newtonian(solve):
    meridian = bodies.sphere_cone(0.25, 30, 0.5)
    run = solve(meridian, 10)
    assert run.table("surface.csv")["pressure_ratio"][0] == approx(pitot_ratio(10), rel=0.01)
    assert run.summary["cd"] == approx(bodies.newtonian_cd(meridian, 10), rel=0.1)


@pytest.mark.parametrize("angle, radius, mach", [(70, 0.25, 6), (72, 0.2, 19)])
def test_a_wide_nose_traps_no_dead_gas_on_its_axis(solve, angle, radius, mach):
    meridian = bodies.sphere_cone(radius, angle, 0.5)
    run = solve(meridian, mach, "-tolerance", 1e-5, "-steps", 60)
    assert run.table("surface.csv")["pressure_ratio"][0] == approx(pitot_ratio(mach), rel=0.015)
    assert run.summary["cd"] == approx(bodies.newtonian_cd(meridian, mach), rel=0.05)
    assert run.summary["warnings"] == []


def test_dead_gas_ahead_of_a_step_is_warned_of(solve):
    stepped = bodies.followed_by(bodies.tangent_ogive(2), (2, 0), (0, 0.4), (1, 0))
    run = solve(stepped, 4, *SMALL, "-steps", 40, expect=(0, 3))
    assert any("of the frontal area" in warning for warning in run.summary["warnings"])


@pytest.mark.parametrize("points", [41, 101, 2001])
def test_a_haack_tip_is_marched_however_fine_its_points(ogive, solve, points):
    angle = np.linspace(0, np.pi, points)
    meridian = np.c_[2 - 2 * np.cos(angle), np.sqrt((angle - np.sin(2 * angle) / 2) / np.pi) / 2]
    run = solve(meridian, 2, "-cells", 64, command="march")
    solved = ogive("solve", "-body", "karman", "-fineness", 4, "-mach", 2, *SMALL)
    assert run.summary["cd"] == approx(solved.summary["cd"], rel=0.02)
    assert "marched as a cone" in run.summary["notes"]


def test_a_half_body_has_no_drag_below_its_critical_mach_number(solve):
    run = solve(bodies.tangent_ogive(2), 0.6, *SMALL)
    assert run.summary["cd"] == approx(0, abs=3e-4) and run.summary["warnings"] == []


def test_separation_at_a_shoulder_is_warned_of(solve):
    run = solve(bodies.sphere_cone(0.2, 45, 0.5), 0.4, *SMALL, "-steps", 40, expect=(0, 3))
    assert any("is spurious (numerical)" in warning for warning in run.summary["warnings"])


def test_rounded_digits_leave_the_drag(solve):
    exact = 50 * bodies.haack(4, points=400)
    drags = [solve(meridian, 2, *SMALL).summary["cd"] for meridian in (exact, np.round(exact, 2))]
    assert drags[1] == approx(drags[0], rel=0.01)


def test_a_forebody_is_the_body_ahead_of_its_shoulder(solve):
    nose = bodies.sphere_cone(0.2, 20, 0.5)
    whole = bodies.followed_by(nose, (0.6, -0.2))
    cut = solve(whole, 3, *SMALL, "-domain", "forebody")
    assert cut.summary["cd"] == approx(solve(nose, 3, *SMALL).summary["cd"], rel=0.002)


@pytest.mark.parametrize("family, meridian, mach", list(bodies.random_cases(7, 9)))
def test_a_random_body_converges_or_warns(solve, family, meridian, mach):
    run = solve(meridian, mach, *SMALL, "-steps", 150, expect=(0, 3))
    assert run.summary["status"] == "converged" or run.summary["warnings"]
    assert mach < 1.3 or bodies.outer_disturbance(run) < 0.01
    # The wall keeps every corner, so it is as long as the file's.
    length = np.hypot(*np.diff(meridian, axis=0).T).sum() + meridian[0, 1]
    assert run.summary["perimeter"] == approx(length / np.ptp(meridian[:, 0]), rel=0.002)


@pytest.mark.parametrize("mach", [0.5, 8])
def test_random_bodies_get_sound_grids(solve, mach):
    for _, meridian, _ in bodies.random_cases(int(100 * mach), len(bodies.FAMILIES)):
        grid = solve(meridian, mach, command="grid").summary
        assert grid["min_area"] > 0 and grid["mean_skew"] < 20 and grid["warnings"] == []


def test_refine_brackets_the_march(ogive):
    nose = ("-body", "ogive", "-fineness", 2, "-mach", 2)
    refined = ogive("refine", *nose, "-cells", "192x64").summary
    marched = ogive("march", *nose, "-cells", 256).summary["cd"]
    assert abs(refined["cd"] - marched) < refined["cd_error"] < 0.01 * marched


def test_ranks_and_restarts_leave_an_explicit_flow_unchanged(solve, tmp_path):
    case = ("karman", 0.9, "-cells", "48x24", "-stepper", "rk4", "-tolerance", 0, "-altitude", 0)
    whole = solve(*case, "-steps", 20)
    first = solve(*case, "-steps", 10, ranks=2)
    parts = solve(*case, "-steps", 20, "-restart", "auto", folder=first.folder, ranks=3)
    with h5py.File(whole.folder / "solution.h5") as a, h5py.File(parts.folder / "solution.h5") as b:
        assert np.array_equal(a["flow/energy"][:], b["flow/energy"][:])
    assert np.array_equal(whole.table("surface.csv"), parts.table("surface.csv"))
    summary = whole.summary
    assert summary["drag"] == approx(summary["cd"] * summary["dynamic_pressure"] * np.pi / 36)


@pytest.mark.parametrize("name", ["nose_reference.txt", "x_diameter.csv", "base_first.txt"])
def test_a_sample_nose_has_its_marched_drag(solve, shared, name):
    assert solve(shared(f"shapes/{name}"), 3).summary["cd"] == approx(0.0542, rel=0.01)


@pytest.mark.parametrize("words, message", [
    (("-body", "naca2412", "-axisymmetric"), "is cambered"),
    (("-body", "sphere", "-fineness", 2), "only ogive and karman"),
    (("-body", "wedge", "-angle", 10, "-alpha", 2), "at zero incidence"),
    (("-body", "ogive", "-fineness", 0.4), "fineness")])
def test_refusals_name_their_cause(ogive, words, message):
    assert message in ogive("solve", *words, "-mach", 2, expect=2).output
