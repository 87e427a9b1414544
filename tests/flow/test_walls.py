"""Isothermal walls and slip walls."""

import numpy as np
import pytest
from pytest import approx

import layers
from blocks import geometric, write_plot3d
from layers import LAMINAR
from runs import state

AIR = ("-pressure", 1000, "-temperature", 220)


@pytest.mark.parametrize("mach, wall", [(0.5, 110), (2, 220)])
def test_a_cooled_plate_has_the_similar_friction_and_heat_flux(ogive, tmp_path, mach, wall):
    run = ogive("solve", *layers.plate_case(tmp_path, 2e-5, rows=96), "-mach", mach, "-reynolds",
                1e6, *LAMINAR, *AIR, "-wall_temperature", wall, "-tolerance", 1e-6)
    friction, heat = layers.cooled_plate_errors(run)
    assert abs(friction).max() < 0.02 and abs(heat).max() < 0.02
    assert run.table("surface.csv")["temperature"] == approx(wall, rel=1e-12)


def test_stagnation_heating_is_fay_and_riddells(ogive):
    run = ogive("solve", "-body", "sphere", "-mach", 7, "-reynolds", 1e5, *LAMINAR, *AIR,
                "-wall_temperature", 400, "-domain", "forebody", "-tolerance", 1e-6)
    wall = run.table("surface.csv")
    assert wall["heat_flux"][:5] == approx(layers.fay_riddell(run.summary), rel=0.06)
    summary = run.summary
    driving = 3.5 * summary["pressure"] * summary["velocity"] * (1 + 0.2 * 7**2 - 400 / 220)
    assert wall["stanton"] == approx(wall["heat_flux"] / driving, rel=1e-12)


def test_a_turbulent_plate_obeys_the_reynolds_analogy(ogive, tmp_path):
    """2 St / cf is about 1.16 in air (Chi and Spalding 1966), and 1.24 by Colburn's rule."""
    run = ogive("solve", *layers.plate_case(tmp_path, 2e-6, along=32), "-mach", 0.2, "-reynolds",
                5e6, "-temperature", 300, "-wall_temperature", 270, "-tolerance", 1e-6)
    wall = run.table("surface.csv")
    assert "heat_flux" not in wall.dtype.names
    assert 2 * (wall["stanton"] / wall["cf"])[wall["x"] > 0.2] == approx(1.2, abs=0.06)


def test_an_adiabatic_wall_reports_its_recovery_temperature(ogive, tmp_path):
    run = ogive("solve", *layers.plate_case(tmp_path, 4e-5, along=32), "-mach", 2, "-reynolds", 1e6,
                *LAMINAR, *AIR, "-tolerance", 1e-6)
    wall = run.table("surface.csv")
    assert np.all(wall["heat_flux"] == 0) and "stanton" not in wall.dtype.names
    assert wall["temperature"][wall["x"] > 0.2] == approx(220 * layers.similar_layer(2, 220)[1],
                                                          rel=0.01)


@pytest.mark.parametrize("side", ["imin", "imax", "jmax"])
def test_heat_flux_is_the_same_on_any_side_of_a_grid(ogive, tmp_path, side):
    """A channel's floor and roof are both cooled; the floor is renumbered to jmin."""
    half = geometric(2e-3, 0.1, 12)
    nodes = np.linspace(0, 1, 25) + 1j * np.r_[half, 0.2 - half[-2::-1]][:, None]
    nodes, sides = {"jmax": (nodes, "imin=inlet,imax=outlet,jmin=wall,jmax=wall"),
                    "imax": (nodes.T, "jmin=inlet,jmax=outlet,imin=wall,imax=wall"),
                    "imin": (nodes[::-1].T, "jmin=inlet,jmax=outlet,imin=wall,imax=wall")}[side]
    wall = ogive("solve", "-grid", write_plot3d(tmp_path / "duct.xyz", nodes), "-boundaries", sides,
                 "-mach", 0.3, "-reynolds", 1e4, *LAMINAR, *AIR, "-wall_temperature", 150
                 ).table("surface.csv")
    floor, roof = (np.sort(wall[part], order="x") for part in (wall["y"] < 0.1, wall["y"] > 0.1))
    assert floor["heat_flux"].min() > 0
    assert roof["heat_flux"] == approx(floor["heat_flux"], rel=1e-5)


def test_a_slip_wall_ahead_of_a_plate_acts_as_a_symmetry_plane(ogive, tmp_path):
    *grid, sides = layers.plate_case(tmp_path, 4e-6, along=32, rows=48)
    flow = ("-mach", 0.3, "-reynolds", 2e6, "-tolerance", 1e-6)
    plane = ogive("solve", *grid, sides, *flow)
    slip = ogive("solve", *grid, sides.replace("symmetry", "slip"), *flow, ranks=2)
    assert slip.summary["cd"] == approx(plane.summary["cd"], rel=2e-3)
    ahead = slip.table("surface.csv")[:16]
    assert np.all(ahead["cf"] == 0) and ahead["mach"] == approx(0.3, rel=0.1)


def test_a_slip_ramp_bears_the_oblique_shocks_pressure_in_viscous_flow(ogive, tmp_path):
    x = np.linspace(-0.25, 1, 51)
    floor = np.maximum(x, 0) * np.tan(np.radians(5))
    nodes = x + 1j * (floor + (1 - floor) * np.linspace(0, 1, 49)[:, None])
    run = ogive("solve", "-grid", write_plot3d(tmp_path / "ramp.xyz", nodes), "-boundaries",
                "jmin=slip,imin=farfield,jmax=farfield,imax=outflow", "-mach", 2, "-reynolds", 1e6,
                "-wall_temperature", 100)
    assert run.summary["cd_friction"] == 0
    assert run.summary["cd"] == approx((1.3154069 - 1) / 2.8 * floor[-1], rel=0.01)
    assert run.table("surface.csv")["temperature"].min() > 280


def test_a_checkpoint_of_another_wall_temperature_is_only_a_guess(ogive):
    case = ("solve", "-body", "naca0012", "-mach", 0.5, "-reynolds", 2000, *LAMINAR, "-cells",
            "48x32", "-stepper", "rk4")
    whole = ogive(*case, "-wall_temperature", 200, "-steps", 20, expect=3)
    part = ogive(*case, "-wall_temperature", 200, "-steps", 10, expect=3, ranks=3)
    other = ogive(*case, "-wall_temperature", 250, "-steps", 1, "-restart",
                  part.folder / "solution.h5", expect=3)
    assert "wall_temperature was 200, is now 250" in other.summary["restart_differs"]
    ogive("solve", "-restart", "auto", "-steps", 20, folder=part.folder, expect=3)
    assert state(part.folder) == state(whole.folder)
