"""This build beside an earlier one, OGIVE_BASELINE: does a change cost time or move the forces?

The two builds take turns on one core, after one untimed run each, and each round gives one ratio.
A confidence interval of the median ratio shows whether the machine was quiet enough to tell.
"""

import os
from pathlib import Path

from _timing import (BASELINE, BUTLER_WING, M6, RAE_CASE_9, TRANSONIC, Sample, airfoil, in_turns,
                     keep_to_one_core, machine, rk4, timer)
from harness import OGIVE, ROOT, Report, shared_file

ROUNDS = int(os.environ.get("ROUNDS", 11))
SLOWEST = 1.05  # this build's time over the baseline's

WING = ("solve", "-wing", shared_file("wings/m6.csv") or ROOT / "input/transport_wing.csv", *M6)
CASES = {"2D steady": airfoil(256), "2D RK4": rk4(256, 200),
         "2D viscous": ("solve", "-body", "naca2412", *RAE_CASE_9),
         "wing, steady": WING,
         "wing, RK4": (*WING, "-stepper", "rk4", "-tolerance", 0, "-steps", 16),
         "march": BUTLER_WING}
if grid := shared_file("grids/vassberg_257x257.x"):
    CASES["2D steady, grid file"] = ("solve", "-grid", grid, *TRANSONIC)


def with_interval(ratio: Sample) -> str:
    return "{:.3f} ({:.3f} to {:.3f})".format(ratio.median, *ratio.confidence_interval())


if not BASELINE:
    raise SystemExit("Set OGIVE_BASELINE to the path of another build's ogive.")
report = Report(__file__)
report.note(f"{machine(ROUNDS)} The baseline is {BASELINE}. Ratios are this build's time over the "
            "baseline's, with a 95% confidence interval.")
keep_to_one_core()

times, results = [], []
for name, words in CASES.items():
    timers = {"old": timer(*words, program=Path(BASELINE).resolve()),
              "new": timer(*words, program=OGIVE)}
    in_turns(timers, rounds=1)  # brings the programs and their input into the file cache
    old, new = in_turns(timers, ROUNDS).values()
    solve, whole = new.solve / old.solve, new.whole / old.whole
    times.append((name, old.solve, new.solve, with_interval(solve), with_interval(whole)))
    results.append((name, *(f"{old.summary[key]:.8g}, {new.summary[key]:.8g}"
                            for key in ("steps", "cl", "cd"))))
    for part, ratio in ("solve", solve), ("whole command", whole):
        report.require(f"{name}: {part} over the baseline's", ratio.median, high=SLOWEST, digits=3)
        low, high = ratio.confidence_interval()
        if low <= SLOWEST < high:
            report.note(f"{name}, {part}: too noisy to tell; raise ROUNDS or use an idle machine.")
report.table(["case", "baseline's solve, s", "this build's, s", "ratio", "ratio of whole commands"],
             times)
report.table(["baseline, this build", "steps", "CL", "CD"], results)
report.finish()
