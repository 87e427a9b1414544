"""Seeded random wings from Mach 0.15 to 5, each from a cold start on default settings."""

import statistics
from concurrent.futures import ThreadPoolExecutor

from harness import CORES, Report, Run, ogive, scratch_folder
from planforms import REGIMES, Case, random_wings, table

CASES = random_wings(60, seed=1979)


def solve(case: Case) -> Run:
    return ogive("solve", "-wing", table(scratch_folder() / "wing.csv", case.rows),
                 "-mach", case.mach, "-alpha", case.alpha, expect=None, timeout=1800)


report = Report(__file__)
with ThreadPoolExecutor(CORES) as pool:
    runs = list(pool.map(solve, CASES))

rows = []
for first, (slowest, fastest, least, most) in enumerate(REGIMES):
    own = runs[first::len(REGIMES)]
    found = [run.summary for run in own if run.code == 0]
    steps = [summary["steps"] for summary in found]
    rows.append((f"{slowest} to {fastest}", f"{least} to {most}", len(own), len(found),
                 sum(bool(summary["warnings"]) for summary in found), statistics.median(steps),
                 max(steps)))
report.table(["Mach", "incidence", "cases", "converged", "warned", "median cycles",
              "most cycles"], rows)
for index, (case, run) in enumerate(zip(CASES, runs)):
    if run.code != 0 or run.summary["warnings"]:
        told = [line[:80] for line in run.output.splitlines() if line.startswith(("warn", "ogive"))]
        report.log(f"Wing {index}, {case.kind}, at Mach {case.mach} and {case.alpha} degrees: "
                   + "; ".join(told))
converged = sum(run.code == 0 and run.summary["residual_drop"] >= 8 for run in runs)
report.require("Converged 8 orders, %", 100 * converged / len(runs), low=95, digits=3)
report.require("Refused, diverged or crashed", sum(run.code not in (0, 3) for run in runs), high=0)
report.finish()
