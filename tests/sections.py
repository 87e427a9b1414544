"""Sections whose potential flow is known exactly, as coordinate files."""

from pathlib import Path

import numpy as np


def write_karman_trefftz(path: Path, centre: complex, tail_degrees: float, alpha: float,
                         points: int = 161) -> float:
    """Writes the section, and returns its incompressible lift coefficient at `alpha` degrees.

    It is the image of the circle about `centre` through 1. A tail of 0 degrees is Joukowski's.
    """
    exponent = 2 - tail_degrees / 180
    circle = centre + (1 - centre) * np.exp(2j * np.pi * np.linspace(0, 1, points))
    circle[[0, -1]] = 1
    ratio = ((circle - 1) / (circle + 1)) ** exponent
    wall = exponent * (1 + ratio) / (1 - ratio)
    np.savetxt(path, np.c_[wall.real, wall.imag], fmt="%.8f", header="Karman-Trefftz", comments="")
    incidence = np.radians(alpha) - np.angle(1 - centre)
    return float(8 * np.pi * abs(1 - centre) * np.sin(incidence) / np.ptp(wall.real))
