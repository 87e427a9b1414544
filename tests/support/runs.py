"""What the whole-run tests share: small cases, runs in the background, and their files."""

import contextlib
import os
import signal
import subprocess
import time
from pathlib import Path
from typing import Callable, Iterator, Sequence

import h5py
import pytest

from harness import BUILD, ENVIRONMENT, OGIVE, Run, execute

AIRFOIL = ["-body", "naca0012", "-cells", "48x24"]
STEADY = [*AIRFOIL, "-mach", "0.7", "-alpha", "1.25"]
EXPLICIT = [*STEADY, "-stepper", "rk4", "-tolerance", "0"]
ENDLESS = [*EXPLICIT, "-steps", "1e9"]


def state(folder: Path, name: str = "solution.h5") -> bytes:
    """The bits of the conserved variables."""
    with h5py.File(folder / name, "r") as file:
        return b"".join(file["flow"][field][...].tobytes()
                        for field in ("density", "momentum_x", "momentum_y", "momentum_z", "energy",
                                      "nu_tilde") if field in file["flow"])


def stored_step(folder: Path) -> int:
    with h5py.File(folder / "solution.h5", "r") as file:
        return int(file.attrs["step"])


def history(folder: Path) -> str:
    return (folder / "history.csv").read_text()


def history_steps(folder: Path) -> list[int]:
    return [int(row.split(",")[0]) for row in history(folder).splitlines()[1:]]


def message(run: Run) -> str:
    """The one error message, which must come with no traceback."""
    assert "PETSC ERROR" not in run.output and "HDF5-DIAG" not in run.output, run.output
    lines = [line for line in run.output.splitlines() if line.startswith("ogive: ")]
    assert len(lines) == 1, run.output
    return lines[0]


def plot(folder: Path, *options: object, expect: int = 0) -> str:
    run = execute([BUILD / "ogive-plot", folder, "--dpi", 50, *options], expect=(expect,))
    assert "Traceback" not in run.output and "Warning" not in run.output
    return run.output


def assert_table(arrays, rows, leave_out=()):
    for name in set(rows.dtype.names) - set(leave_out):
        expected = rows[name].tolist()
        is_text = rows[name].dtype.kind == "U"
        assert arrays[name].tolist() == (expected if is_text else pytest.approx(
            expected, rel=1e-13, nan_ok=True)), name


def wait_until(condition: Callable[[], object], seconds: float = 60) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.0005)


def ranks_of(process: subprocess.Popen[str]) -> list[int]:
    """The last of a process's line: a launcher may start its ranks through a proxy."""
    def leaves(pid: int) -> list[int]:
        try:
            children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        except (FileNotFoundError, ProcessLookupError):
            return []
        return [leaf for child in children for leaf in leaves(int(child))] or [pid]

    return leaves(process.pid)


@contextlib.contextmanager
def background(arguments: Sequence[object], folder: Path,
               ranks: int = 1) -> Iterator[subprocess.Popen[str]]:
    """A run that is killed, with its ranks, if it outlives the block."""
    launcher = ["mpirun", "-n", ranks] if ranks > 1 else []
    words = [str(word) for word in [*launcher, OGIVE, *arguments, "-output", folder]]
    with subprocess.Popen(words, env=ENVIRONMENT, text=True, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        try:
            yield process
        finally:
            if process.poll() is None:
                for pid in {*ranks_of(process), process.pid}:
                    with contextlib.suppress(ProcessLookupError):
                        os.kill(pid, signal.SIGKILL)


def has_mpichs_launcher() -> bool:
    return "HYDRA" in execute(["mpirun", "--version"]).output


def codes_after_signal(ranks: int) -> tuple[int, ...]:
    """MPICH's mpirun may exit 0 once it has passed on a signal, whatever the ranks' code."""
    return (5, 0) if ranks > 1 and has_mpichs_launcher() else (5,)


def outcome(process: subprocess.Popen[str], folder: Path) -> Run:
    output, _ = process.communicate(timeout=60)
    return Run(process.returncode, output, folder, 0, 0)
