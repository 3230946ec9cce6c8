"""The commands as functions. Each releases the GIL and stops on Ctrl-C, and `threads` never changes a result."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from typing import Literal

from . import _native
from ._errors import InputError
from ._results import Export, Link, Spectrum, Sweep, TimeCourse, Trials
from ._running import as_json, run, run_here
from ._scenario import Scenario, checked
from ._values import is_list, word

Engine = Literal["events", "leap", "step", "rays"]
Detector = Literal["threshold", "feedback", "sequence"]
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
    """Return the time course by the series, or by a mean field where receptors saturate.

    `terms` cuts the series in x, y and z as the paper does, and `first_term` keeps only its slowest mode. `states`
    adds a column for each state of a kinetic scheme.
    """
    options = {"tolerance": tolerance, "terms": terms, "first_term": first_term, "states": states}
    return run(TimeCourse, checked(scenario), {"solve": options})


def simulate(
    scenario: Scenario = _DEFAULT,
    *,
    realizations: int | None = None,
    seed: int | None = None,
    engine: Engine | None = None,
    each: bool = False,
    states: bool = False,
    movie: str | os.PathLike[str] | None = None,
    positions: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    shards: int | None = None,
) -> TimeCourse:
    """Return the time course by particles, with standard errors, or with `each` every realization.

    `realizations`, `seed` and `engine` replace the scenario's. An `executor` runs the work in `shards`, each on
    `threads` threads (one unless stated), and gives the same numbers. With a `movie` (.gif) or `positions`
    (.xyz) it runs one realization by `events` or, in tissue, by `rays`, and writes its frames to these files.
    """
    scenario, options = checked(scenario, realizations=realizations, seed=seed), {"each": each, "states": states}
    if movie is None and positions is None:
        task = {"simulate": {"engine": _engine(scenario, engine), **options}}
        return run(TimeCourse, scenario, task, threads, executor, shards)
    several = None if realizations == 1 else realizations
    for name, value in {"realizations": several, "executor": executor, "shards": shards}.items():
        if value is not None:
            raise InputError(f"{name} is {value}, but a run with frames is one realization; leave it out", name)
    job = _native.Job.with_frames(scenario._inner, as_json([engine, options]), movie, positions)
    return run_here(TimeCourse, job, threads)


def trials(
    scenario: Scenario = _DEFAULT,
    *,
    realizations: int | None = None,
    seed: int | None = None,
    engine: Engine | None = None,
    column: str | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    shards: int | None = None,
) -> Trials:
    """Return the peak, rise, decay and integral of each realization, and how they vary.

    They are those of `column`: by default what a cell records, else `current_pA`, else `open`, else `bound`.
    The rest is as for `simulate`.
    """
    task = {"trials": {"engine": engine, "column": column}}
    return run(Trials, checked(scenario, realizations=realizations, seed=seed), task, threads, executor, shards)


def compare(
    scenario: Scenario = _DEFAULT,
    *,
    realizations: int | None = None,
    seed: int | None = None,
    engine: Engine | None = None,
    tolerance: float | None = None,
    terms: tuple[int, int, int] | None = None,
    first_term: bool = False,
    states: bool = False,
    threads: int | None = None,
) -> TimeCourse:
    """Return both time courses, with their difference in standard errors.

    In tissue, a second run with a quarter of the step takes the place of the solution. The keywords are as for
    `solve` and `simulate`.
    """
    options = {"tolerance": tolerance, "terms": terms, "first_term": first_term, "states": states}
    task = {"compare": {"engine": _engine(scenario, engine), "solve": options}}
    return run(TimeCourse, checked(scenario, realizations=realizations, seed=seed), task, threads)


def spectrum(scenario: Scenario = _DEFAULT) -> Spectrum:
    """Return the slowest mode: the decay rate with its bounds, regimes and sensitivities."""
    return run(Spectrum, checked(scenario), "spectrum")


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Values],
    *,
    curves: bool = False,
    column: str | None = None,
    tolerance: float | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    shards: int | None = None,
) -> Sweep:
    """Return the peak, width, decay rate and final shares over a grid, or with `curves` whole time courses.

    `vary` maps each path to its values, and the last varies fastest. The peak and width are those of `column`, by
    default `bound`. `executor` is as for `simulate`.
    """
    axes = [f"{path}={_listed(values)}" for path, values in vary.items()]
    task = {"sweep": {"vary": axes, "curves": curves, "column": column, "tolerance": tolerance}}
    return run(Sweep, checked(scenario), task, threads, executor, shards)


def link(
    scenario: Scenario,
    period: Values,
    sample_at: str | float | None = None,
    *,
    detector: Detector | Iterable[Detector] | None = None,
    samples: int | None = None,
    column: str | None = None,
    taps: bool = False,
    symbols: bool = False,
    simulate: bool = False,
    engine: Engine | None = None,
    bits: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
) -> Link:
    """Rate the synapse as a link for on-off keying, at one period or several.

    Without `sample_at` the best instant is found. `simulate` sends random `bits` through the particle `engine`.
    `detector` names one receiver or several, which take so many `samples` of a `column` in each symbol. Any column but
    `bound` implies `simulate`. `taps=True` and `symbols=True` fill the result's attributes of those names.
    """
    simulate = simulate or column not in (None, "bound")
    draws = simulate or taps or symbols or any(option is not None for option in (detector, samples, column))
    if (engine is not None and not simulate) or (seed is not None and not draws):
        raise InputError("engine and seed are for particles; add simulate=True", "simulate")
    for name, wanted in (("taps", taps), ("symbols", symbols)):
        if not isinstance(wanted, bool):
            raise InputError(f"{name} is {wanted!r}; give True, and read the result's attribute {name}", name)
    options = {
        "detectors": [] if detector is None else [name.strip() for name in _listed(detector).split(",")],
        "samples": samples,
        "column": column,
        "taps": taps,
        "symbols": symbols,
        "periods": _native.periods(_listed(period)),
        "sample_at": None if sample_at is None else _native.time("sample_at", word(sample_at)),
        "simulate": _engine(scenario, engine) if simulate else None,
        "bits": bits,
    }
    return run(Link, checked(scenario, seed=seed), {"link": options}, threads)


def export(
    scenario: Scenario, to: Literal["neuron", "smoldyn"], output: str | os.PathLike[str] | None = None
) -> Export:
    """Return the scenario as a model for another simulator, and write its text to `output` if that is given.

    NEURON's point process is named after that file, or else `SynapticCleft`.
    """
    return run_here(Export, _native.Job.export(checked(scenario)._inner, to, output))


def _engine(scenario: Scenario, engine: Engine | None) -> str:
    return checked(scenario)._inner.engine() if engine is None else engine


def _listed(values: Values) -> str:
    return ",".join(map(word, values)) if is_list(values) else word(values)
