"""A wing's section pressures and its span loading."""

import numpy as np
from matplotlib.figure import Figure

from . import measured
from .draw_march import spread_out
from .run import Run
from .style import COLOURS, Pictures, chart

MOST_SECTIONS = 12


def draw_sections(run: Run) -> Figure:
    table = run.table("sections")
    stations = np.unique(table["station"])
    points = measured.beside(run.measured, stations) if run.measured else None
    shown = spread_out(len(stations), MOST_SECTIONS)
    columns = len(shown) if len(shown) < 4 else (2 if len(shown) == 4 else 3 + (len(shown) > 6))
    rows = -(-len(shown) // columns)
    figure, panels = chart(run.title, rows, columns, height=0.7 + 2.1 * rows, sharey=True)
    for place, (panel, index) in enumerate(zip(panels, shown)):
        for side, dashes in ("upper", "-"), ("lower", "--"):
            own = (table["station"] == stations[index]) & (table["side"] == side)
            panel.plot(table["x_over_c"][own], table["cp"][own], dashes, label=side)
        if points:
            panel.plot(*points[index].T, "o", color="black", markerfacecolor="none", markersize=2.5,
                       markeredgewidth=0.5, label="measured")
        panel.set(title=f"$2y/b = {stations[index]:g}$", xticks=(0, 0.5, 1),
                  xlabel="$x/c$" if place + columns >= len(shown) else "",
                  ylabel="" if place % columns else "$C_p$")
    if run.summary["mach"] < 1:
        panels[0].invert_yaxis()
    for panel in panels[len(shown):]:
        panel.axis("off")
    spare = len(panels) > len(shown)
    panels[-1].legend(*panels[0].get_legend_handles_labels(), loc="center" if spare else "best")
    return figure


def draw_loading(run: Run) -> Figure:
    span, summary = run.table("span"), run.summary
    y, length = span["y"], summary.get("reference_length", 1)
    title = run.title + "\n" + run.forces
    if summary.get("span_efficiency") is not None:
        title += f",  $e = {summary['span_efficiency']:.3f}$"
    figure, (load, *others) = chart(title, 2, 2, height=5.0, sharex=True)
    load.plot(y, span["cl"] * span["chord"] / length, label="this wing")
    if summary.get("wing_span"):
        half, angles = summary["wing_span"] / 2, np.linspace(0, np.pi, 181)
        whole = np.ptp(y) > half
        root = (y[0] + y[-1]) / 2 if whole else y[0] - (y[1] - y[0]) * span["width"][0] / (
            span["width"][0] + span["width"][1])
        angles = angles if whole else angles[:91]
        peak = 2 * summary["cl"] * summary["reference_area"] / (np.pi * half * length)
        load.plot(root + np.sign(y[-1] - y[0]) * half * np.cos(angles), peak * np.sin(angles), ":",
                  color="0.4", label="elliptic")
        load.legend()
    load.set_ylabel(r"$c\,c_l/c_\mathrm{ref}$")
    for panel, name in zip(others, ("cl", "cd", "cm")):
        panel.plot(y, span[name], color=COLOURS[0])
        panel.set_ylabel(f"$c_{name[1]}$")
    for panel in load, *others:
        low, high = panel.get_ylim()
        if high - low < 1e-4:  # do not magnify the round-off of a symmetric flow
            panel.set_ylim(low - 1e-4, high + 1e-4)
    for panel in others[1:]:
        panel.set_xlabel("$y$")
    return figure


def draw(run: Run) -> Pictures:
    if run.has("sections.csv"):
        yield "sections", draw_sections(run)
    if run.has("span.csv"):
        yield "loading", draw_loading(run)
