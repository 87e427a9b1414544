"""Pressures on Butler's wing at Mach 3.5, for the tests and the validation."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from harness import Run

ANGLES = np.arange(0, 91, 15)  # polar, in degrees from the leading edge
# From a separately written conservative march, on 128x128 cells of confocal ellipses.
INDEPENDENT_AT_055 = [2.344, 1.583, 0.881, 0.630, 0.553, 0.532, 0.527]
# The limit of Ogive's conservative march, from validate/butler_wing.py.
CONVERGED_AT_0417 = [2.5806, 2.3211, 1.8056, 1.3784, 1.1212, 0.9940, 0.9562]


def wing_pressures(run: Run, x: float, angles: NDArray[Any] = ANGLES) -> NDArray[Any]:
    """The pressure over the free stream's at one station, at these polar angles."""
    wall = run.table("surface.csv")
    ring = wall[wall["x"] == x]
    polar = np.degrees(np.arctan2(ring["z"], ring["y"]))
    return np.asarray(np.interp(angles, polar, ring["pressure_ratio"], period=360))
