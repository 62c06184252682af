"""A colony that its caller steps, and batches of anyone's tours."""

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from swarmtsp import _core
from swarmtsp._arrays import city_numbers, numbers
from swarmtsp._errors import in_keywords
from swarmtsp._instances import Source, make_instance, take_instance_keywords
from swarmtsp._options import Heuristic, make_options, set_heuristic, warn_of_unused
from swarmtsp._result import Result, make_result


def take_instance(source: Source | None, keywords: dict[str, Any]) -> _core.Instance:
    others = {name: keywords.pop(name, None) for name in ("matrix", "latitude", "longitude")}
    instance = make_instance(source, **others, **take_instance_keywords(keywords))
    for warning in instance.warnings():
        warnings.warn(in_keywords(warning), stacklevel=3)
    return instance


def refuse(keywords: dict[str, Any], names: tuple[str, ...], reason: str) -> None:
    for name in names:
        if keywords.get(name) is not None:
            raise TypeError(f"{name}= has no meaning here: {reason}")


COUNTS = ("iterations", "tours", "target")


class Colony:
    """An ant method that you step: as, eas, asrank, mmas, acs, iaco or footprint.

    It takes the keywords of `solve` for the instance and the method, but no budget. `construct` and
    `update` in turn give the tours of `solve` for the same seed.
    """

    __module__ = "swarmtsp"

    def __setattr__(self, name: str, value: Any) -> None:
        """An attribute that looks like a setting would be taken in silence, and change nothing."""
        if type(self) is Colony and not name.startswith("_") and not hasattr(Colony, name):
            raise AttributeError(
                f"{name} cannot be set: a colony takes its settings when it is made, and later "
                "only its pheromone can be changed"
            )
        super().__setattr__(name, value)

    def __init__(
        self,
        source: Source | None = None,
        *,
        algorithm: str = "mmas",
        heuristic: Heuristic | None = None,
        **keywords: Any,
    ) -> None:
        refuse(keywords, (*COUNTS, "time_limit"), "a colony runs for as long as you step it")
        self._instance = take_instance(source, keywords)
        options = make_options(algorithm="mmas" if algorithm == "auto" else algorithm, **keywords)
        options.check()
        warn_of_unused(options)
        set_heuristic(options, heuristic, self._instance.cities())
        self._colony = _core.Colony(self._instance, options)
        self._table: NDArray[np.float64] | None = None
        for warning in self._colony.take_warnings():
            warnings.warn(warning, stacklevel=2)

    def construct(self) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        """Each ant builds a tour, with local search if that was asked for. Returns them, one a
        row, and their lengths. Ants begin at `start`, and without one at random cities."""
        tours = np.empty((self._colony.ants(), self._instance.cities()), np.int64)
        measured = np.empty(len(tours))
        self._exchange(to_colony=True)
        try:
            self._colony.construct(tours, measured)
        finally:
            self._exchange(to_colony=False)
        return tours, measured

    def update(self) -> None:
        """The method's own rule, for the tours that were built last."""
        self._exchange(to_colony=True)
        self._colony.update()
        self._exchange(to_colony=False)

    @property
    def pheromone(self) -> NDArray[np.float64]:
        """The trail from each city to each. Change it in place or assign to it, and the next step
        uses that. Only the entries of `edges` count; the others begin at 0."""
        if self._table is None:
            self._table = np.zeros((self._instance.cities(),) * 2)
            self._exchange(to_colony=False)
        return self._table

    @pheromone.setter
    def pheromone(self, values: ArrayLike) -> None:
        table, given = self.pheromone, numbers(values, "the pheromone")
        # After `*=` and the like. Checking the whole table would take as long as the ants do.
        if given is table:
            self._exchange(to_colony=True)
            return
        if given.shape != table.shape:
            raise ValueError(f"the pheromone must have the shape {table.shape}, not {given.shape}")
        if not 0 <= given.min() <= given.max() < np.inf:
            first, second = np.argwhere(~np.isfinite(given) | (given < 0))[0]
            raise ValueError(
                "the pheromone must be finite and not negative, "
                f"and from {first} to {second} it is {given[first, second]}"
            )
        table[...] = given

    @property
    def edges(self) -> NDArray[np.int64]:
        """Those that have a trail, each as a row of from and to. With candidates=0 that is all."""
        return np.array(self._colony.edges(), np.int64)

    @property
    def best(self) -> Result:
        """The best tour so far."""
        return make_result(self._instance, self._colony.best())

    def _exchange(self, to_colony: bool) -> None:
        if self._table is not None:
            self._colony.exchange_pheromone(self._table, to_colony)


def tours_of(instance: _core.Instance, tours: ArrayLike) -> NDArray[np.int64]:
    table = city_numbers(tours, "the tours", instance.cities())
    if table.ndim not in (1, 2) or table.shape[-1] != instance.cities():
        raise ValueError(
            f"the tours must have the shape (count, {instance.cities()}), not {table.shape}"
        )
    return table


def lengths(
    source: Source | None = None, tours: ArrayLike = (), **keywords: Any
) -> NDArray[np.float64]:
    """The length of each tour, one a row. The keywords are those of `solve` for the instance."""
    instance = take_instance(source, keywords)
    if keywords:
        raise TypeError(f"unexpected keyword argument {next(iter(keywords))!r}")
    table = tours_of(instance, tours)
    return np.array(_core.lengths(instance, table)).reshape(table.shape[:-1])


def improve(
    source: Source | None = None, tours: ArrayLike = (), local_search: str = "2opt", **keywords: Any
) -> NDArray[np.int64]:
    """Returns the tours, one a row, after local search. None is longer than it was.

    The keywords are those of `solve` for the instance, and `backend`, `threads`, `neighbours` and
    `time_limit`. After Ctrl-C, the KeyboardInterrupt has the tours so far as its `result`.
    """
    refuse(keywords, (*COUNTS, "algorithm", "agents"), "each tour is improved until no move gains")
    instance = take_instance(source, keywords)
    table = tours_of(instance, tours)
    options = make_options(algorithm="random", local_search=local_search, **keywords)
    warn_of_unused(options)
    try:
        _core.improve(instance, options, table, np.empty(table.size // instance.cities()))
    except KeyboardInterrupt as error:
        error.result = table  # type: ignore[attr-defined]
        raise
    return table
