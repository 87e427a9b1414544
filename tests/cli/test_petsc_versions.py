"""Options that PETSc has renamed, on whichever release this build has."""

import pytest

from runs import EXPLICIT, state

NAMES = ("-ts_dt", "-ts_time_step")
STEP = 2**-15


@pytest.mark.parametrize("name", NAMES)
def test_either_name_fixes_the_time_step(ogive, name):
    run = ogive("solve", *EXPLICIT, "-steps", 8, name, STEP, "-quiet")
    assert run.summary["time"] == 8 * STEP
    assert run.output == ""


@pytest.mark.parametrize("first, second", [NAMES, NAMES[::-1]])
def test_restart_keeps_the_time_step_until_the_other_name_changes_it(ogive, first, second):
    folder = ogive("solve", *EXPLICIT, "-steps", 4, first, STEP).folder
    resume = ("solve", "-restart", "auto", "-steps")
    assert ogive(*resume, 8, folder=folder).summary["time"] == 8 * STEP
    assert ogive(*resume, 12, second, STEP / 2, folder=folder).summary["time"] == 10 * STEP


def test_restart_keeps_the_method(ogive):
    method = ("solve", *EXPLICIT, "-ts_type", "rk", "-ts_rk_type", "2a", "-steps")
    folder = ogive(*method, 4).folder
    ogive("solve", "-restart", "auto", "-steps", 8, folder=folder)
    assert state(folder) == state(ogive(*method, 8).folder)


def test_option_of_an_older_release_is_taken(ogive):
    run = ogive("solve", *EXPLICIT, "-steps", 2, "-ts_max_reject", 3)
    assert "no effect" not in run.output
