"""Scaling: what the cores can time, messages counted to 32 ranks, and the model beyond."""

import math
import sys

from harness import BUILD, CORES, OGIVE, ROOT, Report, execute, markdown, shared_file
from ogive_plot import load

STEPPERS = {"rk4": ("-steps", 100), "multigrid": ("-steps", 100, "-tolerance", 1e-8)}
STUDIES = {"strong": ("1024x1024", "1,2,4,8,16,32"), "weak": ("256x128", "1,32")}
PARTS = ("compute", "halo", "transfer", "reduction", "io")


def study(kind: str, stepper: str, *wing: object) -> list[dict[int, dict[str, float]]]:
    """The measured rows and the model's, by rank count."""
    folder = BUILD / "figures" / f"scaling-{'wing' if wing else kind}-{stepper}"
    cells, ranks = STUDIES[kind]
    execute([sys.executable, ROOT / "jobs/scaling.py", kind, folder, "--cores", CORES,
             *(wing or ("--cells", cells, "--ranks", ranks)), "-stepper", stepper,
             *STEPPERS[stepper]], env={"OGIVE": str(OGIVE)}, timeout=1200)
    tables = (load(folder).table(name) for name in ("scaling", "model"))
    return [{int(count): {name: column[row] for name, column in table.items()}
             for row, count in enumerate(table["ranks"])} for table in tables]


report = Report(__file__)
studies = {(kind, stepper): study(kind, stepper) for kind in STUDIES for stepper in STEPPERS}
strong = {stepper: studies["strong", stepper][0] for stepper in STEPPERS}

report.log("Measured, in milliseconds per step:")
report.log(markdown(["stepper", "ranks", *PARTS, "speed-up"], [
    (stepper, ranks, *(f"{1e3 * row[part]:.2f}" for part in PARTS), f"{row['speedup']:.2f}")
    for stepper, rows in strong.items() for ranks, row in rows.items()
    if math.isfinite(row["seconds"])]))
report.log("Counted for a step, on the busiest rank:")
report.log(markdown(["stepper", "ranks", "messages", "kB", "reductions", "MB of memory"], [
    (stepper, ranks, round(row["messages"]), round(row["bytes"] / 1e3), f"{row['reductions']:.1f}",
     round(row["memory"] / 1e6))
    for stepper, rows in strong.items() for ranks, row in rows.items()]))
report.log("Efficiency by the model, not measured:")
report.log(markdown(["ranks", *(f"{kind}, {stepper}" for kind, stepper in studies)], [
    (ranks, *(f"{model[ranks]['efficiency']:.2f}" for _, model in studies.values()))
    for ranks in (32, 64, 256, 1024, 4096)]))
for stepper, rows in strong.items():
    report.check(f"{stepper}: memory per rank, 32 ranks over 1",
                 rows[32]["memory"] / rows[1]["memory"], high=0.5, digits=2)
for stepper, most in ("rk4", 16), ("multigrid", 500):
    report.check(f"{stepper}: messages per step on 32 ranks",
                 round(strong[stepper][32]["messages"]), high=most)
if planform := shared_file("wings/m6.csv"):
    runs, model = study("strong", "multigrid", "-wing", planform, "-mach", 0.8395, "-alpha", 3.06,
                        "--ranks", "1,32", "--model-cells", "672x176x256")
    report.log("The M6 wing, counted; then by the model, on 30 million cells:")
    report.log(markdown(["ranks", "cycles", "messages", "kB"], [
        (ranks, row["steps"], round(row["messages"]), round(row["bytes"] / 1e3))
        for ranks, row in runs.items()]))
    report.log(markdown(["ranks", "efficiency", "compute", "idle", "halo"], [
        (ranks, f"{row['efficiency']:.2f}",
         *(f"{row[part] / row['seconds']:.0%}" for part in ("compute", "idle", "halo")))
        for ranks, row in model.items()]))
    report.check("wing: cycles, 32 ranks over 1", runs[32]["steps"] / runs[1]["steps"],
                 high=1.25, digits=3)
report.finish()
