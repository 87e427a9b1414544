"""Forces from shapes as people's files hold them, against those from the clean file."""

import numpy as np
import pytest

X = np.linspace(0, 400, 31)
RADIUS = 50 * (1 - (1 - X / 400) ** 2)
NOSE = np.c_[X, RADIUS]
STATIONS = np.c_[[0, 0.25, 0.5, 0.75, 1], [0, 0.05, 0.09, 0.115, 0.125]]
COARSE = ("-cells", "128x64")


def saved(tmp_path, rows, header="", name="shape.csv"):
    np.savetxt(tmp_path / name, rows, fmt="%.8f", delimiter=",", header=header, comments="")
    return tmp_path / name


def xy(points):
    return np.c_[points.real, points.imag]


def naca(camber):
    """A 12% section with its greatest camber at 0.4, from the trailing edge over the top."""
    angle = np.linspace(0, 2 * np.pi, 161)
    x = (1 + np.cos(angle)) / 2
    half = 0.6 * np.polyval([-0.1036, 0.2843, -0.3516, -0.126, 0], x) + 0.17814 * np.sqrt(x)
    reach = np.where(x < 0.4, 0.4, 0.6)
    return x + 1j * (camber * (1 - ((x - 0.4) / reach) ** 2) + np.sign(np.sin(angle)) * half)


def forces(run):
    return [run.summary[key] for key in ("cl", "cd", "cm")]


@pytest.mark.parametrize("rows, header, drag", [
    (NOSE, "", 0.0542),
    (np.c_[X, 2 * RADIUS], "x,diameter", 0.0542),
    (np.c_[NOSE, 2 * RADIUS], "x,radius,diameter", 0.0542),
    (np.c_[RADIUS, X / 1000], "r (mm),x (m)", 0.0542),
    (np.c_[X, RADIUS[::-1]], "", 0.0542),
    (np.c_[NOSE, 0 * X], "", 0.0542),
    (np.r_[NOSE, [[400, 0], [0, 0]]], "", 0.0542),
    (np.c_[1:6, STATIONS], "n,x,r", 0.0513),
], ids=["clean", "diameter", "both", "r_x", "base_first", "zeros", "closed", "numbered"])
def test_a_nose_has_one_drag_however_it_is_listed(ogive, tmp_path, rows, header, drag):
    run = ogive("march", "-body", saved(tmp_path, rows, header), "-axisymmetric", "-mach", 3)
    assert run.summary["cd"] == pytest.approx(drag, abs=6e-5)
    assert "took the columns for" in run.output and "warning" not in run.output


def test_width_and_height_are_measured_right_across(ogive, tmp_path):
    body = saved(tmp_path, [[0, 0, 0], [0.4, 0.2, 0.1], [1, 0.6, 0.1]], "x,width,height")
    run = ogive("march", "-body", body, "-mach", 3)
    assert run.summary["cd"] == pytest.approx(0.0648, abs=1e-4)


@pytest.mark.parametrize("share", [1 / 3, 0], ids=["cambered", "flat_bottom"])
def test_upper_and_lower_columns_are_marched_as_a_section(ogive, tmp_path, share):
    x = np.linspace(0, 1, 5)
    upper = 0.24 * x * (1 - x)
    columns = saved(tmp_path, np.c_[x, upper, share * upper], "x,y_upper,y_lower")
    loop = saved(tmp_path, np.r_[np.c_[x, upper][:0:-1], np.c_[x, share * upper]], name="loop.csv")
    first, second = (forces(ogive("march", "-body", path, "-mach", 3)) for path in (columns, loop))
    assert first == pytest.approx(second, abs=1e-12)


def test_a_blunt_nose_is_sent_to_solve(ogive, tmp_path):
    body = saved(tmp_path, np.c_[X**2 / 400, X / 8])
    run = ogive("march", "-body", body, "-axisymmetric", "-mach", 2.5, expect=2)
    assert "ogive solve -axisymmetric" in run.output


def test_a_section_in_a_tilted_x_z_plane(ogive, tmp_path):
    x, z = xy(naca(0.02)).T
    body = saved(tmp_path, np.c_[x, 2 + z / 10, z], "X,Y,Z")
    run = ogive("solve", "-body", body, "-mach", 0.4, "-alpha", 1, *COARSE)
    assert run.summary["cl"] == pytest.approx(0.416, rel=0.005)


def test_a_section_drawn_at_incidence_has_the_level_ones_forces(ogive, tmp_path):
    rotated = 0.3 * (naca(0.04) - 0.25) * np.exp(-1j * np.radians(10))
    flow = ("-mach", 0.15, *COARSE)
    drawn = forces(ogive("solve", "-body", saved(tmp_path, xy(rotated)), *flow))
    level = forces(ogive("solve", "-body", saved(tmp_path, xy(naca(0.04))), "-alpha", 10, *flow))
    assert drawn == pytest.approx(level, abs=0.002)


def test_a_diamond_drawn_at_incidence_marches_as_the_level_one(ogive, tmp_path):
    diamond = np.array([1, 0.5 + 0.04j, 0, 0.5 - 0.04j, 1])
    rotated = saved(tmp_path, xy(80 * diamond * np.exp(-1j * np.radians(12))), name="rotated.csv")
    level = ogive("march", "-body", saved(tmp_path, xy(diamond)), "-mach", 3, "-alpha", 12)
    drawn = ogive("march", "-body", rotated, "-mach", 3)
    assert forces(drawn) == pytest.approx(forces(level), rel=0.003)


@pytest.mark.parametrize("command", [("solve", "-mach", 0.3, *COARSE), ("march", "-mach", 3)])
def test_a_flap_keeps_the_chord_of_a_normalised_file_or_the_one_given(ogive, tmp_path, command):
    points = naca(0) if command[0] == "solve" else np.array([1, 0.6 + 0.02j, 0, 0.6 - 0.02j, 1])
    points = np.where(points.real > 0.7, 0.7 + (points - 0.7) * np.exp(-0.2j), points)
    unit = ogive(*command, "-body", saved(tmp_path, xy(points)))
    given = ogive(*command, "-body", saved(tmp_path, xy(250 * points)), "-chord", 250)
    assert "scaled" not in unit.output
    assert unit.table("surface.csv")["x"].max() == pytest.approx(points.real.max(), abs=1e-3)
    assert forces(given) == pytest.approx(forces(unit), abs=1e-4)


def test_only_a_file_takes_a_chord(ogive):
    run = ogive("grid", "-body", "naca0012", "-chord", 2, expect=2)
    assert "only a coordinate file" in run.output
