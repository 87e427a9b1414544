"""The Python module's commands, against the program's own files."""

import copy
import ctypes
import gc
import math
import os
import pickle
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import h5py
import numpy as np
import pytest

import ogive as api
from harness import ROOT
from runs import STEADY, assert_table, message

SMALL = {"body": "naca0012", "cells": (48, 24), "mach": 0.7, "alpha": 1.25}
TINY = {"body": "ellipse", "cells": (16, 8), "mach": 0.3, "steps": 1, "tolerance": 0}


def section(thickness=0.12):
    """A NACA four-digit section with a closed edge, from the trailing edge over the top."""
    angle = np.linspace(0, 2 * np.pi, 161)
    x = (1 + np.cos(angle)) / 2
    half = 5 * thickness * (0.2969 * x**0.5 + np.polyval([-0.1036, 0.2843, -0.3516, -0.126, 0], x))
    return np.column_stack([x, half * np.sign(np.sin(angle))])


@pytest.mark.parametrize("command, options", [
    ("solve", {**SMALL, "cells": "48x24"}),
    ("march", {"body": "cone", "angle": 20, "mach": 2, "cells": 11})])
def test_gives_what_the_program_writes_in_silence(ogive, tmp_path, monkeypatch, capfd, command,
                                                  options):
    run = ogive(command, *(f"-{name}={value}" for name, value in options.items()))
    (tmp_path / "empty").mkdir()
    monkeypatch.chdir(tmp_path / "empty")
    flow = getattr(api, command)(**options)
    getattr(api, command)(**{**options, "mach": 3, "alpha": 0}, check=False)  # reuses its memory
    assert capfd.readouterr() == ("", "") and os.listdir() == []
    assert flow.summary.keys() == run.summary.keys() and flow.warnings == run.summary["warnings"]
    assert flow.cd == flow.summary["cd"] == pytest.approx(run.summary["cd"], rel=1e-14)
    assert_table(flow.surface, run.table("surface.csv"))
    assert_table(flow.history, run.table("history.csv"))
    if command == "solve":
        with h5py.File(run.folder / "solution.h5") as file:
            for name in "grid/x", "grid/y", *(f"flow/{name}" for name in file["flow"]):
                assert np.array_equal(flow.field[name[5:]], file[name][...])


def test_studies_give_their_tables(tmp_path):
    polar = api.sweep(**{**SMALL, "mach": (0.3, 0.5), "alpha": range(2)}, output=tmp_path / "a")
    limit = api.refine(**{**SMALL, "mach": 0.5, "cells": (64, 32)}, output=tmp_path / "b")
    for result, path in (polar, "a/polar.csv"), (limit, "b/refine.csv"):
        rows = np.genfromtxt(tmp_path / path, delimiter=",", names=True, dtype=None, encoding=None)
        assert_table(result.table, rows, leave_out=["warnings"])
    assert polar.alpha.tolist() == [0, 1, 0, 1] and polar.cl is polar.table["cl"]
    assert abs(limit.cl - 0.180346) < limit.cl_error  # Vassberg and Jameson's
    assert limit.field["mach"].shape == (32, 64)


def test_exact_solutions():
    assert api.exact("normal", mach=2).pressure_ratio == pytest.approx(4.5)
    assert math.isnan(api.exact(kind="isentropic", mach=0.5).mach_angle)
    cone = api.exact("cone", mach=2, angle=20, rays=5)
    assert cone.table["angle"] == pytest.approx(np.linspace(20, cone.shock_angle, 5))
    with pytest.raises(ValueError, match="detach"):
        api.exact("wedge", mach=2, angle=40)


def test_points_are_read_as_their_file_is(tmp_path):
    np.savetxt(tmp_path / "section.dat", section())
    expected = api.solve(**{**SMALL, "body": tmp_path / "section.dat"}).cl
    for points in section(), np.asfortranarray(section()), section().tolist():
        assert api.solve(**{**SMALL, "body": points}).cl == expected
    for points in section()[::-1], section().astype(np.float32), section().astype(">f8"):
        assert api.solve(**{**SMALL, "body": points}).cl == pytest.approx(expected, rel=1e-3)
    assert api.solve(**SMALL).cl == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("name, value, expected", [
    ("alpha", np.float32(0.5), 0.5), ("alpha", np.array(1 / 3), 1 / 3), ("alpha", np.ones(1), 1),
    ("alpha", Fraction(1, 4), 0.25), ("alpha", None, 0), ("alpha", "2", 2),
    ("steps", np.int8(2), 2), ("steps", 2.0, 2), ("vortex", np.False_, False),
    ("vortex", True, True), ("cells", np.array([24, 8]), "24x8"),
    ("moment_point", [np.float64(0.5), 0], [0.5, 0]), ("scheme", np.str_("roe"), "roe"),
    ("ksp_gmres_restart", 60, "60")])
def test_options_take_pythons_values(name, value, expected):
    assert api.solve(**{**TINY, name: value}).options[name] == expected


def test_any_number_arrives_to_the_bit():
    for mach in np.random.default_rng(1).uniform(0, 9, 50):
        assert api.exact("isentropic", mach=mach).mach == mach


def test_options_win_over_a_case_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    flow = api.solve(ROOT / "input/naca0012_m0.8_a1.25.yaml", cells=(32, 16), mach=0.5, alpha=None)
    assert (flow.mach, flow.alpha, flow.cells) == (0.5, 1.25, "32x16") and os.listdir() == []


@pytest.mark.parametrize("name, value", [("mach", -1), ("mahc", 1), ("body", "absent.dat")])
def test_bad_input_raises_the_programs_message(ogive, name, value):
    options = {"body": "naca0012", "mach": 0.5, name: value}
    with pytest.raises(ValueError) as raised:
        api.solve(**options, check=False)
    run = ogive("solve", *(f"-{name}={value}" for name, value in options.items()), expect=2)
    assert f"ogive: {raised.value}" == message(run)


@pytest.mark.parametrize("name, value, said", [
    ("mach", math.nan, "finite"), ("mach", 1j, "not a number"), ("mach", [[1]], "flat list"),
    ("mach", True, "missing"), ("mach", [], "missing"), ("body", "naca0012\0.dat", "null"),
    ("body", section().T, "2 rows of 161"), ("body", np.ones(9), "shape (9,)"),
    ("body", [[1, 0], [0]], "N x 2"), ("body", section() + 0j, "real"), ("body", 12, "N x 2"),
    ("body", np.ma.masked_less(section(), -0.05), "finite"), ("body", np.ones((0, 2)), "0 rows"),
    ("comm", 0, "mpi4py"), ("case", "absent.yaml", "absent.yaml"), ("ksp_type", "gmers", "gmres"),
    ("options_file", "absent", "absent")])
def test_bad_values_are_refused_and_do_no_harm(capfd, name, value, said):
    with pytest.raises(ValueError, match=re.escape(said)):
        api.solve(**{**TINY, name: value})
    assert api.solve(**TINY).status == "finished" and capfd.readouterr() == ("", "")


@pytest.mark.parametrize("command, failure, options", [
    (api.solve, api.Unconverged, {**SMALL, "steps": 2}),
    (api.sweep, api.Unconverged, {**SMALL, "steps": 2}),
    (api.solve, api.Diverged, {**SMALL, "stepper": "euler", "cfl": 50}),
    (api.solve, api.Interrupted, {**SMALL, "stepper": "rk4", "tolerance": 0, "walltime": 0.01}),
    (api.march, api.Stopped, {"body": [[0, 0], [1, 0.1], [2, 1.5]], "mach": 2, "cells": 11})])
def test_a_failed_run_raises_and_can_be_read(command, failure, options):
    with pytest.raises(failure) as raised:
        command(**options)
    error = pickle.loads(pickle.dumps(raised.value))
    assert error.result.status == command(**options, check=False).status == failure.__name__.lower()
    assert str(error).endswith(error.result.message)


def test_output_is_a_run_that_the_program_can_resume(ogive, tmp_path):
    api.solve(**SMALL, steps=3, output=tmp_path, check=False)
    assert ogive("solve", *STEADY, "-restart", "auto", folder=tmp_path).summary["first_step"] == 3


def test_a_result_is_plain_data():
    flow = copy.deepcopy(api.solve(**TINY, field=False))
    assert flow.field == {} and "finished" in repr(flow)
    with pytest.raises(AttributeError, match="no lift_; it has .* cl,"):
        flow.lift_


def test_threads_get_their_own_results_and_messages():
    def attempt(alpha):
        try:
            return api.solve(**TINY, alpha=alpha).cl
        except ValueError as error:
            return str(error)

    alphas = [0, 100, 1, 101, 2, 102] * 4
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(attempt, alphas)) == list(map(attempt, alphas))


class Heap(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in
                "arena ordblks smblks hblks mapped usmblks fsmblks used fordblks keepcost".split()]


def holdings():
    mallinfo2 = ctypes.CDLL(None).mallinfo2
    mallinfo2.restype = Heap
    gc.collect()
    heap = mallinfo2()
    return np.array([heap.used + heap.mapped, sys.getallocatedblocks(),
                     len(os.listdir("/proc/self/fd"))])


def test_a_thousand_solves_do_not_grow_memory():
    def run_hundred():
        for turn in range(95):
            api.solve(**TINY, alpha=turn / 100)
        api.solve(**{**TINY, "body": section()})
        api.solve(**{**TINY, "tolerance": None}, check=False)
        api.march(body="wedge", angle=5, mach=2, cells=8)
        api.sweep(**TINY, alpha=[0, 1])
        with pytest.raises(ValueError):
            api.solve(**{**TINY, "body": np.zeros((9, 2))})
        return holdings()

    # Caches fill at first, and now and then; a leak of the smallest block shows in every hundred.
    growth = np.diff([run_hundred() for _ in range(10)], axis=0)
    assert (np.median(growth, axis=0) < [1600, 50, 1]).all(), growth
    assert (growth[2:].sum(axis=0) < [32000, 500, 1]).all(), growth


def test_one_array_serves_as_every_section_of_a_wing():
    flow = {"mach": 0.3, "alpha": 2, "cells": (16, 8, 12), "steps": 2, "tolerance": 0}
    columns = {"y": [0, 1, 3], "chord": [1, 1, 0.5]}
    each = api.solve(wing={**columns, "section": [section(0.08)] * 3}, **flow)
    for outline in section(0.08), section(0.08).tolist():
        assert api.solve(wing={**columns, "section": outline}, **flow).cl == each.cl
    assert api.solve(wing={**columns, "section": section(0.16)}, **flow).cl != each.cl
    misspelt = api.solve(wing={**columns, "section": "naca0012", "twsit": [2, 1, 0]}, **flow)
    assert any("twsit" in warning for warning in misspelt.warnings)
