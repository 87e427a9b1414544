"""A file that states its unit of length gives the SI results of a body of that size."""

import pytest
from pytest import approx

AIR = ("-pressure", 1e5, "-temperature", 300)
BRIEF = ("-steps", 2, "-tolerance", 0)
METRES = {"m": 1, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
# In metres. The section's chord and the bodies' length are 2.
DIAMOND = [(2, 0), (1, 0.1), (0, 0), (1, -0.1), (2, 0)]
CONE = [(0, 0), (1, 0.2), (2, 0.4)]
ELLIPTIC_CONE = [(0, 0, 0), (1, 0.2, 0.1), (2, 0.4, 0.2)]
WALL = [(0, 0), (1, 0), (2, -0.1)]
CONE_AREA = 3.141592653589793 * 0.4**2


def write(path, header, rows, metres, suffix=""):
    path.write_text(header + "\n" + "".join(
        ",".join(f"{value / metres:.10f}{suffix}" for value in row) + "\n" for row in rows))
    return path


def assert_size(run, area, length):
    """`area` and `length` are the reference sizes in metres."""
    found = run.summary
    force = 0.7 * 1e5 * found["mach"]**2 * area
    assert found["cd"] != 0
    assert [found["lift"], found["drag"], found["moment"]] == approx(
        [force * found["cl"], force * found["cd"], force * length * found["cm"]], rel=1e-6)
    assert f"drag {found['drag']:.6g} N" in run.output


@pytest.mark.parametrize("header, unit, suffix", [
    *((f"x ({unit}),y ({unit})", unit, "") for unit in METRES),
    ("x,y\n[mm],[mm]", "mm", ""), ("x,y (mm)", "mm", ""), ("x in mm,y in mm", "mm", ""),
    ("x/mm,y/mm", "mm", ""), ("x_in,y_in", "in", ""), ("x,y", "mm", " mm"), ("x,y", "ft", " ft"),
    ("# Units: mm\nx,y", "mm", ""), ("All dimensions are in inches", "in", ""),
    ("# units = in", "in", ""), ('VARIABLES = "X [mm]", "Y [mm]"\nZONE I=5', "mm", "")])
def test_ways_to_state_a_unit(ogive, tmp_path, header, unit, suffix):
    path = write(tmp_path / "section.csv", header, DIAMOND, METRES[unit], suffix)
    assert_size(ogive("march", "-body", path, "-mach", 2, "-alpha", 2, *AIR), 2, 2)


@pytest.mark.parametrize("header", ["x,y", "x in chords,y in chords", "x/c,y/c", "Tested in 1950",
                                    "Coordinates in per cent of a 5 ft chord"])
def test_a_section_with_no_unit_has_a_chord_of_one_metre(ogive, tmp_path, header):
    path = write(tmp_path / "section.csv", header, DIAMOND, 0.02)
    assert_size(ogive("march", "-body", path, "-mach", 2, "-alpha", 2, *AIR), 1, 1)


@pytest.mark.parametrize("command, header, rows, options, area, length", [
    ("march", "x (mm),r (mm)", CONE, (), CONE_AREA, 2),
    ("march", "x (mm),r (mm)", CONE, ("-alpha", 2, "-cells", "8x16"), CONE_AREA, 2),
    ("march", "x (mm),span (mm),thickness (mm)", ELLIPTIC_CONE, ("-alpha", 2, "-cells", "8x16"),
     CONE_AREA / 2, 2),
    ("march", "x (mm),span (mm),thickness (mm)", ELLIPTIC_CONE,
     ("-alpha", 2, "-cells", "8x16", "-chord", 2000), CONE_AREA / 2, 2),
    ("march", "x (mm),y (mm)", WALL, (), 2, 2),
    ("solve", "x (mm),y (mm)", DIAMOND, ("-alpha", 2), 2, 2),
    ("solve", "x (mm),y (mm)", DIAMOND, ("-alpha", 2, "-chord", 1000), 1, 1),
    ("solve", "x (mm),y (mm)", DIAMOND, ("-alpha", 2, "-reference_length", 0.5), 1, 1),
    ("solve", "x (mm),y (mm)", DIAMOND, ("-alpha", 2, "-length", 0.25), 0.25, 0.25),
    ("solve", "x (mm),r (mm)", CONE, ("-axisymmetric",), CONE_AREA, 2),
    ("solve", "x (mm),r (mm)", CONE, ("-axisymmetric", "-alpha", 2, "-cells", "32x16x4"),
     CONE_AREA, 2)])
def test_each_kind_of_body(ogive, tmp_path, command, header, rows, options, area, length):
    path = write(tmp_path / "body.csv", header, rows, 0.001)
    cells = () if "-cells" in options else ("-cells", "32x16")
    more = (*BRIEF, *cells) if command == "solve" else ()
    assert_size(ogive(command, "-body", path, "-mach", 2, *options, *more, *AIR), area, length)


@pytest.mark.parametrize("table", [
    "y,chord\n0,2\n6,2", "y (mm),chord (mm)\n0,2000\n6000,2000", "y (m),chord (cm)\n0,200\n6,200",
    "y [mm],chord\n0,2000\n6000,2000", "# lengths in mm\ny,chord\n0,2000\n6000,2000",
    "y,chord\n0 m,2000 mm\n600 cm,2 m"])
def test_a_wing(ogive, tmp_path, table):
    (tmp_path / "wing.csv").write_text(table + "\n")
    assert_size(ogive("solve", "-wing", tmp_path / "wing.csv", "-body", "naca0012", "-mach", 0.5,
                      "-alpha", 2, "-cells", "32x8x12", *BRIEF, *AIR), 24, 2)


def test_time_in_seconds(ogive, tmp_path):
    path = write(tmp_path / "section.csv", "x (mm),y (mm)", DIAMOND, 0.001)
    found = ogive("solve", "-body", path, "-mach", 2, "-cells", "32x16", "-stepper", "rk4", *BRIEF,
                  *AIR).summary
    assert found["time_in_seconds"] == approx(found["time"] * 2 / (1.4 * 287.05 * 300)**0.5, 1e-4)
