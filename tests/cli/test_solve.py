"""Whole solves: the files that a run writes, and its statuses."""

import math
import os
import pty
import re
import subprocess
from xml.etree import ElementTree

import h5py
import numpy as np
import pytest

from harness import ENVIRONMENT, OGIVE
from runs import (AIRFOIL, EXPLICIT, STEADY, has_mpichs_launcher, history_steps, message, state,
                  stored_step)


def test_the_files_agree_with_one_another(ogive):
    run = ogive("solve", *STEADY, "-altitude", 10000, ranks=2)
    summary, rows, wall = run.summary, run.table("history.csv"), run.table("surface.csv")
    assert (summary["status"], summary["ranks"]) == ("converged", 2)
    assert history_steps(run.folder) == list(range(1, summary["steps"] + 1))
    assert [rows[name][-1] for name in ("cl", "cd", "cm")] == [
        summary[name] for name in ("cl", "cd", "cm")]
    assert summary["residual_drop"] == pytest.approx(-math.log10(rows["residual"][-1]))
    assert summary["residual_drop"] >= 8

    with h5py.File(run.folder / "solution.h5") as file:
        assert file.attrs["format_version"] == 1
        x, y = file["grid/x"][...], file["grid/y"][...]
        flow = {name: dataset[...] for name, dataset in file["flow"].items()}
        assert all(dataset.chunks is None for dataset in file["flow"].values())
        for item in ElementTree.parse(run.folder / "solution.xmf").iter("DataItem"):
            shape = tuple(map(int, item.get("Dimensions").split()))
            assert file[item.text.removeprefix("solution.h5:")].shape == shape
    assert x.shape == (25, 49) and flow["density"].shape == (24, 48)
    speed = np.hypot(flow["momentum_x"], flow["momentum_y"]) / flow["density"]
    pressure = 0.4 * (flow["energy"] - 0.5 * flow["density"] * speed**2)
    assert flow["pressure"] == pytest.approx(pressure)
    assert flow["mach"] == pytest.approx(speed / np.sqrt(1.4 * pressure / flow["density"]))
    assert np.linalg.norm(flow["velocity"], axis=2) == pytest.approx(speed)
    assert flow["mach"][-1] == pytest.approx(0.7, rel=0.01)

    # Lift and nose-up moment again, from the wall pressures and the nodes.
    assert wall["x"] == pytest.approx(0.5 * (x[0, 1:] + x[0, :-1]))
    force_x, force_y = wall["cp"] * np.diff(y[0]), -wall["cp"] * np.diff(x[0])
    alpha = math.radians(1.25)
    assert summary["cl"] == pytest.approx(
        force_y.sum() * math.cos(alpha) - force_x.sum() * math.sin(alpha))
    assert summary["cm"] == pytest.approx(
        (force_x * wall["y"] - force_y * (wall["x"] - 0.25)).sum(), abs=1e-9)
    assert summary["perimeter"] == pytest.approx(2.04, rel=0.01)

    assert summary["velocity"] == pytest.approx(0.7 * 299.53, rel=1e-4)
    assert summary["density"] == pytest.approx(0.41351, rel=1e-4)
    assert summary["lift"] == pytest.approx(summary["cl"] * 0.7 * 26500 * 0.49, rel=1e-4)
    assert wall["pressure"] == pytest.approx(26500 * wall["pressure_ratio"], rel=1e-4)


@pytest.mark.parametrize("stepper, scheme", [("rk4", "jst"), ("euler", "hllem")])
def test_explicit_fields_do_not_depend_on_ranks_or_restarts(ogive, stepper, scheme):
    case = ["-body", "naca2412", "-cells", "45x23", "-mach", 0.8, "-alpha", 2, "-stepper", stepper,
            "-scheme", scheme, "-tolerance", 0]
    whole = ogive("solve", *case, "-steps", 30).folder
    for ranks in (2, 3, 4, 7):
        assert state(ogive("solve", *case, "-steps", 30, ranks=ranks).folder) == state(whole)

    first = ogive("solve", *case, "-steps", 11, ranks=3).folder
    ogive("solve", *case, "-steps", 19, "-restart", "auto", folder=first)
    moved = ogive("solve", "-restart", first / "solution.h5", "-steps", 30, ranks=2).folder
    assert state(moved) == state(whole)
    assert history_steps(moved) == list(range(1, 31))


def test_a_time_accurate_run_lands_on_its_time_and_writes_snapshots(ogive):
    run = ogive("solve", *STEADY, "-stepper", "rk4", "-time", 0.05, "-snapshot_every", 5)
    assert (run.summary["status"], run.summary["time"]) == ("finished", 0.05)
    times = [float(item.get("Value"))
             for item in ElementTree.parse(run.folder / "snapshots.xmf").iter("Time")]
    assert len(times) > 1 and times == list(run.table("history.csv")["time"][4::5])
    again = ogive("solve", "-restart", run.folder / "snapshots" / "step_000000005.h5")
    assert state(again.folder) == state(run.folder)
    assert history_steps(again.folder) == history_steps(run.folder)


def test_out_of_steps_gives_the_mean_and_band(ogive):
    run = ogive("solve", *STEADY, "-stepper", "rk4", "-steps", 40, expect=3)
    summary, lift = run.summary, run.table("history.csv")["cl"][20:]
    assert summary["status"] == "unconverged" and "-steps" in message(run)
    assert summary["cl_mean"] == pytest.approx(lift.mean())
    assert summary["cl_band"] == pytest.approx(abs(lift - lift.mean()).max())
    assert stored_step(run.folder) == 40 and (run.folder / "surface.csv").exists()


@pytest.mark.parametrize("ranks", [1, 3])
def test_divergence_names_the_cell_and_keeps_the_checkpoint(ogive, ranks):
    folder = ogive("solve", *EXPLICIT, "-steps", 5).folder
    good = (folder / "solution.h5").read_bytes()
    run = ogive("solve", *EXPLICIT, "-steps", 500, "-cfl", 50, "-restart", "auto", folder=folder,
                ranks=ranks, expect=4)
    assert re.search(r"cell \D*\d+\D+\d+", message(run))
    assert (run.summary["status"], run.summary["cl"]) == ("diverged", None)
    assert (folder / "solution.h5").read_bytes() == good


def test_lift_without_a_sharp_edge_is_flagged(ogive):
    case = ["-mach", 0.3, "-steps", 2, "-tolerance", 0]
    blunt = ["-body", "ellipse", "-cells", "32x16", *case]
    assert "no sharp trailing edge" in ogive("solve", *blunt, "-alpha", 2).output
    assert "warning" not in ogive("solve", *blunt).output
    assert "warning" not in ogive("solve", *AIRFOIL, *case, "-alpha", 2).output


@pytest.mark.parametrize("ranks", [1, 2])
def test_progress_is_one_line_on_a_terminal_and_rows_in_a_log(ogive, tmp_path, ranks):
    log = ogive("solve", *EXPLICIT, "-steps", 30, ranks=ranks).output
    assert "\r" not in log and "\033" not in log
    assert re.findall(r"^ +(\d+) ", log, re.MULTILINE) == ["1", "10", "20", "30"]

    if ranks > 1 and has_mpichs_launcher():
        pytest.skip("MPICH's mpirun gives its ranks no terminal")
    screen, terminal = pty.openpty()
    launcher = ["mpirun", "-n", "2"] if ranks > 1 else []
    subprocess.run([*launcher, OGIVE, "solve", *EXPLICIT, "-steps", "30", "-output", tmp_path],
                   stdin=subprocess.DEVNULL, stdout=terminal, env=ENVIRONMENT, check=True,
                   timeout=60)
    shown = os.read(screen, 1 << 16).decode()
    os.close(screen)
    os.close(terminal)
    assert "time left" in shown and re.search(r"\r\S* +1 [^\n]*\r\S* +30 ", shown)
