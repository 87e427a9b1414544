"""A built-in body has the forces of the same body given as a file, and every body gets a grid."""

import random

import numpy as np
import pytest
from pytest import approx

from revolved_bodies import followed_by, haack, random_cases, saved, tangent_ogive

TURN = np.linspace(0, np.pi, 81)
X = (1 - np.cos(TURN)) / 2
VISCOUS = ("-reynolds", 1e7)


def section(upper):
    return np.r_[np.c_[X, upper][::-1], np.c_[X, -upper][1:]]


def naca(thickness):
    return 5 * thickness * (0.2969 * X**0.5 - np.polyval([0.1036, -0.2843, 0.3516, 0.126, 0], X))


def twin(name, draw):
    """The options of a built-in body of a random size, and its points."""
    t, fineness, angle = draw.randint(8, 14) / 100, draw.uniform(2, 4), draw.uniform(22, 28)
    slope = np.tan(np.radians(angle))
    return {
        "naca": ([f"naca00{100 * t:02.0f}"], section(naca(t))),
        "diamond": ([name, "-thickness", t],
                    [(1, 0), (0.5, t / 2), (0, 0), (0.5, -t / 2), (1, 0)]),
        "biconvex": ([name, "-thickness", t], section(2 * t * X * (1 - X))),
        "ellipse": ([name, "-thickness", 2 * t], section(t * np.sin(TURN))),
        "cylinder": ([name], section(np.sin(TURN) / 2)),
        "wedge": ([name, "-angle", angle], [(1, slope), (0, 0), (1, -slope)]),
        "cone": ([name, "-angle", angle], [(0, 0), (1, slope)]),
        "sphere": ([name, "-domain", "forebody"], np.c_[X, np.sin(TURN) / 2][:41]),
        "ogive": ([name, "-fineness", fineness], tangent_ogive(fineness)),
        "karman": ([name, "-fineness", fineness], haack(fineness)),
    }[name]


def forces(run, names):
    return [run.summary[name] for name in names]


# The three Mach numbers of a cone or a wedge take it through its three kinds of grid.
@pytest.mark.parametrize("name, mach, more", [
    ("naca", 0.6, ("-alpha", 2)), ("naca", 0.5, ("-alpha", 2, *VISCOUS)),
    ("diamond", 2, ("-alpha", 3)), ("biconvex", 2, ("-alpha", 3)), ("ellipse", 3, ()),
    ("cylinder", 3, ()), ("wedge", 1.05, ()), ("wedge", 1.5, ()), ("wedge", 3, ())])
def test_a_built_in_section_equals_its_file(ogive, tmp_path, name, mach, more):
    body, points = twin(name, random.Random(f"{name}{mach}"))
    np.savetxt(tmp_path / "section.dat", points)
    case = ("-mach", mach, *more, "-cells", "96x48", "-tolerance", 1e-4)
    built_in, file = (ogive("solve", "-body", *words, *case)
                      for words in (body, [tmp_path / "section.dat"]))
    names = ["cl", "cd", "cm"]
    assert forces(built_in, names) == approx(forces(file, names), rel=0.03, abs=1e-4)


@pytest.mark.parametrize("name, mach, more", [
    *(("cone", mach, more) for mach in (1.05, 1.2, 3) for more in (VISCOUS, ("-alpha", 3))),
    ("sphere", 3, ()), ("ogive", 2, VISCOUS), ("karman", 0.6, ("-alpha", 3))])
def test_a_built_in_body_of_revolution_equals_its_file(ogive, tmp_path, name, mach, more):
    body, points = twin(name, random.Random(f"{name}{mach}"))
    cells = "48x24x8" if "-alpha" in more else "96x96"
    case = ("-mach", mach, *more, "-cells", cells, "-tolerance", 1e-6 if more == VISCOUS else 1e-4)
    built_in, file = (ogive("solve", "-body", *words, *case)
                      for words in (body, [saved(tmp_path, points), "-axisymmetric"]))
    names = ["cd", "cd_friction"] if more == VISCOUS else ["cd", "cn", "cm"]
    assert forces(built_in, names) == approx(forces(file, names), rel=0.06, abs=1e-4)


@pytest.mark.parametrize("mach", [1.08, 1.15])
def test_a_wedge_behind_a_detached_shock_has_about_a_plates_friction(ogive, mach):
    """A file's wedge has a base in viscous flow, so the reference is Prandtl and Schlichting's."""
    run = ogive("solve", "-body", "wedge", "-angle", 5, "-mach", mach, *VISCOUS, "-cells", "48x48",
                "-tolerance", 1e-4)
    assert 0.7 < run.summary["cd_friction"] / (2 * 0.455 / 7**2.58) < 1
    assert run.table("surface.csv")["x"].max() < 1


@pytest.mark.parametrize("meridian, mach", [
    pytest.param(meridian, mach, id=family) for family, meridian, mach in random_cases(2, 9)])
def test_a_body_of_revolution_meshes_at_any_reynolds_number(ogive, tmp_path, meridian, mach):
    run = ogive("grid", "-body", saved(tmp_path, meridian), "-axisymmetric", "-mach", mach,
                "-reynolds", 1e9, "-cells", "96x128")
    assert run.summary["min_area"] > 0


@pytest.mark.parametrize("gap, droop", [(5e-4, 0.06), (0, 0.3), (0.002, 0.3)])
def test_a_drooped_trailing_edge_meshes_at_any_reynolds_number(ogive, tmp_path, gap, droop):
    points = section(naca(0.1) + gap * X / 2)
    points[:, 1] -= droop * points[:, 0] ** 8 / 2
    np.savetxt(tmp_path / "section.dat", points)
    run = ogive("grid", "-body", tmp_path / "section.dat", "-reynolds", 1e9)
    assert run.summary["min_area"] > 0


def test_the_solver_takes_the_grid_of_a_pointed_nose_at_sea_level(ogive):
    run = ogive("solve", "-body", "ogive", "-mach", 2, "-reynolds", 7e7, "-cells", "48x64",
                "-tolerance", 1e-4)
    assert run.summary["cd_friction"] == approx(0.015, rel=0.1)


def test_a_long_body_has_its_centre_of_pressure_or_a_warning(ogive, tmp_path):
    """The normal force is slender-body theory's, and whatever exceeds that is the grid's error."""
    rocket = ("-body", saved(tmp_path, followed_by(tangent_ogive(3), (7, 0))), "-axisymmetric",
              "-mach", 0.3, "-alpha", 2)
    default = ogive("solve", *rocket, "-cells", "32x16", "-tolerance", 1e-2)
    assert default.summary["cells"] == "32x16x48"
    coarse, fine = (ogive("solve", *rocket, "-cells", f"48x24x{cells}", "-tolerance", 1e-4).summary
                    for cells in (12, 48))
    assert fine["warnings"] == [] and fine["cn"] == approx(np.sin(np.radians(4)), rel=0.04)
    stated = float(coarse["warnings"][0].partition("adds about ")[2].partition("%")[0])
    assert stated == approx(100 * (coarse["cn"] / fine["cn"] - 1), rel=0.2)
