"""What a search reports while it runs, and when it has ended."""

import functools
import os
from dataclasses import InitVar, dataclass
from typing import Any

from swarmtsp import _core
from swarmtsp._errors import failing_as
from swarmtsp._instances import Path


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


@dataclass(repr=False)
class Result:
    """A tour, and how it was found. In a notebook it draws itself."""

    __module__ = "swarmtsp"

    tour: list[int]
    """Each city once, by its position from 0. The way home is implied, unless the route is open."""
    length: float
    lower_bound: float | None
    """With bound=True: no tour is shorter."""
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

    def __post_init__(self, _solved: _core.Instance | None) -> None:
        self._cities = _solved

    # Not a field, since recognising a large matrix takes some milliseconds.
    @functools.cached_property
    def optimum(self) -> float | None:
        """Known only for the instances of TSPLIB."""
        return None if self._cities is None else self._cities.optimum()

    @property
    def gap_percent(self) -> float | None:
        return None if self.optimum is None else _core.gap_percent(self.length, self.optimum)

    def __repr__(self) -> str:
        return (
            f"<swarmtsp.Result: length {self.length:.10g}, {self.cities} cities, "
            f"{self.algorithm} on {self.backend}, {self.seconds:.3f} s>"
        )

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"optimum": self.optimum, "_cities": None}

    def save(self, path: Path) -> None:
        """Writes the tour by the name's ending: .csv, .tsv, .json, .geojson, .gpx, or TSPLIB."""
        instance = self._with_cities()
        with failing_as(OSError):
            instance.write_tour(os.fsencode(path), self.tour)

    def plot(self, path: Path) -> None:
        """Draws the tour as SVG."""
        require_picture_name(path)
        picture = self._with_cities().picture(self.tour)
        with failing_as(OSError):
            _core.write_text(os.fsencode(path), picture)

    def _repr_svg_(self) -> str | None:
        return None if self._cities is None else self._cities.picture(self.tour)

    def _with_cities(self) -> _core.Instance:
        if self._cities is None:
            raise ValueError("a result that was pickled or copied no longer has its cities")
        return self._cities


def require_picture_name(path: Path) -> None:
    if os.path.splitext(path)[1].lower() not in ("", ".svg"):
        raise ValueError(f"a picture is written as SVG: name the file x.svg, not {path}")


def make_result(instance: _core.Instance, found: _core.Result) -> Result:
    return Result(
        **found.fields(), instance=instance.name(), cities=instance.cities(), _solved=instance
    )
