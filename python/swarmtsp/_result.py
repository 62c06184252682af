"""What a search reports while it runs, and when it has ended."""

import functools
import os
from collections.abc import Iterable
from dataclasses import InitVar, dataclass, field
from typing import Any

from swarmtsp import _core
from swarmtsp._errors import failing_as
from swarmtsp._outputs import check_output, write_output
from swarmtsp._sources import Path


@dataclass(frozen=True)
class Progress:
    """What a callback gets after an iteration."""

    __module__ = "swarmtsp"

    iterations: int
    tours_built: int
    length: float
    """Of the best tour so far."""
    mean_length: float
    """Of the agents' tours in this iteration."""
    seconds: float
    lower_bound: float | None = None
    """Once a proof has begun."""


@dataclass(repr=False)
class Result:
    """A tour, and how it was found. In a notebook it draws itself."""

    __module__ = "swarmtsp"

    tour: list[int]
    """Each city once, by its position from 0. The way home is implied, unless the route is open."""
    length: float
    lower_bound: float | None
    """With bound=True or prove=True: no tour is shorter."""
    instance: str
    cities: int
    algorithm: str
    backend: str
    local_search: str
    agents: int
    parameters: dict[str, float]
    seed: int
    islands: int
    migrants: int
    iterations: int
    best_iteration: int
    tours_built: int
    seconds: float
    stopped_by: str
    _solved: InitVar[_core.Instance | None] = None
    proved: bool = False
    """No tour is shorter. Unless distances are whole, that is to a billionth of the length."""
    warnings: list[str] = field(default_factory=list)
    """Those that were raised about the instance, the options and the run."""

    def __post_init__(self, _solved: _core.Instance | None) -> None:
        self._cities = _solved

    # Not a field, since recognising a large matrix takes some milliseconds.
    @functools.cached_property
    def optimum(self) -> float | None:
        """Known only for the instances of TSPLIB."""
        return None if self._cities is None else self._cities.optimum()

    @functools.cached_property
    def names(self) -> list[str] | None:
        """Those of the tour's cities, in its order. None if they have none."""
        return None if self._cities is None else self._cities.names(self.tour)

    @functools.cached_property
    def walk(self) -> list[str | int] | None:
        """With revisit=True: every place that the route passes, by name or else by position."""
        return None if self._cities is None else self._cities.walk(self.tour) or None

    @property
    def gap_percent(self) -> float | None:
        return None if self.optimum is None else _core.gap_percent(self.length, self.optimum)

    def __repr__(self) -> str:
        return (
            f"<swarmtsp.Result: length {self.length:.10g}, {self.cities} cities, "
            f"{self.algorithm} on {self.backend}, {self.seconds:.3f} s>"
        )

    def __getstate__(self) -> dict[str, Any]:
        derived = {"optimum": self.optimum, "names": self.names, "walk": self.walk}
        return self.__dict__ | derived | {"_cities": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Version 0.1 pickled no warnings.
        self.__dict__.update({"warnings": []} | state)

    def save(self, path: Path, force: bool = False) -> None:
        """Writes the tour by the name's ending: .tour, .csv, .tsv, .json, .geojson or .gpx.

        It replaces only an empty file or a tour that swarmtsp wrote, unless `force` is true, and
        never a file that the instance was read from.
        """
        instance = self._with_cities()
        instance.require_format(os.fsencode(path))
        check_output(path, _core.OutputKind.tour, force, instance.files())
        with failing_as(OSError):
            instance.write_tour(os.fsencode(path), self.tour)

    def plot(self, path: Path, style: str = "map", force: bool = False) -> None:
        """Draws the tour as SVG. The style "plain" is the bare path, in the input's own units.

        It replaces only an empty file or a picture that swarmtsp drew, unless `force` is true.
        """
        instance = self._with_cities()
        require_picture(instance, path, style)
        picture = (instance.plain_picture if style == "plain" else instance.picture)(self.tour)
        write_output(path, picture, _core.OutputKind.picture, force, instance.files())

    def _repr_svg_(self) -> str | None:
        return None if self._cities is None else self._cities.picture(self.tour)

    def _with_cities(self) -> _core.Instance:
        if self._cities is None:
            raise ValueError("a result that was pickled or copied no longer has its cities")
        return self._cities


def require_picture(instance: _core.Instance, path: Path, style: str) -> None:
    if style not in ("map", "plain"):
        raise ValueError(f"unknown plot style {style!r}: choose map or plain")
    if style == "plain":
        instance.require_plain_picture()
    if os.path.splitext(path)[1].lower() not in ("", ".svg"):
        raise ValueError(f"a picture is written as SVG: name the file x.svg, not {path}")


def make_result(
    instance: _core.Instance, found: _core.Result, warnings: Iterable[str] = ()
) -> Result:
    fields: list[Any] = [*found.fields(instance), instance, found.proved, list(warnings)]
    return Result(*fields)
