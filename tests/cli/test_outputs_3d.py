"""What a 3D run gives: its files, its pictures, and its arrays in the library."""

from xml.etree import ElementTree

import h5py
import numpy as np
import pytest
from pytest import approx

import harness
import ogive as api
from grid_files import cgns
from ogive_plot import draw_wing, load, measured
from ogive_plot.run import RunError
from planforms import WASHED_OUT, table
from runs import assert_table, plot
from grid_files_3d import ball, ch_wing, nozzle, whole_wing
from theory import as_points, naca

FLOW = {"mach": 0.6, "alpha": 3, "cells": "40x12x18", "stations": "0.25,0.7"}
WING = {"surface-pressure", "sections", "loading", "mach", "pressure", "history", "grid"}


@pytest.fixture(scope="module")
def run():
    path = table(harness.scratch_folder() / "wing.csv", WASHED_OUT)
    return harness.ogive("solve", "-wing", path, "-body", "naca2412", "-altitude", 0,
                         *(f"-{name}={value}" for name, value in FLOW.items()))


def test_the_surface_and_the_strips_add_up_to_the_forces(run):
    summary, wall, span = run.summary, run.table("surface.csv"), run.table("span.csv")
    half_area, alpha = summary["reference_area"] / 2, np.radians(3)
    assert half_area == approx(1.2 * 0.8 + 2 * 0.4)
    fx, fz = (-wall["cp"] * wall[f"area_{axis}"] / half_area for axis in "xz")
    assert [summary["ca"], summary["cn"]] == approx([fx.sum(), fz.sum()])
    assert summary["cl"] == approx(fz.sum() * np.cos(alpha) - fx.sum() * np.sin(alpha))
    x, _, z = summary["moment_point"]
    assert summary["cm"] * summary["reference_length"] == approx(
        (fx * (wall["z"] - z) - fz * (wall["x"] - x)).sum())
    assert summary["lift"] == approx(summary["cl"] * 2 * half_area * 0.7 * 101325 * 0.36)

    areas = span["chord"] * span["width"] / half_area
    assert span["cd"] @ areas == approx(summary["cd"])
    assert span["cl"] @ areas == approx(summary["cl"], rel=0.01)  # a strip's leans with dihedral
    y, _, _, chord, _ = np.transpose(WASHED_OUT)
    assert span["chord"] == approx(np.interp(span["y"], y, chord), rel=0.005)


def test_a_sections_pressures_give_its_strips_lift(run):
    sections, span = run.table("sections.csv"), run.table("span.csv")
    assert set(sections["station"]) == {0.25, 0.7}
    for station in 0.25, 0.7:
        rows = sections[sections["station"] == station]
        assert rows["y"] == approx(3.2 * station)
        assert list(rows["side"][[0, -1]]) == ["upper", "lower"]
        assert 0 <= rows["x_over_c"].min() < 0.01 and 0.99 < rows["x_over_c"].max() <= 1
        assert np.trapz(rows["cp"], rows["x_over_c"]) == approx(
            np.interp(3.2 * station, span["y"], span["cl"]), rel=0.03)


@pytest.mark.parametrize("name, count", [("solution.xmf", 9), ("surface.xmf", 4)])
def test_the_xdmf_files_describe_the_datasets(run, name, count):
    items = list(ElementTree.parse(run.folder / name).iter("DataItem"))
    assert len(items) == count
    with h5py.File(run.folder / "solution.h5") as file:
        for item in items:
            shape = tuple(map(int, item.get("Dimensions").split()))
            assert file[item.text.removeprefix("solution.h5:")].shape == shape


def test_the_loader_reads_the_volume_and_the_walls(run):
    volume, (wall,) = load(run.folder).volume(), load(run.folder).walls()
    with h5py.File(run.folder / "solution.h5") as file:
        assert volume.mach == approx(file["flow/mach"][()], rel=1e-12)
    assert np.array_equal(wall.z, volume.z[:len(wall.z), 0])
    assert wall.cp.ravel() == approx(run.table("surface.csv")["cp"], rel=1e-13)
    with pytest.raises(RunError, match="volume"):
        load(run.folder).field()


def test_a_wing_is_drawn(run, tmp_path):
    plot(run.folder, "--output", tmp_path)
    assert {path.stem for path in tmp_path.iterdir()} == WING
    ours, elliptic = draw_wing.draw_loading(load(run.folder)).axes[0].lines
    assert np.trapz(*ours.get_data()[::-1]) == approx(
        -np.trapz(*elliptic.get_data()[::-1]), rel=0.1)


@pytest.mark.parametrize("make, command, pictures", [
    (ch_wing, "solve", WING), (whole_wing, "grid", {"grid"}),
    (ball, "solve", {"surface-pressure", "cp", "history", "grid"}),
    (nozzle, "solve", WING - {"sections", "loading"})])
def test_a_files_grid_is_drawn(ogive, tmp_path, make, command, pictures):
    flow = ("-mach", 0.4, "-steps", 2, "-tolerance", 0) if command == "solve" else ()
    folder = ogive(command, "-grid", cgns(tmp_path / "grid.cgns", make()), *flow).folder
    plot(folder)
    assert {path.stem for path in (folder / "plots").iterdir()} >= pictures


@pytest.mark.parametrize("text", [
    "station,x_over_c,cp\n0.25,0.1,-0.5\n0.7,0.2,-0.75\n",
    "Side,Station,X over C,Cp\nupper,\uff10.25,0.1,-0.5\nlower,0.7,0.2,-0.75\n",
    "\ufeffRun 7\r\nCp;x/c;eta\r\n-0,5;0,1;0,25\r\n;;\r\n-0,75;0,2;0,70\r\n",
    'variables="Section","X/L","Cp"\nzone t="a"\n1 0.1 -5e-1\nzone t="b"\n2 .2 -.75\n'])
def test_measurements_go_to_their_stations(tmp_path, text):
    (tmp_path / "cp.txt").write_text(text)
    points = measured.beside(tmp_path / "cp.txt", np.array([0.25, 0.7]))
    assert np.concatenate(points).tolist() == [[0.1, -0.5], [0.2, -0.75]]


def test_a_spoilt_measurement_is_named_by_its_line(tmp_path):
    (tmp_path / "cp.csv").write_text("station,x_over_c,cp\n0.25,0.1,-0.5\nca. 0.25,0.2,-0.4\n")
    with pytest.raises(RunError, match="line 3"):
        measured.read_points(tmp_path / "cp.csv")


def test_measurements_of_other_stations_are_refused(run, tmp_path):
    (tmp_path / "cp.csv").write_text("station,x_over_c,cp\n0.5,0.1,-0.5\n")
    assert "solve with -stations 0.5" in plot(run.folder, "--measured", tmp_path / "cp.csv",
                                              "--only", "sections", expect=2)


def test_python_gets_what_the_program_writes(run):
    flow = api.solve(wing=WASHED_OUT, body="naca2412", altitude=0, **FLOW)
    assert flow.summary.keys() == run.summary.keys()
    assert flow.cd_induced == approx(run.summary["cd_induced"], rel=1e-13)
    for name in "surface", "span", "sections", "history":
        assert_table(getattr(flow, name), run.table(f"{name}.csv"))
    with h5py.File(run.folder / "solution.h5") as file:
        for name in "grid/z", *(f"flow/{name}" for name in file["flow"]):
            assert np.array_equal(flow.field[name[5:]], file[name][...])


def test_python_takes_a_wing_in_any_form():
    small = {"mach": 0.5, "alpha": 2, "cells": (24, 8, 6), "tolerance": 1e-5}
    rows = [(0, 0, 0, 1, 0, "naca2412"), (2, 0.5, 0, 0.5, 0, "naca2412")]
    lift = api.solve(wing=rows, **small).cl
    columns = {"y": np.array([0, 2]), "x": [0, 0.5], "chord": (1, 0.5), "section": "naca2412"}
    assert api.solve(wing=columns, **small).cl == lift
    points = as_points(naca("2412"))
    named = [{"y": y, "x": x, "chord": chord, "section": points} for y, x, _, chord, *_ in rows]
    assert api.solve(wing=named, **small).cl == approx(lift, rel=0.02)
    polar = api.sweep(wing=rows, **{**small, "alpha": (0, 2)})
    assert polar.cl[1] == approx(lift, abs=1e-4) and polar.cd_induced[1] > polar.cd_induced[0] > 0


@pytest.mark.parametrize("wing, words", [
    ([(0, 0, 0, 1), (2, 0)], "row 2"), ([(0, 0, 0, 1), (2, 0, 0, -1)], "chord"), (3, "give a path"),
    ({"y": [0, 1], "chord": [1, 1, 1]}, "equally long")])
def test_python_refuses_a_wing_that_is_none(wing, words):
    with pytest.raises(ValueError, match=words):
        api.solve(wing=wing, body="naca0012", mach=0.5)
