"""A structured mesh, and the flow on it."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
WALL_KINDS = frozenset({"wall", "slip"})


def corner_mean(nodes: Array) -> Array:
    return np.asarray(nodes[:-1, :-1] + nodes[:-1, 1:] + nodes[1:, :-1] + nodes[1:, 1:]) / 4


@dataclass(frozen=True)
class Segment:
    """A boundary patch on one side, from node `first` to node `last`, counted from 0."""

    side: str
    first: int
    last: int
    kind: str
    name: str  # in the grid file's own indices

    @property
    def nodes(self) -> tuple[int | slice, int | slice]:
        line, along = -self.side.endswith("max"), slice(self.first, self.last + 1)
        if self.side.startswith("j"):
            return line, along
        return along, line


@dataclass(frozen=True)
class Mesh:
    """Nodes, [j][i]. Without `segments`, which a grid file has, the wall is j = 0."""

    x: Array
    y: Array
    # The number of wall faces at each end of i that belong to the tail behind a base.
    tail_faces: tuple[int, int] = field(default=(0, 0), kw_only=True)
    segments: tuple[Segment, ...] = field(default=(), kw_only=True)

    def along(self, segment: Segment) -> tuple[Array, Array]:
        return self.x[segment.nodes], self.y[segment.nodes]

    @property
    def wall(self) -> NDArray[np.bool_]:
        """A mask of the nodes on a wall; those of j = 0 if there is no wall."""
        found = np.zeros(self.x.shape, bool)
        for segment in self.segments:
            found[segment.nodes] |= segment.kind in WALL_KINDS
        found[0] |= not found.any()
        return found

    @property
    def periodic(self) -> bool:
        return np.array_equal(self.x[:, 0], self.x[:, -1]) and np.array_equal(self.y[:, 0],
                                                                              self.y[:, -1])

    def centres(self) -> tuple[Array, Array]:
        return corner_mean(self.x), corner_mean(self.y)

    def cell_edges(self) -> tuple[Array, Array, Array, Array]:
        """Each cell's mean edge vectors: dx/di, dy/di, dx/dj, dy/dj."""
        x_i, y_i = (np.diff(nodes[:-1] + nodes[1:], axis=1) / 2 for nodes in (self.x, self.y))
        x_j, y_j = (np.diff(nodes[:, :-1] + nodes[:, 1:], axis=0) / 2 for nodes in (self.x, self.y))
        return x_i, y_i, x_j, y_j

    def areas(self) -> Array:
        x_i, y_i, x_j, y_j = self.cell_edges()
        return np.asarray(np.abs(x_i * y_j - x_j * y_i))

    def gradient_magnitude(self, cells: Array) -> Array:
        x_i, y_i, x_j, y_j = self.cell_edges()
        along_j, along_i = np.gradient(cells)
        if self.periodic:
            along_i = 0.5 * (np.roll(cells, -1, axis=1) - np.roll(cells, 1, axis=1))
        scaled = np.hypot(along_i * y_j - along_j * y_i, along_j * x_i - along_i * x_j)
        area = self.areas()  # zero in the cells between a march's two sides at the nose
        return np.asarray(np.divide(scaled, area, out=np.zeros_like(area), where=area > 0))


class Gas:
    """Quantities derived from the cells' state, in 2D or 3D."""

    density: Array
    pressure: Array
    gamma: float

    @property
    def speed(self) -> Array:
        raise NotImplementedError

    @property
    def mach(self) -> Array:
        return np.asarray(self.speed / np.sqrt(self.gamma * self.pressure / self.density))

    @property
    def pressure_ratio(self) -> Array:
        return self.gamma * self.pressure


@dataclass(frozen=True)
class Field(Mesh, Gas):
    """Cell values, [j][i], in units of the free stream's density and speed of sound."""

    density: Array
    u: Array
    v: Array
    pressure: Array
    gamma: float

    @property
    def speed(self) -> Array:
        return np.asarray(np.hypot(self.u, self.v))

    @property
    def entropy(self) -> Array:
        """The entropy rise from the free stream, divided by the gas constant."""
        return np.asarray(np.log(self.pressure_ratio / self.density**self.gamma) / (self.gamma - 1))


@dataclass(frozen=True)
class Station:
    """A cross-flow plane of a 3D march. The mesh's x is the span, y, and its y the height, z."""

    x: float
    mesh: Mesh
    pressure_ratio: Array
    mach: Array
