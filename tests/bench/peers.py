"""Ogive beside other solvers, all timed alike: in turns, on one core, by the wall clock.

PEER is a shell command that solves the steady case and prints its seconds as its last word.
"""

import os

import _openfoam
from _timing import (TRANSONIC, Timed, Times, clocked, in_turns, keep_to_one_core, machine, rk4,
                     timer)
from harness import Report, execute, shared_file

SIDE, STAGES = 256, 100


def run_peer() -> Timed:
    run, whole = clocked(lambda: execute(["sh", "-c", os.environ["PEER"]]))
    return Timed(float(run.output.split()[-1]), whole)


def compare(times: dict[str, Times], peer: str) -> None:
    theirs = times[peer].solve
    report.table(
        ["solver", "solve, s", "whole command, s", "solve, times faster",
         "whole command, times faster"],
        [(name, own.solve, own.whole, *(("", "") if name == peer else
                                        (theirs / own.solve, theirs / own.whole)))
         for name, own in times.items()])


report = Report(__file__)
report.note(machine() + " Both ratios are to the peer's solve.")
keep_to_one_core()

if not os.environ.get("PEER"):
    report.note("No steady peer was timed: PEER names none.")
elif grid := shared_file("grids/vassberg_257x257.x"):
    steady = in_turns({"PEER": run_peer, "Ogive": timer("solve", "-grid", grid, *TRANSONIC)})
    compare(steady, "PEER")
    report.check("Steady solve, times faster",
                 (steady["PEER"].solve / steady["Ogive"].solve).median, low=10, digits=3)

if not _openfoam.is_installed():
    report.note("rhoCentralFoam was not timed: `make deps WITH=bench` installs it.")
else:
    explicit = in_turns({"rhoCentralFoam": _openfoam.timer(SIDE, STAGES)} | {
        f"Ogive, `{scheme}`": timer(*rk4(SIDE, STAGES // 4), "-scheme", scheme)
        for scheme in ("jst", "hllem")})
    compare(explicit, "rhoCentralFoam")
    report.check("A rhoCentralFoam step over a JST stage",
                 (explicit["rhoCentralFoam"].solve / explicit["Ogive, `jst`"].solve).median,
                 low=33, digits=3)
report.finish()
