"""A batch of instances, side by side."""

import os
import warnings
from collections.abc import Callable, Iterable
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from swarmtsp import _core
from swarmtsp._arrays import from_points, from_tensor
from swarmtsp._batch_progress import BatchProgress, progress_reporter
from swarmtsp._errors import in_keywords, warn
from swarmtsp._instances import USUAL, Source, make_instance, take_instance_keywords
from swarmtsp._options import make_options, warn_of_unused, whole
from swarmtsp._result import Result, make_result
from swarmtsp._sources import reading_of


class Results(list[Result]):
    """A result for each instance of a batch. It is pickled and copied as a plain list."""

    __module__ = "swarmtsp"

    def __reduce__(self) -> tuple[type[list[Result]], tuple[list[Result]]]:
        return list, (list(self),)

    @property
    def lengths(self) -> NDArray[np.float64]:
        return np.array([one.length for one in self], np.float64)

    @property
    def proved(self) -> NDArray[np.bool_]:
        return np.array([one.proved for one in self], np.bool_)

    @property
    def tours(self) -> NDArray[np.int64]:
        """One a row. The instances must be of one size."""
        sizes = {one.cities for one in self}
        if len(sizes) > 1:
            raise ValueError(
                f"the tours make no table: the instances have {min(sizes)} to {max(sizes)} cities"
            )
        tours = np.array([one.tour for one in self], np.int64)
        return tours.reshape(len(self), max(sizes, default=0))


def take_instances(
    sources: Iterable[Source] | None, matrices: Iterable[ArrayLike] | None, keywords: dict[str, Any]
) -> list[_core.Instance]:
    """Takes the keywords of reading and of the route out of `keywords`."""
    if (sources is None) == (matrices is None):
        raise TypeError("give either paths or sets of points, or matrices=")
    if "islands" in keywords:
        raise TypeError("islands= is for solve: here the runs themselves are spread out")
    shared = take_instance_keywords(keywords)
    for name in shared.keys() & {"fix", "forbid"}:
        shared[name] = list(shared[name])
    kind = "source" if matrices is None else "matrix"
    given = from_tensor(sources if matrices is None else matrices)
    threads = whole("threads", keywords.get("threads") or 0)
    # Looking at the keywords takes longer than making a small instance.
    are_points = matrices is None and not shared and type(given) is np.ndarray and given.ndim == 3
    reading = reading_of(USUAL, False)
    instances = []
    for index, one in enumerate([given] if isinstance(given, str | os.PathLike) else given):
        shared[kind] = one
        try:
            instances.append(
                from_points(one).assemble(None, reading, threads, None)
                if are_points
                else make_instance(threads=threads, **shared)
            )
        except (ValueError, RuntimeError) as error:
            raised = type(error) if isinstance(error, ValueError) else ValueError
            raise raised(f"instance {index}: {error}") from None
    warned = [(index, one.warnings()) for index, one in enumerate(instances) if one.warnings()]
    for index, texts in warned[:1]:
        others = f" (and {len(warned) - 1} more instances have warnings)" if warned[1:] else ""
        warnings.warn(f"instance {index}: {in_keywords('; '.join(texts))}{others}", stacklevel=3)
    return instances


def solve_many(
    sources: Iterable[Source] | None = None,
    *,
    matrices: Iterable[ArrayLike] | None = None,
    prove: bool = False,
    progress: bool | Callable[[BatchProgress], object] = False,
    **keywords: Any,
) -> Results:
    """Solves each of a batch of instances, spread over the cores or a GPU's blocks.

    `sources` holds paths or sets of points, such as an array of the shape (count, n, 2). The
    keywords are those of `solve` for the route and the search. A budget is for each instance. The
    default solver stops sooner than in `solve`: `confirmations` is 1, and `agents` a fifth of the
    cities, from 20 to 50. After Ctrl-C or a failed run, the exception has the list so far as its
    `result`, with None for each instance that is left.

    `prove=True` proves each tour shortest, after a search that is lighter still.
    `progress=True` shows a line with the time left on stderr. A function gets a `BatchProgress` a
    few times a second, and at the end.
    """
    instances = take_instances(sources, matrices, keywords)
    options = make_options(prove=prove, **keywords)
    options.check()
    told = warn_of_unused(options)
    trials = [(one, f"instance {at}") for at, one in enumerate(instances)]
    kept: list[_core.Result | None] = []

    def results() -> list[Result | None]:
        pairs = zip(instances, kept, strict=False)
        return [
            None
            if found is None
            else make_result(one, found, [*told, *map(in_keywords, one.warnings())])
            for one, found in pairs
        ]

    try:
        with progress_reporter(progress, len(trials)) as tell:
            found_warnings = _core.solve_all(trials, options, tell, kept)
        for warning in found_warnings:
            warn(warning, told)
    except BaseException as error:
        error.result = results()  # type: ignore[attr-defined]
        raise
    return Results(cast(list[Result], results()))
