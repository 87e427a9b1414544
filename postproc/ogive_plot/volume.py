"""A 3D grid, the flow in it, and its walls."""

from dataclasses import dataclass

import numpy as np

from .field import Array, Gas


@dataclass(frozen=True)
class Volume(Gas):
    """Nodes, and cell values in the units of a Field; all [k][j][i]."""

    x: Array
    y: Array
    z: Array
    density: Array
    u: Array
    v: Array
    w: Array
    pressure: Array
    gamma: float

    @property
    def speed(self) -> Array:
        return np.asarray(np.sqrt(self.u**2 + self.v**2 + self.w**2))


@dataclass(frozen=True)
class Wall:
    """A patch of wall nodes, with the values on its faces if there is a flow."""

    x: Array
    y: Array
    z: Array
    cp: Array | None = None
    pressure_ratio: Array | None = None
    mach: Array | None = None
