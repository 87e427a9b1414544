"""The ways in which a run can end without an answer."""

from __future__ import annotations

from .results import Result


class RunFailed(RuntimeError):
    """`result` holds the run's partial results."""

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message, result)  # both, so that it can be pickled
        self.result = result

    def __str__(self) -> str:
        return str(self.args[0])


class Unconverged(RunFailed):
    """The run was out of steps, stalled or unsteady; in a sweep, some point failed."""


class Diverged(RunFailed):
    """The flow became unphysical."""


class Interrupted(RunFailed):
    """The run was stopped by `walltime`, or by a SIGINT that raised nothing in this thread."""


class Stopped(RunFailed, ValueError):
    """A march reached a flow that cannot be marched."""
