"""Strong scaling: what the cores can time, messages counted to 32 ranks, and the model beyond."""

import math
import sys

from harness import BUILD, CORES, OGIVE, ROOT, Report, execute
from ogive_plot import load

STUDIES = {"rk4": ("1024x1024", 100), "multigrid": ("1024x1024", 10)}
PARTS = ("compute", "halo", "transfer", "reduction", "io")

report = Report("scaling")
for stepper, (cells, steps) in STUDIES.items():
    folder = BUILD / "figures" / f"scaling-{stepper}"
    execute([sys.executable, ROOT / "jobs/scaling.py", "strong", folder, "--cells", cells,
             "--ranks", "1,2,4,8,16,32", "--cores", CORES, "-stepper", stepper, "-steps", steps],
            env={"OGIVE": str(OGIVE)}, timeout=1200)
    measured, model = (load(folder).table(name) for name in ("scaling", "model"))
    rows = [dict(zip(measured, values)) for values in zip(*measured.values())]

    report.note(f"`{stepper}`, {cells} cells, {steps} steps and one checkpoint. Measured, in "
                "milliseconds a step:")
    report.table(["ranks", "compute", "halo", "grid transfer", "reduction", "I/O", "speed-up"], [
        (row["ranks"], *(f"{1e3 * row[part]:.2f}" for part in PARTS), f"{row['speedup']:.2f}")
        for row in rows if math.isfinite(row["seconds"])])
    report.note("Counted for a step, on the busiest rank:")
    report.table(["ranks", "messages", "kB", "reductions", "MB of memory"], [
        (row["ranks"], round(row["messages"]), round(row["bytes"] / 1e3),
         f"{row['reductions']:.1f}", round(row["memory"] / 1e6)) for row in rows])
    report.note("A model, not a measurement:")
    chosen = range(4, len(model["ranks"]), 2)
    report.table(["ranks", "cells a rank", "speed-up", "efficiency"], [
        (model["ranks"][index], model["cells"][index] / model["ranks"][index],
         round(model["speedup"][index]), f"{model['efficiency'][index]:.2f}") for index in chosen])
    report.check(f"{stepper}: memory a rank on 32 ranks over that on 1",
                 rows[-1]["memory"] / rows[0]["memory"], high=0.5, digits=2)
report.finish()
