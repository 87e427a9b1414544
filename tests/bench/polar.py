"""A 21-point transonic polar of the RAE 2822 on default cells, and the cost of starting up."""

from _timing import in_turns, machine, timer
from harness import Report, ogive, shared_file

TINY = ("solve", "-body", "cylinder", "-cells", "16x8", "-mach", 0.3)
POLAR = "21-point polar, two ranks"

report = Report(__file__)
report.log(machine())
timers = {"16x8 solve, one rank": timer(*TINY), "16x8 solve, two ranks": timer(*TINY, ranks=2)}
if section := shared_file("airfoils/rae2822.dat"):
    polar = ["sweep", "-body", section, "-mach", 0.73, "-alpha", "-2:3:0.25"]
    timers[POLAR] = timer(*polar, ranks=2)
times = in_turns(timers)
report.table(["job", "whole command, s"], [(name, own.whole) for name, own in times.items()])

if section:
    warm, cold = (ogive(*polar, "-warm_start", start, ranks=2) for start in ("on", "off"))
    report.note(f"The polar takes {warm.summary['steps']} cycles, and {cold.summary['steps']} with "
                "`-warm_start off`.")
    report.require("Points converged", sum(warm.table("polar.csv")["status"] == "converged"),
                   21, 21)
    report.require("Wall time on two ranks, s", times[POLAR].whole.median, high=20, digits=3)
    report.require("Largest difference in cl between warm and cold starts",
                   abs(warm.table("polar.csv")["cl"] - cold.table("polar.csv")["cl"]).max(),
                   high=1e-6, digits=2)
report.finish()
