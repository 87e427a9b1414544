"""Judges measured figures against their bounds and against the table of known misses."""

import math
from enum import Enum
from typing import NamedTuple

import known_misses
from known_misses import KnownMiss


class Verdict(Enum):
    MET = "met"
    MISSED = "MISSED"
    KNOWN_MISS = "known miss"
    WORSE = "WORSE than its known miss"
    NOW_MET = "now met"


class Check(NamedTuple):
    name: str
    value: float
    low: float | None
    high: float | None
    known: KnownMiss | None

    @property
    def target(self) -> str:
        if self.low is None:
            return f"≤ {self.high:g}"
        if self.high is None:
            return f"≥ {self.low:g}"
        return f"{self.low:g}" if self.low == self.high else f"{self.low:g} to {self.high:g}"

    @property
    def verdict(self) -> Verdict:
        low = -math.inf if self.low is None else self.low
        high = math.inf if self.high is None else self.high
        if math.isfinite(self.value) and low <= self.value <= high:
            return Verdict.NOW_MET if self.known else Verdict.MET
        if not self.known:
            return Verdict.MISSED
        # A miss is excused only on the side of the bounds where it was recorded.
        recorded, allowance = self.known.recorded, self.known.allowance
        excused = (high < recorded and high < self.value <= recorded + allowance
                   or recorded < low and recorded - allowance <= self.value < low)
        return Verdict.KNOWN_MISS if excused else Verdict.WORSE

    def __str__(self) -> str:
        text = f"{self.verdict.value}: {self.name} is {self.value:.4g} (target {self.target}"
        if self.known:
            text += f"; recorded {self.known.recorded:g}, allowance {self.known.allowance:g}"
        if self.verdict is Verdict.NOW_MET:
            text += "; if it stays met, delete it from tests/support/known_misses.py"
        return text + ")"


class Checks:
    """The checks of one script or one test. `owner` is its key in the table of known misses."""

    def __init__(self, owner: str) -> None:
        self.known = {miss.name: miss for miss in known_misses.TABLE.get(owner, [])}
        self.made: list[Check] = []

    def add(self, name: str, value: float, low: float | None = None,
            high: float | None = None) -> Check:
        if not any(bound is not None and math.isfinite(bound) for bound in (low, high)):
            raise ValueError(f"the check of {name!r} has no bound, and could not fail")
        if name in self.known and any(check.name == name for check in self.made):
            raise ValueError(f"two checks share the name of the known miss {name!r}")
        self.made.append(Check(name, float(value), low, high, self.known.get(name)))
        return self.made[-1]

    def judged(self, *verdicts: Verdict) -> list[str]:
        return [str(check) for check in self.made if check.verdict in verdicts]

    def failures(self, all_ran: bool = True) -> list[str]:
        """Unless some checks were skipped, a known miss that was not checked is a failure too."""
        unchecked = self.known.keys() - {check.name for check in self.made} if all_ran else ()
        return self.judged(Verdict.MISSED, Verdict.WORSE) + [
            f"NOT CHECKED: tests/support/known_misses.py lists {name!r}; rename or delete it there"
            for name in sorted(unchecked)]
