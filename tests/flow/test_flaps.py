"""Flaps and their hinge moments, against the panel method and shock-expansion theory."""

import numpy as np
import pytest
from pytest import approx

import flaps
import theory

SMALL = ("-body", "diamond", "-thickness", 0.05, "-mach", 2, "-cells", "64x32")
DIAMOND = np.array([(1, 0), (0.5, 0.025), (0, 0), (0.5, -0.025), (1, 0)])


def assert_near(summary, exact, rel, floors):
    for name, floor in floors.items():
        assert summary[name] == approx(exact[name], rel=rel, abs=floor), name


@pytest.mark.parametrize("seed", range(3))
def test_subsonic_flaps_against_panels(ogive, seed):
    case = flaps.subsonic_case(seed)
    assert_near(ogive("solve", *case.options).summary, case.by_theory(), 0.025,
                {"cl": 0.003, "cm": 5e-4, "ch": 1e-4})


@pytest.mark.parametrize("seed", range(5))
def test_supersonic_flaps_against_shock_expansion(ogive, tmp_path, seed):
    case = flaps.supersonic_case(seed, tmp_path)
    floors = {"cl": 5e-4, "cd": 0, "cm": 0, "ch": 0}
    assert_near(ogive("march", *case.options).summary, case.by_theory(), 0.005, floors)
    assert_near(ogive("solve", *case.options, "-cells", "192x64").summary, case.by_theory(), 0.02,
                floors)


def test_an_undeflected_flap_only_adds_its_moment(ogive):
    plain, hinged = (ogive("solve", *SMALL, "-alpha", 3, *more, ranks=2).summary
                     for more in ((), ("-hinge", "0.6,0.01")))
    assert "ch" not in plain and hinged["cl"] == plain["cl"]
    exact = theory.shock_expansion(DIAMOND, 3, 2).hinge_moment((0.6, 0.01))
    assert (hinged["hinge"], hinged["ch"]) == ([0.6, 0.01], approx(exact, rel=0.03))


def test_a_sweep_of_flaps_in_slices_matches_single_runs(ogive, tmp_path):
    sweep = ("sweep", *SMALL, "-alpha", "0,2", "-flap", "-4,0,6", "-restart", "auto")
    ogive(*sweep, "-slice", "2/2", folder=tmp_path / "polar")
    run = ogive(*sweep, folder=tmp_path / "polar")
    polar = run.table("polar.csv")
    assert run.output.count("from an earlier run") == 3
    assert polar.dtype.names[-2:] == ("flap", "ch") and list(polar["flap"]) == [-4, -4, 0, 0, 6, 6]
    assert polar["folder"][-1] == "points/m2_a2_f6"
    single = ogive("solve", *SMALL, "-alpha", 2, "-flap", 6).summary
    assert (polar["cl"][-1], polar["ch"][-1]) == approx((single["cl"], single["ch"]), abs=1e-6)
    again = ogive("solve", "-restart", run.folder / polar["folder"][-1] / "solution.h5").summary
    assert (again["first_step"], again["ch"]) == (polar["steps"][-1], polar["ch"][-1])


def test_refine_extrapolates_the_hinge_moment_at_a_given_lift(ogive):
    run = ogive("refine", *SMALL[:-1], "128x64", "-flap", 8, "-cl", 0.2)
    exact = flaps.Case("", DIAMOND, 2, run.summary["alpha"], 8, 0.75).by_theory()
    assert exact["cl"] == approx(0.2, rel=0.01)
    assert run.summary["ch"] == approx(exact["ch"], abs=run.summary["ch_error"])
    assert run.table("refine.csv")["ch"][-1] == approx(exact["ch"], rel=0.02)


def test_a_march_resumes_to_the_same_hinge_moment(ogive, tmp_path):
    march = ("march", "-body", "biconvex", "-mach", 3, "-flap", -10, "-cells", 32)
    whole = ogive(*march).summary
    ogive(*march, "-steps", whole["steps"] - 5, folder=tmp_path / "part", expect=3)
    assert ogive(*march, "-restart", "auto", folder=tmp_path / "part").summary["ch"] == whole["ch"]


@pytest.mark.parametrize("words, named", [
    ("solve -body ellipse -flap 5", "-flap"), ("march -body wedge -angle 5 -flap 5", "-flap"),
    ("solve -body diamond -axisymmetric -hinge 0.7", "-hinge"),
    ("solve -body diamond -flap 5 -hinge 75", "-hinge"),
    ("solve -body diamond -flap 5 -hinge 0.7,0,0", "-hinge"),
    ("march -body diamond -flap 90", "-flap"), ("solve -body diamond -thickness 5", "-thickness"),
    ("march -body diamond -trailing_edge close", "-trailing_edge")])
def test_what_cannot_be_done_is_refused_by_name(ogive, words, named):
    assert named in ogive(*words.split(), "-mach", 2, expect=2).output
