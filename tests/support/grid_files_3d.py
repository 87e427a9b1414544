"""3D blocks [k][j][i][x, y, z] with known sides, numbered as Ogive numbers them."""

import itertools
from dataclasses import dataclass, replace

import numpy as np

from grid_files import coordinates, plot3d

# The old index of each new one, and whether each old one is reversed.
ORIENTATIONS = list(itertools.product(itertools.permutations(range(3)),
                                      itertools.product((False, True), repeat=3)))


@dataclass(frozen=True)
class Block3d:
    nodes: np.ndarray
    parts: list  # of the sides: (kind, [i, j, k] of one corner, and of the other), counted from 0

    @property
    def last(self):
        return np.array(self.nodes.shape[2::-1]) - 1

    def renumbered(self, order, flips):
        def moved(at):
            return np.where(flips, self.last - at, at)[list(order)]

        nodes = np.flip(self.nodes, [2 - index for index in range(3) if flips[index]])
        return Block3d(nodes.transpose(*(2 - index for index in order[::-1]), 3),
                       [(kind, moved(a), moved(b)) for kind, a, b in self.parts])

    def mapped(self, matrix):
        return replace(self, nodes=self.nodes @ np.transpose(matrix))

    def names(self):
        """Each part's kind, by the name that -boundaries has for it."""
        named = {}
        for kind, a, b in self.parts:
            low, high = np.sort([a, b], axis=0)
            normal = int(np.argmax(low == high))
            others = [index for index in range(3) if index != normal]
            name = "ijk"[normal] + ("max" if low[normal] else "min")
            if any((high - low != self.last)[others]):
                name += "".join(f":{low[index] + 1}-{high[index] + 1}" for index in others)
            named[name] = kind
        return named

    def listed(self):
        return ",".join(f"{name}={kind}" for name, kind in self.names().items())

    def save(self, path, *how, **more):
        return plot3d(path, coordinates(self.nodes), *how, **more)


def with_sides(nodes, *kinds):
    """A kind may be a list of (kind, range of the side's first index, range of its second)."""
    last, parts = np.array(nodes.shape[2::-1]) - 1, []
    for side, pieces in enumerate(kinds):
        whole = [(0, count) for count in np.delete(last, side // 2)]
        for kind, *ranges in pieces if isinstance(pieces, list) else [(pieces, *whole)]:
            ranges.insert(side // 2, [side % 2 * last[side // 2]] * 2)
            parts.append((kind, *np.transpose(ranges)))
    return Block3d(nodes + 0.0, parts)


def stacked(planes, ys):
    """Planes of x + iz, at these y."""
    return np.stack([np.stack(np.broadcast_arrays(plane.real, y, plane.imag), axis=-1)
                     for plane, y in zip(planes, ys)])


def ring(thick, half=16, rows=8):
    """Round Joukowski's cusped section of unit chord, which is a slit if `thick` is 0."""
    circle = np.geomspace(1, 40, rows + 1)[:, None] * np.exp(1j * np.linspace(0, np.pi, half + 1))
    circle = (1 + 0.1 * thick) * circle - 0.1 * thick
    upper = circle + 1 / circle
    upper[:, [0, -1]] = upper[:, [0, -1]].real
    if thick == 0:
        upper[0] = upper[0].real
    upper = (upper - upper[0, -1]) / (upper[0, 0] - upper[0, -1]).real
    return np.c_[upper, upper[:, -2::-1].conj()]


def hairpin(thick, half=12, wake=4, rows=8):
    """The same as a C-grid, round a NACA section."""
    x = (1 - np.cos(np.linspace(0, np.pi, half + 1))) / 2
    z = 0.6 * thick * (0.2969 * np.sqrt(x) + np.polyval([-0.1036, 0.2843, -0.3516, -0.126, 0], x))
    line = np.r_[x[:-1] + 1j * z[:-1], 1, 1 + np.geomspace(0.1, 10, wake)]
    focus = 0.008 * thick**2
    upper = (np.sqrt(line - focus) + 1j * np.r_[0, np.geomspace(0.04, 3, rows)][:, None]) ** 2
    upper = np.r_[[line], upper[1:] + focus]
    upper[:, 0] = upper[:, 0].real
    return np.c_[upper[:, ::-1], upper[:, 1:].conj()]


SPAN, TIP_CHORD, SWEEP = 1.5, 0.5, 0.4  # of half the wing, whose root has a chord of 1


def wing_planes(section, strips, beyond):
    ys = np.r_[SPAN * np.sin(np.linspace(0, 1.3, strips + 1)) / np.sin(1.3),
               SPAN + np.geomspace(0.15, 8, beyond)]
    part = np.minimum(ys / SPAN, 1)
    return stacked([(1 + (TIP_CHORD - 1) * at) * section(float(k < strips or beyond == 0))
                    + SWEEP * SPAN * at for k, at in enumerate(part)], ys)


def oh_wing(half=16, rows=8, strips=6, beyond=4):
    nodes = wing_planes(lambda thick: ring(thick, half, rows), strips, beyond)
    slit = (strips, strips + beyond)
    return with_sides(nodes, "periodic", "periodic", [
        ("wall", (0, 2 * half), (0, strips)), ("cut", (0, half), slit),
        ("cut", (2 * half, half), slit)], "farfield", "symmetry", "farfield")


def ch_wing():
    return with_sides(wing_planes(hairpin, 6, 4), "farfield", "farfield", [
        ("wall", (4, 28), (0, 6)), ("cut", (0, 4), (0, 10)), ("cut", (32, 28), (0, 10)),
        ("cut", (4, 16), (6, 10)), ("cut", (28, 16), (6, 10))], "farfield", "symmetry", "farfield")


def oo_wing():
    """The last plane swings round the tip, and so folds on itself."""
    nodes = wing_planes(ring, 6, 0)
    x, y, z = np.moveaxis(nodes[-1], -1, 0)
    reach = np.hypot(z, 0.02 * np.arange(1, 10)[:, None])
    cap = [np.stack([x, y + reach * np.sqrt(1 - cosine**2), z * cosine], axis=-1)
           for cosine in (0.92, 0.7, 0.38, 0)]
    return with_sides(np.r_[nodes, cap], "periodic", "periodic", "wall", "farfield", "symmetry",
                      [("cut", (0, 16), (0, 8)), ("cut", (32, 16), (0, 8))])


def whole_wing():
    half = oh_wing().nodes
    slits = [("cut", (end, 16), span) for span in ((0, 4), (16, 20)) for end in (0, 32)]
    return with_sides(np.r_[half[:0:-1] * [1, -1, 1], half], "periodic", "periodic",
                      [("wall", (0, 32), (4, 16)), *slits], *["farfield"] * 3)


def ball(half=False):
    """A sphere of unit diameter, with its axis along x."""
    polar = np.linspace(0, np.pi, 13)
    meridian = np.geomspace(0.5, 12, 9)[:, None] * (-np.cos(polar) + 1j * np.sin(polar).round(14))
    turns = np.exp(1j * np.linspace(0, np.pi * (2 - half), 21)).round(14)[:, None, None]
    x, y, z = np.broadcast_arrays(meridian.real, meridian.imag * turns.imag,
                                  -meridian.imag * turns.real)
    return with_sides(np.stack([x, y, z], axis=-1), "axis", "axis", "wall", "farfield",
                      *["symmetry" if half else "periodic"] * 2)


def nozzle(ni=24, nj=6, nk=8):
    """A duct of 0.6 by 0.8 at both ends, whose floor and one side wall bulge in between."""
    x = np.linspace(-1.5, 1.5, ni + 1)
    bulge = 0.06 * np.cos(np.pi * np.clip(x, -1, 1) / 2) ** 2
    z = bulge + (0.6 - bulge) * np.linspace(0, 1, nj + 1)[:, None]
    y = (0.8 - bulge) * np.linspace(1, 0, nk + 1)[:, None, None]
    return with_sides(np.stack(np.broadcast_arrays(x, y, z), axis=-1), "inlet", "outlet", [
        ("symmetry", (0, 4), (0, nk)), ("wall", (4, ni), (0, nk))], *["wall"] * 3)


def written_nodes_3d(run):
    numbers = np.array((run.folder / "grid.xyz").read_text().split(), float)
    return np.moveaxis(numbers[4:].reshape(3, *numbers[3:0:-1].astype(int)), 0, -1)
