"""The description of a kinetic scheme."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._errors import InputError
from ._results import Result, _axes
from ._running import run
from ._scenario import Scenario, checked
from ._values import word

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class SchemeReport(Result):
    """What `scheme` returns. Its columns are the curves: `curve`, `concentration_mM`, `time_us` and `response`."""

    protein: str
    states: list[dict[str, Any]]
    steps: list[dict[str, Any]]
    #: For each cycle its `states`, and unless it is driven the `ratio` of the products of its rates.
    cycles: list[dict[str, Any]]
    balanced: bool
    #: What the response is: `"open_probability"`, `"relative_conductance"`, `"removal"` or `"occupancy"`.
    readout: str
    #: `ec50_mM`, `hill_slope`, `maximum` and `at_saturation`.
    peak_dose_response: dict[str, float] | None
    steady_dose_response: dict[str, float] | None
    #: `km_mM`, `turnover_per_s` and `capture_efficiency`.
    transport: dict[str, float] | None
    #: `peak`, `peak_time_us`, `peak_open_probability` and `deactivation_time_us`.
    pulse: dict[str, float | None] | None
    #: `peak`, `steady_state`, `peak_time_us`, `desensitization_time_us` and `recovery_time_us`.
    step: dict[str, float | None]

    def __repr__(self) -> str:
        return f"<SchemeReport of {self.protein}, with {len(self.states)} states>"

    def plot(
        self, curve: Literal["dose_response", "pulse", "step", "recovery"] = "dose_response", *, ax: Axes | None = None
    ) -> Axes:
        """Draw the concentration-response curves, or one against time. It needs the extra `plot`."""
        timed = [name for name in ("pulse", "step", "recovery") if name in self["curve"]]
        if curve != "dose_response" and curve not in timed:
            raise InputError(f"curve is {curve!r}; this scheme has dose_response, {', '.join(timed)}", "curve")
        ax = _axes(ax)
        label = "removal (molecules/s)" if self.readout == "removal" else self.readout.replace("_", " ")
        if curve == "dose_response":
            for name, style in (("peak", "k-"), ("steady_state", "C1--")):
                if (rows := self["curve"] == name).any():
                    x = self["concentration_mM"][rows]
                    ax.semilogx(x, self["response"][rows], style, label=name.replace("_", " "))
            ax.set(xlabel="transmitter (mM)", ylabel=label)
            ax.legend()
            return ax
        rows = self["curve"] == curve
        ax.plot(self["time_us"][rows] / 1000, self["response"][rows], "k-")
        if curve == "recovery":
            ax.set(xlabel="pause (ms)", ylabel="fraction recovered")
        else:
            ax.set(xlabel="time (ms)", ylabel=label)
        return ax


def scheme(
    source: str | Scenario,
    protein: str | None = None,
    *,
    concentration: str | None = None,
    duration: str | float | None = None,
) -> SchemeReport:
    """Describe the built-in scheme that `source` names, or that of a `protein` of a scenario under its conditions.

    The pulse and the step have this `concentration`, by default `"1 mM"`. The pulse lasts `duration`, by default 1 ms.
    """
    scenario = Scenario._of(_native.scheme_scenario(source)) if isinstance(source, str) else checked(source)
    level, length = (None if value is None else word(value) for value in (concentration, duration))
    return run(SchemeReport, scenario, {"scheme": json.loads(_native.scheme_options(protein, level, length))})
