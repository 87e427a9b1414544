"""The cost of space marching: whole runs, and a cell's step beside the 2D solver's stage."""

from _timing import BUTLER_WING, Sample, Times, check_two_ranks, in_turns, machine, rk4, timer
from harness import Report

WEDGE, BUTLER = "20° wedge at Mach 2, 101 cells", "Butler's wing to x = 0.99"
CASES = {WEDGE: ("march", "-body", "wedge", "-angle", 20, "-mach", 2, "-cells", 101, "-quiet"),
         "20° cone at Mach 2": ("march", "-body", "cone", "-angle", 20, "-mach", 2, "-quiet"),
         "10° cone at Mach 3 and 1°, in 3D":
             ("march", "-body", "cone", "-angle", 10, "-mach", 3, "-alpha", 1, "-quiet"),
         BUTLER: BUTLER_WING, "the same, `-isa portable`": (*BUTLER_WING, "-isa", "portable")}


def nanoseconds(times: Times) -> Sample:
    """For one cell and one step."""
    around, _, across = str(times.summary["options"]["cells"]).partition("x")
    return times.solve * (1e9 / (int(times.summary["steps"]) * int(around) * int(across or 1)))


report = Report(__file__)
report.log(machine())
times = in_turns({name: timer(*words) for name, words in CASES.items()}
                 | {"solve": timer(*rk4(128, 500), "-scheme", "hllem")})
stage = nanoseconds(times.pop("solve")) * (1 / 4)
report.table(["case", "steps", "solve, s", "ns per cell and step"],
             [(name, own.summary["steps"], own.solve, f"{nanoseconds(own).median:.0f}")
              for name, own in times.items()])
report.log(f"One of the wing's two stages costs {nanoseconds(times[BUTLER]) / stage * (1 / 2)} "
           "times an HLLEM stage of `ogive solve`.")
report.require("101-point wedge, ms", 1e3 * times[WEDGE].solve.median, high=20, digits=3)
report.require("Butler's wing, s", times[BUTLER].solve.median, high=5, digits=3)
check_two_ranks(report, "Butler's wing", 1.6, *BUTLER_WING)
report.finish()
