"""What users have, as a draft of an instance: paths, arrays, data frames and graphs."""

import functools
import os
from dataclasses import dataclass, fields, replace
from typing import Any, TypeAlias

import numpy as np

from swarmtsp import _arrays, _frames, _graphs
from swarmtsp._core import Draft, Reading

Path: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True)
class Keywords:
    """Those that say how a source is read."""

    distance: str = "tsplib"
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


READING_KEYWORDS = tuple(field.name for field in fields(Keywords))


@functools.lru_cache(maxsize=8)
def reading_of(given: Keywords, has_costs: bool) -> Reading:
    if given.distance not in ("tsplib", "exact"):
        raise ValueError(f"unknown distance {given.distance!r}: choose tsplib or exact")
    return Reading(
        given.distance == "exact",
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
    )


def is_path(given: object) -> bool:
    return isinstance(given, str | os.PathLike)


def readable(path: Path) -> bytes:
    """Raises the OSError that opening it would. A pipe is not opened, since that has effects."""
    os.stat(path)
    if os.path.isfile(path) or os.path.isdir(path):
        os.close(os.open(path, os.O_RDONLY))
    return os.fsencode(path)


def from_network(given: Any, keywords: Keywords) -> Draft | None:
    has_missing = keywords.missing is not None and np.isnan(float(keywords.missing))
    if _graphs.is_sparse(given):
        return _graphs.from_sparse(given, has_missing)
    if _graphs.is_graph(given):
        return _graphs.from_graph(given, keywords.metric, has_missing)
    return None


def refuse_table_keywords(reading: Reading, are_costs: bool) -> None:
    if option := reading.table_option(are_costs):
        raise ValueError(f"{option}= is only for files and data frames")


def draft_of_costs(given: Any, keywords: Keywords, beside_stops: bool) -> Draft:
    """For matrix=, or for costs= beside the stops."""
    if beside_stops and is_path(given):
        return Draft.from_file(readable(given), reading_of(keywords, True), True, None)
    reading = reading_of(keywords, beside_stops)
    if _frames.is_frame(given):
        # A frame's own labels would go before what these ask for.
        matrix = None if reading.table_option(True) else _frames.from_labelled_matrix(given)
        return matrix or Draft.from_rows(_frames.rows_of(given), reading, True, None)
    refuse_table_keywords(reading, are_costs=True)
    return from_network(given, keywords) or _arrays.from_matrix(given)


def draft_of_source(given: Any, keywords: Keywords, costs: Draft | None) -> Draft:
    has_costs = costs is not None
    reading = reading_of(keywords, has_costs)
    if is_path(given):
        return Draft.from_file(readable(given), reading, False, costs)
    if _frames.is_frame(given):
        points = None if reading.table_option(False) else _frames.from_unheaded_points(given)
        return points or Draft.from_rows(_frames.rows_of(given), reading, False, costs)
    refuse_table_keywords(reading, are_costs=False)
    if type(given) is np.ndarray and given.ndim == 2:
        return _arrays.from_points(given)
    if network := from_network(given, keywords):
        return network
    # With costs, the stops may be a list of their names, or of a graph's nodes.
    if has_costs and np.ndim(given) == 1:
        rows = [("name",), *((str(name),) for name in given)]
        asked = replace(keywords, columns="name=name")
        return Draft.from_rows(rows, reading_of(asked, True), False, costs)
    return _arrays.from_points(given)
