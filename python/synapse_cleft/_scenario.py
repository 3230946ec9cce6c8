"""Scenarios from files, text or keywords."""

from __future__ import annotations

import json
import os
from collections.abc import Iterator, Mapping
from typing import Any

from . import _native
from ._values import is_list, pairs, with_unit, word

_DEFAULT = _native.Scenario("()")
_POINTS = ("at", "extent", "probe", "offset", "centre", "columns")
#: The lists whose entries have no names, so that removing one renumbers the others.
_NUMBERED = ("neighbours", "release.places")


class Scenario:
    """A synapse, what is released into it, and what to report. It is always valid, and never changes.

    The keywords are the fields of a scenario file, with a dict for each group and a list of dicts for a list such
    as `proteins`. A bare number is in µm and µs, and a string carries its unit or is written as in the file. The
    `positions` of a protein are rows of (y, z), or a dict with the `path` of a table. Without keywords it is the
    paper's synapse.

    >>> Scenario(cleft={"y": "230 nm"}, walls={"z_low": "Absorbing"}, times=[100, "1 ms"])["cleft.y"]
    0.23
    """

    _inner: _native.Scenario

    def __init__(self, **fields: Any) -> None:
        self._inner = _DEFAULT.updated(_all_settings(fields))

    @classmethod
    def _of(cls, inner: _native.Scenario) -> Scenario:
        scenario = cls.__new__(cls)
        scenario._inner = inner
        return scenario

    @classmethod
    def load(cls, path: str | os.PathLike[str], /, **fields: Any) -> Scenario:
        """Read a scenario file, and the spike files and meshes that it names. Keywords change its fields."""
        return cls._of(_native.Scenario.load(path, _all_settings(fields)))

    @classmethod
    def preset(cls, name: str, /, **fields: Any) -> Scenario:
        """Return the synapse `paper`, `hippocampus`, `inhibitory` or `endplate`. Keywords change its fields."""
        return cls._of(_native.Scenario.preset(name)).replace(**fields)

    @classmethod
    def from_ron(cls, text: str) -> Scenario:
        """Read the text of a scenario file."""
        return cls._of(_native.Scenario(text))

    def to_ron(self) -> str:
        """Return the text of a scenario file that reads back equal."""
        return self._inner.to_ron()

    def replace(self, paths: Mapping[str, Any] | None = None, /, **fields: Any) -> Scenario:
        """Return a copy with other values, given by keywords or by paths such as `{"cleft.y+cleft.z": 0.3}`."""
        return self._of(self._inner.updated(_all_settings(paths or {}, fields)))

    def __getitem__(self, path: str) -> float:
        """Return the number at a path, in µm and µs."""
        return self._inner.get(path)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self._inner == other._inner

    def __hash__(self) -> int:
        return hash(self._inner)

    def __repr__(self) -> str:
        return f"Scenario.from_ron({self.to_ron()!r})"


def checked(scenario: Scenario, **simulation: int | None) -> Scenario:
    """Return the scenario with those settings of its simulation that are not None."""
    if not isinstance(scenario, Scenario):
        raise TypeError(f"expected a Scenario, not {type(scenario).__name__}; Scenario.load reads one from a file")
    stated = {name: value for name, value in simulation.items() if value is not None}
    return scenario.replace(simulation=stated) if stated else scenario


def _all_settings(*groups: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Return the settings in an order in which every place in a numbered list means the list as it was."""

    settings: list[tuple[str, str]] = []
    removed: set[tuple[int, str]] = set()
    for paths, value in (setting for group in groups for setting in _settings(group)):
        for path in map(str.strip, paths.split("+")):
            parent, _, place = path.rpartition(".")
            if parent in _NUMBERED and place.isdecimal() and value.strip() == "None":
                removed.add((int(place), parent))
            else:
                settings.append((path, value))
            removed = {entry for entry in removed if entry[1] != path}
    return settings + [(f"{parent}.{place}", "None") for place, parent in sorted(removed, reverse=True)]


def _settings(fields: Mapping[str, Any], parent: str = "") -> Iterator[tuple[str, str]]:
    """Yield the paths and values that `--set` would take."""
    for key, value in fields.items():
        path = f"{parent}{key}"
        if isinstance(value, Mapping) and not _is_one_setting(path, value):
            yield from _settings(value, f"{path}.")
        elif isinstance(value, str) and path != "title":
            yield path, value
        else:
            yield path, _ron(value, path.rpartition(".")[2])


def _is_one_setting(path: str, group: Mapping[str, Any]) -> bool:
    """Tell whether a dict only makes sense whole: a train, a scheme, a protein that may be new, or rival amounts."""
    parent, _, name = path.rpartition(".")
    is_train = name == "times" and bool(parent)
    is_empty = not group and name not in ("proteins", "neighbours", "bath", "places", "probes", *_POINTS)
    return (
        is_train
        or is_empty
        or name in ("scheme", "positions")
        or parent in ("proteins", "bath", "probes", "tissue.surfaces")
        or {"count", "coverage"} <= group.keys()
    )


def _ron(value: Any, name: str = "") -> str:
    """Return the value of the field `name` as a file would have it."""
    if isinstance(value, str) and name in ("scheme", "on", "wall", "times", "positions"):
        return value
    if name == "positions" and value is not None:
        return _positions(value)
    if name == "profile" and is_list(value):
        return _pairs(value)
    if isinstance(value, (str, os.PathLike)):
        return json.dumps(os.fspath(value), ensure_ascii=False)
    if isinstance(value, Mapping) and name == "offset" and value.keys() == {"y", "z"}:
        return _ron((value["y"], value["z"]), name)
    if isinstance(value, Mapping):
        kind = {"scheme": "Custom", "times": "File" if "path" in value else "Regular"}.get(name, "")
        return f"{kind}(" + ", ".join(f"{key}: {_ron(item, key)}" for key, item in value.items()) + ")"
    if is_list(value) and name == "on":
        return f"Regions({_ron(value)})"
    if is_list(value):
        items = ", ".join(map(_ron, value))
        return f"At([{items}])" if name == "times" else f"({items})" if name in _POINTS else f"[{items}]"
    return json.dumps(text, ensure_ascii=False) if (text := with_unit(value)) else word(value)


def _positions(value: Any) -> str:
    """Return rows of (y, z), the path of a table, or a dict that describes one, as a file would have them."""
    if isinstance(value, os.PathLike):
        value = {"path": value}
    return f"File{_ron(value)}" if isinstance(value, Mapping) else f"At({_pairs(value)})"


def _pairs(rows: Any) -> str:
    return "[" + ", ".join(_ron(pair, "at") for pair in pairs(rows)) + "]"
