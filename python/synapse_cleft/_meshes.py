"""Makes and checks meshes of tissue."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Sequence
from typing import Any, Literal

from . import _native
from ._errors import InputError, SynapseWarning
from ._scenario import Scenario, checked
from ._values import word


class TissueCheck:
    """What `check` returns. It prints as the command's report, and its attributes are those of the command's JSON."""

    #: For each its `path`, `unit`, `width_in_units` and `likely_unit`.
    files: list[dict[str, Any]]
    triangles: int
    #: The lowest and the highest corner of the box around the mesh.
    bounds_um: list[list[float]]
    #: For each its `name`, `triangles`, `area_um2`, and the fractions `reached` and `reached_on_both_sides`.
    regions: list[dict[str, Any]]
    faults: dict[str, int]
    open_rims: int
    #: For each its `region`, `length_um`, `at_um` and `is_passable`.
    holes: list[dict[str, Any]]
    median_gap_um: float | None
    #: For each its `at_um`, `is_chosen`, `clearance_um` and `gap`, which has `width_um`, `direction` and `between`.
    releases: list[dict[str, Any]]
    #: `volume_um3`, `volume_se_um3`, `volume_fraction`, `can_escape` and `escapes_at_um`.
    reach: dict[str, Any] | None
    warnings: list[str]

    def __init__(self, report: str, text: str) -> None:
        vars(self).update(json.loads(report))
        self._text = text

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<TissueCheck of {self.triangles} triangles, with {len(self.warnings)} warnings>"


def make(
    kind: Literal["cubes", "cells", "spheres", "folds"],
    output: str | os.PathLike[str],
    *,
    seed: int = 1,
    **settings: str | float,
) -> Scenario:
    """Write a generated mesh to `output`, which ends in `.obj`, and its scenario beside it. Return that scenario.

    The settings are the flags of `synapse tissue make KIND`, such as `gap="20 nm"` or `glia_distance=0.1`. A bare
    length is in µm.
    """
    if not 0 <= seed < 2**64:
        raise InputError(f"seed is {seed}; use a whole number from 0 to 2**64 - 1", "seed")
    stated = [(name, word(value)) for name, value in settings.items()]
    return Scenario.load(_native.tissue_make(kind, output, seed, stated))


def check(
    source: Scenario | str | os.PathLike[str],
    *,
    unit: str | None = None,
    at: Sequence[str | float] | None = None,
    plot: str | os.PathLike[str] | None = None,
) -> TissueCheck:
    """Examine a scenario with tissue, the file of one, or a mesh file, and warn of what may be wrong.

    A mesh file is read in `unit`, or else in its likely one, and `at` is the place of release in it, by default one in
    a gap. `plot` names an `.svg` or `.png` file for sections through the release.
    """
    if isinstance(source, (str, os.PathLike)) and _native.is_mesh(source):
        place = at if at is None or isinstance(at, str) else ",".join(map(word, at))
        report = TissueCheck(*_native.mesh_check(source, unit, place, plot))
    elif unit is not None or at is not None:
        raise InputError("unit and at are for a mesh file; a scenario states its own", "at" if unit is None else "unit")
    else:
        scenario = Scenario.load(source) if isinstance(source, (str, os.PathLike)) else checked(source)
        report = TissueCheck(*_native.tissue_check(scenario._inner, plot))
    for message in report.warnings:
        warnings.warn(message, SynapseWarning, stacklevel=2)
    return report
