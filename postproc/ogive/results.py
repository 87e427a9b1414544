"""What a command returns. It owns its data, and can be copied and pickled."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]

ARRAY_GROUPS = ("surface", "span", "sections", "history", "field")
ROW_LISTS = ("points", "levels", "rays")  # the summary's tables, of sweep, refine and exact


def column(cells: list[Any]) -> NDArray[Any]:
    if any(isinstance(cell, (str, list)) for cell in cells):
        return np.array(["; ".join(cell) if isinstance(cell, list) else cell or ""
                         for cell in cells])
    return np.array([math.nan if cell is None else cell for cell in cells])


def columns(rows: list[dict[str, Any]]) -> Arrays:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: column([row.get(name) for row in rows]) for name in names}


class Result:
    """Each key of `summary` is an attribute too, with NaN for a missing number."""

    summary: dict[str, Any]
    warnings: list[str]
    not_modelled: list[str]
    surface: Arrays
    span: Arrays
    sections: Arrays
    history: Arrays
    field: Arrays
    table: Arrays

    def __init__(self, summary: dict[str, Any], arrays: dict[str, Arrays]) -> None:
        table = columns(next((summary[name] for name in ROW_LISTS if name in summary), []))
        values = {name: math.nan if value is None else value for name, value in summary.items()}
        vars(self).update({**values, **{name: {} for name in ARRAY_GROUPS}, **arrays,
                           "table": table, "summary": summary})

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"this result has no {name}; it has {', '.join(vars(self))}")

    def __repr__(self) -> str:
        names = ("kind", "command", "status", "mach", "angle", "alpha", "cl", "cd", "cm")
        shown = [f"{name}={self.summary[name]!r}" for name in names if name in self.summary]
        return f"{type(self).__name__}({', '.join(shown)}, warnings={self.warnings!r})"


class Flow(Result):
    """The result of solve, march or refine."""

    status: str
    mach: float
    alpha: float
    cl: float
    cd: float
    cm: float


class Polar(Result):
    """The result of sweep. Its table's columns are attributes too, unless the summary has them."""

    status: str
    mach: NDArray[np.float64]
    alpha: NDArray[np.float64]
    cl: NDArray[np.float64]
    cd: NDArray[np.float64]
    cm: NDArray[np.float64]

    def __init__(self, summary: dict[str, Any], arrays: dict[str, Arrays]) -> None:
        super().__init__(summary, arrays)
        for name, values in self.table.items():
            vars(self).setdefault(name, values)
