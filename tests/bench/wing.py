"""Wings: the steady solve beside ADflow's, the cost of a stage, and growth to 8 million cells."""

from _adflow import check_lead
from _timing import (M6, bytes_per_cell, cells_of, check_two_ranks, in_turns, machine, one_core,
                     rk4, timer)
from harness import ROOT, Report, ogive, shared_file

report = Report(__file__)
report.log(machine())
if grid := shared_file("grids/m6_oh_192x32x48.cgns"):
    check_lead(report, "M6 on ADflow's grid", 20, 15, "solve", "-grid", grid, *M6)

planform = shared_file("wings/m6.csv") or ROOT / "input" / "transport_wing.csv"
wing = ("solve", "-wing", planform, *M6)
stages = (*wing, "-stepper", "rk4", "-tolerance", 0, "-steps", 16)
with one_core():
    times = in_turns({"steady": timer(*wing), "3D": timer(*stages),
                      "2D, 256x256": timer(*rk4(256, 64)),
                      "2D, as many cells": timer(*rk4(448, 16))})
steady = times.pop("steady")
report.table(["default wing", "cycles", "solve, s", "whole command, s"],
             [(steady.summary["cells"], steady.summary["steps"], steady.solve, steady.whole)])
report.require("Default wing, whole command, s", steady.whole.median, high=10, digits=3)
cost = {name: own.solve * (1e9 / (4 * own.summary["steps"] * cells_of(own.summary)))
        for name, own in times.items()}
report.table(["JST stage", "cells", "ns per cell"],
             [(name, times[name].summary["cells"], cost[name]) for name in cost])
for name in "2D, 256x256", "2D, as many cells":
    report.check(f"3D stage over {name}", (cost["3D"] / cost[name]).median, high=2.5,
                 digits=3)
check_two_ranks(report, "default wing", 1.7, *wing)

small, large = (ogive(*wing, "-cells", cells, timeout=3600)
                for cells in ("256x48x80", "512x96x160"))
per_cell = [1e6 * run.summary["seconds"] / cells_of(run.summary) for run in (small, large)]
report.table(["cells", "cycles", "solve, s", "µs per cell"],
             [(run.summary["cells"], run.summary["steps"], f"{run.summary['seconds']:.3g}",
               f"{cost:.3g}") for run, cost in zip((small, large), per_cell)])
report.check("Time per cell, 8 million cells over 1 million", per_cell[1] / per_cell[0], high=1.5,
             digits=3)
report.require("Cycles, 8 million cells over 1 million",
               large.summary["steps"] / small.summary["steps"], high=1.5, digits=3)
report.check("Bytes per cell", bytes_per_cell(small, large), high=1500, digits=4)
report.finish()
