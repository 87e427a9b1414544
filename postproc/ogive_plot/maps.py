"""Drawing cell values over a mesh, framed on the body."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from .field import WALL_KINDS, Array, Mesh, corner_mean
from .style import PAGE, Axes

BODY_COLOUR = "0.82"
MOST_POINTS = 1200  # along either side of the mesh: more would not show


@dataclass(frozen=True)
class Frame:
    left: float
    right: float
    bottom: float
    top: float

    @staticmethod
    def around(x: Array, y: Array) -> "Frame":
        return Frame(float(x.min()), float(x.max()), float(y.min()), float(y.max()))

    @property
    def size(self) -> float:
        return max(self.right - self.left, self.top - self.bottom)

    @property
    def aspect(self) -> float:
        return (self.top - self.bottom) / (self.right - self.left)

    def padded(self, across: float, up: float) -> "Frame":
        return Frame(self.left - across, self.right + across, self.bottom - up, self.top + up)

    def joined(self, other: "Frame") -> "Frame":
        return Frame(min(self.left, other.left), max(self.right, other.right),
                     min(self.bottom, other.bottom), max(self.top, other.top))

    def clipped(self, other: "Frame") -> "Frame":
        return Frame(max(self.left, other.left), min(self.right, other.right),
                     max(self.bottom, other.bottom), min(self.top, other.top))

    def holds(self, x: Array, y: Array) -> NDArray[np.bool_]:
        return (x >= self.left) & (x <= self.right) & (y >= self.bottom) & (y <= self.top)


def frame_body(mesh: Mesh, interest: NDArray[np.bool_] | None = None,
               end: float = np.inf) -> Frame:
    """A view of the body with a margin, widened within limits to the cells of interest.

    Any wall behind x = `end` is a sting.
    """
    x, y = mesh.x[mesh.wall], mesh.y[mesh.wall]
    own = x <= end
    body, whole = Frame.around(x[own], y[own]), Frame.around(mesh.x, mesh.y)
    if not mesh.periodic and own.all() and whole.size < 5 * body.size:
        return whole
    frame = body.padded(0.5 * body.size, 0.55 * body.size)
    if interest is not None and interest.any():
        x, y = mesh.centres()
        wanted = Frame.around(x[interest], y[interest]).padded(0.15 * body.size, 0.15 * body.size)
        frame = frame.joined(wanted.clipped(body.padded(1.5 * body.size, 1.25 * body.size)))
    return frame.clipped(whole)


def _thinned(count: int) -> NDArray[np.int_]:
    return np.linspace(0, count - 1, min(count, MOST_POINTS)).round().astype(int)


class Map:
    """One panel over a mesh."""

    def __init__(self, panel: Axes, mesh: Mesh, frame: Frame) -> None:
        self.panel, self.mesh, self.frame = panel, mesh, frame
        self._free_stream_beyond = False
        self.bar_serves: list[Axes] | None = None  # several panels, or none; by default this one
        self.visible = frame.holds(*mesh.centres())
        if not self.visible.any():
            self.visible = ~self.visible
        # Contours run through cell centres, and on to the middles of the boundary's faces.
        self._rows = min(int(np.flatnonzero(self.visible.any(axis=1))[-1]) + 4, len(mesh.x) + 1)
        self._x, self._y = (self._select(self._out_to_boundary(nodes))
                            for nodes in (mesh.x, mesh.y))
        panel.grid(False)
        panel.set(xlim=(frame.left, frame.right), ylim=(frame.bottom, frame.top), aspect="equal",
                  xlabel="$x$", ylabel="$y$")
        if mesh.segments:
            self._draw_walls()
        else:
            self._draw_body()

    @staticmethod
    def alone(title: str, mesh: Mesh, frame: Frame) -> tuple[Figure, "Map"]:
        width = min(0.8 * PAGE, 4.8 / frame.aspect)
        figure = Figure(figsize=(width, width * frame.aspect))
        panel = figure.add_axes((0, 0, 1, 1), title=title)
        return figure, Map(panel, mesh, frame)

    def _out_to_boundary(self, nodes: Array) -> Array:
        points = corner_mean(np.pad(nodes, 1, mode="edge"))
        if self.mesh.periodic:
            points[:, -1] = points[:, 0]
        return points

    def _select(self, points: Array) -> Array:
        return points.take(_thinned(self._rows), axis=0).take(_thinned(points.shape[1]), axis=1)

    def _at_points(self, cells: Array) -> Array:
        values = np.pad(cells, 1, mode="edge")
        if self.mesh.periodic:
            values[:, 0] = values[:, -1] = 0.5 * (values[:, 0] + values[:, -1])
        return self._select(values)

    def _draw_walls(self) -> None:
        """Draws a grid file's walls. A duct's surroundings are shaded, and so is a body."""
        mesh = self.mesh
        walls = [mesh.along(segment) for segment in mesh.segments if segment.kind in WALL_KINDS]
        for x, y in walls:
            self.panel.plot(x, y, color="black", linewidth=0.7, zorder=6)
        if {segment.kind for segment in mesh.segments} <= WALL_KINDS | {
                "symmetry", "axis", "inlet", "outlet", "outflow"}:
            box = Frame.around(mesh.x, mesh.y)
            self.panel.fill_between((box.left, box.right), box.bottom, box.top, color=BODY_COLOUR,
                                    linewidth=0, zorder=-4)
            self.panel.fill(*(np.r_[at[0], at[:, -1], at[-1, ::-1], at[::-1, 0]]
                              for at in (mesh.x, mesh.y)), color="white", linewidth=0, zorder=-3)
            return
        for segment in mesh.segments:
            if segment.kind in WALL_KINDS and segment.side == "jmin":
                x, y = mesh.along(segment)
                if np.hypot(x[-1] - x[0], y[-1] - y[0]) > 0.1 * np.ptp(x):  # open: close it below
                    x, y = np.r_[x, x[-1], x[0]], np.r_[y, y.min(), y.min()]
                self.panel.fill(x, y, color=BODY_COLOUR, linewidth=0, zorder=-3)

    def _draw_body(self) -> None:
        x, y = self.mesh.x[0], self.mesh.y[0]
        if y[-1] > 0 and np.all(self.mesh.y[:, -1] == y[-1]):  # the last line is a sting's wall
            x, y = np.append(x, self.mesh.x[-1, -1]), np.append(y, y[-1])
        lower, upper = self.mesh.tail_faces
        if lower + upper > 0:
            self.panel.fill(x, y, facecolor="white", edgecolor="0.6", hatch="//////", linewidth=0,
                            zorder=4)
            x, y = (np.append(wall[lower:len(wall) - upper], wall[lower]) for wall in (x, y))
        self.panel.plot(x, y, color="black", linewidth=0.7, zorder=6)
        if not self.mesh.periodic:  # a nose, a wedge or a corner: close it behind and below
            floor = min(y[0], y[-1])
            x, y = np.append(x, [x[-1], x[0]]), np.append(y, [floor, floor])
        self.panel.fill(x, y, color=BODY_COLOUR, linewidth=0, zorder=5)

    def fill_free_stream(self, edge_is_shock: bool) -> None:
        """Fills the background with the free stream, which a march does not store."""
        self._free_stream_beyond = True
        if edge_is_shock:
            self.panel.plot(self.mesh.x[-1], self.mesh.y[-1], color="black", linewidth=0.9)

    def colour_bar(self, colours: Any, label: str) -> Any:
        if self.bar_serves:
            return self.panel.figure.colorbar(colours, ax=self.bar_serves, label=label, pad=0.02,
                                              fraction=0.04, aspect=25)
        width = self.panel.get_position().width * self.panel.figure.get_figwidth()
        place = self.panel.inset_axes((1 + 0.1 / width, 0, 0.14 / width, 1))
        return self.panel.figure.colorbar(colours, cax=place, label=label)

    def contours(self, cells: Array, label: str, colours: str = "viridis", lines: bool = True,
                 percentile: float = 100, stream: float | None = None,
                 span: tuple[float, float] | None = None) -> Any:
        """Returns the colour bar, whose `span` is by default that of the visible cells.

        A `percentile` under 100 keeps a few extreme cells from taking up the whole scale.
        The value `stream` is put in the middle of a band, or a contour would trace its round-off.
        """
        low, high = span or np.percentile(cells[self.visible], (0, percentile))
        if stream is not None:
            low, high = min(low, stream), max(high, stream)
        spread = max(high - low, 1e-6 * abs(high), 1e-6)  # a uniform stream has none
        levels = MaxNLocator(44, steps=[1, 2, 2.5, 4, 5, 10]).tick_values(low, low + spread)
        if stream is not None:
            band = levels[1] - levels[0]
            first, last = np.round((np.array([low, high]) - stream) / band)
            levels = stream + band * (np.arange(first, last + 2) - 0.5)
        values = np.clip(self._at_points(cells), levels[0], np.inf if percentile < 100 else high)
        filled = self.panel.contourf(self._x, self._y, values, levels, cmap=colours, zorder=-2,
                                     extend="max" if percentile < 100 else "neither")
        self.panel.set_rasterization_zorder(-1)  # viewers show seams between vector bands
        if stream is not None and self._free_stream_beyond:
            self.panel.set_facecolor(filled.to_rgba(stream))
        crossed = levels[(levels > max(low, values.min())) & (levels < min(high, values.max()))]
        if lines and len(crossed):
            self.panel.contour(self._x, self._y, values, crossed, colors="black", linewidths=0.2,
                               alpha=0.5)
        if self.bar_serves == []:
            return None
        bar = self.colour_bar(filled, label)
        bins = int(np.clip(25 * self.frame.aspect, 3, 8))  # a duct's bar is short
        ticks = MaxNLocator(bins if self.mesh.segments else 8, steps=[1, 2, 5, 10]).tick_values(
            levels[0], levels[-1])
        bar.set_ticks(ticks[(ticks >= levels[0]) & (ticks <= levels[-1])])
        return bar

    def ratio_contours(self, ratio: Array, label: str, colours: str) -> None:
        """A ratio to the free stream's value, on a logarithmic scale if its range is wide."""
        low, high = ratio[self.visible].min(), ratio[self.visible].max()
        if not 0 < 10 * low < high:
            self.contours(ratio, label, colours, stream=1)
            return
        bar = self.contours(np.log10(ratio), label, colours, stream=0)
        ticks = np.outer(10.0 ** np.arange(-9, 9), (1, 2, 5) if high < 1e4 * low else 1).ravel()
        ticks = ticks[(ticks >= min(low, 1)) & (ticks <= high)]
        bar.set_ticks(np.log10(ticks), labels=[f"{tick:g}" for tick in ticks])

    def shade(self, cells: Array) -> None:
        """From black at 0 to white at 1."""
        self.panel.contourf(self._x, self._y, self._at_points(cells), np.linspace(0, 1, 129),
                            cmap="gray", zorder=-2)
        self.panel.set_rasterization_zorder(-1)

    def sonic_line(self, mach: Array) -> None:
        if not mach[self.visible].min() < 1 < mach[self.visible].max():
            return
        self.panel.contour(self._x, self._y, self._at_points(mach), [1], colors="white",
                           linewidths=1.0, linestyles="dashed")
        self.panel.set_title(self.panel.get_title() + "; sonic line dashed")
