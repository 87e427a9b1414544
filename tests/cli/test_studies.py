"""Sweeps, searches for a lift, and grid sequences."""

import math
import signal

import pytest

from runs import (AIRFOIL, background, history, history_steps, message, outcome, state, wait_until)

POLAR = [*AIRFOIL, "-mach", "0.5,0.6", "-alpha", "-1:1:1"]
POINTS = [(mach, alpha) for mach in (0.5, 0.6) for alpha in (-1, 0, 1)]
RESUME = ["-restart", "auto"]


def forces(run):
    return [row[name] for row in run.table("polar.csv") for name in ("cl", "cd", "cm")]


def test_a_sweep_matches_single_runs_however_it_is_split(ogive):
    singles = [ogive("solve", *AIRFOIL, "-mach", mach, "-alpha", alpha).summary
               for mach, alpha in POINTS]
    expected = [single[name] for single in singles for name in ("cl", "cd", "cm")]
    cold = ogive("sweep", *POLAR, "-warm_start", "off")
    assert forces(cold) == expected
    for ranks, team in ((1, 1), (4, 1), (5, 2)):
        run = ogive("sweep", *POLAR, "-ranks_per_point", team, ranks=ranks)
        rows = run.table("polar.csv")
        assert list(zip(rows["mach"], rows["alpha"])) == POINTS
        assert set(rows["status"]) == {"converged"} == {run.summary["status"]}
        assert forces(run) == pytest.approx(expected, abs=1e-6)
        assert ranks > 1 or forces(run) != expected  # so warm starts were used


def test_a_supersonic_point_gets_the_grid_of_a_single_run(ogive):
    body = ["-body", "cylinder", "-domain", "forebody", "-cells", "32x24"]
    run = ogive("sweep", *body, "-mach", "3,0.5,6", expect=3)
    rows = run.table("polar.csv")
    assert list(rows["status"]) == ["converged", "refused", "converged"]
    assert math.isnan(rows["cd"][1]) and "1 of 3 points failed" in message(run)
    assert rows["cd"][0] == ogive("solve", *body, "-mach", 3).summary["cd"]


def test_a_slice_of_refused_points_leaves_the_verdict_to_the_merge(ogive):
    case = ["sweep", "-body", "wedge", "-angle", 10, "-cells", "16x16", "-mach", "0.5,3", *RESUME]
    folder = ogive(*case, "-slice", "1/2", expect=3).folder
    assert list(ogive(*case, folder=folder, expect=3).table("polar.csv")["status"]) == [
        "refused", "converged"]


def test_a_study_names_the_schemes_that_it_used(ogive):
    summary = ogive("sweep", *AIRFOIL, "-mach", "0.5,2").summary
    assert [point["scheme"] for point in summary["points"]] == ["jst", "hllem"]
    assert summary["options"]["scheme"] == "auto"
    assert ogive("refine", *AIRFOIL, "-mach", 0.5).summary["options"]["scheme"] == "jst"


def test_an_interrupted_sweep_resumes_to_the_same_polar(ogive, tmp_path):
    whole = ogive("sweep", *POLAR, ranks=2)
    assert "time left" in whole.output
    folder = tmp_path / "broken"
    for _ in range(3):
        run = ogive("sweep", *POLAR, *RESUME, "-walltime", 0.001, folder=folder, ranks=2, expect=5)
    assert set(run.table("polar.csv")["status"]) == {"interrupted"}
    assert forces(ogive("sweep", *POLAR, *RESUME, folder=folder, ranks=2)) == forces(whole)


@pytest.mark.parametrize("command, member", [("sweep", "points/m0.5_a0"),
                                             ("refine", "levels/32x16")])
def test_a_signal_interrupts_a_study(tmp_path, command, member):
    case = ["-body", "naca0012", "-cells", "128x64", "-mach", 0.5, "-stepper", "euler", "-cfl",
            1e-6, "-steps", 1e9]
    with background([command, *case], tmp_path) as process:
        wait_until((tmp_path / member / "history.csv").exists)
        process.send_signal(signal.SIGUSR1)
        run = outcome(process, tmp_path)
    assert (run.code, run.summary["status"]) == (5, "interrupted")
    assert (tmp_path / member / "solution.h5").exists()


def test_slices_run_side_by_side_and_merge(ogive, tmp_path):
    with background(["sweep", *POLAR, "-slice", "1/2", *RESUME], tmp_path) as first:
        ogive("sweep", *POLAR, "-slice", "2/2", *RESUME, folder=tmp_path)
        assert outcome(first, tmp_path).code == 0
    written = {path: path.stat().st_mtime_ns for path in tmp_path.glob("points/*/solution.h5")}
    merged = ogive("sweep", *POLAR, *RESUME, folder=tmp_path)
    assert merged.output.count("from an earlier run") == len(written) == 6
    assert written == {path: path.stat().st_mtime_ns for path in written}
    assert forces(merged) == pytest.approx(forces(ogive("sweep", *POLAR)), abs=1e-6)


@pytest.mark.parametrize("command, members", [("sweep", "points"), ("refine", "levels")])
def test_repeating_a_study_keeps_the_earlier_one(ogive, command, members):
    folder = ogive(command, *AIRFOIL, "-mach", 0.5).folder
    first = {run.name: state(run) for run in (folder / members).iterdir()}
    ogive(command, *AIRFOIL, "-mach", 0.6, folder=folder)
    assert {run.name: state(run) for run in (folder / "earlier/1" / members).iterdir()} == first
    assert len(list((folder / members).iterdir())) == len(first)


def test_a_resumed_sweep_does_not_reuse_another_flow(ogive):
    case = [*AIRFOIL, "-mach", 0.6, "-alpha", 1]
    folder = ogive("sweep", *case).folder
    again = ogive("sweep", *case, "-gamma", 1.2, *RESUME, folder=folder)
    assert "gamma was 1.4, is now 1.2" in again.output
    assert forces(again) == pytest.approx(forces(ogive("sweep", *case, "-gamma", 1.2)), abs=1e-6)


@pytest.mark.parametrize("body, mach, lift", [("naca2412", 0.4, -0.2), ("naca0012", 0.75, 0.45),
                                              ("naca0006", 2, 0.3)])
def test_cl_finds_the_incidence(ogive, body, mach, lift):
    case = ["-body", body, "-cells", "48x24", "-mach", mach]
    run = ogive("solve", *case, "-cl", lift)
    assert run.summary["cl"] == pytest.approx(lift, abs=1e-5)
    assert history_steps(run.folder) == list(range(1, run.summary["steps"] + 1))
    check = ogive("solve", *case, "-alpha", run.summary["alpha"])
    assert check.summary["cl"] == pytest.approx(lift, abs=1e-5)


def test_a_search_resumes_to_the_bit(ogive, tmp_path):
    case = [*AIRFOIL, "-mach", 0.6, "-cl", 0.4]
    whole = ogive("solve", *case)
    rows = whole.table("history.csv")
    first_trial = rows["step"][rows["residual"] <= 1e-8][0]
    for steps in (first_trial - 1, first_trial, first_trial + 1, whole.summary["steps"] - 2):
        ogive("solve", *case, "-steps", steps, *RESUME, folder=tmp_path / "broken", expect=3)
    broken = ogive("solve", *case, *RESUME, folder=tmp_path / "broken").folder
    assert state(broken) == state(whole.folder) and history(broken) == history(whole.folder)


@pytest.mark.parametrize("mach, lift", [(0.5, 40), (3, 1.5)])
def test_cl_out_of_reach_says_so(ogive, mach, lift):
    run = ogive("solve", "-body", "naca0012", "-cells", "32x16", "-mach", mach, "-cl", lift,
                expect=3)
    assert "out of reach" in message(run)


def test_cl_follows_a_lift_that_falls_with_incidence(ogive):
    run = ogive("solve", "-body", "ellipse", "-thickness", 2, "-cells", "48x24", "-mach", 3,
                "-cl", 0.05)
    assert run.summary["cl"] == pytest.approx(0.05, abs=1e-5) and run.summary["alpha"] < 0


def test_a_sweep_at_fixed_lift(ogive):
    rows = ogive("sweep", *AIRFOIL, "-mach", "0.55,0.6", "-cl", 0.3).table("polar.csv")
    assert rows["cl"] == pytest.approx(0.3, abs=1e-5) and rows["alpha"][0] > rows["alpha"][1]


def test_refine_brackets_the_published_lift_and_zero_drag(ogive, shared):
    run = ogive("refine", "-grid", shared("grids/vassberg_129x129.x"), "-mach", 0.5, "-alpha", 1.25)
    summary = run.summary
    for name, exact, widest in (("cl", 0.180346, 0.01), ("cd", 0, 0.002), ("cm", -0.002269, 0.002)):
        assert abs(summary[name] - exact) <= summary[f"{name}_error"] <= widest
    coarse = ogive("solve", "-grid", shared("grids/vassberg_33x33.x"), "-mach", 0.5, "-alpha", 1.25)
    assert run.table("refine.csv")["cl"][-3] == pytest.approx(coarse.summary["cl"], abs=1e-5)


def test_refine_on_more_ranks_than_its_coarsest_grid_can_feed(ogive):
    case = ["-body", "cylinder", "-cells", "64x32", "-mach", 0.2, "-levels", 4]
    run = ogive("refine", *case, ranks=5)
    assert list(run.table("refine.csv")["cells_i"]) == [8, 16, 32, 64]
    assert abs(run.summary["cd"]) <= run.summary["cd_error"]
    assert ogive("refine", *case, *RESUME, folder=run.folder).summary["cd"] == run.summary["cd"]


def test_refine_goes_one_grid_beyond_a_default_solve(ogive):
    case = ["-body", "cylinder", "-domain", "forebody", "-mach", 3, "-steps", 0]
    rows = ogive("refine", *case, expect=3).table("refine.csv")
    cells = ogive("solve", *case, expect=3).summary["cells"]
    assert rows["folder"][-2] == f"levels/{cells}"


def test_refine_says_when_it_cannot_extrapolate(ogive):
    run = ogive("refine", *AIRFOIL, "-mach", 0.7, "-alpha", 1, "-steps", 2, expect=3)
    assert "not asymptotic" in run.output and run.summary["asymptotic"] is False
    lifts = run.table("refine.csv")["cl"]
    assert run.summary["cl_error"] >= lifts.max() - lifts.min()
