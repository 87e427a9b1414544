"""Pressure on the wall of a 2D or axisymmetric body."""

import itertools

import numpy as np

from . import measured
from .field import Array
from .run import Run, Table
from .style import Pictures, chart, literal


def critical_cp(mach: float, gamma: float) -> float:
    """The pressure coefficient at which isentropic flow from the free stream is sonic."""
    ratio = ((2 + (gamma - 1) * mach**2) / (gamma + 1)) ** (gamma / (gamma - 1))
    return float(2 * (ratio - 1) / (gamma * mach**2))


def sides(x: Array) -> list[tuple[str, slice]]:
    """Rows run along the lower side to the nose and back along the upper, if there are two."""
    first, last = np.flatnonzero(x == x.min())[[0, -1]]  # each side may have a row at the nose
    if first == 0 or last == len(x) - 1:
        return [("wall", slice(None))]
    return [("upper", slice(last, None)), ("lower", slice(first + 1))]


def walls(run: Run, wall: Table) -> list[tuple[str, slice]]:
    """The name and rows of each wall: the patches of a grid file, or a body's two sides."""
    if "segment" not in wall:
        return sides(wall["x"])
    numbers, starts, counts = np.unique(wall["segment"].astype(int), return_index=True,
                                        return_counts=True)
    return [(literal(run.segments[number - 1].name) if run.segments else f"segment {number}",
             slice(start, start + count)) for number, start, count in zip(numbers, starts, counts)]


def draw(run: Run) -> Pictures:
    if not run.has("surface.csv"):
        return
    wall, summary = run.table("surface"), run.summary
    if not len(wall["x"]):
        return
    figure, (panel, outline) = chart(run.title, 2, height=4.0, sharex=True)
    panel.get_gridspec().set_height_ratios((4, 1))
    for (name, rows), dashes in zip(walls(run, wall), itertools.cycle(("-", "--"))):
        line, = panel.plot(wall["x"][rows], wall["cp"][rows], dashes, label=name)
        outline.plot(wall["x"][rows], wall["y"][rows], dashes, color=line.get_color())
    measured.overlay(panel, run, "x_over_c", "cp")
    if summary["mach"] < 1:
        panel.invert_yaxis()
        sonic = critical_cp(summary["mach"], run.gamma)
        if sonic > np.min(wall["cp"]) - 0.2:
            panel.axhline(sonic, color="0.4", linestyle=":", linewidth=0.8, label="sonic, $C_p^*$")
    else:
        panel.axhline(0, color="0.4", linewidth=0.5)
    panel.set(ylabel="$C_p$", title=run.forces)
    panel.legend()
    outline.set(xlabel="$x$", ylabel="$y$")
    outline.margins(y=0.2)
    yield "cp", figure
