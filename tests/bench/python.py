"""What a call from Python takes beyond the same solve in C."""

import time

import ogive
from _timing import ROUNDS, Sample, clocked, keep_to_one_core, machine
from harness import BUILD, Report, execute

# One explicit step: the noise of a whole solve would drown the difference.
CASE = {"body": "naca0012", "mach": 0.8, "alpha": 1.25, "stepper": "rk4", "steps": 1,
        "tolerance": 0}


def from_python(cells, field):
    def once():
        began = time.process_time()
        ogive.solve(**CASE, cells=cells, field=field)
        return time.process_time() - began

    return 1000 * min(once() for _ in range(10))


def in_c(cells):
    words = [f"-{name}={value}" for name, value in {**CASE, "cells": cells}.items()]
    return 1000 * float(execute([BUILD / "bench/solve_time", *words, "-quiet", "-save=off"]).output)


report = Report(__file__)
report.log(f"{machine()} Each is the least CPU time of ten calls, in ms.")
keep_to_one_core()
rows = []
for cells in "32x16", "128x64", ogive.solve(**CASE).cells:
    rounds = [(from_python(cells, True), in_c(cells), from_python(cells, False))
              for _ in range(ROUNDS)]
    added = Sample(whole - own for whole, own, _ in rounds)
    rows.append((cells, Sample(own for _, own, _ in rounds), added,
                 Sample(bare - own for _, own, bare in rounds)))
    report.require(f"A call adds, on {cells} cells, ms", added.median, high=5, digits=2)
calls = [clocked(lambda: ogive.solve(**CASE, cells="32x16")) for _ in range(10 * ROUNDS)]
report.require("Wall time beyond `seconds`, on 32x16 cells, ms",
               1000 * min(whole - flow.seconds for flow, whole in calls), high=5, digits=2)
report.table(["cells", "C, ms", "Python adds, ms", "with `field=False`"], rows)
report.finish()
