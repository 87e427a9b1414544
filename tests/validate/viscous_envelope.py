"""Seeded random viscous flows, each from a cold start on default settings.

OGIVE_AIRFOILS names a folder of .dat files, such as the UIUC database, for further tripped cases.
"""

import os
import random
import statistics
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import CORES, Report, ogive, scratch_folder
from viscous_cases import random_cases, random_duct, tripped_case

SECTIONS = random_cases(120, seed=1994)
SETS = {"Fully turbulent": [case for case in SECTIONS if "-transition" not in case],
        "Tripped": [case for case in SECTIONS if "-transition" in case],
        "Duct": [random_duct(random.Random(seed), scratch_folder())[1] for seed in range(200, 260)]}
if folder := os.environ.get("OGIVE_AIRFOILS"):
    draw, files = random.Random(1994), sorted(Path(folder).glob("*.dat"))
    SETS["Tripped UIUC"] = [tripped_case(draw, files) for _ in range(40)]

report = Report(__file__)
rows, y_plus, failed = [], 0.0, 0
for name, cases in SETS.items():
    with ThreadPoolExecutor(CORES) as pool:
        runs = list(pool.map(lambda case: ogive("solve", *case, expect=None), cases))
    for case, run in zip(cases, runs):
        if run.code != 0:
            report.log(f"`{' '.join(case)}`: {run.output.splitlines()[-1]}")
    # A defective file is rightly refused.
    runs = [run for run in runs if run.code != 2 or "UIUC" not in name]
    found = [run.summary for run in runs if run.code == 0 and run.summary["residual_drop"] >= 8]
    steps = [summary["steps"] for summary in found]
    moved = sum("results are for -transition" in " ".join(summary["warnings"]) for summary in found)
    rows.append((name, len(runs), len(found), sum(bool(summary["warnings"]) for summary in found),
                 moved, statistics.median(steps), max(steps)))
    report.require(f"{name} cases converged, %", 100 * len(found) / len(runs), low=95, digits=3)
    failed += sum(run.code not in (0, 3) for run in runs)
    if name in ("Fully turbulent", "Tripped"):
        y_plus = max(y_plus, *(summary["y_plus"] for summary in found))
report.table(["set", "cases", "converged", "warned", "trip moved", "median cycles", "most cycles"],
             rows)
report.check("Largest y+ on the NACA sections", y_plus, high=1, digits=2)
report.require("Refused, diverged or crashed", failed, high=0)
report.finish()
