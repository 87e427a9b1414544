"""What the benchmarks share: every time is the median of interleaved runs."""

import math
import os
import platform
import re
import shutil
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, Mapping, NamedTuple, TypeVar

from harness import CORES, OGIVE, Report, Run, execute, scratch_folder

TRANSONIC = ("-mach", 0.8, "-alpha", 1.25, "-quiet")
BUTLER_WING = ("march", "-body", "butler", "-mach", 3.5, "-quiet")
M6 = ("-mach", 0.8395, "-alpha", 3.06, "-quiet")
RAE_CASE_9 = ("-mach", 0.73, "-alpha", 2.79, "-reynolds", 6.5e6, "-quiet")
ROUNDS = int(os.environ.get("ROUNDS", 5))
BASELINE = shutil.which(os.environ.get("OGIVE_BASELINE", ""))  # another build's ogive

Name = TypeVar("Name")
Result = TypeVar("Result")


class Sample:
    """One figure from each round. It prints as the median, with the range."""

    def __init__(self, values: Iterable[float]) -> None:
        self.values = list(values)
        self.median = statistics.median(self.values)

    def __mul__(self, factor: float) -> "Sample":
        return Sample(value * factor for value in self.values)

    def __truediv__(self, other: "Sample") -> "Sample":
        """Round by round, so that a slow spell of the machine cancels."""
        return Sample(a / b for a, b in zip(self.values, other.values, strict=True))

    def confidence_interval(self) -> tuple[float, float]:
        """Of the median, at 95% or more by the sign test; the range if there are under 6 values."""
        ordered, count = sorted(self.values), len(self.values)
        dropped = sum(2 * sum(math.comb(count, k) for k in range(rank + 1)) / 2**count <= 0.05
                      for rank in range(1, count // 2))
        return ordered[dropped], ordered[-1 - dropped]

    def __str__(self) -> str:
        median, low, high = (f"{float(f'{value:.3g}'):g}"
                             for value in (self.median, min(self.values), max(self.values)))
        return f"{median} ({low} to {high})"


class Timed(NamedTuple):
    """Wall seconds: of the solver alone, and from the command's start to its exit."""
    solve: float
    whole: float
    summary: Any = None


class Times(NamedTuple):
    solve: Sample
    whole: Sample
    summary: Any


def machine(rounds: int = ROUNDS) -> str:
    info = Path("/proc/cpuinfo").read_text()
    cpu = re.search(r"model name\s*: (.*)", info)
    vectors = " with AVX-512" if "avx512f" in info else " with AVX2" if "avx2" in info else ""
    return (f"{cpu[1] if cpu else platform.machine()}{vectors}, {CORES} cores, load "
            f"{os.getloadavg()[0]:.1f}. Times are medians of {rounds} runs, with the range.")


def keep_to_one_core() -> None:
    """Cores differ in speed, so programs that are compared share one."""
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})


@contextmanager
def one_core() -> Iterator[None]:
    cores = os.sched_getaffinity(0)
    keep_to_one_core()
    yield
    os.sched_setaffinity(0, cores)


def airfoil(side: int) -> tuple[object, ...]:
    return ("solve", "-body", "naca0012", "-cells", f"{side}x{side}", *TRANSONIC)


def rk4(side: int, steps: int) -> tuple[object, ...]:
    return (*airfoil(side), "-stepper", "rk4", "-tolerance", 0, "-steps", steps)


def clocked(action: Callable[[], Result]) -> tuple[Result, float]:
    began = time.perf_counter()
    return action(), time.perf_counter() - began


def timer(*words: object, ranks: int = 1, program: Path = OGIVE) -> Callable[[], Timed]:
    def run_once() -> Timed:
        folder = scratch_folder()
        launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
        run, whole = clocked(partial(execute, [*launcher, program, *words, "-output", folder],
                                     folder))
        timed = Timed(run.summary["seconds"], whole, run.summary)
        shutil.rmtree(folder)  # or its pages would go to disk during a later run
        return timed

    return run_once


def in_turns(timers: Mapping[Name, Callable[[], Timed]],
             rounds: int = ROUNDS) -> dict[Name, Times]:
    """Runs each once a round, and every other round in reverse order."""
    runs: dict[Name, list[Timed]] = {name: [] for name in timers}
    for turn in range(rounds):
        for name in list(timers)[::-1 if turn % 2 else 1]:
            runs[name].append(timers[name]())
    return {name: Times(Sample(run.solve for run in own), Sample(run.whole for run in own),
                        own[0].summary) for name, own in runs.items()}


def check_two_ranks(report: Report, name: str, low: float, *words: object) -> None:
    """Two separate runs at once show what the cores allow: virtual ones may share a real one."""
    def slower_of_two() -> Timed:
        with ThreadPoolExecutor(2) as pool:
            runs = [pool.submit(timer(*words)) for _ in range(2)]
        return max((run.result() for run in runs), key=lambda timed: timed.solve)

    if CORES < 2:
        return
    timers = {"alone": timer(*words), "split": timer(*words, ranks=2), "beside": slower_of_two}
    alone, split, beside = (times.solve for times in in_turns(timers).values())
    report.log(f"{name}: two ranks are {alone / split} times faster than one, and the cores allow "
               f"{alone / beside * 2}.")
    report.check(f"Speed-up on two ranks, {name}", (alone / split).median, low=low, digits=3)


def cells_of(summary: Any) -> int:
    return math.prod(map(int, summary["cells"].split("x")))


def bytes_per_cell(small: Run, large: Run) -> float:
    """The slope of peak resident memory, which leaves out the libraries' fixed share."""
    return ((large.peak_bytes - small.peak_bytes)
            / (cells_of(large.summary) - cells_of(small.summary)))
