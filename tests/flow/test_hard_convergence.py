"""Viscous flows on which the first multigrid method fails."""

import random
import re

import numpy as np
import pytest
from pytest import approx

from revolved_bodies import random_capsule, saved
from runs import state
from viscous_cases import random_duct

# The laminar boundary layer cannot hold the pressure rise behind this suction peak.
BUBBLE = ("solve", "-body", "naca0010", "-mach", 0.3, "-alpha", 5, "-reynolds", 5e6, "-cells",
          "192x64")


def test_a_trip_behind_a_laminar_separation_is_moved_and_the_run_says_where(ogive):
    moved = ogive(*BUBBLE, "-transition", 0.4)
    upper, lower = moved.summary["discretization"]["transition"]
    assert upper < 0.2 and lower == 0.4 and moved.summary["options"]["transition"] == [0.4]
    repeat, = re.findall(r"these results are for -transition (\S+)",
                         " ".join(moved.summary["warnings"]))
    asked = ogive(*BUBBLE, "-transition", repeat).summary
    for force in "cl", "cd":
        assert asked[force] == approx(moved.summary[force], rel=1e-6)

    stopped = ogive(*BUBBLE, "-transition", 0.4, "-steps", moved.summary["steps"] - 5, expect=3)
    resumed = ogive("solve", "-restart", "auto", "-steps", 1000, folder=stopped.folder)
    assert state(resumed.folder) == state(moved.folder)
    assert resumed.summary["warnings"] == moved.summary["warnings"]


@pytest.mark.parametrize("seed", [6, 37], ids=["supersonic inlet", "shock and separation"])
def test_a_hard_duct_converges_and_conserves_mass(ogive, tmp_path, seed):
    summary = ogive("solve", *random_duct(random.Random(seed), tmp_path)[1], "-steps", 350).summary
    assert summary["mass_flow_out"] == approx(summary["mass_flow_in"], rel=1e-6)


@pytest.mark.slow
def test_a_viscous_capsule_starts_and_has_nearly_the_inviscid_drag(ogive, tmp_path):
    path = saved(tmp_path, random_capsule(np.random.default_rng(1)))
    case = ("solve", "-body", path, "-axisymmetric", "-mach", 6, "-tolerance", 1e-6)
    assert ogive(*case, "-reynolds", 1e6).summary["cd"] == approx(ogive(*case).summary["cd"],
                                                                  rel=0.02)
