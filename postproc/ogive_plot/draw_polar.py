"""A sweep's forces against angle of attack, Mach number and flap deflection."""

from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import measured
from .run import Run, Table
from .style import Axes, Pictures, chart, legend_beside, shades

LABELS = {"alpha": r"$\alpha$, degrees", "mach": r"$M_\infty$", "cl": "$C_L$", "cd": "$C_D$",
          "cm": "$C_M$", "ch": "$C_H$", "flap": "flap, degrees"}
NAMES = {"mach": r"$M_\infty = {:g}$", "alpha": r"$\alpha = {:g}^\circ$", "lift": "$C_L = {:g}$",
         "flap": r"flap ${:g}^\circ$"}
MOST_NAMED = 12


def mean_and_band(polar: Table, name: str, rows: NDArray[Any]) -> tuple[Any, Any]:
    if f"{name}_mean" not in polar:
        return polar[name][rows], None
    mean = polar[f"{name}_mean"][rows]
    return (np.where(np.isnan(mean), polar[name][rows], mean),
            np.nan_to_num(polar[f"{name}_band"][rows]))


def draw_family(panel: Axes, polar: Table, x: str, y: str, along: str,
                curves: dict[str, NDArray[Any]]) -> None:
    """Lines connect converged neighbours in `along`; other points show their mean and band."""
    converged = np.isin(polar["status"], ("converged", "finished"))
    order = np.argsort(polar[along], kind="stable")
    unconverged = polar["status"] == "unconverged"
    every = -(-len(curves) // MOST_NAMED)
    for n, ((name, member), colour) in enumerate(zip(curves.items(), shades(len(curves)))):
        rows = order[member[order]]
        panel.plot(polar[x][rows], np.where(converged, polar[y], np.nan)[rows], color=colour,
                   marker="os^vD<>"[n % 7], label=None if n % every else name)
        if (member & unconverged).any():
            (x_mean, x_band), (y_mean, y_band) = (
                mean_and_band(polar, axis, member & unconverged) for axis in (x, y))
            panel.errorbar(x_mean, y_mean, y_band, x_band, "x", color=colour, markersize=5,
                           elinewidth=0.6)
    if unconverged.any():
        panel.plot([], [], "x", color="0.3", markersize=5, label="unconverged")
    panel.set(xlabel=LABELS[x], ylabel=LABELS[y])


def curves_of(polar: Table, names: list[str]) -> dict[str, NDArray[Any]]:
    """The rows of each combination of values in these columns, under its name."""
    return {", ".join(NAMES[name].format(value) for name, value in zip(names, values)):
            np.all([polar[name] == value for name, value in zip(names, values)], axis=0)
            for values in product(*(np.unique(polar[name]) for name in names))}


def draw(run: Run) -> Pictures:
    polar = run.table("polar")
    # At a fixed lift each point has its own angle of attack, and all of them form one curve.
    lift = run.option("cl")
    if lift is not None:
        polar["lift"] = np.full(len(polar["mach"]), lift)
    attitude, response = ("alpha", "cl") if lift is None else ("lift", "alpha")
    flap = ["flap"] if "flap" in polar else []
    varied = [name for name in ["mach", attitude, *flap] if len(np.unique(polar[name])) > 1]
    if "alpha" in varied or "mach" not in varied:
        pairs = [("alpha", "cl"), ("cd", "cl"), ("alpha", "cd"), ("alpha", "cm")]
        hinge = [("alpha", "ch"), ("cl", "ch")] if flap else []
        yield "polar", _figure(run, polar, "alpha", curves_of(polar, ["mach", *flap]),
                               pairs + hinge)
        if run.viscous:
            yield "drag-polar", _figure(run, polar, "alpha", curves_of(polar, ["mach", *flap]),
                                        [("cd", "cl")], parts=True)
    if "mach" in varied:
        shown = ["cd", response, "cm", "ch"] if flap else ["cd", response]
        if not np.nan_to_num(polar["cl"]).any():  # a body of revolution at no angle has no lift
            shown = ["cd"]
        yield "drag-rise", _figure(run, polar, "mach", curves_of(polar, [attitude, *flap]),
                                   [("mach", name) for name in shown])
    if "flap" in varied:
        yield "flap", _figure(run, polar, "flap", curves_of(polar, ["mach", attitude]),
                              [("flap", name) for name in (response, "cd", "cm", "ch")])


def draw_friction(panel: Axes, polar: Table, curves: dict[str, NDArray[Any]]) -> None:
    """Draws the friction drag. The gap between it and the total drag is the pressure drag."""
    order = np.argsort(polar["alpha"], kind="stable")
    converged = np.isin(polar["status"], ("converged", "finished"))
    friction = np.where(converged, polar["cd_friction"], np.nan)
    for member, colour in zip(curves.values(), shades(len(curves))):
        rows = order[member[order]]
        panel.plot(friction[rows], polar["cl"][rows], ":", color=colour)
    panel.plot([], [], ":", color="0.3", label="friction drag")
    # The drag past the stall would take up the whole scale.
    lift, drag = polar["cl"][converged], polar["cd"][converged]
    if len(lift):
        attached = (polar["alpha"][converged] >= polar["alpha"][converged][lift.argmin()]) & (
            polar["alpha"][converged] <= polar["alpha"][converged][lift.argmax()])
        panel.set_xlim(0, 1.3 * (drag[attached] if attached.any() else drag).max())


def _figure(run: Run, polar: Table, along: str, curves: dict[str, NDArray[Any]],
            pairs: list[tuple[str, str]], parts: bool = False) -> Any:
    rows, title = (len(pairs) + 1) // 2, ", ".join([run.body, *run.regime])
    figure, panels = chart(title, rows, len(pairs) // rows, height=0.5 + 2.5 * rows + parts)
    keyed = [panels[0]] if len(curves) > 1 or np.any(polar["status"] == "unconverged") else []
    for panel, (x, y) in zip(panels, pairs):
        draw_family(panel, polar, x, y, along, curves)
        if measured.overlay(panel, run, x, y):
            keyed.append(panel)
    if parts:
        draw_friction(panels[0], polar, curves)
        keyed.append(panels[0])
    if keyed:
        legend_beside(figure, keyed[-1])
    else:
        figure.suptitle(f"{title}, {next(iter(curves))}")
    return figure
