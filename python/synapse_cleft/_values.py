"""Single values and pairs of them as the command line would have them, with the units that they carry."""

from __future__ import annotations

import datetime
import re
import sys
from collections.abc import Iterable, Sized
from numbers import Integral, Real
from typing import Any, TypeGuard

import numpy as np

from ._errors import InputError

#: The name of a column, and its unit: anything in brackets, or a unit of length or time after a space or `_`.
_HEADER = re.compile(r"(.*?)(?:[ _]*[\[(](.+)[\])]|[ _]+([nuµμm]m|[nuµμm]?s|px|pix))?")


def is_list(value: Any) -> TypeGuard[Iterable[Any]]:
    """Tell whether a value has items. A string has none, nor has an array without axes, as one quantity is."""
    return isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) != 0


def with_unit(value: Any) -> str | None:
    """Return a duration or a scalar of `quantities` as text with its unit, and None for anything else."""
    if isinstance(value, np.timedelta64):
        unit = np.datetime_data(value.dtype)[0]
        if np.isnat(value) or unit in ("generic", "Y", "M"):
            raise InputError(f"{value!r} is no definite duration; use a string with its unit")
        return f"{float(value / np.timedelta64(1, 'us'))!r} us"
    if isinstance(value, datetime.timedelta):
        return f"{value / datetime.timedelta(microseconds=1)!r} us"
    if "quantities" in sys.modules and isinstance(value, sys.modules["quantities"].Quantity) and value.ndim == 0:
        unit = value.dimensionality.string.replace("**", "^").removeprefix("1")
        return None if unit == "dimensionless" else f"{float(value.magnitude)!r} {unit}"
    return None


def word(value: Any) -> str:
    """Return one value as the command line would have it."""
    if value is None or isinstance(value, str):
        return str(value)
    if text := with_unit(value):
        return text
    if isinstance(value, np.ndarray) and value.ndim == 0 and value is not np.ma.masked:
        return word(np.asarray(value)[()])
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, Integral):
        return str(int(value))
    if isinstance(value, Real):
        return repr(float(value))
    raise InputError(f"{value!r} is no value of a scenario; use a number, or a string with its unit")


def pairs(rows: Any) -> list[Any]:
    """Return the rows of any sequence of pairs, of an array, or of a data frame, whose headers count."""
    headers = list(getattr(rows, "columns", ()))
    rows = rows.to_numpy() if hasattr(rows, "to_numpy") else rows
    found = list(rows) if is_list(rows) else [rows]
    if any(not is_list(pair) or not isinstance(pair, Sized) or len(pair) != 2 for pair in found):
        raise InputError("positions and a profile are rows of two numbers; give an array with two columns")
    if not headers:
        return found
    (first, second), units = zip(*map(_name_and_unit, headers), strict=True)
    step = -1 if (first, second) in (("z", "y"), ("y", "x"), ("z", "x")) or second in ("t", "time", "times") else 1

    def stated(cell: Any, unit: str | None) -> Any:
        return f"{word(cell)} {unit}" if unit and not (isinstance(cell, str) or with_unit(cell)) else cell

    return [list(map(stated, pair, units))[::step] for pair in found]


def _name_and_unit(header: Any) -> tuple[str, str | None]:
    match = _HEADER.fullmatch(str(header).strip())
    return (match[1].lower(), match[2] or match[3]) if match else ("", None)
