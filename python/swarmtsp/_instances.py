"""Instances and their routes."""

import operator
import time
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from numpy.typing import ArrayLike

from swarmtsp._arrays import from_places
from swarmtsp._core import Instance
from swarmtsp._errors import failing_as
from swarmtsp._frames import is_frame
from swarmtsp._sources import (
    READING_KEYWORDS,
    Keywords,
    Path,
    is_json,
    is_path,
    read_costs,
    read_source,
    reading_of,
    refuse_table_keywords,
)

Source: TypeAlias = Path | ArrayLike | Mapping[str, Any] | Sequence[Mapping[str, Any]]
City: TypeAlias = int | str
Edges: TypeAlias = Iterable[tuple[City, City]]

ROUTE_KEYWORDS = ("open", "start", "end", "fix", "forbid")
FILE_KEYWORDS = ("format", "columns", "decimal", "sheet", "labels", "costs_sheet", "encoding")
USUAL = Keywords()


def take_instance_keywords(keywords: dict[str, Any]) -> dict[str, Any]:
    """Takes those of reading and of the route out, unless they are None."""
    taken = {
        name: keywords.pop(name, None) for name in ("costs", *READING_KEYWORDS, *ROUTE_KEYWORDS)
    }
    return {name: value for name, value in taken.items() if value is not None}


def city_of(instance: Instance, keyword: str, city: City) -> int:
    if isinstance(city, str):
        return instance.city_named(keyword, city)
    position = operator.index(city)
    if not 0 <= position < instance.cities():
        raise ValueError(
            f"{keyword}: there is no city {city}; they are 0 to {instance.cities() - 1}"
        )
    return position


def with_route(
    instance: Instance,
    open: bool = False,
    start: City | None = None,
    end: City | None = None,
    fix: Edges = (),
    forbid: Edges = (),
) -> Instance:
    def edges(keyword: str, pairs: Edges) -> list[tuple[int, int]]:
        return [(city_of(instance, keyword, a), city_of(instance, keyword, b)) for a, b in pairs]

    return instance.with_route(
        bool(open),
        None if start is None else city_of(instance, "start", start),
        None if end is None else city_of(instance, "end", end),
        edges("fix", fix),
        edges("forbid", forbid),
    )


def make_instance(
    source: Source | None = None,
    matrix: ArrayLike | None = None,
    latitude: ArrayLike | None = None,
    longitude: ArrayLike | None = None,
    costs: Source | None = None,
    threads: int = 0,
    deadline: float | None = None,
    **keywords: Any,
) -> Instance:
    """The keywords are those of reading and of the route. None stands for the default.

    `threads` and `deadline`, by the monotonic clock, are for the shortest paths of `revisit`.
    """
    places = latitude is not None or longitude is not None
    if (source is not None) + (matrix is not None) + places != 1:
        raise TypeError("give one of: a path or points, matrix=, or latitude= and longitude=")
    if places and (latitude is None or longitude is None):
        raise TypeError("give both latitude= and longitude=")
    given = {name: value for name, value in keywords.items() if value is not None}
    reading = {name: given.pop(name) for name in READING_KEYWORDS if name in given}
    if reading and not any(
        is_path(one) or is_frame(one) or is_json(one) for one in (source, matrix, costs)
    ):
        for name in reading:
            if name in FILE_KEYWORDS or (name == "distance" and reading[name] == "tsplib"):
                raise ValueError(f"{name}= is only for files")
    if matrix is not None and costs is not None:
        raise TypeError("costs= goes with stops, not with matrix=")
    how = Keywords(**reading) if reading else USUAL
    with failing_as(ValueError):
        options = reading_of(how, costs is not None)
        roads = None if costs is None else read_costs(costs, how, beside_stops=True)
        if places:
            refuse_table_keywords(options, are_costs=False)
            raw = from_places(latitude, longitude)
        elif matrix is not None:
            raw = read_costs(matrix, how, beside_stops=False)
        else:
            raw = read_source(source, how, roads)
        seconds_left = None if deadline is None else max(deadline - time.monotonic(), 0)
        instance = raw.assemble(roads, options, threads, seconds_left)
        return with_route(instance, **given) if given else instance
