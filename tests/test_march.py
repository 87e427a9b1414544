"""Whole runs of ogive march. tests/unit/test_march.c holds the numerical checks."""

import json
import signal
import subprocess
import time
import xml.etree.ElementTree as ElementTree

import h5py
import numpy as np
import pytest

from butler import INDEPENDENT_AT_055, wing_pressures
from harness import ENVIRONMENT, OGIVE, ROOT

INPUT = ROOT / "input"
WING = ("march", "-body", "butler", "-mach", 3.5)
SMALL_WING = (*WING, "-alpha", 3, "-cells", "22x9", "-stations", "0.3,0.6,0.9")
DIAMOND = "diamond\n1 0\n0.5 0.05\n0 0\n0.5 -0.05\n1 0\n"


def written(tmp_path, text, name="body.dat"):
    (tmp_path / name).write_text(text)
    return tmp_path / name


def everything(run):
    """All that a run computed, for comparing to the bit."""
    found = {name: (run.folder / name).read_bytes() for name in ("history.csv", "surface.csv")}

    def keep(name, item):
        if isinstance(item, h5py.Dataset):
            found[name] = item[...].tobytes()

    with h5py.File(run.folder / "solution.h5") as file:
        file.visititems(keep)
    return found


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


@pytest.mark.parametrize("name, pressure, tolerance", [
    ("wedge_20_m2", 2.8428627, 2e-3), ("cone_20_m2", 1.9115269, 1e-4),
    ("cone_20_m5", 5.5582456, 1e-4), ("cone_10_m4", 1.8892543, 1e-4)])
def test_the_shipped_wedges_and_cones(ogive, name, pressure, tolerance):
    summary = ogive("march", INPUT / f"march_{name}.yaml").summary
    assert summary["status"] == "finished"
    assert summary["surface_pressure"] == pytest.approx(1090.16 * pressure, rel=tolerance)


def test_butlers_wing_by_both_methods(ogive):
    conservative = ogive("march", INPUT / "march_butler.yaml")
    assert conservative.summary["x"] == 0.99
    assert wing_pressures(conservative, 0.55) == pytest.approx(INDEPENDENT_AT_055, rel=0.01)
    expected = wing_pressures(conservative, 0.417)

    def error(*words):
        return np.abs(wing_pressures(ogive(*words), 0.417) / expected - 1).max()

    shipped = [error("march", INPUT / f"march_butler_c{k}.yaml") for k in (1, 2, 3)]
    assert shipped[0] < 0.3 and max(shipped[1:]) < 0.08
    coarse, fine = (error(*WING, "-scheme", "stream-surface", "-stations", 0.417, "-cells", cells)
                    for cells in ("40x5", "160x20"))
    assert fine < 0.003 and fine < coarse / 3


def test_crossing_streamlines_stop_the_run_and_keep_its_results(ogive):
    run = ogive(*WING, "-scheme", "stream-surface", "-cells", "40x5", "-dx", 0.004, "-wall", "b",
                expect=4)
    assert "streamlines cross the wall at x = 0.6" in run.output
    assert run.summary["status"] == "diverged"
    assert np.unique(run.table("surface.csv")["x"]) == pytest.approx([0.417, run.summary["x"]])


def test_a_table_of_sections_is_the_body_it_samples(ogive, tmp_path):
    x = np.linspace(0, 1, 81)
    span = x / np.sqrt(3.5 ** 2 - 1)
    thickness = span * (1 - (np.maximum(x - 0.2, 0) / np.maximum(0.8 * x, 0.1)) ** 4)
    rows = [f"{a:.7f};{b:.7f};{c:.7f}".replace(".", ",") for a, b, c in zip(x, span, thickness)]
    table = written(tmp_path, "\n".join(["x;half-span;half-thickness", *rows]), "wing.csv")
    options = ("-mach", 3.5, "-cells", "48x16", "-stations", 0.7)
    assert wing_pressures(ogive("march", "-body", table, *options), 0.7) == pytest.approx(
        wing_pressures(ogive("march", "-body", "butler", *options), 0.7), rel=2e-3)


def test_a_profile_gives_forces_a_wall_and_a_field_on_any_rank_count(ogive, tmp_path):
    words = ("march", "-body", written(tmp_path, DIAMOND), "-mach", 2, "-alpha", 2)
    run = ogive(*words)
    alpha, beta = np.radians(2), np.sqrt(3)  # Ackeret's linear theory
    assert run.summary["cl"] == pytest.approx(4 * alpha / beta, rel=0.025)
    assert run.summary["cd"] == pytest.approx(4 * (alpha ** 2 + 0.01) / beta, rel=0.015)
    wall = run.table("surface.csv")
    assert np.abs(wall["y"]) == pytest.approx(0.1 * np.minimum(wall["x"], 1 - wall["x"]), abs=1e-12)
    assert len(run.table("history.csv")) == run.summary["steps"]
    with h5py.File(run.folder / "solution.h5") as file:
        nj, ni = file["flow/density"].shape
        assert file["grid/x"].shape == (nj + 1, ni + 1)
        assert file["grid/x"][0, 0] == file["grid/x"][0, -1] == 1
    assert everything(ogive(*words, ranks=2)) == everything(run)


def test_a_revolved_profile_is_a_cone_where_it_is_straight(ogive, tmp_path):
    body = written(tmp_path, f"0 0\n2 {2 * np.tan(np.radians(10))}\n5 {2 * np.tan(np.radians(10))}")
    summary = ogive("march", "-body", body, "-axisymmetric", "-mach", 4).summary
    assert summary["cd"] == pytest.approx(0.8892543 / (0.7 * 16), rel=1e-4)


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


def test_a_signal_leaves_a_checkpoint(ogive, tmp_path):
    words = (*WING, "-cells", "512x256")
    with subprocess.Popen([OGIVE, *map(str, words), "-output", tmp_path / "run"], env=ENVIRONMENT,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not (tmp_path / "run" / "history.csv").exists():
            time.sleep(0.01)
        process.send_signal(signal.SIGUSR1)
        assert process.wait(60) == 5
    with h5py.File(tmp_path / "run" / "solution.h5") as file:
        step = file.attrs["step"]
    resumed = ogive(*words, "-restart", "auto", "-steps", step + 2, "-tolerance", 0,
                    folder=tmp_path / "run")
    assert list(resumed.table("history.csv")["step"]) == list(range(1, step + 3))


def test_another_explicit_stepper_gives_nearly_the_same(ogive):
    rk4 = ("-ts_type", "rk", "-ts_rk_type", 4)
    own, other = (ogive(*SMALL_WING, *more).summary for more in ((), rk4))
    assert other["cl"] != own["cl"] and other["cl"] == pytest.approx(own["cl"], rel=2e-3)
    assert "explicit" in ogive(*SMALL_WING, "-ts_type", "beuler", expect=2).output


def test_subsonic_flow_on_the_way_keeps_what_came_before(ogive, tmp_path):
    body = written(tmp_path, "0 0\n0.5 0.05\n1 0.4\n")
    run = ogive("march", "-body", body, "-mach", 2, expect=2)
    assert all(words in run.output for words in ("x = 0.5", "detached", "ogive solve"))
    assert run.table("surface.csv")["x"].max() == pytest.approx(0.5, rel=0.01)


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


@pytest.mark.parametrize("text, phrase", [
    ("0 0 0\n0.5 0.1 0.05\n0.4 0.2 0.1\n1 0.3 0.1\n", "line 3"),
    ("0 0 0\n0.5 0.1 -0.05\n1 0.3 0.1\n", "line 2"),
    ("0 0.1 0.1\n1 0.3 0.1\n", "blunt"),
    ("0 0 0\n0.5 0.1\n0.7 0.2 0.1\n1 0.3 0.1\n", "line 2"),
])
def test_a_faulty_table_is_refused_with_its_line(ogive, tmp_path, text, phrase):
    assert phrase in ogive("march", "-body", written(tmp_path, text), "-mach", 3, expect=2).output
