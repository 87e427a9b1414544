"""What the benchmarks share."""

import platform
import re
from pathlib import Path
from typing import Any

from harness import CORES, Run, ogive

TRANSONIC = ("-mach", 0.8, "-alpha", 1.25, "-quiet")
REPEATS = 3


def machine() -> str:
    cpu = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{cpu[1] if cpu else platform.machine()}, {CORES} cores."


def airfoil(side: int) -> tuple[object, ...]:
    return ("-body", "naca0012", "-cells", f"{side}x{side}", *TRANSONIC)


def fastest(*options: object, command: str = "solve", **how: Any) -> Run:
    """Other work on the machine only ever adds time, so the least of a few runs is kept."""
    runs = [ogive(command, *options, **how) for _ in range(REPEATS)]
    return min(runs, key=lambda run: float(run.summary["seconds"]))


def bytes_a_cell(small: Run, small_side: int, large: Run, large_side: int) -> float:
    """The slope of peak resident memory, which leaves out the libraries' fixed share."""
    return (large.peak_bytes - small.peak_bytes) / (large_side**2 - small_side**2)
