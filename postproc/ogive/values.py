"""Converts Python values to the library's text and arrays. The library checks them."""

from __future__ import annotations

import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

TEXTS = (str, bytes, os.PathLike)


def encode(name: str, text: Any) -> bytes:
    if not isinstance(text, TEXTS):
        raise ValueError(f"-{name}: {text!r} is not a number, a text, a path or a flat list")
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ValueError(f"-{name}: {text!r} holds a null character; remove it")
    return encoded


def word(name: str, value: Any) -> bytes:
    if isinstance(value, bool):
        return b"on" if value else b"off"
    if isinstance(value, numbers.Integral):
        return b"%d" % int(value)
    if isinstance(value, numbers.Real):
        return repr(float(value)).encode()
    return encode(name, value)


def plain(value: Any) -> Any:
    return value.tolist() if isinstance(value, (np.ndarray, np.generic)) else value


def option_text(name: str, value: Any) -> bytes | None:
    """What would follow the option's name on the command line."""
    value = plain(value)
    if value is True:
        return None  # PETSc's monitors would take "on" for a viewer
    if isinstance(value, Mapping):
        return b",".join(word(name, key) + b"=" + word(name, item) for key, item in value.items())
    if isinstance(value, Iterable) and not isinstance(value, TEXTS):
        return (b"/" if name == "slice" else b",").join(word(name, plain(item)) for item in value)
    return word(name, value)


def points(body: Any, name: str = "body") -> NDArray[np.float64]:
    remedy = "give a name, a path, or an N x 2 array of real numbers"
    try:
        # A masked point becomes a NaN, which the library refuses by its row.
        array = body.astype(float).filled(np.nan) if hasattr(body, "filled") else np.asarray(body)
        if array.ndim == 2 and not np.iscomplexobj(array):
            return np.ascontiguousarray(array, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"-{name}: {error}; {remedy}") from None
    raise ValueError(
        f"-{name}: this is an array of {array.dtype} with shape {array.shape}; {remedy}")
