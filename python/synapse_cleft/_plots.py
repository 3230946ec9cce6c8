"""Draws columns on matplotlib axes, with the words, units and colours of the command's plots."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._native import Label, Labels

_Table = Mapping[str, Any]

_MOST_DIAMONDS = 40
_MOST_DOTS = 30
_MOST_SWEEPS = 50
#: A step in time is a gap if it is this many times as long as the steps beside it.
_GAP_RATIO = 2.5
_LABELLED_CURVES = 12


def _follow_spacing(ax: Axes, times: NDArray[Any]) -> None:
    """Make the time axis logarithmic if the output times are spaced by factors."""
    times = np.unique(times)
    if len(times) > 2 and times[0] > 0 and np.allclose(times[1:] / times[:-1], times[1] / times[0], rtol=1e-9):
        ax.set_xscale("log", nonpositive="mask")


def time_course(labels: Labels, table: _Table, columns: Sequence[str], ax: Axes) -> Axes:
    """Lines are solutions or single realizations, and diamonds are means of particles."""
    times, time = table["time_us"], _label(labels, table, "time_us")
    some = slice(None, None, max(1, len(times) // _MOST_DIAMONDS))
    labelled = {name: _label(labels, table, name) for name in columns or [_response(labels, table)]}
    axes = {label.axis_title for label in labelled.values()}
    is_shared = len(axes) == 1 and len(labelled) > 1
    drawn: list[str] = []
    for name, label in labelled.items():
        legend, errors = label.legend if is_shared else label.text, table.get(f"{name}_sem")
        # A protein has one colour, so the line tells its columns apart.
        style: dict[str, Any] = {"color": label.colour, "linestyle": ["-", "--", ":"][drawn.count(label.colour) % 3]}
        drawn.append(label.colour)
        if "realization" in table:
            runs = int(table["realization"][-1]) + 1
            for run, values in enumerate(table[name].reshape(runs, -1)):
                x, y = _with_baseline(labels, name, times[: len(values)], values, noisy=True)
                ax.plot(x / time.size, y, alpha=0.3, label=None if run else legend, **style)
            continue
        means = table.get(f"{name}_particles", None if errors is None else table[name])
        if means is not table[name]:
            x, y = _with_baseline(labels, name, times, table[name], noisy=False)
            ax.plot(x / time.size, y, label=legend, **style)
        if means is not None and errors is not None:
            x, bars = times[some] / time.size, np.ma.filled(errors[some], 0.0)
            ax.errorbar(x, means[some], bars, fmt="D", ms=4, color=label.colour, label=f"{legend}, particles")
    _follow_spacing(ax, times)
    ax.set(xlabel=time.title, ylabel=axes.pop() if is_shared else ", ".join(one.title for one in labelled.values()))
    ax.legend()
    return ax


def trials(labels: Labels, peaks: NDArray[Any], mean: _Table, traces: NDArray[Any], column: str, ax: Axes) -> Axes:
    time, label = _label(labels, mean, "time_us"), labels.column(column, [], column)
    for index, trace in enumerate(traces):
        x, y = _with_baseline(labels, column, mean["time_us"], trace, noisy=True)
        legend = None if index else f"the first {len(traces)} trials"
        ax.plot(x / time.size, y, color=labels.sweep_colour, linewidth=0.6, label=legend)
    x, y = _with_baseline(labels, column, mean["time_us"], mean["mean"], noisy=True)
    ax.plot(x / time.size, y, color=label.colour, label=f"mean of {len(peaks)}")
    _follow_spacing(ax, mean["time_us"])
    ax.set(xlabel=time.title, ylabel=label.title)
    ax.legend()
    # Counts of channels lie on a lattice, and each bin must hold as many of its points as the next.
    levels = np.unique(peaks)
    spacing = np.diff(levels).min() if len(levels) > 1 else 1.0
    width = spacing * max(1, np.ceil((levels[-1] - levels[0]) / 40 / spacing))
    beside = ax.inset_axes((1.04, 0, 0.3, 1), sharey=ax)
    edges = np.arange(levels[0] - spacing / 2, levels[-1] + width, width)
    beside.hist(peaks, edges.tolist(), orientation="horizontal", color="0.35")
    beside.set_xlabel("trials by peak")
    beside.tick_params(labelleft=False)
    return ax


def sweep(
    labels_at: Callable[[dict[str, Any]], Labels], table: _Table, varied: Sequence[str], column: str | None, ax: Axes
) -> Axes:
    """`labels_at` gives the labels of the scenario with these values of its parameters."""
    labels = labels_at({})
    parameters = {path: labels.parameter(path, _numbers(table[path])) for path in varied}
    has_curves = "time_us" in list(table)
    if has_curves:
        x_name, across, column = "time_us", _label(labels, table, "time_us"), column or _response(labels, table)
        up = _label(labels, table, column)
    else:
        peak = next(name for name in table if name.startswith("peak_"))
        x_name, across, column = varied[0], parameters.pop(varied[0]), column or peak
        up = _label(labels, table, column, peak.removeprefix("peak_"))
    lines: dict[tuple[Any, ...], list[int]] = {}
    for row in range(len(table[column])):
        lines.setdefault(tuple(table[path][row] for path in parameters), []).append(row)
    for index, (levels, rows) in enumerate(lines.items()):
        x, y = table[x_name][rows], table[column][rows]
        if has_curves:
            x, y = _with_baseline(labels_at(dict(zip(parameters, levels, strict=True))), column, x, y, noisy=False)
        ax.plot(
            x / across.size if x.dtype == float else x,
            y / up.size,
            marker="o" if not has_curves and len(rows) <= _MOST_DOTS else "",
            color=labels.family_colour(index, len(lines)) if parameters else up.colour,
            label=", ".join(map(_value, parameters.values(), levels)),
        )
    if has_curves:
        _follow_spacing(ax, table["time_us"])
    elif across.is_log:
        doses = table[x_name] / across.size
        if doses.min() > 0:
            ax.set_xscale("log")
        else:
            ax.set_xscale("symlog", linthresh=doses[doses > 0].min(), linscale=0.5)
    ax.set(xlabel=across.title, ylabel=up.title)
    if 1 < len(lines) <= _LABELLED_CURVES:
        ax.legend(title=", ".join(label.text for label in parameters.values()))
    return ax


def fit(labels: Labels, table: _Table, curve: _Table, left_out: _Table, sweeps: Sequence[_Table], ax: Axes) -> Axes:
    time, label = _label(labels, table, "time_us"), labels.column(table["column"], [], table["column"])

    def draw(source: _Table, name: str, style: str, **keywords: Any) -> None:
        ax.plot(source["time_us"] / time.size, source[name], style, ms=3, **keywords)

    count = table.get("sweeps") or len(sweeps)
    for index, one in enumerate(sweeps[:_MOST_SWEEPS]):
        values = np.where(np.isin(one["time_us"], left_out["time_us"]), np.nan, one["data"])
        breaks = _gaps(one["time_us"])
        fitted = {"time_us": np.insert(one["time_us"], breaks, np.nan), "data": np.insert(values, breaks, np.nan)}
        draw(fitted, "data", "-", color=labels.sweep_colour, linewidth=0.6, label=None if index else f"{count} sweeps")
    instants = np.unique(table["time_us"])
    for end in _gaps(instants):
        ax.axvspan(instants[end - 1] / time.size, instants[end] / time.size, color="0.93", zorder=0)
    shown = table
    if sweeps:
        # Sweeps that stand one below the other in a file are fitted row by row, and so repeat their times.
        times, instant, rows = np.unique(table["time_us"], return_inverse=True, return_counts=True)
        shown = {"time_us": times, **{name: np.bincount(instant, table[name]) / rows for name in ("data", "residual")}}
    draw(shown, "data", ".", color="black", label="mean" if sweeps else "data")
    draw(curve, "fit", "-", color=labels.fit_colour, label="fit")
    draw(shown, "residual", ".", color="C0", label="residual")
    if len(left_out["data"]):
        # An artefact that was left out must not flatten the response.
        ax.set_ylim(ax.get_ylim())
        draw(left_out, "data", ".", color="0.5", label="left out")
    # A fitted scale leaves the data in a unit of their own.
    ax.set(xlabel=time.title, ylabel="recorded signal" if "scale" in table["parameters"] else label.title)
    ax.legend()
    return ax


def _gaps(times: NDArray[Any]) -> NDArray[Any]:
    """Return the index of the first time after each span without rows."""
    steps = np.diff(times)
    return np.flatnonzero(steps[1:-1] > _GAP_RATIO * np.maximum(steps[:-2], steps[2:])) + 2


def measures(labels: Labels, table: _Table, curve: _Table, recorded: _Table, column: str, ax: Axes) -> Axes:
    time, label = _label(labels, curve, "time_us"), labels.column(column, [], column)
    ax.plot(curve["time_us"] / time.size, curve["value"], color=label.colour, label="as measured")
    peaks = (table["time_us"] + table["peak_time_us"]) / time.size
    ax.plot(peaks, table["amplitude"] + table["baselines"], "D", ms=4, color=labels.fit_colour, label="peak")
    if len(recorded["value"]):
        # A stimulus artefact must not flatten the response.
        ax.set_ylim(ax.get_ylim())
        x, y = recorded["time_us"] / time.size, recorded["value"]
        ax.plot(x, y, color=labels.sweep_colour, linewidth=0.6, zorder=1, label="recording")
    ax.set(xlabel=time.title, ylabel=label.title)
    ax.legend()
    return ax


def link(labels: Labels, table: _Table, ax: Axes) -> Axes:
    period, errors, rate = (_label(labels, table, name) for name in ("period_us", "bit_error_rate", "bits_per_second"))
    periods, right = table["period_us"] / period.size, ax.twinx()
    lines = ax.semilogy(periods, np.ma.masked_equal(table["bit_error_rate"], 0), "o-", color=errors.colour)
    lines += right.plot(periods, table["bits_per_second"], "s--", color=rate.colour, markerfacecolor="white")
    ax.set(xlabel=period.title, ylabel=errors.title)
    right.set_ylabel(rate.title)
    right.legend(lines, [errors.text, rate.text], loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
    return ax


def receivers(labels: Labels, table: _Table, ax: Axes) -> Axes:
    """Error rates are solid lines and achievable rates dashed ones. A triangle is the limit if no error was seen."""
    names = ("period_us", "bit_error_rate", "achievable_bits_per_second")
    (period, errors, rate), right = (_label(labels, table, name) for name in names), ax.twinx()
    for detector in dict.fromkeys(table["detector"]):
        rows = np.flatnonzero(np.asarray(table["detector"]) == detector)
        rows, label = rows[np.argsort(table["period_us"][rows])], labels.column(f"{detector}_bit", [], "bound")
        x, colour, legend = (
            table["period_us"][rows] / period.size,
            label.colour,
            f"{label.text} ({table['kind'][rows[0]]})",
        )
        wrong = table["bit_error_rate"][rows]
        ax.semilogy(x, np.ma.masked_less(wrong, 1e-3 / table["bits"][0]), "o-", color=colour, label=legend)
        right.plot(x, table[names[2]][rows] / rate.size, "s--", color=colour, markerfacecolor="white")
        if table["kind"][rows[0]] == "simulated":
            low, high = (table[f"bit_error_rate_{end}"][rows] for end in ("low", "high"))
            ax.vlines(x[wrong > 0], np.maximum(low, wrong / 10)[wrong > 0], high[wrong > 0], color=colour)
            ax.plot(x[wrong == 0], high[wrong == 0], "v", color=colour)
            right.vlines(x, *(table[f"{names[2]}_{end}"][rows] / rate.size for end in ("low", "high")), color=colour)
    ax.set(xlabel=period.title, ylabel=f"{errors.title}, solid")
    right.set_ylabel(f"{rate.title}, dashed")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)
    return ax


def sensitivities(labels: Labels, table: _Table, ax: Axes) -> Axes:
    words = [labels.parameter(path, []).text for path in table["path"]]
    ax.barh(words[::-1], table["elasticity"][::-1], color="0.35")
    ax.set_xlabel("change of the decay rate for 1 % more (%)")
    return ax


def _response(labels: Labels, table: _Table) -> str:
    return next(name for name in labels.RESPONSES if name in list(table))


def _numbers(cells: NDArray[Any]) -> list[float]:
    return [float(cell) for cell in np.unique(np.ma.compressed(cells))] if cells.dtype == float else []


def _label(labels: Labels, table: _Table, name: str, curve: str = "bound") -> Label:
    return labels.column(name, _numbers(table[name]), curve)


def _value(label: Label, value: float | str) -> str:
    return value if isinstance(value, str) else f"{float(f'{value / label.size:.4g}'):g} {label.unit}".strip()


def _with_baseline(
    labels: Labels, column: str, times: NDArray[Any], values: NDArray[Any], *, noisy: bool
) -> tuple[NDArray[Any], NDArray[Any]]:
    stretch = labels.baseline(column, [times[0], times[-1]], values[0], noisy)
    if stretch is None:
        return times, values
    start, level = stretch
    return np.concatenate([[start, times[0]], times]), np.concatenate([[level, level], values])
