"""Viscous flows on small grids: against theory, and the same by every stepper and partition."""

import numpy as np
import pytest
from pytest import approx

import harness
import layers
from blocks import joukowski_c_grid, write_plot3d
from layers import LAMINAR
from runs import state

AIRFOIL = ("-body", "naca0012", "-cells", "64x48", "-mach", 0.5, "-alpha", 2, "-reynolds", 3e6)
SYRUP = ("-body", "naca0012", "-cells", "24x16", "-farfield", 5, "-mach", 0.5, "-alpha", 3,
         "-reynolds", 100)


def forces(run):
    return [run.summary[name] for name in ("cl", "cd", "cm", "cd_friction")]


@pytest.fixture(scope="module")
def airfoil():
    return harness.ogive("solve", *AIRFOIL)


@pytest.fixture(scope="module")
def c_grid():
    path = write_plot3d(harness.scratch_folder() / "c.xyz", joukowski_c_grid(64, 12, 48, 2e-5))
    return ("-grid", path, "-mach", 0.4, "-alpha", 3, "-reynolds", 1e6)


def test_the_similar_solution_is_that_of_blasius_and_pohlhausen():
    friction, heat = layers.similar_layer(0.01)
    assert friction == approx(0.664115, rel=1e-4)
    assert (heat - 1) / (0.2 * 0.01**2) == approx(np.sqrt(0.72), rel=2e-3)


@pytest.mark.parametrize("mach, scheme", [(0.1, "jst"), (0.5, "roe"), (2, "hllem"), (2, "jst")])
def test_a_laminar_plate_has_the_similar_friction_and_heat(ogive, check, tmp_path, mach, scheme):
    run = ogive("solve", *layers.plate_case(tmp_path, 2e-5, rows=96), "-mach", mach, "-scheme",
                scheme, "-reynolds", 1e6, *LAMINAR)
    friction, heat = layers.similar_layer(mach)
    check("Cf error, %", 100 * abs(layers.friction_errors(run, friction)).max(), high=1)
    assert layers.recovery_factor(run, mach) == approx((heat - 1) / (0.2 * mach**2), rel=0.01)


def test_a_laminar_cone_follows_manglers_rule(ogive):
    run = ogive("solve", *layers.CONE, "-cells", "64x64", "-scheme", "jst", "-reynolds", 1e6,
                *LAMINAR)
    assert abs(layers.friction_errors(run, layers.cone_friction())).max() < 0.02


def test_a_sphere_has_the_standard_drag(ogive):
    run = ogive("solve", "-body", "sphere", "-cells", "64x48", "-mach", 0.1, "-reynolds", 100,
                *LAMINAR)
    assert run.summary["cd"] == approx(0.24 * (1 + 0.1935 * 100**0.6305), rel=0.01)  # Clift's fit


def test_the_laminar_naca_0012_has_swanson_and_langers_drag(ogive):
    found = ogive("solve", "-body", "naca0012", "-mach", 0.5, "-reynolds", 5000, *LAMINAR).summary
    assert [found["cd"], found["cd_pressure"]] == approx([0.05557, 0.02279], rel=0.01)


@pytest.mark.parametrize("cells", [64, 128])
def test_a_tripped_plate_is_laminar_up_to_its_trip(ogive, check, tmp_path, cells):
    run = ogive("solve", *layers.plate_case(tmp_path, 1e-5, along=cells), "-mach", 0.2,
                "-reynolds", 2e6, "-transition", 0.3)
    wall = run.table("surface.csv")
    over_blasius = wall["cf"] * np.sqrt(2e6 * wall["x"]) / 0.664
    laminar = over_blasius[(wall["x"] > 0.05) & (wall["x"] < 0.25)]
    check("Cf error ahead of the trip, %", 100 * abs(laminar - 1).max(), high=2)
    assert (over_blasius[wall["x"] > 0.5] > 4).all()


@pytest.mark.parametrize("on_c_grid", [False, True], ids=["O", "C"])
@pytest.mark.parametrize("cells", [128, 256])
def test_each_trip_acts_on_its_own_side(ogive, check, tmp_path, on_c_grid, cells):
    grid = ("-body", "naca0012", "-cells", f"{cells}x64")
    if on_c_grid:
        grid = ("-grid", write_plot3d(tmp_path / "c.xyz", joukowski_c_grid(cells, 16, 64, 1e-5)))
    case = ("solve", *grid, "-mach", 0.2, "-alpha", 3, "-reynolds", 3e6)
    plain, tripped = ogive(*case), ogive(*case, "-transition", "0.03,0.3")
    assert tripped.summary["cd"] < 0.95 * plain.summary["cd"]
    wall = tripped.table("surface.csv")
    ratio = wall["cf"] / plain.table("surface.csv")["cf"]
    between = (wall["x"] > 0.15) & (wall["x"] < 0.27)
    lower = between & (wall["y"] < 0)
    over_thwaites = wall["cf"][lower] / layers.thwaites_friction(tripped)[lower]
    check("Cf error ahead of the trip, %", 100 * abs(over_thwaites - 1).max(), high=10)
    assert ratio[between & (wall["y"] > 0)].min() > 0.9
    assert ratio[(wall["x"] > 0.5) & (wall["x"] < 0.9)].min() > 0.9


def test_a_c_grid_agrees_with_the_built_in_grid_round_its_wall(ogive, tmp_path):
    nodes = joukowski_c_grid(160, 32, 80, 2e-5)
    wall = joukowski_c_grid(400, 32, 80, 2e-5)[0, 32:-32]
    np.savetxt(tmp_path / "wall.dat", np.c_[wall.real, wall.imag])
    flow = ("-mach", 0.4, "-alpha", 3, "-reynolds", 1e6)
    own = ogive("solve", "-grid", write_plot3d(tmp_path / "c.xyz", nodes), *flow).summary
    built = ogive("solve", "-body", tmp_path / "wall.dat", "-cells", "160x96", *flow).summary
    assert own["cl"] == approx(built["cl"], rel=0.015)
    assert own["cd"] == approx(built["cd"], rel=0.04)


@pytest.mark.parametrize("on_c_grid", [False, True], ids=["O", "C"])
def test_every_partition_converges_to_the_same_forces(ogive, c_grid, on_c_grid):
    case = ("solve", *(c_grid if on_c_grid else AIRFOIL), "-transition", "0.05,0.2",
            "-tolerance", 1e-10)
    alone = forces(ogive(*case))
    for along, across in (2, 1), (1, 2), (4, 1), (2, 2):
        run = ogive(*case, "-da_processors_y", across, ranks=along * across)
        assert forces(run) == approx(alone, abs=1e-7), (along, across)


def test_every_instruction_set_converges_to_the_same_forces(ogive, airfoil):
    for isa in "portable", "avx2", "avx512":
        run = ogive("solve", *AIRFOIL, "-isa", isa, expect=(0, 2))
        assert run.code == 0 or (isa != "portable" and "-isa" in run.output)
        assert run.code or forces(run) == approx(forces(airfoil), abs=2e-6)


def test_newtons_method_reaches_the_same_forces(ogive, airfoil):
    assert forces(ogive("solve", *AIRFOIL, "-stepper", "newton")) == approx(forces(airfoil),
                                                                            abs=2e-6)


@pytest.mark.parametrize("stepper, words", [("rk4", LAMINAR), ("rk4", ()), ("euler", ())])
def test_explicit_steppers_settle_on_the_steady_flow(ogive, stepper, words):
    run = ogive("solve", *SYRUP, *words, "-stepper", stepper, "-local_steps", "on", "-steps", 1e6)
    assert forces(run) == approx(forces(ogive("solve", *SYRUP, *words)), abs=1e-5)


@pytest.mark.parametrize("stepper", ["rk4", "euler"])
@pytest.mark.parametrize("reynolds, local", [(100, "off"), (1e6, "off"), (1e6, "on")])
def test_explicit_steppers_are_stable_on_their_own_steps(ogive, stepper, reynolds, local):
    run = ogive("solve", "-body", "naca0012", "-cells", "32x32", "-mach", 0.5, "-alpha", 3,
                "-reynolds", reynolds, "-stepper", stepper, "-local_steps", local, "-steps", 3000,
                "-tolerance", 0)
    assert run.summary["residual_drop"] > 0


@pytest.mark.parametrize("stepper, on_c_grid", [("rk4", True), ("euler", False)])
def test_explicit_fields_have_the_same_bits_everywhere(ogive, c_grid, stepper, on_c_grid):
    case = ("solve", *(c_grid if on_c_grid else AIRFOIL), "-transition", "0.05,0.2", "-stepper",
            stepper, "-local_steps", "on", "-steps", 30, "-tolerance", 0)
    alone = state(ogive(*case).folder)
    assert state(ogive(*case, "-isa", "portable").folder) == alone
    for along, across in (3, 1), (2, 2):
        assert state(ogive(*case, "-da_processors_y", across, ranks=along * across).folder) == alone
