"""What the benchmarks share."""

import platform
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from harness import CORES, Report, Run, ogive

TRANSONIC = ("-mach", 0.8, "-alpha", 1.25, "-quiet")
REPEATS = 5


def machine() -> str:
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{cpu[1] if cpu else platform.machine()}, {CORES} cores."


def airfoil(side: int) -> tuple[object, ...]:
    return ("-body", "naca0012", "-cells", f"{side}x{side}", *TRANSONIC)


def fastest(*options: object, command: str = "solve", **how: Any) -> Run:
    """Other work on the machine only ever adds time, so the least of a few runs is kept."""
    runs = [ogive(command, *options, **how) for _ in range(REPEATS)]
    return min(runs, key=lambda run: float(run.summary["seconds"]))


def check_two_ranks(report: Report, name: str, low: float, *words: object) -> None:
    """The runs take turns, so that a slow spell of the machine falls on all alike.

    Two separate runs at once show what the cores allow: virtual ones may share a real one.
    """
    def seconds(ranks: int) -> float:
        return float(ogive(*words, ranks=ranks).summary["seconds"])

    if CORES < 2:
        return
    with ThreadPoolExecutor(2) as pool:
        rounds = [(seconds(1), seconds(2), max(pool.map(seconds, (1, 1))))
                  for _ in range(2 * REPEATS)]
    alone, split, beside = map(min, zip(*rounds))
    report.note(f"{name}: {alone:.3g} s on one rank and {split:.3g} s on two. Two separate runs at "
                f"once take {beside:.3g} s, which allows a speed-up of {2 * alone / beside:.2f}.")
    report.check(f"Speed-up on two ranks, {name}", alone / split, low=low, digits=3)


def bytes_a_cell(small: Run, small_side: int, large: Run, large_side: int) -> float:
    """The slope of peak resident memory, which leaves out the libraries' fixed share."""
    return (large.peak_bytes - small.peak_bytes) / (large_side**2 - small_side**2)
