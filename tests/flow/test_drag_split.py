"""cd_wave and cd_spurious, against exact drags, finer grids and a far-field drag integral."""

import numpy as np
import pytest

import theory
from ogive_plot import load


def drags(run):
    return [run.summary[name] for name in ("cd", "cd_wave", "cd_spurious")]


def entropy_drag(run):
    """The drag made in each cell within 2 chords of a section, and the cells' places as x + iy.

    It is the net outflow of the momentum defect that entropy leaves at free-stream pressure
    (Oswatitsch 1956), found from the stored field alone.
    """
    field, mach = load(run.folder).field(), run.summary["mach"]
    defect = 1 - np.sqrt(np.maximum(1 - 5 / mach**2 * np.expm1(field.entropy / 3.5), 0))
    flux = 2 / mach * field.density * defect * (field.u - 1j * field.v)
    nodes = field.x + 1j * field.y
    around = ((flux + np.roll(flux, 1, axis=1)) / 2 * np.diff(nodes[:, :-1], axis=0)).imag
    outward = -((flux[1:] + flux[:-1]) / 2 * np.diff(nodes[1:-1], axis=1)).imag
    made = (np.roll(around, -1, axis=1) - around)[:-1] + np.diff(outward, axis=0, prepend=0)
    places = (nodes[:-2, 1:] + nodes[1:-1, :-1]) / 2
    near = abs(places - 0.5) < 2
    return made[near], places[near]


@pytest.mark.parametrize("case", ["-mach 0.3 -cells 48x24",
                                  "-mach 0.5 -cells 64x32 -scheme steger-warming"])
def test_without_shocks_the_spurious_drag_is_that_of_the_entropy_made(ogive, case):
    run = ogive("solve", "-body", "naca2412", *case.split())
    assert run.summary["cd_wave"] == 0
    assert run.summary["cd_spurious"] == pytest.approx(entropy_drag(run)[0].sum(), rel=0.05)


def test_a_sphere_without_shocks_has_only_drag_that_falls_with_the_spacing(ogive):
    coarse, fine = (ogive("solve", "-body", "sphere", "-mach", 0.3, "-cells", cells).summary
                    for cells in ("48x24", "96x48"))
    assert coarse["cd_wave"] == fine["cd_wave"] == 0
    assert coarse["cd_spurious"] > 4 * abs(fine["cd_spurious"])  # second order


@pytest.mark.parametrize("case", ["-alpha 1.25 -cells 128x64",
                                  "-cells 64x32 -scheme steger-warming"])
def test_each_part_is_the_drag_made_in_its_own_region(ogive, case):
    run = ogive("solve", "-body", "naca0012", "-mach", 0.8, *case.split(), "-tolerance", 1e-6)
    made, places = entropy_drag(run)
    at_shocks = (places.real > 0.25) & (places.real < 0.8) & (abs(places.imag) < 1.2)
    cd, wave, spurious = drags(run)
    assert [wave, spurious] == pytest.approx([made[at_shocks].sum(), made[~at_shocks].sum()],
                                             abs=0.02 * cd)


@pytest.mark.parametrize("case", [
    "naca0012 -mach 0.8 -alpha 1.25", "naca0012 -mach 0.8 -scheme steger-warming",
    "ellipse -thickness 0.2 -mach 0.75"])
def test_wave_drag_is_nearer_than_drag_to_the_refined_one(ogive, case):
    options = ("-body", *case.split(), "-tolerance", 1e-5)
    limit = ogive("refine", *options, "-cells", "256x128", "-levels", 3).summary["cd"]
    cd, wave, _ = drags(ogive("solve", *options, "-cells", "64x32"))
    assert abs(wave - limit) < 0.7 * abs(cd - limit)


@pytest.mark.parametrize("case", ["naca0012 -mach 0.8", "naca0012 -mach 0.9",
                                  "naca0012 -mach 0.8 -scheme steger-warming"])
def test_on_a_fine_grid_the_shocks_entropy_is_the_walls_drag(ogive, case):
    cd, wave, _ = drags(ogive("solve", "-body", *case.split(), "-tolerance", 1e-5))
    assert wave == pytest.approx(cd, rel=0.04)


@pytest.mark.parametrize("mach", [0.98, 1, 1.001])
def test_shocks_that_fade_far_off_near_mach_1_are_not_spurious_drag(ogive, mach):
    run = ogive("solve", "-body", "naca0012", "-mach", mach, "-cells", "128x64", "-tolerance", 1e-5)
    assert abs(run.summary["cd_spurious"]) < 0.01 * run.summary["cd"]
    assert run.summary["warnings"] == []


def test_a_spheres_wave_drag_hardly_depends_on_the_grid(ogive):
    coarse, fine = (drags(ogive("solve", "-body", "sphere", "-mach", 0.65, "-cells", cells,
                                "-tolerance", 1e-5)) for cells in ("64x64", "256x128"))
    assert coarse[0] > 1.2 * fine[0]
    assert [coarse[1], fine[1]] == pytest.approx([fine[0]] * 2, rel=0.04)


def test_a_first_order_wedge_has_the_exact_wave_drag(ogive):
    run = ogive("solve", "-body", "wedge", "-angle", 10, "-mach", 2, "-order", 1)
    exact = ogive("solve", "-body", "wedge", "-angle", 10, "-mach", 2)
    cp = (theory.oblique_shock(2, 10)[1] - 1) / (0.7 * 4)
    assert exact.table("surface.csv")["cp"][-1] == pytest.approx(cp, rel=1e-3)
    assert run.summary["cd_wave"] == pytest.approx(exact.summary["cd"], rel=0.01)


@pytest.mark.parametrize("case", ["naca0012 -mach 0.8 -alpha 1", "ellipse -mach 2"])
def test_the_split_is_the_same_on_any_ranks(ogive, case):
    options = ("solve", "-body", *case.split(), "-cells", "67x35", "-tolerance", 1e-11)
    assert drags(ogive(*options, "-da_processors_y", 2, ranks=4)) == pytest.approx(
        drags(ogive(*options)), abs=1e-9)


def test_the_split_is_on_the_users_area_and_in_the_polar(ogive):
    case = ("-body", "naca0012", "-cells", "48x24", "-mach", 0.8)
    polar = ogive("sweep", *case, "-alpha", "0,1", "-reference_area", 2).table("polar.csv")
    assert [2 * polar[name][0] for name in ("cd", "cd_wave", "cd_spurious")] == pytest.approx(
        drags(ogive("solve", *case)), abs=1e-7)


def test_a_flow_in_time_has_no_split(ogive):
    run = ogive("solve", "-body", "naca0012", "-cells", "32x16", "-mach", 0.8, "-stepper", "rk4",
                "-time", 0.01)
    assert "cd_wave" not in run.summary
