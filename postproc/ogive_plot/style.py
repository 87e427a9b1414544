"""The look that every picture shares: sized for a journal's page, and legible in grey."""

from typing import Any, Iterator

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

Axes = Any
Pictures = Iterator[tuple[str, Figure]]  # each with its file's stem

COLUMN, PAGE = 4.2, 6.8  # inches
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]

SETTINGS = {
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": 10,
    "axes.titlesize": 10,
    "figure.titlesize": 10,
    "legend.fontsize": 9,
    "legend.frameon": False,
    "axes.prop_cycle": matplotlib.cycler(color=COLOURS),
    "axes.linewidth": 0.6,
    "axes.axisbelow": True,
    "axes.formatter.use_mathtext": True,
    "axes.formatter.useoffset": False,
    "lines.linewidth": 1.2,
    "lines.markersize": 3.5,
    "grid.color": "0.9",
    "grid.linewidth": 0.5,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "contour.negative_linestyle": "solid",
    "savefig.dpi": 250,
    "savefig.bbox": "tight",
    "savefig.pad_inches": 0.05,
    "pdf.fonttype": 42,
}


def use() -> None:
    """Makes this the look of all later figures."""
    matplotlib.rcParams.update(SETTINGS)


def chart(title: str, rows: int = 1, columns: int = 1, height: float = 3.1,
          **sharing: bool) -> tuple[Figure, list[Axes]]:
    """A figure of ruled panels, listed row by row."""
    figure = Figure(figsize=(COLUMN if columns == 1 else PAGE, height), layout="constrained")
    figure.suptitle(title)
    panels = list(figure.subplots(rows, columns, squeeze=False, **sharing).flat)
    for panel in panels:
        panel.grid(True)
    return figure, panels


def legend_beside(figure: Figure, panel: Axes) -> None:
    """The key to `panel`, right of all the panels, where it hides nothing."""
    handles, labels = panel.get_legend_handles_labels()
    figure.legend(handles, labels, loc="center left", bbox_to_anchor=(1, 0.5),
                  handlelength=1.5, borderaxespad=0)


def thin_crowded_ticks(figure: Figure) -> None:
    """Drops every second tick of an x axis until its labels stand apart, keeping zero."""
    FigureCanvasAgg(figure)  # whose renderer measures the labels
    figure.draw_without_rendering()
    for panel in figure.axes:
        low, high = sorted(panel.get_xlim())
        shown = [(tick, label.get_window_extent().padded(0.02 * figure.dpi))
                 for tick, label in zip(panel.get_xticks(), panel.get_xticklabels())
                 if low <= tick <= high]
        while any(left.overlaps(right) for (_, left), (_, right) in zip(shown, shown[1:])):
            first = int(np.argmin([abs(tick) for tick, _ in shown])) % 2
            shown = shown[first if len(shown) > 3 else 0::2]  # one tick would give no scale
            panel.set_xticks([tick for tick, _ in shown])


def shades(count: int) -> list[Any]:
    """Colours for a family of curves, in order when there are too many to name."""
    if count < len(COLOURS):
        return COLOURS[:count]
    return list(matplotlib.colormaps["viridis"](np.linspace(0, 0.9, count)))


def literal(text: object) -> str:
    """A user's text, kept from being read as mathematics."""
    return str(text).replace("$", r"\$")
