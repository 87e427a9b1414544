"""Launches ogive and reports figures, for the scripts in validate/, bench/ and sanitize/.

    report = Report("wedge")
    run = ogive("march", "-body", "wedge", "-angle", 5, "-mach", 2)
    report.check("Shock angle, degrees", run.summary["shock_angle"], 34.2, 34.4)
    report.finish()
"""

import atexit
import json
import math
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Collection, Iterable, Mapping, NoReturn, Sequence

import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("OGIVE_BUILD", ROOT / "build"))
OGIVE = BUILD / "ogive"
# The folder of third-party airfoils and grids, which the project may not redistribute.
SAMPLES = Path(os.environ["OGIVE_SAMPLES"]).resolve() if os.environ.get("OGIVE_SAMPLES") else None
CORES = len(os.sched_getaffinity(0))

# Open MPI on one machine, perhaps as root in a container. The caller's own settings win.
ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "127.0.0.0/8",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    **os.environ,
}

_scratch = Path(tempfile.mkdtemp(prefix="ogive-"))
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)


def scratch_folder() -> Path:
    """A new empty folder, removed when the script ends."""
    return Path(tempfile.mkdtemp(dir=_scratch))


def why_absent(name: str) -> str:
    """Why a third-party sample cannot be had; empty if it can."""
    if SAMPLES is None:
        return f"it needs the sample {name}, and OGIVE_SAMPLES names no folder"
    return "" if (SAMPLES / name).exists() else f"OGIVE_SAMPLES ({SAMPLES}) holds no {name}"


def shared_file(name: str) -> Path | None:
    """A third-party sample; where it is absent, says so and returns None."""
    if SAMPLES and not why_absent(name):
        return SAMPLES / name
    print(f"Skipped: {why_absent(name)}.\n")
    return None


@dataclass(frozen=True)
class Run:
    code: int
    output: str  # standard output and error together
    folder: Path
    cpu_seconds: float  # of all ranks, set-up included
    peak_bytes: int  # resident memory of the largest process

    @property
    def summary(self) -> Any:
        return json.loads((self.folder / "summary.json").read_text())

    def table(self, name: str) -> NDArray[Any]:
        """One of the run's CSV files, indexed by column name."""
        rows = np.genfromtxt(self.folder / name, delimiter=",", names=True, dtype=None,
                             encoding="utf-8")
        return np.atleast_1d(rows)


def execute(command: Sequence[object], folder: Path | None = None, *,
            expect: Collection[int] | None = (0,), timeout: float = 600,
            env: Mapping[str, str] | None = None) -> Run:
    """Runs a command from the project's root. An exit code not in `expect` ends the script."""
    words = [str(word) for word in command]
    with subprocess.Popen(words, cwd=ROOT, env={**ENVIRONMENT, **(env or {})}, text=True,
                          errors="replace", stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT) as process:
        assert process.stdout is not None
        # SIGTERM first, so that mpirun takes its ranks with it.
        alarms = [threading.Timer(timeout, process.terminate),
                  threading.Timer(timeout + 10, process.kill)]
        for alarm in alarms:
            alarm.daemon = True
            alarm.start()
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = code = os.waitstatus_to_exitcode(status)
        for alarm in alarms:
            alarm.cancel()
    if expect is not None and code not in expect:
        raise SystemExit(f"{shlex.join(words)}\nexited with {code}:\n{output[-6000:]}")
    return Run(code, output, folder or ROOT, usage.ru_utime + usage.ru_stime,
               1024 * usage.ru_maxrss)


def ogive(*arguments: object, ranks: int = 1, folder: Path | None = None, **how: Any) -> Run:
    """Runs ogive with its output in `folder`, by default a scratch one. `how` is for execute."""
    folder = folder or scratch_folder()
    launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
    output = [] if arguments[0] == "exact" else ["-output", folder]
    return execute([*launcher, OGIVE, *arguments, *output], folder, **how)


def largest(values: Iterable[float]) -> float:
    """Unlike max, it passes on a NaN wherever that stands."""
    return float(np.max(list(values)))


def _cell(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value).replace("|", "\\|")


class Report:
    """Prints Markdown as it goes, and keeps it in build/figures/TOPIC.md."""

    def __init__(self, topic: str) -> None:
        self._path = BUILD / "figures" / f"{topic}.md"
        self._path.parent.mkdir(parents=True, exist_ok=True)
        self._path.write_text("")
        self._checks: list[tuple[str, object, str, str]] = []
        self.note(f"## {topic}")

    def note(self, text: str) -> None:
        print(text, end="\n\n", flush=True)
        with self._path.open("a") as record:
            record.write(text + "\n\n")

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        lines = [header, ["---"] * len(header), *rows]
        self.note("\n".join("| " + " | ".join(map(_cell, line)) + " |" for line in lines))

    def check(self, name: str, value: float, low: float | None = None, high: float | None = None,
              digits: int = 6) -> bool:
        """Records a figure and the bounds it must meet; `finish` prints them all."""
        if not any(bound is not None and math.isfinite(bound) for bound in (low, high)):
            raise ValueError(f"the check of {name!r} has no bound, and could not fail")
        met = bool(math.isfinite(value) and (low is None or value >= low)
                   and (high is None or value <= high))
        bounds = [f"{word} {bound:g}" for word, bound in (("at least", low), ("at most", high))
                  if bound is not None]
        shown = float(f"{value:.{digits}g}")
        self._checks.append((name, shown, ", ".join(bounds), "yes" if met else "MISSED"))
        return met

    def finish(self) -> NoReturn:
        """Exits with 1 if any check was missed, or if there was none."""
        if not self._checks:
            sys.exit("Nothing was checked.")
        self.table(["figure", "measured", "target", "met"], self._checks)
        sys.exit(any(check[-1] != "yes" for check in self._checks))
