"""Single-block grids with known flows, as complex nodes [j][i], and quasi-1D nozzle theory."""

import h5py
import numpy as np
from scipy.optimize import brentq

DUCT = "imin=inlet,imax=outlet,jmin=wall,jmax=wall"


def write_plot3d(path, nodes):
    with open(path, "w") as file:
        file.write(f"1\n{nodes.shape[1]} {nodes.shape[0]}\n")
        np.savetxt(file, np.r_[nodes.real.ravel(), nodes.imag.ravel()], "%.17g")
    return path


def channel(x, lower, upper, rows):
    across = np.linspace(0, 1, rows + 1)[:, None]
    return x + 1j * (lower + across * (upper - lower))


def smooth_bump(rows):
    x = np.linspace(-1.5, 1.5, 3 * rows + 1)
    return channel(x, np.exp(-25 * x**2) / 16, 0.8, rows)


def entropy_error(folder):
    """The RMS over a run's cells, in a flow that should keep the stream's entropy."""
    with h5py.File(folder / "solution.h5") as file:
        entropy = 1.4 * file["flow/pressure"][...] / file["flow/density"][...] ** 1.4 - 1
    return np.sqrt(np.mean(entropy**2))


def ramp(degrees):
    x = np.linspace(0, 1.5, 61)
    return channel(x, np.maximum(x - 0.5, 0) * np.tan(np.radians(degrees)), 1, 40)


def geometric(first, total, count):
    ratio = brentq(lambda r: first * (r**count - 1) / (r - 1) - total, 1.0001, 3)
    return first * (ratio ** np.arange(count + 1) - 1) / (ratio - 1)


OFFSET = 0.1  # of the circle that Joukowski's map makes a 12% section of
CHORD = 2 + (1 + 2 * OFFSET) + 1 / (1 + 2 * OFFSET)


def joukowski_lift(alpha):
    return 8 * np.pi * (1 + OFFSET) * np.sin(np.radians(alpha)) / CHORD


def joukowski_c_grid(wall, wake, rows, first=0.04):
    """Parabolas about a slit, mapped round the section. The cells are about `first` chords high."""
    behind = 2 + geometric(4 / wall, 12, wake)
    s = np.r_[-behind[:0:-1], np.linspace(-2, 2, wall + 1), behind[1:]]
    s = s + 1j * geometric(first, 13, rows)[:, None]
    circle = (s * s - 2 + s * np.sqrt(s - 2) * np.sqrt(s + 2)) / 2
    z = (1 + OFFSET) * circle - OFFSET
    nodes = (z + 1 / z - 2) / CHORD + 1
    nodes[0, :wake + 1] = nodes[0, :-wake - 2:-1] = nodes[0, :wake + 1].real
    return nodes


def area_ratio(mach):
    return ((5 + mach**2) / 6) ** 3 / mach


def total_pressure(mach):
    return (1 + 0.2 * mach**2) ** 3.5


def choked_flux(mach):
    """Through unit area, in units of the density and sound speed of a stream of this Mach."""
    return mach * area_ratio(mach)


def exit_pressure(shock_area, exit_area):
    """Over the inlet's total pressure, with a shock where the area is that many throats."""
    ahead = brentq(lambda m: area_ratio(m) - shock_area, 1, 10)
    kept = (6 * ahead**2 / (5 + ahead**2)) ** 3.5 * (6 / (7 * ahead**2 - 1)) ** 2.5
    return kept / total_pressure(brentq(lambda m: area_ratio(m) - exit_area * kept, 0.01, 1))


def nozzle_case(folder, axisymmetric, shock):
    """Half a nozzle 20 long, whose ends have twice the throat's area: the options that should put
    its shock at x = `shock`, and the mass flow that chokes it."""
    def area(x):
        return 2 - np.sin(np.pi * x / 20) ** 2

    x = np.linspace(0, 20, 161)
    height = area(x) ** (0.5 if axisymmetric else 1) / 2
    grid = write_plot3d(folder / "nozzle.xyz", channel(x, 0, height, 12))
    sides = f"imin=inlet,imax=outlet,jmax=wall,jmin={'axis' if axisymmetric else 'symmetry'}"
    options = ["-grid", grid, "-boundaries", sides, "-mach", 0.3, "-back_pressure",
               exit_pressure(area(shock), 2) * total_pressure(0.3)]
    return options, (np.pi / 4 if axisymmetric else 0.5) * choked_flux(0.3)


def shock_position(run):
    wall = np.sort(run.table("surface.csv"), order="x")
    before = np.diff(wall["cp"]).argmax()
    return wall["x"][before:before + 2].mean()
