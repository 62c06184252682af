"""What users have, as raw instances: paths, arrays, data frames, dictionaries and graphs."""

import functools
import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, TypeAlias

import numpy as np

from swarmtsp import _arrays, _frames, _graphs
from swarmtsp._core import RawInstance, Reading

Path: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True)
class Keywords:
    """Those that say how a source is read."""

    distance: str = "auto"
    format: str = "auto"
    columns: str = ""
    decimal: str = "auto"
    sheet: str | int = ""
    labels: str = "auto"
    directed: bool = False
    missing: float | str | None = None
    costs_sheet: str | int = ""
    metric: str = "auto"
    revisit: bool = False
    undirected: bool = False
    encoding: str = ""


READING_KEYWORDS = tuple(field.name for field in fields(Keywords))


@functools.lru_cache(maxsize=8)
def reading_of(given: Keywords, has_costs: bool) -> Reading:
    return Reading(
        given.distance,
        given.format,
        given.columns,
        given.decimal,
        str(given.sheet),
        given.labels,
        bool(given.directed),
        None if given.missing is None else float(given.missing),
        has_costs,
        str(given.costs_sheet),
        given.metric,
        bool(given.revisit),
        bool(given.undirected),
        given.encoding,
    )


def is_path(given: object) -> bool:
    return isinstance(given, str | os.PathLike)


def is_json(given: object) -> bool:
    """A dictionary or a list of them, such as a router's reply, or a list of such lists."""
    while isinstance(given, list | tuple) and given:
        given = given[0]
    return isinstance(given, Mapping)


def json_of(given: object) -> str:
    def plain(value: Any) -> Any:
        if isinstance(value, Mapping):
            return dict(value)
        return value.tolist() if hasattr(value, "tolist") else str(value)

    return json.dumps(given, default=plain)


def readable(path: Path) -> bytes:
    """Raises the OSError that opening it would. A pipe is not opened, since that has effects."""
    os.stat(path)
    if os.path.isfile(path) or os.path.isdir(path):
        os.close(os.open(path, os.O_RDONLY))
    return os.fsencode(path)


def from_network(given: Any, keywords: Keywords) -> RawInstance | None:
    has_missing = keywords.missing is not None and np.isnan(float(keywords.missing))
    if _graphs.is_sparse(given):
        return _graphs.from_sparse(given, has_missing)
    if _graphs.is_graph(given):
        return _graphs.from_graph(given, keywords.metric, has_missing)
    return None


def refuse_table_keywords(reading: Reading, are_costs: bool) -> None:
    if option := reading.table_option(are_costs):
        raise ValueError(f"{option}= is only for files and data frames")


def read_costs(given: Any, keywords: Keywords, beside_stops: bool) -> RawInstance:
    """For matrix=, or for costs= beside the stops."""
    if beside_stops and is_path(given):
        return RawInstance.from_file(readable(given), reading_of(keywords, True), True, None)
    reading = reading_of(keywords, beside_stops)
    if _frames.is_frame(given):
        # A frame's own labels would go before what these ask for.
        matrix = None if reading.table_option(True) else _frames.from_labelled_matrix(given)
        return matrix or _frames.from_frame(given, reading, True, None)
    if is_json(given):
        return RawInstance.from_json(json_of(given), reading, True, None)
    refuse_table_keywords(reading, are_costs=True)
    return from_network(given, keywords) or _arrays.from_matrix(given)


def from_stop_list(given: Any, keywords: Keywords, costs: RawInstance) -> RawInstance:
    """Names, or a graph's nodes, or the numbers of rows of a matrix that has no labels."""
    stops = np.asarray(given)
    are_rows = stops.dtype.kind in "iu" and ((stops >= 0) & (stops < costs.cities)).all()
    if (
        stops.dtype.kind in "iu"
        and not costs.has_names()
        and (are_rows or len(stops) != costs.cities)
    ):
        if not are_rows:
            stray = stops.min() if stops.min() < 0 else stops.max()
            raise ValueError(f"there is no place {stray}: the costs have 0 to {costs.cities - 1}")
        costs.name_cities([str(row) for row in range(costs.cities)])
    names = [str(name) for name in given]
    reading = reading_of(replace(keywords, columns="name=name"), True)
    return RawInstance.from_columns(
        ["name"], len(names), lambda _, rows: names[:rows], reading, False, costs
    )


def read_source(given: Any, keywords: Keywords, costs: RawInstance | None) -> RawInstance:
    has_costs = costs is not None
    reading = reading_of(keywords, has_costs)
    if is_path(given):
        return RawInstance.from_file(readable(given), reading, False, costs)
    if _frames.is_frame(given):
        points = None if reading.table_option(False) else _frames.from_unheaded_points(given)
        return points or _frames.from_frame(given, reading, False, costs)
    if is_json(given):
        return RawInstance.from_json(json_of(given), reading, False, costs)
    refuse_table_keywords(reading, are_costs=False)
    if type(given) is np.ndarray and given.ndim == 2:
        return _arrays.from_points(given)
    if network := from_network(given, keywords):
        return network
    if costs is not None and np.ndim(given) == 1:
        return from_stop_list(given, keywords, costs)
    return _arrays.from_points(given)
