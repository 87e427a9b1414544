"""Seeded random viscous flows up to near stall, each from a cold start on default settings."""

import statistics
from concurrent.futures import ThreadPoolExecutor

from harness import CORES, Report, ogive
from viscous_cases import random_cases

CASES = random_cases(120, seed=1994)

report = Report(__file__)
with ThreadPoolExecutor(CORES) as pool:
    runs = list(pool.map(lambda case: ogive("solve", *case, expect=None), CASES))
converged = [run for run in runs if run.code == 0 and run.summary["residual_drop"] >= 8]

rows = []
for name, tripped in ("Fully turbulent", False), ("Tripped", True):
    own = [run for case, run in zip(CASES, runs) if ("-transition" in case) == tripped]
    found = [run.summary for run in own if run in converged]
    steps = [summary["steps"] for summary in found]
    rows.append((name, len(own), len(found), sum(bool(summary["warnings"]) for summary in found),
                 statistics.median(steps), max(steps)))
    report.require(f"{name} cases converged, %", 100 * len(found) / len(own), low=95, digits=3)
report.table(["boundary layer", "cases", "converged", "warned", "median cycles", "most cycles"],
             rows)
for case, run in zip(CASES, runs):
    if run.code != 0:
        report.log(f"`{' '.join(case)}`: {run.output.splitlines()[-1]}")
report.require("All cases converged, %", 100 * len(converged) / len(runs), low=95, digits=3)
report.check("Largest y+", max(run.summary["y_plus"] for run in converged), high=1, digits=2)
report.require("Refused, diverged or crashed", sum(run.code not in (0, 3) for run in runs), high=0)
report.finish()
