"""Whole runs of ogive march. tests/unit/test_march.c holds the numerical checks."""

import json
import xml.etree.ElementTree as ElementTree

import h5py
import numpy as np
import pytest

from butler import CONVERGED_AT_0417, wing_pressures
from harness import ROOT
from marches import SMALL_WING, WING

INPUT = ROOT / "input"


@pytest.mark.parametrize("body, angle, mach", [("wedge", 10, 2.5), ("cone", 20, 2)])
def test_exact_march_and_solve_agree(ogive, body, angle, mach):
    case = ("-angle", angle, "-mach", mach)
    exact = json.loads(ogive("exact", body, *case, "-json").output)
    march, solve = (ogive(command, "-body", body, *case) for command in ("march", "solve"))
    assert march.summary["shock_angle"] == pytest.approx(exact["shock_angle"], rel=1e-5)
    assert march.table("surface.csv")["pressure_ratio"] == pytest.approx(
        exact["pressure_ratio"], rel=1e-4)
    wall = solve.table("surface.csv")
    assert wall["pressure_ratio"][wall["x"] > 0.5] == pytest.approx(
        exact["pressure_ratio"], rel=5e-3)
    assert solve.summary["cd"] == pytest.approx(march.summary["cd"], rel=0.01)


def test_maccormack_meets_fangmans_table_1(ogive):
    summary = ogive("march", INPUT / "march_wedge_5_m2.yaml").summary
    table = {"surface_pressure": (1434, 0.5), "surface_temperature": (245.8, 0.05),
             "surface_density": (0.02032, 1e-5), "surface_mach": (1.821, 5e-4)}
    for name, (value, rounding) in table.items():
        assert summary[name] == pytest.approx(value, abs=rounding)


def test_a_given_free_stream_adds_si_forces_and_pressures(ogive):
    run = ogive("march", "-body", "cone", "-angle", 20, "-mach", 2, "-altitude", 0, "-stations", 3)
    base = np.pi * (3 * np.tan(np.radians(20))) ** 2
    assert run.summary["drag"] == pytest.approx(0.9115269 * 101325 * base, rel=1e-4)
    assert run.table("surface.csv")["pressure"] == pytest.approx(1.9115269 * 101325, rel=1e-4)


def test_stream_surfaces_converge_to_the_conservative_march(ogive):
    runs = [ogive(*WING, "-scheme", "stream-surface", "-stations", 0.417, "-cells", cells)
            for cells in ("40x5", "160x20")]
    coarse, fine = (max(abs(wing_pressures(run, 0.417) / CONVERGED_AT_0417 - 1)) for run in runs)
    assert fine < 0.003 and fine < coarse / 3


def test_stream_surfaces_give_a_slender_cone_more_rings(ogive):
    cone = ("cone", "-angle", 3, "-mach", 4)
    exact = json.loads(ogive("exact", *cone, "-json").output)
    run = ogive("march", "-body", *cone, "-scheme", "stream-surface")
    assert run.table("surface.csv")["cp"] == pytest.approx(exact["cp"], rel=0.01)


def test_crossing_streamlines_stop_the_run_and_keep_its_results(ogive):
    run = ogive(*WING, "-scheme", "stream-surface", "-cells", "40x5", "-dx", 0.004, "-wall", "b",
                expect=4)
    assert "streamlines cross the wall at x = 0.6" in run.output
    assert run.summary["status"] == "diverged"
    assert np.unique(run.table("surface.csv")["x"]) == pytest.approx([0.417, run.summary["x"]])


def test_station_planes_are_described_for_paraview(ogive):
    run = ogive(*SMALL_WING)
    grids = ElementTree.parse(run.folder / "solution.xmf").findall(".//Grid[@GridType='Uniform']")
    with h5py.File(run.folder / "solution.h5") as file:
        for grid, x in zip(grids, (0.3, 0.6, 0.9), strict=True):
            items = grid.findall(".//DataItem")
            data = [file[item.text.split(":")[1]][...] for item in items]
            assert [" ".join(map(str, array.shape)) for array in data] == [
                item.get("Dimensions") for item in items]
            assert np.all(data[0][..., 0] == x) and np.all(data[0][:, 0] == data[0][:, -1])


def test_another_explicit_stepper_gives_nearly_the_same(ogive):
    rk4 = ("-ts_type", "rk", "-ts_rk_type", 4)
    own, other = (ogive(*SMALL_WING, *more).summary for more in ((), rk4))
    assert other["cl"] != own["cl"] and other["cl"] == pytest.approx(own["cl"], rel=2e-3)
    assert "explicit" in ogive(*SMALL_WING, "-ts_type", "beuler", expect=2).output


@pytest.mark.parametrize("options, phrases", [
    ("-body wedge -angle 25", ["detached", "22.97", "ogive solve"]),
    ("-body wedge -angle 22.9", ["subsonic", "x = 0", "ogive solve"]),
    ("-body wedge -angle 20 -alpha 5", ["detached"]),
    ("-body cone -angle 45 -alpha 1", ["detached", "ogive solve"]),
    ("-body naca0012", ["detached", "ogive solve"]),
    ("-body wedge -angle 5 -cells 64x32", ["one number"]),
    ("-body butler -cells 101", ["two numbers"]),
    ("-body butler -stations 0.5,1.2", ["beyond"]),
    ("-body butler -scheme maccormack", ["maccormack"]),
    ("-body wedge -angle 5 -scheme stream-surface", ["circular nose"]),
    ("-body butler -smoothing 0.1", ["stream-surface"]),
    ("-body butler -scheme stream-surface -subdivide 0,1,0,99,2", ["k2"]),
])
def test_what_cannot_be_marched_leaves_no_folder(ogive, options, phrases):
    run = ogive("march", "-mach", 2, *options.split(), expect=2)
    assert all(phrase in run.output for phrase in phrases), run.output
    assert not run.folder.exists()
