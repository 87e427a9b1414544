"""The commands. Each takes the options of `ogive COMMAND -help` by name. All but exact also take:

case   a case file, which the other options override
comm   an mpi4py communicator, all of whose ranks make the call; by default COMM_WORLD
check  whether a run that ends without an answer raises RunFailed, or returns its partial results
field  whether to return the flow field, which is whole on every rank
"""

from __future__ import annotations

from typing import Any

from .library import FIELD, HISTORY
from .results import Flow, Polar, Result
from .run import CaseFile, Communicator, execute


def _given(options: dict[str, Any]) -> dict[str, Any]:
    return {name.lower(): value for name, value in options.items() if value is not None}


def _silent(options: dict[str, Any]) -> dict[str, Any]:
    given = _given(options)
    return {"quiet": True, "save": "output" in given, **given}


def solve(case: CaseFile = None, *, comm: Communicator | None = None, check: bool = True,
          field: bool = True, **options: Any) -> Flow:
    """A steady or time-accurate flow: solve(body="naca0012", mach=0.8, alpha=1.25).cd"""
    return execute("solve", Flow, case, _silent(options), comm, check, HISTORY | FIELD * field)


def march(case: CaseFile = None, *, comm: Communicator | None = None, check: bool = True,
          field: bool = True, **options: Any) -> Flow:
    """A supersonic flow, by space marching: march(body="cone", angle=20, mach=2).surface"""
    return execute("march", Flow, case, _silent(options), comm, check, HISTORY | FIELD * field)


def refine(case: CaseFile = None, *, comm: Communicator | None = None, check: bool = True,
           field: bool = True, **options: Any) -> Flow:
    """Forces at zero spacing, with the finest grid's arrays: refine(body=..., mach=...).cd_error"""
    return execute("refine", Flow, case, _silent(options), comm, check, HISTORY | FIELD * field)


def sweep(case: CaseFile = None, *, comm: Communicator | None = None, check: bool = True,
          **options: Any) -> Polar:
    """Forces as columns: sweep(body="naca2412", mach=[0.5, 0.7], alpha=range(5)).cl"""
    return execute("sweep", Polar, case, _silent(options), comm, check)


def exact(kind: str | None = None, **options: Any) -> Result:
    """An isentropic, normal, expansion, wedge or cone flow: exact("cone", mach=2, angle=20)"""
    return execute("exact", Result, None, _given({"kind": kind, **options}))
