"""Butler's wing at Mach 3.5: grid-converged pressures, and the stream-surface method beside them.

The picture goes to build/figures/butler-wing.png; docs/ holds a copy.
"""

import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

from butler import ANGLES, INDEPENDENT_AT_055, wing_pressures
from harness import BUILD, ROOT, Report, Run, largest, markdown, ogive
from ogive_plot import style

WING = ("march", "-body", "butler", "-mach", 3.5, "-quiet")
STATIONS = (0.417, 0.683)
GRIDS = ("128x48", "256x96", "512x192")
MESHES = ("40x5", "80x10", "160x20")
# The default step shrinks with the stream tubes and never passes x = 0.66; Walkden and Caine's
# fixed one, halved with the mesh, does.
STEPS = {0.417: [(), (), ()], 0.683: [("-dx", 0.004), ("-dx", 0.002), ("-dx", 0.001)]}
HEADER = ["", *(f"{angle}°" for angle in ANGLES)]


def row(name: str, values: Any, digits: int = 4) -> list[str]:
    return [name, *(f"{value:.{digits}f}" for value in values)]


def extrapolated(x: float) -> NDArray[Any]:
    """Richardson's estimate from the two finest grids, at second order."""
    medium, fine = (wing_pressures(conservative[cells], x) for cells in GRIDS[1:])
    return fine + (fine - medium) / 3


def quarter(run: Run, x: float) -> tuple[NDArray[Any], NDArray[Any]]:
    wall = run.table("surface.csv")
    ring = wall[(wall["x"] == x) & (wall["y"] > -1e-9) & (wall["z"] > -1e-9)]
    return np.degrees(np.arctan2(ring["z"], ring["y"])), ring["pressure_ratio"]


def draw() -> None:
    style.use()
    figure, panels = style.chart("Butler's wing at Mach 3.5", rows=2, columns=2, height=4.8,
                                 sharex=True)
    for above, below, x in zip(panels, panels[2:], STATIONS):
        best = conservative[GRIDS[-1]]
        above.plot(*quarter(best, x), color="black", zorder=3,
                   label=f"conservative, {GRIDS[-1]}".replace("x", "×"))
        below.axhline(0, color="black")
        for (cells, run), marker in zip(streams[x].items(), "os^"):
            angles, pressures = quarter(run, x)
            look = {"marker": marker, "fillstyle": "none", "markeredgewidth": 0.7, "clip_on": False}
            above.plot(angles, pressures, linestyle="none", **look,
                       label=f"stream surfaces, {cells}".replace("x", "×"))
            below.plot(angles, 100 * (pressures / wing_pressures(best, x, angles) - 1),
                       linewidth=0.5, **look)
        above.set(title=f"$x = {x}$", ylim=(0, 2.8))
        below.set(xlabel="angle from the leading edge, degrees", xlim=(0, 90), xticks=ANGLES)
    panels[0].set(ylabel=r"$p / p_\infty$")
    panels[2].set(ylabel="gap to the conservative march, %")
    panels[1].legend(frameon=True, edgecolor="none", framealpha=1)
    figure.savefig(BUILD / "figures" / "butler-wing.png", dpi=140)


def total_pressure_error(run: Run, x: float) -> float:
    """Every wall streamline came through the nose cone's shock, which fixes its total pressure."""
    cone = json.loads(ogive("exact", "cone", "-mach", 3.5, "-angle", np.degrees(np.arcsin(1 / 3.5)),
                            "-json").output)
    wall = run.table("surface.csv")
    ring = wall[wall["x"] == x]
    total = ring["pressure_ratio"] * ((5 + ring["mach"] ** 2) / (5 + 3.5 ** 2)) ** 3.5
    return largest(np.abs(total / cone["total_pressure_ratio"] - 1))


report = Report(__file__)
conservative = {cells: ogive(*WING, "-cells", cells, "-stations", "0.417,0.55,0.683")
                for cells in GRIDS}
streams = {x: {cells: ogive(*WING, "-scheme", "stream-surface", "-cells", cells, *step,
                            "-stations", x) for cells, step in zip(MESHES, STEPS[x])}
           for x in STATIONS}
for x in STATIONS:
    best = extrapolated(x)
    change = np.abs(best - wing_pressures(conservative[GRIDS[1]], x))
    report.log(f"x = {x}")
    report.log(markdown(HEADER, [
               *(row(f"conservative, {cells}", wing_pressures(run, x))
                 for cells, run in conservative.items()),
               row("**extrapolated**", best), row("uncertainty", change),
               *(row(f"stream surfaces, {cells}", wing_pressures(run, x), 3)
                 for cells, run in streams[x].items())]))
    report.require(f"Largest uncertainty at x = {x}, %", 100 * largest(change / best), high=0.1,
                   digits=2)
    report.require(f"Largest error in the wall's total pressure at x = {x}, finest grid, %",
                   100 * total_pressure_error(conservative[GRIDS[-1]], x), high=0.02, digits=2)
    gaps = [100 * largest(np.abs(wing_pressures(run, x) / best - 1))
            for run in streams[x].values()]
    report.check(f"Stream surfaces' largest error at x = {x}, %", gaps[-1],
                 high=0.3 if x == 0.417 else 14, digits=2)
    report.require(f"Coarsest mesh's error over the finest's at x = {x}", gaps[0] / gaps[-1], low=3,
                   digits=2)

default = wing_pressures(conservative[GRIDS[0]], 0.55)
report.log("x = 0.55")
report.log(markdown(HEADER, [row("default cells", default, 3),
                             row("extrapolated", extrapolated(0.55), 3),
                             row("another code", INDEPENDENT_AT_055, 3)]))
report.require("Largest difference from the other code at x = 0.55, %",
               100 * largest(np.abs(default / INDEPENDENT_AT_055 - 1)), high=0.5, digits=2)

own = []
for name in ("c1", "c2", "c3"):
    run = ogive("march", ROOT / "input" / f"march_butler_{name}.yaml", "-stations", "0.417,0.99",
                expect=(4,))
    report.require(f"Last x that {name} reaches", run.summary["x"], low=0.59, digits=3)
    own.append([*row(name, wing_pressures(run, 0.417), 3), f"{run.summary['x']:.3f}"])
report.log("Walkden and Caine's runs at x = 0.417")
report.log(markdown([*HEADER, "last x reached"], own))
draw()
report.finish()
