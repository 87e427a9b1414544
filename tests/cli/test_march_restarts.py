"""A march loses nothing to ranks, restarts, signals, kills, failed writes or damaged files."""

import random
import resource
import signal
import time

import pytest

from harness import ROOT
from marches import SMALL_WING, WING, everything
from runs import (background, codes_after_signal, history_steps, message, outcome, ranks_of,
                  stored_step, wait_until)

ENDLESS = (*WING, "-cells", "24x8", "-cfl", 1e-5)
RESUME = ("-restart", "auto")


def test_the_3d_march_has_the_same_bits_on_any_ranks_and_across_restarts(ogive):
    whole = everything(ogive(*SMALL_WING))
    for ranks in (3, 8):  # 22 columns feed only seven
        assert everything(ogive(*SMALL_WING, ranks=ranks)) == whole
    stopped = ogive(*SMALL_WING, "-walltime", 0.001, ranks=2, expect=5)
    assert stopped.summary["status"] == "interrupted"
    ogive(*SMALL_WING, "-restart", "auto", "-steps", len(whole["history.csv"].splitlines()) - 40,
          folder=stopped.folder, ranks=4, expect=3)
    elsewhere = ogive("march", "-restart", stopped.folder / "solution.h5", "-steps", 10 ** 6)
    assert everything(elsewhere) == whole
    assert everything(ogive(*SMALL_WING, "-restart", "auto", folder=elsewhere.folder)) == whole
    refused = ogive(*SMALL_WING, "-gamma", 1.3, "-restart", "auto", folder=stopped.folder, expect=2)
    assert "gamma" in refused.output


@pytest.mark.parametrize("words", [
    ("-body", "wedge", "-angle", 8, "-alpha", 2),
    ("-body", "cone", "-angle", 15, "-scheme", "maccormack"),
    ("-body", "butler", "-scheme", "stream-surface", "-cells", "24x3", "-stations", "0.25,0.5",
     "-subdivide", "0,2,0,2,2")])
def test_every_method_restarts_to_the_bit(ogive, words):
    words = ("march", "-mach", 3, *words)
    folder = ogive(*words, "-steps", 30, expect=3).folder
    assert everything(ogive(*words, "-restart", "auto", folder=folder)) == everything(ogive(*words))


def assert_carries_on(ogive, folder):
    steps = stored_step(folder) + 5
    words = (*ENDLESS, "-steps", steps, "-tolerance", 0)
    assert everything(ogive(*words, *RESUME, folder=folder)) == everything(ogive(*words))
    assert history_steps(folder) == list(range(1, steps + 1))


@pytest.mark.parametrize("number, ranks", [(signal.SIGUSR1, 2), (signal.SIGTERM, 1),
                                           (signal.SIGINT, 1)])
def test_a_signal_leaves_a_checkpoint(ogive, tmp_path, number, ranks):
    with background(ENDLESS, tmp_path, ranks) as process:
        wait_until((tmp_path / "history.csv").exists)
        process.send_signal(number)
        run = outcome(process, tmp_path)
    assert run.code in codes_after_signal(ranks) and run.summary["status"] == "interrupted"
    assert_carries_on(ogive, tmp_path)


def test_kill_9_loses_nothing(ogive, tmp_path):
    chance, checkpoint = random.Random(3), tmp_path / "solution.h5"
    for _ in range(10):
        reached = stored_step(tmp_path) if checkpoint.exists() else 0
        with background([*ENDLESS, "-checkpoint_every", 2, *RESUME], tmp_path):
            wait_until(lambda: checkpoint.exists() and stored_step(tmp_path) > reached)
            time.sleep(chance.uniform(0, 0.02))
    assert_carries_on(ogive, tmp_path)


@pytest.mark.parametrize("interval, ranks", [(10, 2), (0, 1)], ids=["checkpoint", "history"])
def test_a_write_that_fails_leaves_the_last_checkpoint_good(ogive, interval, ranks):
    folder = ogive(*ENDLESS, "-steps", 5, expect=3).folder
    with background([*ENDLESS, "-checkpoint_every", interval, *RESUME], folder, ranks) as process:
        wait_until(lambda: not (folder / "summary.json").exists())
        for rank in ranks_of(process):
            resource.prlimit(rank, resource.RLIMIT_FSIZE, (10_000, 10_000))
        run = outcome(process, folder)
    assert run.code == 1 and "cannot write" in run.output and "PETSC ERROR" not in run.output
    assert_carries_on(ogive, folder)


def test_a_damaged_checkpoint_is_refused_and_left_alone(ogive):
    folder = ogive(*SMALL_WING, "-steps", 3, expect=3).folder
    path = folder / "solution.h5"
    good = path.read_bytes()
    flipped = [good[:place] + bytes([good[place] ^ 4]) + good[place + 1:]
               for place in random.Random(4).sample(range(len(good)), 3)]
    for contents in (good[:-1], *flipped):
        path.write_bytes(contents)
        assert "checksum" in message(ogive(*SMALL_WING, *RESUME, folder=folder, expect=2))
        assert path.read_bytes() == contents


# Each method has a state of its own; each file holds a run that -steps stopped short.
@pytest.mark.parametrize("method, options", [
    ("upwind", "-body wedge -angle 8 -alpha 2 -cells 8"),
    ("maccormack", "-body cone -angle 15 -scheme maccormack -cells 8"),
    ("crossflow", "-body butler -cells 8x4 -stations 0.25,0.5"),
    ("stream_surface", "-body butler -scheme stream-surface -cells 8x2 -stations 0.3 "
                       "-subdivide 0,1,0,1,2")])
def test_version_1_checkpoints_still_open(ogive, method, options):
    fixture = ROOT / "tests" / "data" / f"march_{method}_v1.h5"
    resumed = ogive("march", "-restart", fixture, "-steps", 10 ** 6)
    fresh = ogive("march", "-mach", 3, *options.split())
    assert "Resuming from" in resumed.output
    assert resumed.summary["cd"] == pytest.approx(fresh.summary["cd"], rel=1e-4)
