"""The measures of each pulse, of a scenario or of a recording."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from typing import Any

from . import _native, _neo
from ._errors import InputError
from ._fitting import Recording, Span, _keywords, _listed, _source, _span, _spans
from ._results import Measures
from ._running import as_json, run
from ._scenario import Scenario, checked
from ._tasks import Values
from ._values import word


def measure(
    scenario: Scenario | None = None,
    *,
    column: str | None = None,
    tolerance: float | None = None,
    data: Recording | None = None,
    at: Values | None = None,
    window: Span | None = None,
    exclude: Span | Iterable[Span] = (),
    **reading: Any,
) -> Measures:
    """Return the amplitude, rise, decay, width and integral of the response to each release, whatever `times` says.

    They are those of `column`: by default `current_pA`, else `open`, else `bound`. With `data` in place of a scenario
    they are those of a recording, whose stimuli come `at` these times. `data`, `window`, `exclude` and the keywords
    that say how to read the data, such as `sweeps` and `sample_interval`, are as for `fit`. Arrays hold a current
    unless `column` says otherwise.
    """
    options = {
        "tolerance": tolerance,
        "at": [] if at is None else _native.stimuli(word(_listed(at))),
        "window": None if window is None else _span("window", window),
        "exclude": [_span("exclude", one) for one in _spans(exclude)],
    }
    stated = {name: word(_listed(value)) for name, value in _keywords(reading, data).items()}
    if data is None:
        for name in stated:
            raise InputError(f"{name} is no keyword for a scenario; give data, or leave it out", name)
        task = {"measure": {"options": {**options, "column": column}}}
        return run(Measures, Scenario() if scenario is None else checked(scenario), task)
    if scenario is not None:
        raise InputError("there are both a scenario and data; measure one at a time", "data")
    has_unit = isinstance(data, (str, os.PathLike)) or _neo.is_neo(data) or "data_unit" in stated
    if column is not None or not has_unit:
        stated["column"] = column or "current_pA"
    source = _source(data, "sample_interval" not in stated, None, stated.get("channel"))
    recording = json.loads(_native.recording(source, stated, as_json(options)))
    return run(Measures, Scenario(), {"measure": {"options": options, "data": recording}})
