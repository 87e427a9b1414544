"""A 21-point transonic polar of the RAE 2822 on default cells, and the cost of starting up."""

import time

from harness import OGIVE, Report, execute, ogive, shared_file


def timed(function, *arguments, **how):
    began = time.perf_counter()
    return function(*arguments, **how), time.perf_counter() - began


report = Report("polar")
tiny = ["solve", "-body", "cylinder", "-cells", "16x8", "-mach", 0.3]
report.table(["command", "best wall time of 5, s"], [
    (name, round(min(timed(function, *words, **how)[1] for _ in range(5)), 3))
    for name, function, words, how in [
        ("ogive -version", execute, [[OGIVE, "-version"]], {}),
        ("a 16x8 solve, alone", ogive, tiny, {}),
        ("a 16x8 solve, on 2 ranks", ogive, tiny, {"ranks": 2})]])

section = shared_file("airfoils/rae2822.dat")
if section:
    polar = ["sweep", "-body", section, "-mach", 0.73, "-alpha", "-2:3:0.25"]
    warm, warm_seconds = timed(ogive, *polar, ranks=2)
    cold, cold_seconds = timed(ogive, *polar, "-warm_start", "off", ranks=2)
    report.table(["starts", "cells", "steps", "wall time, s", "CPU time, s"],
                 [(name, run.summary["cells"], run.summary["steps"], round(seconds, 2),
                   round(run.cpu_seconds, 2))
                  for name, run, seconds in [("warm", warm, warm_seconds),
                                             ("cold", cold, cold_seconds)]])
    report.check("Points converged", sum(warm.table("polar.csv")["status"] == "converged"), 21, 21)
    report.check("Wall time on two ranks, s", warm_seconds, high=20, digits=3)
    report.check("Largest difference in cl between warm and cold starts",
                 abs(warm.table("polar.csv")["cl"] - cold.table("polar.csv")["cl"]).max(),
                 high=1e-6, digits=2)
report.finish()
