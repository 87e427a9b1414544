"""Below Mach 0.3, neither the cycles nor the error grow as the flow slows."""

import numpy as np
import pytest

import theory
from blocks import channel, choked_flux, write_plot3d


def test_cycles_and_error_stay_level_down_to_mach_one_hundredth(ogive):
    machs = (0.3, 0.29, 0.1, 0.01)
    runs = [ogive("solve", "-body", "naca2412", "-mach", mach, "-alpha", 4).summary
            for mach in machs]
    for mach, run in zip(machs[2:], runs[2:]):
        potential = theory.panel_method(theory.naca("2412"), 4, mach)
        assert run["cl"] == pytest.approx(potential.cl, rel=0.005)
    assert max(run["steps"] for run in runs) <= 1.25 * runs[0]["steps"]
    assert all(abs(run["cd"]) < 1e-4 and run["warnings"] == [] for run in runs)
    # No step where the preconditioning sets in.
    assert runs[1]["cl"] / runs[0]["cl"] == pytest.approx(
        np.sqrt((1 - 0.3**2) / (1 - 0.29**2)), abs=1e-3)


def test_a_landing_incidence_has_little_spurious_drag(ogive):
    run = ogive("solve", "-body", "naca0012", "-mach", 0.15, "-alpha", 15)
    assert abs(run.summary["cd"]) < 7e-4


@pytest.mark.parametrize("options, ranks, error", [
    ([], 3, 0.02), (["-stepper", "newton"], 1, 0.02), (["-scheme", "hllem"], 1, 0.08)])
def test_a_slow_sphere_has_the_potential_pressure(ogive, options, ranks, error):
    wall = ogive("solve", "-body", "sphere", "-mach", 0.01, "-cells", "64x48", *options,
                 ranks=ranks).table("surface.csv")
    sine = wall["y"] / wall["y"].max()
    fore = wall["x"] < wall["x"].mean()
    assert wall["cp"][fore] == pytest.approx(1 - 2.25 * sine[fore] ** 2, abs=error)


def test_a_slow_inlet_still_chokes_its_nozzle(ogive, tmp_path):
    x = np.linspace(0, 40, 121)
    area = 1 + 5 * np.cos(np.pi * x / 40) ** 2
    grid = write_plot3d(tmp_path / "nozzle.xyz", channel(x, 0, area / 2, 12))
    run = ogive("solve", "-grid", grid, "-mach", 0.1, "-back_pressure", 0.85, "-boundaries",
                "imin=inlet,imax=outlet,jmin=symmetry,jmax=wall")
    assert run.summary["mass_flow_in"] == pytest.approx(0.5 * choked_flux(0.1), rel=0.005)
