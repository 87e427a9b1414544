"""An estimate of the lead over ADflow 2.13.1, where ADflow is not installed.

Each lead was measured in one run against commit 08e5f66. With OGIVE_BASELINE set to a build of that
commit, the lead is scaled by the ratio of the two builds' times on the same case.
"""

from pathlib import Path

from _timing import BASELINE, in_turns, one_core, timer
from harness import Report


def check_lead(report: Report, name: str, measured_lead: float, low: float, *words: object) -> None:
    timers = {"this": timer(*words)}
    if BASELINE:
        timers["baseline"] = timer(*words, program=Path(BASELINE).resolve())
    with one_core():
        times = in_turns(timers)
    this = times["this"]
    report.table(["case", "cycles", "solve, s", "whole command, s"],
                 [(name, this.summary["steps"], this.solve, this.whole)])
    if not BASELINE:
        report.log("The lead over ADflow cannot be estimated without OGIVE_BASELINE.")
        return
    report.require(f"{name}: times faster than ADflow, estimated",
                   measured_lead * (times["baseline"].solve / this.solve).median, low=low, digits=3)
