"""A boundary layer's profile, along the grid line that leaves a wall face."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .field import WALL_KINDS, Array, Field, Segment

EDGE = 0.03  # of the steepest fall of entropy with the logarithm of height


@dataclass(frozen=True)
class Profile:
    """Values at the cell centres, from the wall outward."""

    x: float
    height: Array  # along the wall's normal
    speed: Array  # along the wall, over the free stream's; negative where the flow is reversed
    y_plus: Array
    u_plus: Array
    edge: int  # the first cell beyond the boundary layer


def _edge(height: Array, speed: Array, entropy: Array) -> int:
    """The boundary layer's edge. Beyond it the speed may still change, but hardly the entropy."""
    fall = np.abs(height * np.gradient(entropy, height))
    beyond = (fall < EDGE * np.maximum.accumulate(fall)) & (speed > 0.3)
    return int(np.argmax(beyond)) if beyond.any() else len(height) - 1


def _from_wall(values: NDArray[np.generic], side: str) -> NDArray[np.complex128]:
    """Indexed as [from that side][along it]."""
    oriented = values if side.startswith("j") else values.T
    return np.asarray(oriented[::-1] if side.endswith("max") else oriented, complex)


def profile_at(field: Field, mach: float, face: dict[str, float]) -> Profile:
    """`face` is a row of surface.csv."""
    walls = [part for part in field.segments if part.kind in WALL_KINDS] or [
        Segment("jmin", 0, field.x.shape[1] - 1, "wall", "")]
    at, nodes = complex(face["x"], face["y"]), field.x + 1j * field.y
    places = []
    for part in walls:
        line = _from_wall(nodes, part.side)[0, part.first:part.last + 1]
        # A plate's two sides have coincident faces, and the pressure tells them apart.
        pressure = _from_wall(field.pressure_ratio, part.side)[0, part.first:part.last].real
        miss = np.abs((line[1:] + line[:-1]) / 2 - at) + np.abs(pressure - face["pressure_ratio"])
        places.append((float(miss.min()), part.side, part.first + int(miss.argmin())))
    _, side, index = min(places)

    ends = _from_wall(nodes, side)[:, index:index + 2]
    along = (ends[0, 1] - ends[0, 0]) / abs(ends[0, 1] - ends[0, 0])
    height = np.abs((((ends[1:] + ends[:-1]).mean(axis=1) / 2 - at) / along).imag)
    count = 1 + int(np.argmin(np.append(np.diff(height) > 0, False)))  # until the line turns back
    height = height[:count]
    speed = (_from_wall(field.u + 1j * field.v, side)[:count, index] / along).real / mach
    speed *= np.copysign(1, speed[0] * face["cf"])
    density = _from_wall(field.density, side)[0, index].real
    friction_speed = max(np.sqrt(abs(face["cf"]) / (2 * density)), 1e-30)
    edge = _edge(height, speed, _from_wall(field.entropy, side)[:count, index].real)
    return Profile(face["x"], height, speed, face["y_plus"] * height / height[0],
                   speed / friction_speed, edge)
