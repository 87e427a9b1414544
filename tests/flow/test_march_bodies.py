"""Marches over users' profiles, walls and tables of sections."""

import h5py
import numpy as np
import pytest

from butler import wing_pressures
from marches import everything

DIAMOND = "diamond\n1 0\n0.5 0.05\n0 0\n0.5 -0.05\n1 0\n"
COSINE = (1 - np.cos(np.linspace(0, np.pi, 401))) / 2


def written(tmp_path, text, name="body.dat"):
    (tmp_path / name).write_text(text)
    return tmp_path / name


def tabled(tmp_path, *columns, digits=12):
    np.savetxt(tmp_path / "table.dat", np.column_stack(columns), fmt=f"%.{digits}f")
    return tmp_path / "table.dat"


def pressures_along(run, x):
    wall = run.table("surface.csv")
    return np.interp(x, wall["x"], wall["pressure_ratio"])


def tangent_ogive(x):
    """Three calibres long, and then a cylinder."""
    return np.sqrt(9.25 ** 2 - (3 - np.minimum(x, 3)) ** 2) - 8.75


@pytest.mark.parametrize("height, more", [
    (0.2 * COSINE * (1 - COSINE), ()),
    (np.minimum(0.1037 * np.minimum(COSINE, 1 - COSINE), 0.03), ()),
    (tangent_ogive(7 * COSINE) / 7, ("-axisymmetric",))], ids=["biconvex", "hexagon", "ogive"])
def test_rounded_coordinates_give_the_clean_pressures(ogive, tmp_path, height, more):
    x = np.linspace(0.005, 0.995, 34)
    clean, rounded = (ogive("march", "-body", tabled(tmp_path, COSINE, height, digits=digits),
                            "-mach", 2, *more) for digits in (12, 4))
    assert pressures_along(rounded, x) == pytest.approx(pressures_along(clean, x), rel=0.015)
    assert rounded.summary["cd"] == pytest.approx(clean.summary["cd"], rel=0.005)


def test_a_cylinder_given_by_its_ends_is_straight(ogive, tmp_path):
    ends, dense = np.append(np.linspace(0, 3, 13), 5), np.linspace(0, 5, 201)
    runs = [ogive("march", "-body", tabled(tmp_path, x, tangent_ogive(x)), "-axisymmetric",
                  "-mach", 2) for x in (ends, dense)]
    assert runs[0].table("surface.csv")["y"].max() == pytest.approx(0.1, rel=1e-9)
    assert runs[0].summary["cd"] == pytest.approx(runs[1].summary["cd"], rel=1e-3)


@pytest.mark.parametrize("rows", [((0, 0), (0.3, 0), (1, -0.7)), ((14, 2), (6, 10), (4, 10))])
def test_a_surface_that_falls_away_is_an_expansion_corner(ogive, tmp_path, rows):
    x, y = np.transpose(rows)
    run = ogive("march", "-body", tabled(tmp_path, x, y * np.tan(np.radians(10))), "-mach", 2)
    assert "one wall" in run.output
    # Prandtl and Meyer's turn through 10 degrees.
    assert pressures_along(run, [0.1, 1]) == pytest.approx([1, 0.547969], rel=1e-3)


@pytest.mark.parametrize("power, warns", [(0.5, True), (0.75, False)])
def test_a_round_nose_that_passes_for_sharp_is_pointed_out(ogive, tmp_path, power, warns):
    x = np.linspace(0, 1, 21)
    run = ogive("march", "-body", tabled(tmp_path, x, 0.1 * x ** power), "-axisymmetric",
                "-mach", 5)
    assert ("nose looks round" in run.output) == warns


def test_a_table_of_sections_is_the_body_it_samples(ogive, tmp_path):
    x = np.linspace(0, 1, 81)
    span = x / np.sqrt(3.5 ** 2 - 1)
    thickness = span * (1 - (np.maximum(x - 0.2, 0) / np.maximum(0.8 * x, 0.1)) ** 4)
    rows = [f"{a:.7f};{b:.7f};{c:.7f}".replace(".", ",") for a, b, c in zip(x, span, thickness)]
    table = written(tmp_path, "\n".join(["x;half-span;half-thickness", *rows]), "wing.csv")
    options = ("-mach", 3.5, "-cells", "48x16", "-stations", 0.7)
    assert wing_pressures(ogive("march", "-body", table, *options), 0.7) == pytest.approx(
        wing_pressures(ogive("march", "-body", "butler", *options), 0.7), rel=2e-3)


@pytest.mark.parametrize("text", ["x,half-thickness,half-span\n0,0,0\n1,0.1,0.3\n",
                                  "# Thickness (m) Span (m) x (m)\n0 0 0\n0.1 0.3 1\n",
                                  "thickness and span against x\n0 0 0\n1 0.3 0.1\n"])
def test_a_tables_header_orders_its_columns(ogive, tmp_path, text):
    run = ogive("march", "-body", written(tmp_path, text), "-mach", 3, "-cells", "8x4")
    wall = run.table("surface.csv")
    assert [wall[axis].max() for axis in "xyz"] == pytest.approx([1, 0.3, 0.1])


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


def test_subsonic_flow_on_the_way_keeps_what_came_before(ogive, tmp_path):
    body = written(tmp_path, "0 0\n0.5 0.05\n1 0.4\n")
    run = ogive("march", "-body", body, "-mach", 2, expect=2)
    assert all(words in run.output for words in ("x = 0.5", "detached", "ogive solve"))
    assert run.table("surface.csv")["x"].max() == pytest.approx(0.5, rel=0.01)


@pytest.mark.parametrize("text, phrase", [
    ("0 0 0\n0.5 0.1 0.05\n0.4 0.2 0.1\n1 0.3 0.1\n", "line 3"),
    ("0 0 0\n0.5 0.1 -0.05\n1 0.3 0.1\n", "line 2"),
    ("0 0.1 0.1\n1 0.3 0.1\n", "blunt"),
    ("0 0 0\n0.5 0.1\n0.7 0.2 0.1\n1 0.3 0.1\n", "line 2"),
])
def test_a_faulty_table_is_refused_with_its_line(ogive, tmp_path, text, phrase):
    assert phrase in ogive("march", "-body", written(tmp_path, text), "-mach", 3, expect=2).output


def test_two_surfaces_side_by_side_are_a_profile(ogive, tmp_path):
    forms = {"columns.txt": "x upper lower\n0 0 0\n0.5 0.05 -0.03\n1 0 0\n",
             "loop.dat": "1 0\n0.5 0.05\n0 0\n0.5 -0.03\n1 0\n"}
    columns, loop = (ogive("march", "-body", written(tmp_path, text, name), "-mach", 3).summary
                     for name, text in forms.items())
    assert (columns["cl"], columns["cd"]) == pytest.approx((loop["cl"], loop["cd"]), rel=1e-9)
