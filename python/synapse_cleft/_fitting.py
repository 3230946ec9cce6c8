"""Fits to recordings, from a file or from arrays."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _neo
from ._errors import InputError
from ._results import Fit
from ._running import as_json, run
from ._scenario import Scenario, _all_settings, checked
from ._values import is_list, word

#: `"150ms:183ms"`, or a pair of times, each in µs or a string with its unit.
Span = str | Sequence[str | float]
#: A file, a pair of times and values, values alone, or Neo's signals, segments or blocks.
Recording = str | os.PathLike[str] | tuple[ArrayLike, ArrayLike] | ArrayLike | _neo.Object | Sequence[_neo.Object]
#: A file of conditions, a list of them that each have a `name`, or a map from their names to them.
Conditions = str | os.PathLike[str] | Iterable[Mapping[str, Any]] | Mapping[str, Mapping[str, Any]]


def fit(
    scenario: Scenario,
    data: Recording | None = None,
    free: str | Sequence[str] = (),
    *,
    conditions: Conditions | None = None,
    free_each: str | Sequence[str] = (),
    profile: bool = False,
    column: str | None = None,
    scale: bool = False,
    baseline: bool = False,
    onset: bool = False,
    window: Span | None = None,
    exclude: Span | Iterable[Span] = (),
    artefacts: str | Sequence[str | float] | None = None,
    events: str | os.PathLike[str] | None = None,
    event_column: str | int | None = None,
    event_unit: str | None = None,
    filter: str | None = None,
    sweeps: str | int | Iterable[int] | None = None,
    sweep_labels: str | int | Iterable[str | int] | None = None,
    series: str | int | None = None,
    sweeps_in_rows: bool = False,
    channel: int | None = None,
    sample_interval: str | float | None = None,
    data_unit: str | None = None,
    weights: str | ArrayLike | None = None,
    errors: str | None = None,
    time_unit: str | None = None,
    time_column: str | None = None,
    data_column: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    max_iterations: int | None = None,
    tolerance: float | None = None,
    threads: int | None = None,
) -> Fit:
    """Fit the `free` paths to a recorded time course of the output `column`, starting from the scenario's values.

    `data` is a file, a pair of arrays of times and values, or values alone with `sample_interval`. The values may
    have a row for each sweep. Arrays are in µs and in the unit of `column` unless `time_unit` and `data_unit` say
    otherwise, and their `weights` are an array too. The keywords are the command's flags; sweeps and channels count
    from 1. A fit that does not converge, or cannot tell parameters apart, warns and says so in its attributes.

    `data` may also be an AnalogSignal, a Segment or a Block of Neo, or a list of them, with their own units and times.

    `conditions` takes the place of `data`, and fits several recordings together. They share `free`, and each has its
    own `free_each`. A condition is a dict of its `data`, of `set` (a dict of paths and values), and of any keyword
    that describes data; those given to `fit` itself hold where a condition does not state its own.
    """
    if (data is None) == (conditions is None):
        raise InputError("a fit needs either data or conditions; give one of the two", "data")
    if conditions is not None and not (weights is None or isinstance(weights, str)):
        raise InputError("weights is an array, but there are several conditions; give it in its condition", "weights")
    reading = {
        "column": column,
        "sweeps": _listed(sweeps),
        "sweep_labels": _listed(sweep_labels),
        "series": series,
        "sweeps_in_rows": sweeps_in_rows,
        "channel": channel,
        "sample_interval": sample_interval,
        "data_unit": data_unit,
        "weights": weights if isinstance(weights, str) else None,
        "errors": errors,
        "time_unit": time_unit,
        "time_column": time_column,
        "data_column": data_column,
        "decimal_mark": decimal_mark,
        "artefacts": artefacts,
        "events": events,
        "event_column": event_column,
        "event_unit": event_unit,
    }
    stated = {name: word(value) for name, value in _keywords(reading, data).items()}
    options = {
        "free": _paths(free),
        "free_each": _paths(free_each),
        "profile": profile,
        "scale": scale,
        "baseline": baseline,
        "onset": onset,
        "window": None if window is None else _span("window", window),
        "exclude": [_span("exclude", one) for one in _spans(exclude)],
        "filter": None if filter is None else _native.frequency(word(filter)),
        "max_iterations": max_iterations,
        "tolerance": tolerance,
    }
    inner, has_times = checked(scenario)._inner, sample_interval is None
    if conditions is None:
        recording = _native.fit_data(_source(data, has_times, weights, channel), inner, stated, as_json(options))
        return run(Fit, scenario, {"fit": {"options": options, "data": json.loads(recording)}}, threads)
    read = _native.fit_conditions(_conditions(conditions, has_times, channel), inner, stated, as_json(options))
    return run(Fit, scenario, {"fit_conditions": {"options": options, "conditions": json.loads(read)}}, threads)


def _paths(paths: str | Sequence[str]) -> list[str]:
    return paths.split(",") if isinstance(paths, str) else list(paths)


def _keywords(given: Mapping[str, Any], data: Any) -> dict[str, Any]:
    """Return the keywords that are stated, with the units that the arrays of `data` carry."""
    keywords = {name: value for name, value in given.items() if value is not None}
    for name, unit in _neo.units(data).items():
        stated = keywords.setdefault(name, unit)
        if word(stated).strip().replace("µ", "u").replace("μ", "u") != unit:
            raise InputError(f"{name} is {stated}, but the array is in {unit}; leave out {name}", name)
    if isinstance(keywords.get("events"), os.PathLike):
        keywords["events"] = os.fspath(keywords["events"])
    elif not isinstance(keywords.get("events", ""), str):
        raise InputError("events is no name of a file; save the times in one, under a header such as time_ms", "events")
    if isinstance(keywords.get("artefacts"), (list, tuple)):
        keywords["artefacts"] = ":".join(map(word, keywords["artefacts"]))
    return keywords


def _source(data: Any, has_times: bool, weights: Any, channel: Any) -> Any:
    """Return a file as it is, and arrays and Neo's objects as lists."""
    if _neo.is_neo(data):
        if weights is not None:
            raise InputError("weights is given, but Neo's signals take none; give times and values", "weights")
        return _neo.signals(data, word(channel))
    if not isinstance(data, (str, os.PathLike)):
        return _arrays(data, has_times, weights)
    if not (weights is None or isinstance(weights, str)):
        raise InputError("weights is an array, but the data are a file; name the file's column", "weights")
    return data


def _conditions(conditions: Any, has_times: bool, channel: Any) -> Any:
    """Return a file as it is, and else the entries and the recording of each condition."""
    if isinstance(conditions, (str, os.PathLike)):
        return conditions
    is_named = isinstance(conditions, Mapping)
    each = conditions.values() if is_named else conditions
    listed: list[Any] = list(each) if isinstance(each, Iterable) else [None]
    if not all(isinstance(own, Mapping) for own in listed):
        raise InputError('conditions has no dict for each; write {"control": {"data": "control.abf"}}', "conditions")
    names = [[("name", [word(name)])] for name in conditions] if is_named else [[] for _ in listed]
    return [_condition(name, own, has_times, channel) for name, own in zip(names, listed, strict=True)]


def _condition(entries: list[Any], condition: Mapping[str, Any], has_times: bool, channel: Any) -> Any:
    keys = _keywords(condition, condition.get("data"))
    weights = None if isinstance(keys.get("weights"), str) else keys.pop("weights", None)
    has_times, channel = has_times and "sample_interval" not in keys, keys.get("channel", channel)
    source = _source(keys.pop("data"), has_times, weights, channel) if "data" in keys else None
    for key, value in keys.items():
        if key == "set" and isinstance(value, Mapping):
            items = [f"{path}={text}" for path, text in _all_settings(value)]
        elif key in ("window", "exclude"):
            items = ["{}:{}".format(*_span(key, one)) for one in _spans(value)]
        else:
            items = [word(item) for item in (value if is_list(value) else [value])]
        entries.append((word(key), items))
    return entries, source


def _listed(items: Any) -> Any:
    """Return several sweeps as the command's flag lists them."""
    return ",".join(map(word, items)) if is_list(items) else items


def _spans(spans: Any) -> list[Any]:
    """Return one span or several as a list of them."""

    def is_time(item: Any) -> bool:
        return ":" not in item if isinstance(item, str) else not is_list(item)

    if not is_list(spans):
        return [spans]
    items = list(spans)
    return [items] if any(map(is_time, items)) else items


def _span(field: str, span: Any) -> list[float]:
    if isinstance(span, str):
        return _native.span(field, span)
    if not is_list(span) or len(ends := list(span)) != 2:
        raise InputError(f'{field} is {span!r}; give two times, or a string such as "150ms:183ms"', field)
    return [_native.time(field, word(end)) for end in ends]


def _arrays(data: Any, has_times: bool, weights: Any) -> tuple[Any, Any, Any]:
    """Return the times, the sweeps and the weights as lists."""
    if has_times and len(data) != 2:
        raise InputError("the data are no pair of times and values; for values alone give sample_interval", "data")
    if not has_times and isinstance(data, tuple) and len(data) == 2:
        raise InputError("the data are a pair of times and values, so leave out sample_interval", "sample_interval")
    times, values = data if has_times else (None, data)
    return (
        None if times is None else _numbers(times, "times", 1).tolist(),
        np.atleast_2d(_numbers(values, "values", 2)).tolist(),
        None if weights is None or isinstance(weights, str) else _numbers(weights, "weights", 1).tolist(),
    )


def _numbers(values: ArrayLike, name: str, most_dimensions: int) -> Any:
    rows = values if isinstance(values, (list, tuple)) else ()
    if np.ma.is_masked(values) or any(map(np.ma.is_masked, rows)):
        raise InputError("the data have masked cells; leave those rows out", "data")
    try:
        kind, array = np.asarray(values).dtype.kind, np.asarray(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"the {name} are no array of numbers: {error}", "data") from None
    if kind in "mM":
        raise InputError(f"the {name} are dates or durations; give plain numbers, and their time_unit", "data")
    if not 1 <= array.ndim <= most_dimensions:
        raise InputError(f"the {name} have the shape {array.shape}; give a row of them", "data")
    if not np.isfinite(array).all():
        raise InputError(f"the {name} are not all finite; leave those rows out", "data")
    return array
