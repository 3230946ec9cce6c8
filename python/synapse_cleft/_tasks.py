"""The commands as functions. Each releases the GIL and stops on Ctrl-C, and `threads` never changes a result."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._errors import InputError, SynapseWarning
from ._results import Fit, Link, Spectrum, Sweep, TimeCourse
from ._running import run
from ._scenario import Scenario, word

Engine = Literal["leap", "step"]
#: Numbers in µm and µs, strings with their units, or one string `A,B,C` or `FROM:TO:POINTS[:log]`.
Values = str | float | Iterable[str | float]

_DEFAULT = Scenario()


def solve(
    scenario: Scenario = _DEFAULT,
    *,
    tolerance: float | None = None,
    terms: tuple[int, int, int] | None = None,
    first_term: bool = False,
    states: bool = False,
) -> TimeCourse:
    """Return the time course by the series, or by a mean field where receptors fill up.

    `terms` cuts the series in x, y and z as the paper does, and `first_term` keeps only its slowest mode. `states`
    adds a column for each state of a kinetic scheme.
    """
    options = {"tolerance": tolerance, "terms": terms, "first_term": first_term, "states": states}
    return run(TimeCourse, _checked(scenario), {"solve": options})


def simulate(
    scenario: Scenario = _DEFAULT,
    *,
    realizations: int | None = None,
    seed: int | None = None,
    engine: Engine = "leap",
    each: bool = False,
    states: bool = False,
    threads: int | None = None,
    executor: Executor | None = None,
    shards: int | None = None,
) -> TimeCourse:
    """Return the time course by particles, with standard errors, or with `each` every realization.

    `realizations` and `seed` replace the scenario's. An `executor` runs the work in `shards`, each on `threads`
    threads (one unless stated), and gives the same numbers.
    """
    task = {"simulate": {"engine": engine, "each": each, "states": states}}
    return run(TimeCourse, _checked(scenario, realizations=realizations, seed=seed), task, threads, executor, shards)


def compare(
    scenario: Scenario = _DEFAULT,
    *,
    realizations: int | None = None,
    seed: int | None = None,
    engine: Engine = "leap",
    tolerance: float | None = None,
    states: bool = False,
    threads: int | None = None,
) -> TimeCourse:
    """Return both time courses, with their difference in standard errors."""
    task = {"compare": {"engine": engine, "solve": {"tolerance": tolerance, "states": states}}}
    return run(TimeCourse, _checked(scenario, realizations=realizations, seed=seed), task, threads)


def spectrum(scenario: Scenario = _DEFAULT) -> Spectrum:
    """Return the slowest mode: the decay rate with its bounds, regimes and sensitivities."""
    return run(Spectrum, _checked(scenario), "spectrum")


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Values],
    *,
    curves: bool = False,
    tolerance: float | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    shards: int | None = None,
) -> Sweep:
    """Return the peak, width, decay rate and final shares over a grid, or with `curves` whole time courses.

    `vary` maps each path to its values, and the last varies fastest. `executor` is as for `simulate`.
    """
    axes = [f"{path}={_listed(values)}" for path, values in vary.items()]
    task = {"sweep": {"vary": axes, "curves": curves, "tolerance": tolerance}}
    return run(Sweep, _checked(scenario), task, threads, executor, shards)


def fit(
    scenario: Scenario,
    data: str | os.PathLike[str] | tuple[ArrayLike, ArrayLike],
    free: str | Sequence[str],
    *,
    column: str | None = None,
    scale: bool = False,
    baseline: bool = False,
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

    `data` is a file, which the keywords from `weights` to `decimal_mark` describe as the command's flags do. Or it
    is a pair of arrays, times in µs and values, with `weights` as a third. `scale` and `baseline` also fit a factor
    and an offset. A fit that does not converge, or cannot tell parameters apart, warns and says so in its attributes.
    """
    reading = {"errors": errors, "time_unit": time_unit, "time_column": time_column, "data_column": data_column}
    stated = {
        name: str(value) for name, value in {**reading, "decimal_mark": decimal_mark}.items() if value is not None
    }
    if isinstance(data, (str, os.PathLike)):
        if not (weights is None or isinstance(weights, str)):
            raise InputError("weights is an array, but the data are a file; name the file's column", "weights")
        stated |= {name: value for name, value in {"column": column, "weights": weights}.items() if value is not None}
        *cells, warning = _native.read_curve(data, _checked(scenario)._inner, stated)
        if warning:
            warnings.warn(warning, SynapseWarning, stacklevel=2)
    elif stated or column is None:
        raise InputError("arrays need `column` and take no keywords that describe a file; give times in µs", "data")
    else:
        times, values = data
        cells = [column, _numbers(times), _numbers(values), None if weights is None else _numbers(weights)]
    options = {
        "free": free.split(",") if isinstance(free, str) else list(free),
        "scale": scale,
        "baseline": baseline,
        "max_iterations": max_iterations,
        "tolerance": tolerance,
    }
    recording = dict(zip(("column", "times", "values", "weights"), cells, strict=True))
    return run(Fit, _checked(scenario), {"fit": {"options": options, "data": recording}}, threads)


def link(
    scenario: Scenario,
    period: Values,
    sample_at: str | float | None = None,
    *,
    simulate: bool = False,
    engine: Engine | None = None,
    bits: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
) -> Link:
    """Rate the synapse as a link for on-off keying, at one period or several.

    Without `sample_at` the best instant is found. `simulate` sends random `bits` through the particle `engine`.
    """
    if not simulate and (engine is not None or seed is not None):
        raise InputError("engine and seed are for particles; add simulate=True", "simulate")
    options = {
        "periods": _native.periods(_listed(period)),
        "sample_at": None if sample_at is None else _native.time("sample_at", word(sample_at)),
        "simulate": (engine or "leap") if simulate else None,
        "bits": bits,
    }
    return run(Link, _checked(scenario, seed=seed), {"link": options}, threads)


def _checked(scenario: Scenario, **simulation: int | None) -> Scenario:
    if not isinstance(scenario, Scenario):
        raise TypeError(f"expected a Scenario, not {type(scenario).__name__}; Scenario.load reads one from a file")
    stated = {name: value for name, value in simulation.items() if value is not None}
    return scenario.replace(simulation=stated) if stated else scenario


def _listed(values: Values) -> str:
    return ",".join(map(word, values)) if isinstance(values, Iterable) and not isinstance(values, str) else word(values)


def _numbers(values: ArrayLike) -> Any:
    if np.ma.is_masked(values):
        raise InputError("the data have masked cells; leave those rows out", "data")
    return np.asarray(values, dtype=float).tolist()
