"""Seeded random airfoil cases from Mach 0.1 to 20, each from a cold start on default settings."""

import statistics
from concurrent.futures import ThreadPoolExecutor

from harness import CORES, Report, Run, ogive
from references import random_airfoil_cases

CASES = random_airfoil_cases(300, seed=2010)


def solve(case: tuple[str, float, float]) -> Run:
    return ogive("solve", "-body", case[0], "-mach", case[1], "-alpha", case[2], expect=None)


report = Report(__file__)
with ThreadPoolExecutor(CORES) as pool:
    runs = list(pool.map(solve, CASES))

rows = []
for first, regime in enumerate(["0.1 to 0.6", "0.6 to 1.2", "1.2 to 20"]):
    steps = [run.summary["steps"] for run in runs[first::3] if run.code == 0]
    rows.append((regime, len(runs[first::3]), len(steps), statistics.median(steps), max(steps)))
report.table(["Mach", "cases", "converged", "median cycles", "most cycles"], rows)
for case, run in zip(CASES, runs):
    if run.code != 0:
        report.log(f"Exit {run.code}: {case[0]} at Mach {case[1]} and {case[2]} degrees.")
converged = sum(run.code == 0 and run.summary["residual_drop"] >= 8 for run in runs)
report.require("Converged 8 orders, %", 100 * converged / len(runs), low=100, digits=3)
report.require("Diverged or crashed", sum(run.code not in (0, 3) for run in runs), high=0)
report.finish()
