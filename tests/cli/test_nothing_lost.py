"""Restarts, signals, kills, full disks and damaged checkpoints."""

import os
import random
import resource
import shutil
import signal
import time

import h5py
import pytest

from harness import OGIVE, ROOT, execute
from runs import (AIRFOIL, ENDLESS, EXPLICIT, STEADY, background, codes_after_signal, history,
                  history_steps, message, outcome, ranks_of, state, stored_step, wait_until)

RESUME = ["-restart", "auto"]


def test_repeating_a_command_keeps_the_earlier_run(ogive):
    folder = ogive("solve", *EXPLICIT, "-steps", 3).folder
    notes = folder / "points" / "notes.txt"
    notes.parent.mkdir()
    notes.write_text("mine")
    first = state(folder)
    assert "earlier/1" in ogive("solve", *EXPLICIT, "-steps", 4, folder=folder).output
    ogive("solve", *EXPLICIT, "-steps", 5, folder=folder)
    ogive("solve", *EXPLICIT, "-steps", 6, "-overwrite", folder=folder)
    ogive("solve", *EXPLICIT, "-restart", notes, "-overwrite", folder=folder, expect=2)
    assert state(folder / "earlier" / "1") == first
    assert [stored_step(kept) for kept in sorted((folder / "earlier").iterdir())] == [3, 4]
    assert stored_step(folder) == 6 and notes.exists()


def test_going_back_to_an_older_checkpoint_keeps_the_newer(ogive):
    folder = ogive("solve", *EXPLICIT, "-steps", 3).folder
    shutil.copy(folder / "solution.h5", folder / "saved.h5")
    ogive("solve", *EXPLICIT, "-steps", 9, *RESUME, folder=folder)
    ogive("solve", *EXPLICIT, "-steps", 5, "-restart", folder / "saved.h5", folder=folder)
    assert history_steps(folder) == [1, 2, 3, 4, 5]
    assert stored_step(folder / "earlier" / "1") == 9


def test_a_checkpoint_past_the_end_says_so(ogive):
    folder = ogive("solve", *EXPLICIT, "-time", 0.05).folder
    for end, past in ((["-time", 0.05], False), (["-time", 0.02], True), (["-steps", 1], True)):
        run = ogive("solve", *EXPLICIT, *end, *RESUME, folder=folder)
        assert ("past the end" in run.output, run.summary["time"]) == (past, 0.05)


def test_an_altered_history_is_kept_and_reported(ogive):
    folder = ogive("solve", *EXPLICIT, "-steps", 3).folder
    edited = history(folder).replace(",", ";")
    (folder / "history.csv").write_text(edited)
    assert "altered" in ogive("solve", *EXPLICIT, "-steps", 5, *RESUME, folder=folder).output
    assert history_steps(folder) == [4, 5]
    assert (folder / "history.before.csv").read_text() == edited


@pytest.mark.parametrize("stepper, ranks", [("multigrid", 1), ("multigrid", 2), ("newton", 1)])
def test_a_steady_run_resumes_to_the_bit(ogive, stepper, ranks):
    case = [*STEADY, "-stepper", stepper]
    whole = ogive("solve", *case, ranks=ranks).folder
    folder = ogive("solve", *case, "-steps", 4, ranks=ranks, expect=3).folder
    for _ in range(2):  # the second time, there is nothing left to do
        ogive("solve", *case, *RESUME, folder=folder, ranks=ranks)
        assert state(folder) == state(whole) and history(folder) == history(whole)


def test_a_steady_run_resumes_on_other_ranks(ogive):
    whole = ogive("solve", *STEADY).summary
    folder = ogive("solve", *STEADY, "-steps", 4, ranks=2, expect=3).folder
    summary = ogive("solve", *STEADY, *RESUME, folder=folder, ranks=3).summary
    assert summary["cl"] == pytest.approx(whole["cl"], abs=1e-6)
    assert history_steps(folder) == list(range(1, summary["steps"] + 1))


@pytest.mark.parametrize("change, phrase", [
    (["-mach", 0.72], "mach was 0.7, is now 0.72"),
    (["-alpha", 2], "alpha was 1.25, is now 2"),
    (["-gamma", 1.3], "gamma was 1.4, is now 1.3"),
    (["-scheme", "hllem"], "is now hllem"),
    (["-cells", "72x40"], "cells was 48x24, is now 72x40"),
    (["-body", "naca1410"], "the grid was of one shape"),
])
def test_a_restart_of_another_flow_says_so_and_is_a_first_guess(ogive, change, phrase):
    folder = ogive("solve", *STEADY).folder
    original = state(folder)
    options = {**dict(zip(STEADY[::2], STEADY[1::2])), change[0]: change[1]}
    case = [word for pair in options.items() for word in pair]
    run = ogive("solve", *case, *RESUME, folder=folder, ranks=2 if "-cells" in change else 1)
    assert phrase in run.output and "first guess" in run.output
    assert run.summary["cl"] == pytest.approx(ogive("solve", *case).summary["cl"], abs=1e-6)
    assert history_steps(folder)[0] == 1 and state(folder / "earlier" / "1") == original


def test_a_restart_that_cannot_tell_its_case_says_why(ogive):
    assert "holds no checkpoint" in message(ogive("solve", *RESUME, expect=2))
    assert "repeat the first command" in message(ogive("sweep", *RESUME, expect=2))
    folder = ogive("solve", *EXPLICIT, "-steps", 1).folder
    assert "written by ogive solve" in message(ogive("march", "-restart", folder, expect=2))


def test_a_lone_run_shares_no_temporary_folder_with_another(ogive, tmp_path):
    (tmp_path / "file").touch()
    run = ogive("solve", *STEADY, env={"TMPDIR": str(tmp_path / "file" / "no folder")})
    assert run.summary["status"] == "converged"


@pytest.mark.parametrize("mpi_io", ["ompio", "^ompio"])
def test_a_folder_may_have_any_name(ogive, tmp_path, mpi_io):
    folder = tmp_path / "12:30 <a & \"b\"> '$\u00e9' %s" / ("long" * 60)
    how = dict(folder=folder, ranks=2, env={"OMPI_MCA_io": mpi_io})
    ogive("solve", *EXPLICIT, "-steps", 2, **how)
    run = ogive("solve", "-steps", 4, *RESUME, **how)
    assert run.summary["options"]["output"] == str(folder)
    assert state(folder) == state(ogive("solve", *EXPLICIT, "-steps", 4).folder)


def assert_carries_on(ogive, folder):
    steps = stored_step(folder) + 5
    ogive("solve", *EXPLICIT, "-steps", steps, *RESUME, folder=folder)
    assert state(folder) == state(ogive("solve", *EXPLICIT, "-steps", steps).folder)
    assert history_steps(folder) == list(range(1, steps + 1))


@pytest.mark.parametrize("number, ranks", [(signal.SIGUSR1, 1), (signal.SIGTERM, 1),
                                           (signal.SIGINT, 1), (signal.SIGUSR1, 2)])
def test_a_signal_writes_a_checkpoint(ogive, tmp_path, number, ranks):
    with background(["solve", *ENDLESS], tmp_path, ranks) as process:
        wait_until((tmp_path / "history.csv").exists)
        process.send_signal(number)
        run = outcome(process, tmp_path)
    assert run.code in codes_after_signal(ranks) and run.summary["status"] == "interrupted"
    assert "-restart auto" in message(run)
    assert_carries_on(ogive, tmp_path)


def test_ctrl_c_on_a_pipeline_writes_a_checkpoint(tmp_path):
    with background(["solve", *ENDLESS], tmp_path) as process:
        wait_until((tmp_path / "history.csv").exists)
        process.stdout.close()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 5 and stored_step(tmp_path) > 0


def test_a_signal_to_one_rank_stops_them_all(tmp_path):
    with background(["solve", *ENDLESS], tmp_path, ranks=3) as process:
        wait_until((tmp_path / "history.csv").exists)
        os.kill(ranks_of(process)[-1], signal.SIGTERM)
        assert outcome(process, tmp_path).code == 5


def test_walltime_writes_a_checkpoint(ogive):
    run = ogive("solve", *ENDLESS, "-walltime", "0:00:00.2", ranks=2, expect=5)
    assert "walltime" in message(run)
    assert_carries_on(ogive, run.folder)


def kill_repeatedly(case, folder, kills, ranks):
    """Half the kills come at a random moment, and half as a checkpoint is being written."""
    def writing():
        return any(folder.glob("solution.h5*.partial"))

    chance, in_mid_write = random.Random(9), 0
    for kill in range(kills):
        with background([*case, "-checkpoint_every", 3, *RESUME], folder, ranks) as process:
            if kill % 2:
                process.stdout.readline()
                time.sleep(chance.uniform(0, 0.03))
            else:
                while "time left" not in process.stdout.readline() and process.poll() is None:
                    pass
                wait_until(lambda: writing() or process.poll() is not None)
                time.sleep(chance.uniform(0, 0.001))
            assert process.poll() is None, process.stdout.read()
        in_mid_write += writing()
    return in_mid_write


@pytest.mark.parametrize("case, kills, ranks", [
    ([*EXPLICIT, "-snapshot_every", 7], 50, 1),
    (EXPLICIT, 6, 2),
    ([*STEADY, "-tolerance", 0], 10, 1),
], ids=["rk4", "rk4 on two ranks", "multigrid"])
def test_kill_9_loses_nothing(ogive, tmp_path, case, kills, ranks):
    folder = tmp_path / "killed"
    assert kill_repeatedly(["solve", *case, "-steps", "1e9"], folder, kills, ranks) > 0
    steps = 10 + (stored_step(folder) if (folder / "solution.h5").exists() else 0)
    (folder / "solution.h5.1f-2e.partial.data.0").touch()  # as Open MPI sometimes leaves
    ogive("solve", *case, "-steps", steps, *RESUME, folder=folder, ranks=ranks)
    whole = ogive("solve", *case, "-steps", steps, ranks=ranks).folder
    assert state(folder) == state(whole) and history(folder) == history(whole)
    assert not list(folder.rglob("*.partial*"))
    if "-snapshot_every" in case:
        assert (folder / "snapshots.xmf").read_text() == (whole / "snapshots.xmf").read_text()


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("interval", [10, 0], ids=["checkpoint", "history"])
def test_a_write_that_fails_leaves_the_last_checkpoint_good(ogive, ranks, interval):
    folder = ogive("solve", *EXPLICIT, "-steps", 5).folder
    with background(["solve", *ENDLESS, "-checkpoint_every", interval, *RESUME], folder,
                    ranks) as process:
        while "time left" not in process.stdout.readline() and process.poll() is None:
            pass
        for rank in ranks_of(process):
            resource.prlimit(rank, resource.RLIMIT_FSIZE, (50_000, 50_000))
        run = outcome(process, folder)
    assert run.code == 1 and "cannot write" in run.output and "PETSC ERROR" not in run.output
    assert_carries_on(ogive, folder)


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_full_disk_leaves_the_last_checkpoint_good(ogive, tmp_path, ranks):
    private = ["unshare", "--user", "--map-root-user", "--mount"]
    if not shutil.which("unshare") or execute(
            [*private, "mount", "-t", "tmpfs", "disk", tmp_path], expect=None).code:
        pytest.skip("this system allows no private file system")
    folder = ogive("solve", *EXPLICIT, "-steps", 5).folder
    size = sum(file.stat().st_size for file in folder.iterdir()) + 60_000
    (tmp_path / "disk").mkdir()
    script = ('disk=$1 folder=$2 size=$3; shift 3; mount -t tmpfs -o "size=$size" disk "$disk";'
              'cp -r "$folder"/. "$disk"; "$@"; code=$?; cp -r "$disk"/. "$folder"; exit $code')
    run = execute([*private, "sh", "-c", script, "sh", tmp_path / "disk", folder, size, "mpirun",
                   "-n", ranks, OGIVE, "solve", *EXPLICIT, "-steps", 9, *RESUME, "-output",
                   tmp_path / "disk"], expect=[1], timeout=60,
                  env={"TMPDIR": str(tmp_path)})  # the real root's MPI folder is closed to this one
    assert "No space left" in message(run) and stored_step(folder) == 5
    assert_carries_on(ogive, folder)


@pytest.mark.parametrize("ranks", [1, 2])
def test_an_unwritable_folder_fails_before_the_solve(ogive, tmp_path, ranks):
    (tmp_path / "file").touch()
    (tmp_path / "closed").mkdir(mode=0o500)
    for folder in ["file/run", *(["closed"] if os.geteuid() else [])]:
        run = ogive("solve", *ENDLESS, folder=tmp_path / folder, ranks=ranks, expect=1)
        assert folder in message(run)


def test_two_runs_cannot_share_a_folder(ogive, tmp_path):
    with background(["solve", *ENDLESS, "-checkpoint_every", 50], tmp_path) as process:
        wait_until((tmp_path / "solution.h5").exists)
        process.send_signal(signal.SIGSTOP)
        second = ogive("solve", *AIRFOIL, "-mach", 2, "-overwrite", folder=tmp_path, expect=2)
        assert "in use by another run" in message(second)
        process.send_signal(signal.SIGTERM)
        process.send_signal(signal.SIGCONT)
        assert outcome(process, tmp_path).code == 5
    assert_carries_on(ogive, tmp_path)


def test_a_damaged_checkpoint_is_refused_and_left_alone(ogive):
    folder = ogive("solve", *STEADY, "-steps", 3, expect=3).folder
    path, chance = folder / "solution.h5", random.Random(4)
    good = path.read_bytes()
    damaged = [b"", good[:len(good) // 2], good[:-1]]
    for place in [20, 700, *chance.sample(range(len(good)), 7)]:
        damaged.append(good[:place] + bytes([good[place] ^ 1 << place % 8]) + good[place + 1:])
    for index, contents in enumerate(damaged):
        path.write_bytes(contents)
        run = ogive("solve", *STEADY, *RESUME, folder=folder, ranks=1 + (index % 4 == 0), expect=2)
        assert "checksum" in message(run) and path.read_bytes() == contents


@pytest.mark.parametrize("name, value, phrase", [("mach", 0.6, "checksum"),
                                                 ("format_version", 2, "newer Ogive")])
def test_an_edited_attribute_is_refused(ogive, name, value, phrase):
    folder = ogive("solve", *EXPLICIT, "-steps", 1).folder
    with h5py.File(folder / "solution.h5", "r+") as file:
        file.attrs.modify(name, value)
    assert phrase in message(ogive("solve", *EXPLICIT, *RESUME, folder=folder, expect=2))


@pytest.mark.parametrize("ranks", [1, 2])
def test_the_version_1_checkpoint_still_opens(ogive, tmp_path, ranks):
    fixture = ROOT / "tests" / "data" / "checkpoint_v1.h5"
    # On its own nodes, so that it stays the same problem should the generated grids ever change.
    with h5py.File(fixture) as file:
        nodes = [repr(float(value)) for axis in "xy" for value in file["grid"][axis][...].flat]
    (tmp_path / "grid.xyz").write_text("\n".join(["1", "17 9", *nodes, ""]))
    case = ["-grid", tmp_path / "grid.xyz", "-mach", 0.5, "-alpha", 2, "-scheme", "jst", "-stepper",
            "rk4", "-tolerance", 0, "-restart", fixture]
    copy = ogive("solve", *case, "-steps", 10, ranks=ranks)
    assert state(copy.folder) == state(fixture.parent, fixture.name)
    assert ogive("solve", *case, "-steps", 12, ranks=ranks).summary["first_step"] == 10
    assert ogive("solve", "-restart", fixture, "-steps", 12).summary["options"]["farfield"] == 10


@pytest.mark.parametrize("ranks", [1, 2])
def test_writes_that_begin_to_fail_mid_checkpoint_neither_crash_nor_hang(tmp_path, ranks):
    """With a checkpoint at every step, the limit mostly falls after its space was reserved."""
    for trial in range(6):
        folder = tmp_path / str(trial)
        with background(["solve", *ENDLESS, "-checkpoint_every", 1], folder, ranks) as process:
            wait_until((folder / "solution.h5").exists)
            wait_until(lambda: any(folder.glob("solution.h5*.partial*")))
            for rank in ranks_of(process):
                resource.prlimit(rank, resource.RLIMIT_FSIZE, (50_000, 50_000))
            run = outcome(process, folder)
        assert run.code == 1 and "cannot write" in message(run) and stored_step(folder) >= 1
