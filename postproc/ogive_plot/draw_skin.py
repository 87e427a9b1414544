"""Pressure on the walls of a 3D body, seen from above and from below."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from matplotlib.tri import Triangulation
from numpy.typing import NDArray

from .field import Array, corner_mean
from .maps import Frame
from .run import Run
from .volume import Wall
from .style import PAGE, Pictures, chart

MERIDIANS = {"below": -90, "side": 0, "above": 90}  # degrees from y towards z


def triangles_seen(wall: Wall) -> tuple[NDArray[Any], NDArray[Any]]:
    """The triangles seen from above, and from below. They run opposite ways in plan view."""
    nodes = np.arange(wall.x.size).reshape(wall.x.shape)
    a, b, c, d = nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1]
    corners = np.concatenate([np.stack(three, axis=-1).reshape(-1, 3)
                              for three in ((a, b, c), (a, c, d))])
    x, y, z = (axis.ravel()[corners] for axis in (wall.x, wall.y, wall.z))
    area = (x[:, 1] - x[:, 0]) * (y[:, 2] - y[:, 0]) - (x[:, 2] - x[:, 0]) * (y[:, 1] - y[:, 0])
    height = z.mean(axis=1) - z.mean()
    if np.sum(area * height) < 0:  # the enclosed volume must be positive
        area = -area
    least = 1e-12 * np.ptp(wall.x) * np.ptp(wall.y)
    return corners[area > least], corners[area < -least]


def plan_frame(walls: list[Wall]) -> Frame:
    """The plan view: its x is along the span, and its y runs downstream."""
    frame = Frame.around(np.concatenate([wall.y.ravel() for wall in walls]),
                         np.concatenate([wall.x.ravel() for wall in walls]))
    return frame.padded(0.02 * frame.size, 0.02 * frame.size)


def draw_plan(run: Run, walls: list[Wall], pressures: list[Array]) -> Figure:
    frame = plan_frame(walls)
    stacked = frame.aspect < 0.45
    width = min(PAGE, 2 + 9 / frame.aspect)
    height = 1.3 + (1.6 if stacked else 0.4) * width * frame.aspect
    figure = Figure(figsize=(width, float(np.clip(height, 2.6, 6))), layout="constrained")
    figure.suptitle(run.title + "\n" + run.forces)
    panels = figure.subplots(1 + stacked, 2 - stacked, sharex=True, sharey=True)
    every = np.concatenate([cp.ravel() for cp in pressures])
    low, high = np.percentile(every, (0.5, 99.5))  # a tip's corner would take up the scale
    levels = MaxNLocator(40).tick_values(low, max(high, low + 1e-4))
    filled = None
    for wall, cp in zip(walls, pressures):
        values = np.clip(corner_mean(np.pad(cp, 1, mode="edge")).ravel(), levels[0], levels[-1])
        for panel, triangles in zip(panels, triangles_seen(wall)):
            if not len(triangles):
                continue
            mesh = Triangulation(wall.y.ravel(), wall.x.ravel(), triangles)
            filled = panel.tricontourf(mesh, values, levels, cmap="viridis", zorder=-2)
            seen = values[triangles]
            if len(crossed := levels[(levels > seen.min()) & (levels < seen.max())]):
                panel.tricontour(mesh, values, crossed, colors="black", linewidths=0.2, alpha=0.5)
    for panel, side in zip(panels, ("upper", "lower")):
        panel.set_rasterization_zorder(-1)
        panel.set(title=f"{side} surface", xlabel="$y$", ylabel="$x$", aspect="equal",
                  xlim=(frame.left, frame.right), ylim=(frame.top, frame.bottom))
        panel.label_outer()
    if filled is not None:
        figure.colorbar(filled, ax=panels, label="$C_p$", ticks=MaxNLocator(8), aspect=25)
    return figure


def draw_meridians(run: Run, wall: Wall, cp: Array) -> Figure:
    x, y, z = (corner_mean(axis) for axis in (wall.x, wall.y, wall.z))
    angles = np.degrees(np.arctan2(z, np.abs(y))).mean(axis=1)
    order = np.argsort(angles)
    figure, (panel,) = chart(run.title)
    for name, angle in MERIDIANS.items():
        panel.plot(x[0], [np.interp(angle, angles[order], ring) for ring in cp[order].T],
                   label=name)
    if run.summary["mach"] < 1:
        panel.invert_yaxis()
    panel.set(xlabel="$x$", ylabel="$C_p$", title=run.forces)
    panel.legend()
    return figure


def is_revolved(wall: Wall) -> bool:
    """Whether the wall's grid lines are meridians around the x axis."""
    radius = np.hypot(wall.y, wall.z)
    return bool(max(np.ptp(wall.x, axis=0).max(), np.ptp(radius, axis=0).max())
                < 1e-6 * radius.max())


def draw(run: Run) -> Pictures:
    walls = run.walls() if run.has("solution.h5") else []
    pressures = [wall.cp for wall in walls if wall.cp is not None]
    if not pressures:
        return
    yield "surface-pressure", draw_plan(run, walls, pressures)
    if is_revolved(walls[0]):
        yield "cp", draw_meridians(run, walls[0], pressures[0])
