"""The tables of jobs/scaling.py."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter, NullLocator

from .field import Array
from .run import Run, Table
from .style import COLOURS, Axes, Pictures, chart

PARTS = {"compute": "compute", "halo": "halo", "reduction": "reduction",
         "transfer": "grid transfer", "io": "I/O", "idle": "idle"}


def rank_axis(panel: Axes, ranks: Array) -> None:
    panel.set_xscale("log", base=2)
    panel.set_xticks(ranks[::-(-len(ranks) // 4)])
    panel.xaxis.set_major_formatter(FormatStrFormatter("%d"))
    panel.xaxis.set_minor_locator(NullLocator())
    panel.set_xlabel("ranks")


def draw_times(title: str, table: Table, line: str, source: str) -> Figure:
    ranks = table["ranks"]
    figure, (speedup, efficiency, split) = chart(title, 1, 3, height=2.7)
    speedup.plot(ranks, ranks / ranks[0], color="0.5", linewidth=0.7, label="ideal")
    speedup.plot(ranks, table["speedup"], line, label=source)
    speedup.set_yscale("log", base=2)
    speedup.yaxis.set_major_formatter(FormatStrFormatter("%g"))
    speedup.set_ylabel("speed-up")
    speedup.legend()
    efficiency.axhline(1, color="0.5", linewidth=0.7)
    efficiency.plot(ranks, table["efficiency"], line)
    efficiency.set(ylabel="efficiency", ylim=(0, 1.1 * max(1, table["efficiency"].max())))
    below = np.zeros(len(ranks))
    for (part, label), colour in zip(PARTS.items(), COLOURS):
        if part in table and table[part].any():
            share = 100 * table[part] / table["seconds"]
            split.bar(ranks / 1.3, share, ranks * (1.3 - 1 / 1.3), below, align="edge",
                      color=colour, label=label)
            below += share
    split.set(ylabel="share of the time, %", ylim=(0, 100))
    split.legend(loc="center left", bbox_to_anchor=(1, 0.5), handlelength=1)
    for panel in (speedup, efficiency, split):
        rank_axis(panel, ranks)
    return figure


def title_of(table: Table) -> str:
    ranks, cells = table["ranks"], table["cells"]
    if cells[-1] != cells[0]:
        return f"Weak scaling, {cells[0] / ranks[0]:,.0f} cells per rank"
    return f"Strong scaling, {cells[0]:,.0f} cells"


def draw(run: Run) -> Pictures:
    measured = run.table("scaling")
    model = run.table("model") if run.has("model.csv") else None
    ranks = measured["ranks"]
    title = title_of(measured)
    timed = {name: column[np.isfinite(measured["seconds"])] for name, column in measured.items()}
    yield "scaling", draw_times(title, timed, "o-", "measured")
    if model is None:
        return
    yield "scaling-model", draw_times(title_of(model) + ": a model, not a measurement", model, "--",
                                      "model")

    figure, panels = chart(title + ": one step on the busiest rank", 1, 3, height=2.5)
    for panel, name, label, unit in zip(panels, ("messages", "bytes", "reductions"),
                                        ("messages", "kilobytes", "reductions"), (1, 1e3, 1)):
        beyond = (model["ranks"] >= ranks[-1]) & (title_of(model) == title)
        panel.plot(ranks, measured[name] / unit, "o-", label="counted")
        panel.plot(model["ranks"][beyond], model[name][beyond] / unit, "--", label="model")
        most = max([*measured[name], *model[name][beyond]])
        panel.set(ylabel=label, ylim=(0, 1.15 * most / unit or 1))
        rank_axis(panel, model["ranks"])
    panels[0].legend()
    yield "scaling-counts", figure
