"""The skin friction of a viscous flow, and the profiles of its boundary layers."""

import itertools

import numpy as np
from matplotlib.figure import Figure

from . import measured
from .draw_surface import walls
from .layer import Profile, profile_at
from .run import Run, Table
from .style import Pictures, chart

STATIONS = (0.25, 0.5, 0.75, 0.95)  # fractions of a wall's extent
MOST_WALLS = 2
KAPPA, INTERCEPT = 0.41, 5.0  # of the log law


def draw_friction(run: Run, wall: Table) -> Figure:
    figure, (panel, spacing) = chart(run.title, 2, height=4.0, sharex=True)
    panel.get_gridspec().set_height_ratios((3, 1))
    for (name, rows), dashes in zip(walls(run, wall), itertools.cycle(("-", "--"))):
        panel.plot(wall["x"][rows], wall["cf"][rows], dashes, label=name)
        spacing.plot(wall["x"][rows], wall["y_plus"][rows], dashes)
    measured.overlay(panel, run, "x_over_c", "cf")
    panel.axhline(0, color="0.4", linewidth=0.5)
    # The singular friction at a leading edge would take up the whole scale.
    behind = wall["x"] >= wall["x"].min() + 0.003 * np.ptp(wall["x"])
    low, high = min(wall["cf"][behind].min(), 0), max(wall["cf"][behind].max(), 0)
    if high > low:
        panel.set_ylim(low - 0.05 * (high - low), high + 0.1 * (high - low))
    parts = (run.summary.get(name, np.nan) for name in ("cd_friction", "cd_pressure"))
    panel.set(ylabel="$C_f$", title="friction drag ${:.5f}$, pressure drag ${:.5f}$".format(*parts))
    panel.legend()
    spacing.set(xlabel="$x$", ylabel="first $y^+$", ylim=(0, None))
    return figure


def profiles(run: Run, wall: Table) -> dict[str, list[Profile]]:
    field, found = run.field(), {}
    for name, rows in walls(run, wall)[:MOST_WALLS]:
        along = max(wall["x"][rows], wall["y"][rows], key=np.ptp)
        faces = {int(np.abs(along - along.min() - part * np.ptp(along)).argmin()): None
                 for part in STATIONS}
        found[name] = [profile_at(field, run.summary["mach"],
                                  {column: wall[column][rows][face] for column in wall})
                       for face in faces]
    return found


def draw_profiles(run: Run, wall: Table) -> Figure:
    found = profiles(run, wall)
    figure, panels = chart(run.title, len(found), 2, height=0.5 + 2.5 * len(found))
    for (name, stations), plain, inner in zip(found.items(), panels[::2], panels[1::2]):
        top = 1.3 * max(profile.height[profile.edge] for profile in stations)
        for profile in stations:
            shown = slice(np.searchsorted(profile.height, top) + 1)
            line, = plain.plot(np.r_[0, profile.speed[shown]], np.r_[0, profile.height[shown]],
                               label=f"$x = {profile.x:.2f}$")
            if profile.u_plus[0] > 0:  # reversed flow has no law of the wall
                shown = slice(profile.edge + 3)
                inner.plot(profile.y_plus[shown], profile.u_plus[shown], color=line.get_color())
        linear, logarithmic = np.geomspace(0.1, 13), np.geomspace(8, 2000)
        inner.plot(linear, linear, ":", color="0.3", linewidth=0.8, label="$u^+ = y^+$")
        if run.option("turbulence") != "laminar":
            inner.plot(logarithmic, np.log(logarithmic) / KAPPA + INTERCEPT, "--", color="0.3",
                       linewidth=0.8, label="log law")
        if inner is panels[1]:
            measured.overlay(inner, run, "y_plus", "u_plus")
        plain.set(xlabel=r"$u/V_\infty$", ylabel="height", ylim=(0, top), title=name)
        inner.set(xlabel="$y^+$", ylabel="$u^+$", xscale="log", title=name)
        plain.legend()
    panels[1].legend()
    return figure


def draw(run: Run) -> Pictures:
    if not run.viscous or not run.has("surface.csv"):
        return
    wall = run.table("surface")
    if not len(wall["x"]):
        return
    yield "cf", draw_friction(run, wall)
    if run.has("solution.h5"):
        yield "layer", draw_profiles(run, wall)
