"""The conditions of a run: its gas, its end in time, its lists and its default folder."""

import json
import math
import os
import xml.etree.ElementTree as ElementTree

import pytest

from harness import ENVIRONMENT, OGIVE, execute
from runs import AIRFOIL, STEADY, history, state

SI = ["-pressure", 1e5, "-temperature", 300]
UNSTEADY = [*STEADY, "-stepper", "rk4", "-tolerance", 0, "-snapshot_every", 4]


@pytest.mark.parametrize("command", [["solve", *AIRFOIL], ["refine", *AIRFOIL],
                                     ["march", "-body", "wedge", "-angle", 5]])
def test_si_values_take_the_gas_constant(ogive, command):
    case = [*command, "-mach", 2, "-gamma", 1.29, *SI]
    carbon_dioxide = ogive(*case, "-gas_constant", 188.9).summary
    assert carbon_dioxide["velocity"] == pytest.approx(2 * math.sqrt(1.29 * 188.9 * 300), 1e-12)
    assert carbon_dioxide["density"] == pytest.approx(1e5 / (188.9 * 300), 1e-12)
    assert "gas_constant" not in carbon_dioxide["notes"]
    unsaid = ogive(*case)
    assert "-gas_constant" in unsaid.summary["notes"] and unsaid.output.count("-gas_constant") == 1
    assert sum("-gas_constant" in sentence for sentence in unsaid.summary["warnings"]) == 1


def test_exact_takes_the_gas_constant(ogive):
    helium = ["exact", "normal", "-mach", 2, "-gamma", 5 / 3, *SI]
    result = json.loads(ogive(*helium, "-gas_constant", 2077, "-json").output)
    assert result["sound_speed"] == pytest.approx(1019.07, abs=0.01) and result["warnings"] == []
    assert "-gas_constant" in ogive(*helium).output
    assert "-gas_constant" not in ogive("exact", "normal", "-mach", 2, *SI).output


def test_only_a_given_tolerance_stops_a_run_short_of_its_time(ogive):
    steady = ogive("solve", *STEADY, "-tolerance", 1e-11).folder
    case = ["solve", *STEADY, "-stepper", "rk4", "-time", 0.05, "-restart", steady]
    whole = ogive(*case).summary
    assert (whole["status"], whole["time"]) == ("finished", 0.05)
    short = ogive(*case, "-tolerance", 1e-6).summary
    assert short["status"] == "converged" and short["time"] < 0.05
    assert ogive(*case, "-steps", 2, expect=3).summary["steps"] == 2


@pytest.mark.parametrize("into", ["its folder", "its folder, overwriting", "another"])
def test_a_restart_from_a_snapshot_keeps_the_frames_before_it(ogive, into):
    whole, first = (ogive("solve", *UNSTEADY, "-steps", steps).folder for steps in (16, 22))
    again = ogive("solve", "-restart", first / "snapshots" / "step_000000008.h5", "-steps", 16,
                  "-overwrite", "overwriting" in into, folder=None if into == "another" else first)
    assert len(list(ElementTree.parse(again.folder / "snapshots.xmf").iter("Time"))) == 4
    assert (again.folder / "snapshots.xmf").read_text() == (whole / "snapshots.xmf").read_text()
    assert history(again.folder) == history(whole)
    for frame in (whole / "snapshots").iterdir():
        assert state(again.folder / "snapshots", frame.name) == state(frame.parent, frame.name)


def test_ranges_that_overlap_count_each_value_once(ogive):
    run = ogive("sweep", *AIRFOIL, "-mach", 0.5, "-alpha", "0:2:1,0:-2:-1,2")
    assert list(run.table("polar.csv")["alpha"]) == [0, 1, 2, -1, -2]


def test_each_file_name_has_a_default_folder_of_its_own(tmp_path):
    names = ["翼", "機", "翼" * 40 + "a", "翼" * 40 + "b", os.fsdecode(b"\xe4"), os.fsdecode(b"\xf6")]
    for name in names:
        (tmp_path / f"{name}.yaml").write_text("body: cylinder\ncells: 8x4\n")
        execute(["env", "-C", tmp_path, OGIVE, "grid", f"{name}.yaml"], env=ENVIRONMENT)
    folders = [folder.name for folder in (tmp_path / "runs").iterdir()]
    assert len(folders) == len(names) and "grid_翼" in folders


def test_warnings_reach_the_console_the_summary_and_the_polar(ogive):
    run = ogive("sweep", "-body", "ellipse", "-cells", "64x32", "-mach", 0.3, "-alpha", "0,2")
    level, inclined = (" ".join(point["warnings"]) for point in run.summary["points"])
    phrase = "no sharp trailing edge"
    assert phrase in inclined and phrase not in level and phrase in run.output
    assert any(line.startswith("points/m0.3_a2") and phrase in line
               for line in run.summary["warnings"])
    rows = [row.split(",") for row in (run.folder / "polar.csv").read_text().splitlines()]
    column = rows[0].index("warnings")
    assert {len(row) for row in rows} == {len(rows[0])}
    assert [phrase in row[column] for row in rows[1:]] == [False, True]


@pytest.mark.parametrize("command", ["solve", "sweep", "refine"])
def test_petsc_options_set_the_partition(ogive, command):
    case = [command, *STEADY, "-da_processors_y"]
    run = ogive(*case, 2, ranks=2)
    assert run.summary["partition"] == "1x2" and "had no effect" not in run.output
    assert "-da_processors_y" in ogive(*case, 3, ranks=2, expect=2).output
