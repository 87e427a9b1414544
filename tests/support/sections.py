"""Sections whose potential flow is known exactly, as coordinate files and grids."""

from pathlib import Path

import numpy as np


def karman_trefftz(centre: complex, tail_degrees: float, alpha: float, points: int,
                   radii: np.ndarray) -> tuple[np.ndarray, float]:
    """Rings round the section, and its incompressible lift coefficient at `alpha` degrees.

    It is the image of the circle about `centre` through 1. A tail of 0 degrees is Joukowski's.
    `radii` are over that circle's, and start at 1.
    """
    exponent = 2 - tail_degrees / 180
    turns = np.exp(2j * np.pi * np.linspace(0, 1, points))
    turns[-1] = 1
    circles = centre + (1 - centre) * np.outer(radii, turns)
    circles[0, [0, -1]] = 1
    ratio = ((circles - 1) / (circles + 1)) ** exponent
    rings = exponent * (1 + ratio) / (1 - ratio)
    incidence = np.radians(alpha) - np.angle(1 - centre)
    return rings, float(8 * np.pi * abs(1 - centre) * np.sin(incidence) / np.ptp(rings[0].real))


def write_karman_trefftz(path: Path, centre: complex, tail_degrees: float, alpha: float,
                         points: int = 161) -> float:
    """Writes the section, and returns its lift coefficient."""
    (wall,), lift = karman_trefftz(centre, tail_degrees, alpha, points, np.ones(1))
    np.savetxt(path, np.c_[wall.real, wall.imag], fmt="%.8f", header="Karman-Trefftz", comments="")
    return lift


def karman_trefftz_grid(centre: complex, tail_degrees: float, alpha: float,
                        cells: int) -> tuple[np.ndarray, float]:
    """An O-grid of square cells on a chord of 1, as complex nodes [j][i], and the lift."""
    radii = np.exp(np.linspace(0, 2 * np.pi, cells + 1))
    rings, lift = karman_trefftz(centre, tail_degrees, alpha, cells + 1, radii)
    return (rings - rings[0].real.min()) / np.ptp(rings[0].real), lift
