"""The residual and the forces, step by step."""

import numpy as np

from .run import Run
from .style import COLOURS, Pictures, chart

CHANGES = {"density": r"\rho", "u": "u", "v": "v", "w": "w", "pressure": "p"}


def draw(run: Run) -> Pictures:
    if not run.has("history.csv"):
        return
    history = run.table("history")
    if len(history["step"]) < 2:
        return
    timed = run.time_accurate
    along = history["time" if timed else "step"]
    figure, (residual, lift, drag) = chart(run.title, 3, height=5.2, sharex=True)
    residual.get_gridspec().set_height_ratios((2.4, 1, 1))
    residual.plot(along, history["residual"], color="black", label="residual")
    whole = slice(-1 if timed else None)  # the last step is cut short to land on the end time
    changes = {name: symbol for name, symbol in CHANGES.items()
               if name != "w" or "change_w" in history}
    for (name, symbol), colour in zip(changes.items(), COLOURS):
        residual.plot(along[whole], history[f"change_{name}"][whole], color=colour, linewidth=0.7,
                      label=rf"$\Delta {symbol}$")
    if np.any(history["residual"] > 0):
        residual.set_yscale("log", nonpositive="mask")
    residual.set_ylabel("residual; RMS change in a step")
    residual.legend(ncol=2, columnspacing=1)
    for panel, name, label in ((lift, "cl", "$C_L$"), (drag, "cd", "$C_D$")):
        panel.plot(along, history[name], color="black")
        panel.set_ylabel(label)
        if np.ptp(history[name]) < 1e-4:  # do not magnify the round-off of a symmetric flow
            panel.set_ylim(history[name][-1] - 1e-4, history[name][-1] + 1e-4)
    drag.set_xlabel(r"time, $t\,a_\infty/c$" if timed else "step")
    if not timed:
        drag.locator_params(axis="x", integer=True)
    yield "history", figure
