"""Launches ogive for the tests, and reports the figures of the scripts in validate/ and bench/.

    report = Report(__file__)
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

from checks import Check, Checks, Verdict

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
_absent_samples: list[str] = []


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
    _absent_samples.append(name)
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


def with_bar(value: float, bar: float) -> str:
    """Both to two digits of the error bar."""
    places = max(0, 1 - math.floor(math.log10(bar))) if 0 < bar < math.inf else 6
    return f"{value:z.{places}f}±{bar:.{places}f}"


def _cell(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value).replace("|", "\\|")


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    first, *rest = ("| " + " | ".join(map(_cell, line)) + " |" for line in [header, *rows])
    return "\n".join([first, "|---" * len(header) + "|", *rest])


def _check_table(checks: Iterable[tuple[Check, int]]) -> str:
    return markdown(["figure", "measured", "target", "result"], [
        (check.name, float(f"{check.value:.{digits}g}"), check.target, check.verdict.value)
        for check, digits in checks])


class Report:
    """The figures of one script. All are printed; those for the manual are also written to
    build/figures/FOLDER/TOPIC.md, from which `make manual` copies them."""

    def __init__(self, script: str) -> None:
        path = Path(script).resolve()
        if path.suffix != ".py":
            raise ValueError(f"Report takes the script's __file__, not {script!r}")
        owner = f"{path.parent.name}/{path.stem}"
        self._path = BUILD / "figures" / f"{owner}.md"
        self._path.parent.mkdir(parents=True, exist_ok=True)
        self._path.unlink(missing_ok=True)
        self._checks = Checks(owner)
        self._rows: list[tuple[Check, int]] = []
        self._listed: list[tuple[Check, int]] = []
        self._paragraphs: list[str] = []
        self.log(f"## {owner}")

    def log(self, text: str) -> None:
        """Detail that stays out of the manual."""
        print(text, end="\n\n", flush=True)

    def note(self, text: str) -> None:
        self.log(text)
        self._paragraphs.append(text)

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        self.note(markdown(header, rows))

    def require(self, name: str, value: float, low: float | None = None, high: float | None = None,
                digits: int = 6) -> None:
        """A check that the manual lists only while it is missed: a guard, or a table's summary."""
        check = self._checks.add(name, value, low, high)
        self._rows.append((check, digits))
        if check.verdict is not Verdict.MET:
            self._listed.append((check, digits))

    def check(self, name: str, value: float, low: float | None = None, high: float | None = None,
              digits: int = 6) -> None:
        """A figure for the manual, and the bounds that it must meet."""
        self.require(name, value, low, high, digits)
        if self._rows[-1][0].verdict is Verdict.MET:
            self._listed.append(self._rows[-1])

    def finish(self) -> NoReturn:
        """Exits with 1 if nothing was checked, or if a miss is new or has got worse."""
        if not self._rows:
            sys.exit("Nothing was checked.")
        self.log(_check_table(self._rows))
        if self._listed:
            self._paragraphs.append(_check_table(self._listed))
        self._paragraphs += dict.fromkeys(
            f"**Known miss.** {check.known.reason}" for check, _ in self._listed
            if check.known and check.verdict is not Verdict.NOW_MET)
        if not _absent_samples:  # or the manual would lose the rows that need them
            self._path.write_text("\n\n".join(self._paragraphs) + "\n")
        failures = self._checks.failures(all_ran=not _absent_samples)
        self.log("\n".join(self._checks.judged(Verdict.KNOWN_MISS, Verdict.NOW_MET) + failures))
        sys.exit(bool(failures))
