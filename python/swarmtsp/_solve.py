"""One instance, one search."""

import operator
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Literal

from numpy.typing import ArrayLike

from swarmtsp import _core
from swarmtsp._errors import failing_as, in_keywords
from swarmtsp._instances import City, Edges, Source, make_instance
from swarmtsp._options import Heuristic, make_options, set_heuristic, warn_of_unused
from swarmtsp._result import Progress, Result, make_result, require_picture
from swarmtsp._sources import Path, readable


def tour_of(instance: _core.Instance, given: Path | Iterable[int]) -> list[int]:
    if isinstance(given, str | os.PathLike):
        with failing_as(ValueError):
            return instance.read_tour(readable(given))
    tour = [operator.index(city) for city in given]
    if sorted(tour) != list(range(instance.cities())):
        raise ValueError(f"initial_tour must have each of 0 to {instance.cities() - 1} once")
    return tour


def check_output(path: Path, others: list[object]) -> None:
    for other in others:
        if isinstance(other, str | os.PathLike) and os.path.realpath(other) == os.path.realpath(
            path
        ):
            raise ValueError(f"the output would overwrite {other}: give it another name")
    with failing_as(OSError):
        _core.require_writable(os.fsencode(path))


def solve(
    source: Source | None = None,
    *,
    matrix: ArrayLike | None = None,
    latitude: ArrayLike | None = None,
    longitude: ArrayLike | None = None,
    costs: Source | None = None,
    metric: str | None = None,
    missing: float | str | None = None,
    directed: bool | None = None,
    revisit: bool | None = None,
    open: bool = False,
    start: City | None = None,
    end: City | None = None,
    fix: Edges = (),
    forbid: Edges = (),
    algorithm: str = "auto",
    preset: str | None = None,
    param: Mapping[str, float] | None = None,
    agents: int | Literal["auto"] | None = None,
    local_search: str | None = None,
    backend: str = "auto",
    seed: int = 1,
    threads: int | None = None,
    islands: int = 1,
    time_limit: float | None = None,
    iterations: int | None = None,
    tours: int | None = None,
    target: float | None = None,
    heuristic: Heuristic | None = None,
    initial_tour: Path | Iterable[int] | None = None,
    bound: bool = False,
    prove: bool = False,
    callback: Callable[[Progress], object] | None = None,
    output: Path | None = None,
    plot: Path | None = None,
    plot_style: str = "map",
    distance: str | None = None,
    format: str | None = None,
    columns: str | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
    costs_sheet: str | int | None = None,
    labels: str | None = None,
    **parameters: float,
) -> Result:
    """Finds a short tour. With no budget it stops by itself.

    Give a file's path, a data frame, a graph, or points of the shape (n, 2) or (n, 3); or
    `latitude` and `longitude` in degrees; or a square `matrix`. `costs` gives the costs between
    those stops. The keywords are the flags of `swarmtsp solve`, but cities count from 0. A method's
    parameters, such as `beta=3`, are keywords too.

    `prove=True` goes on until the tour is proved shortest, or the time limit.

    `callback` gets a `Progress` between iterations, and stops the search by returning True. After
    Ctrl-C, the KeyboardInterrupt has the best tour so far as its `result`.
    """
    options = make_options(
        param,
        bound,
        prove,
        algorithm=algorithm,
        preset=preset,
        agents=agents,
        local_search=local_search,
        backend=backend,
        seed=seed,
        threads=threads,
        islands=islands,
        time_limit=time_limit,
        iterations=iterations,
        tours=tours,
        target=target,
        **parameters,
    )
    options.check()
    warn_of_unused(options)
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {callback!r}")
    instance = make_instance(
        source,
        matrix,
        latitude,
        longitude,
        costs,
        metric=metric,
        missing=missing,
        directed=directed,
        revisit=revisit,
        distance=distance,
        format=format,
        columns=columns,
        decimal=decimal,
        sheet=sheet,
        costs_sheet=costs_sheet,
        labels=labels,
        open=open,
        start=start,
        end=end,
        fix=fix,
        forbid=forbid,
    )
    for warning in instance.warnings() + _core.run_warnings(instance, options):
        warnings.warn(in_keywords(warning), stacklevel=2)
    set_heuristic(options, heuristic, instance.cities())
    if initial_tour is not None:
        options.initial_tour = tour_of(instance, initial_tour)
    if output is not None:
        check_output(output, [source, costs, initial_tour])
        if doubt := instance.require_format(os.fsencode(output)):
            warnings.warn(doubt, stacklevel=2)
    if plot is not None:
        require_picture(instance, plot, plot_style)
        check_output(plot, [source, costs, initial_tour, output])

    kept: list[_core.Result] = []
    report = None if callback is None else lambda *figures: callback(Progress(*figures))
    results: list[Result] = []
    try:
        try:
            for warning in _core.solve(instance, options, report, kept):
                warnings.warn(warning, stacklevel=2)
        finally:
            results += [make_result(instance, found) for found in kept]
            if results and output is not None:
                results[0]._write(output)
            if results and plot is not None:
                results[0].plot(plot, plot_style)
    except BaseException as error:
        if results:
            error.result = results[0]  # type: ignore[attr-defined]
        raise
    return results[0]
