"""Fixtures for whole runs, known misses, and the marking of slow tests.

    def test_wedge(ogive):
        run = ogive("march", "-body", "wedge", "-angle", 5, "-mach", 2, ranks=2)
        assert run.summary["status"] == "finished"
"""

import itertools
import warnings
from pathlib import Path
from typing import Any, Callable, Collection

import pytest

import harness
import slow_tests
from checks import Checks, Verdict

CHECKS = pytest.StashKey[Checks]()


def pytest_configure(config: pytest.Config) -> None:
    # Two mpiruns that share Open MPI's session folder may remove it under one another.
    if hasattr(config, "workerinput"):
        harness.ENVIRONMENT.setdefault("OMPI_MCA_orte_tmpdir_base", str(harness.scratch_folder()))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    for item in items:
        if {item.name, item.name.partition("[")[0]} & slow_tests.NAMES:
            item.add_marker(pytest.mark.slow)


@pytest.fixture
def check(request: pytest.FixtureRequest) -> Callable[..., object]:
    """check(name, value, low, high) asserts a bound that support/known_misses.py may excuse."""
    return request.node.stash.setdefault(CHECKS, Checks(request.node.name)).add


@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item: pytest.Item) -> None:
    """Runs once the test's own assertions have passed, so that a known miss hides none of them."""
    checks = item.stash.get(CHECKS, Checks(item.name))
    if failures := checks.failures():
        pytest.fail("\n".join(failures), pytrace=False)
    for line in checks.judged(Verdict.NOW_MET):
        warnings.warn(line)
    if misses := checks.judged(Verdict.KNOWN_MISS):
        pytest.xfail("; ".join(misses))


@pytest.fixture
def ogive(tmp_path: Path) -> Callable[..., harness.Run]:
    """Runs the program in a new folder, or in `folder`, and fails unless it exits as expected."""
    numbers = itertools.count(1)

    def run(*arguments: object, folder: Path | None = None, expect: int | Collection[int] = 0,
            timeout: float = 120, **how: Any) -> harness.Run:
        # After an exit code other than 0, mpirun would wait seconds for ranks that have ended.
        env = {"OMPI_MCA_odls_base_sigkill_timeout": "0", **how.pop("env", {})}
        result = harness.ogive(*arguments, folder=folder or tmp_path / f"run{next(numbers)}",
                               expect=None, timeout=timeout, env=env, **how)
        expected = [expect] if isinstance(expect, int) else expect
        assert result.code in expected, f"exit {result.code}:\n{result.output[-4000:]}"
        return result

    return run


@pytest.fixture
def shared() -> Callable[[str], Path]:
    """Gives the path of a third-party sample, or skips the test where it is absent."""
    def find(name: str) -> Path:
        return harness.shared_file(name) or pytest.skip(harness.why_absent(name))

    return find
