"""What a search reports while it runs, and when it has ended."""

import functools
import os
import warnings
from dataclasses import InitVar, dataclass
from typing import Any

from swarmtsp import _core
from swarmtsp._errors import failing_as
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

    def save(self, path: Path) -> None:
        """Writes the tour by the name's ending: .csv, .tsv, .json, .geojson, .gpx, or TSPLIB."""
        if warning := self._with_cities().require_format(os.fsencode(path)):
            warnings.warn(warning, stacklevel=2)
        self._write(path)

    def _write(self, path: Path) -> None:
        with failing_as(OSError):
            self._with_cities().write_tour(os.fsencode(path), self.tour)

    def plot(self, path: Path, style: str = "map") -> None:
        """Draws the tour as SVG. The style "plain" is the bare path, in the input's own units."""
        instance = self._with_cities()
        require_picture(instance, path, style)
        picture = (instance.plain_picture if style == "plain" else instance.picture)(self.tour)
        with failing_as(OSError):
            _core.write_text(os.fsencode(path), picture)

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


def make_result(instance: _core.Instance, found: _core.Result) -> Result:
    return Result(
        **found.fields(), instance=instance.name(), cities=instance.cities(), _solved=instance
    )
