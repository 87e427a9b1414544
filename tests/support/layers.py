"""Boundary layers with known answers: flat plates, cones, and the compressible similar solution."""

import h5py
import numpy as np
from scipy.integrate import cumulative_trapezoid, solve_bvp

from blocks import geometric, write_plot3d
from references import pitot_ratio

LAMINAR = ("-turbulence", "laminar")
# Mach 2 on a 20 degree cone (Taylor and Maccoll): the surface's pressure ratio and Mach number.
CONE = ("-body", "cone", "-angle", 20, "-mach", 2)
CONE_PRESSURE, CONE_MACH = 1.9115269, 1.5677430


def plate_case(folder, first, along=64, rows=64):
    """The options for a plate of unit length, behind a plane of symmetry."""
    x = np.r_[-geometric(0.001, 1, 16)[:0:-1], geometric(0.001, 1, along)]
    grid = write_plot3d(folder / "plate.xyz", x + 1j * geometric(first, 1, rows)[:, None])
    return ["-grid", grid, "-boundaries",
            f"imin=inlet,imax=outlet,jmin=symmetry,jmin:17-{17 + along}=wall,jmax=farfield"]


def sutherland(ratio, kelvin):
    return ratio**1.5 * (kelvin + 110.4) / (kelvin * ratio + 110.4)


def similar_wall(mach, kelvin, wall=None):
    """The state at the wall of a laminar plate whose temperature is `wall` times the free stream's,
    or adiabatic. The boundary-layer equations are in Illingworth's variables, with a Prandtl number
    of 0.72."""
    def slopes(_, y):
        stream, speed, stress, heat, flux = y
        chapman = sutherland(heat, kelvin) / heat
        shear, rise = stress / chapman, 0.72 * flux / chapman
        return [speed, shear, -stream * shear, rise,
                -stream * rise - 0.4 * mach**2 * stress * shear]

    eta = np.linspace(0, 10, 60)
    fall = np.exp(-eta)
    found = solve_bvp(slopes, lambda a, b: [a[0], a[1], a[3] - wall if wall else a[4], b[1] - 1,
                                            b[3] - 1], eta,
                      [eta - 1 + fall, 1 - fall, fall, 1 + 0.17 * mach**2 * fall, 0 * eta],
                      tol=1e-7)
    assert found.success
    return found.y[:, 0]


def similar_layer(mach, kelvin=288.15):
    """cf sqrt(Re_x) on an adiabatic laminar plate, and its temperature over the free stream's."""
    _, _, stress, heat, _ = similar_wall(mach, kelvin)
    return np.sqrt(2) * stress, heat


def cooled_plate_errors(run):
    """Of the skin friction and the heat flux against the similar solution, from x = 0.1 to 0.9."""
    summary, wall = run.summary, run.table("surface.csv")
    kelvin = summary["temperature"]
    _, _, stress, _, flux = similar_wall(summary["mach"], kelvin,
                                         summary["wall_temperature"] / kelvin)
    wall = wall[(wall["x"] > 0.1) & (wall["x"] < 0.9)]
    enthalpy_flow = 3.5 * summary["pressure"] * summary["velocity"]
    heat = flux * enthalpy_flow / np.sqrt(2 * summary["reynolds"] * wall["x"])
    return friction_errors(run, np.sqrt(2) * stress), wall["heat_flux"] / heat - 1


def fay_riddell(summary):
    """The stagnation heat flux on a sphere in W/m2 (Fay and Riddell 1958), for a perfect gas."""
    mach, kelvin, pressure = summary["mach"], summary["temperature"], summary["pressure"]
    total, wall, gas = kelvin * (1 + 0.2 * mach**2), summary["wall_temperature"], 287.053

    def viscosity(temperature):
        return 1.458e-6 * temperature**1.5 / (temperature + 110.4)

    mass_flux = summary["density"] * summary["velocity"]
    radius = summary["reynolds"] * viscosity(kelvin) / (2 * mass_flux)
    pitot = pressure * pitot_ratio(mach)
    edge, at_wall = (pitot / (gas * t) * viscosity(t) for t in (total, wall))
    gradient = np.sqrt(2 * (pitot - pressure) * gas * total / pitot) / radius
    return (0.763 * 0.72**-0.6 * edge**0.4 * at_wall**0.1 * np.sqrt(gradient) * 3.5 * gas
            * (total - wall))


def cone_friction():
    """cf sqrt(Re x) on CONE, in the free stream's terms: by Mangler's rule, sqrt(3) of a plate's
    under the same outer flow."""
    heat = (5 + 2**2) / (5 + CONE_MACH**2)
    density, speed = CONE_PRESSURE / heat, CONE_MACH * np.sqrt(heat) / 2
    return similar_layer(CONE_MACH, 288.15 * heat)[0] * np.sqrt(
        3 * density * sutherland(heat, 288.15) * speed**3 * np.cos(np.radians(20)))


def thwaites_friction(run):
    """cf of a laminar layer under a section's own pressures, by Thwaites's (1949) method, with
    White's fit for the shear. The gas is taken as incompressible."""
    wall, nu = run.table("surface.csv"), 1 / run.summary["reynolds"]
    at, speed = wall["x"] + 1j * wall["y"], np.sqrt(wall["cp"].max() - wall["cp"] + 1e-12)
    cf, nose = np.zeros(len(wall)), wall["cp"].argmax()
    for side in np.arange(nose, len(wall)), np.arange(nose, -1, -1):
        s, u = np.r_[0, np.cumsum(abs(np.diff(at[side])))], speed[side]
        squared = 0.45 * nu * cumulative_trapezoid(u**5, s, initial=0) / u**6 + 1e-30
        shear = np.maximum(squared / nu * np.gradient(u, s) + 0.09, 0)**0.62
        cf[side] = 2 * nu * shear * u / np.sqrt(squared)
    return cf


def friction_errors(run, constant):
    """Of cf against constant / sqrt(Re x), from x = 0.1 to 0.9."""
    wall = run.table("surface.csv")
    wall = wall[(wall["x"] > 0.1) & (wall["x"] < 0.9)]
    return wall["cf"] * np.sqrt(run.summary["reynolds"] * wall["x"]) / constant - 1


def recovery_factor(run, mach):
    """Of a plate, three quarters of the way along its faces."""
    with h5py.File(run.folder / "solution.h5") as file:
        heat = 1.4 * file["flow/pressure"][0] / file["flow/density"][0]
    return (heat[-len(run.table("surface.csv")) // 4] - 1) / (0.2 * mach**2)
