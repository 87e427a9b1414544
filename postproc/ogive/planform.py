"""Converts a wing's rows to the table that the option `wing` reads. The library checks them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import values

TABLE = b"rows-of-the-wing"  # what messages call it
COLUMNS = ("y", "x", "z", "chord", "twist", "section")
REMEDY = (f"give a path, rows of {', '.join(COLUMNS)}, rows as dictionaries, or a dictionary of "
          "columns")


def is_sequence(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, values.TEXTS)


def is_outline(value: Any) -> bool:
    """Whether it is one section's points, and so not a column with an entry for each row."""
    try:
        array = np.asarray(value)
    except ValueError:  # the outlines in a column may differ in length
        return False
    return array.ndim == 2 and np.issubdtype(array.dtype, np.number)


def named_row(number: int, row: Any) -> Mapping[Any, Any]:
    if isinstance(row, Mapping):
        return row
    cells = list(row) if is_sequence(row) else []
    if not 4 <= len(cells) <= len(COLUMNS):
        raise ValueError(f"-wing: row {number} is {row!r}; {REMEDY}")
    return dict(zip(COLUMNS, cells))


def named_rows(wing: Any) -> list[Mapping[Any, Any]]:
    names = wing.keys() if hasattr(wing, "keys") else getattr(
        getattr(wing, "dtype", None), "names", None)
    if names is None:
        if not is_sequence(wing) or getattr(wing, "ndim", 1) == 0:
            raise ValueError(f"-wing: this is {wing!r}; {REMEDY}")
        return [named_row(number, row) for number, row in enumerate(wing, start=1)]
    outlines = {name: wing[name] for name in names
                if name not in COLUMNS[:-1] and is_outline(wing[name])}
    given = {name: values.plain(wing[name]) for name in names if name not in outlines}
    columns = {name: list(column) for name, column in given.items() if is_sequence(column)}
    counts = {len(column) for column in columns.values()}
    if len(counts) != 1:
        raise ValueError("-wing: give each column as one value, or as a list with a value for "
                         "each section; the lists must be equally long")
    return [{**given, **outlines, **{name: column[row] for name, column in columns.items()}}
            for row in range(counts.pop())]


def quoted(word: bytes) -> bytes:
    if b"\n" in word or b"\r" in word:
        raise ValueError(f"-wing: {word!r} holds a line break; remove it")
    return b'"' + word.replace(b'"', b'""') + b'"'


def files(wing: Any) -> dict[bytes, bytes]:
    """The table, and each section that is an array of points, by name."""
    rows = named_rows(wing)
    outlines: dict[bytes, bytes] = {}  # each one's name, by its text
    names = list(dict.fromkeys(name for row in rows for name in row))
    lines = [b",".join(values.encode("wing", name) for name in names)]
    for number, row in enumerate(rows, start=1):
        cells = []
        for name in names:
            cell = row.get(name, 0.0 if name in ("x", "z", "twist") else None)
            if name not in COLUMNS[:-1] and is_sequence(cell):
                text = "".join(" ".join(map(repr, point)) + "\n"
                               for point in values.points(cell, "wing").tolist()).encode()
                cell = outlines.setdefault(text, b"section-of-row-%d" % number)
            word = b"" if cell is None else values.word("wing", values.plain(cell))
            cells.append(quoted(word) if isinstance(cell, values.TEXTS) else word)
        lines.append(b",".join(cells))
    return {**{path: text for text, path in outlines.items()}, TABLE: b"\n".join(lines) + b"\n"}
