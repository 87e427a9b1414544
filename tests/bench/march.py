"""The cost of space marching: whole runs, and a cell's step beside the 2D solver's stage."""

from _timing import airfoil, check_two_ranks, fastest, machine
from harness import Report, Run

WING = ("-body", "butler", "-mach", 3.5)


def march(*options: object) -> Run:
    return fastest(*options, "-quiet", command="march")


def seconds(run: Run) -> float:
    return float(run.summary["seconds"])


def nanoseconds(run: Run) -> float:
    """For one cell and one step."""
    around, _, across = str(run.summary["options"]["cells"]).partition("x")
    return 1e9 * seconds(run) / (int(run.summary["steps"]) * int(around) * int(across or 1))


report = Report("march")
wedge = march("-body", "wedge", "-angle", 20, "-mach", 2, "-cells", 101)
wing = march(*WING)
runs = {"20° wedge, Mach 2, 101 cells": wedge,
        "20° cone, Mach 2": march("-body", "cone", "-angle", 20, "-mach", 2),
        "10° cone at 1°, Mach 3": march("-body", "cone", "-angle", 10, "-mach", 3, "-alpha", 1),
        "Butler's wing to x = 0.99": wing,
        "the same, `-isa portable`": march(*WING, "-isa", "portable")}
report.note(machine())
report.table(["case", "steps", "seconds", "ns per cell per step"],
             [(name, run.summary["steps"], f"{seconds(run):.3g}", f"{nanoseconds(run):.0f}")
              for name, run in runs.items()])

solve = fastest(*airfoil(128), "-scheme", "hllem", "-stepper", "rk4", "-tolerance", 0,
                "-steps", 500)
stage = nanoseconds(solve) / 4
report.note(f"An upwind stage of `ogive solve` took {stage:.1f} ns a cell; one of the wing's two "
            f"costs {nanoseconds(wing) / 2 / stage:.1f} times that.")
report.check("101-point wedge, ms", 1e3 * seconds(wedge), high=20, digits=3)
report.check("Butler's wing, s", seconds(wing), high=5, digits=3)
check_two_ranks(report, "Butler's wing", 1.6, "march", *WING, "-quiet")
report.finish()
