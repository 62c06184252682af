"""One instance, one search."""

import operator
import os
import time
from collections.abc import Callable, Iterable, Mapping
from typing import Literal

from numpy.typing import ArrayLike

from swarmtsp import _core
from swarmtsp._errors import failing_as, in_keywords, warn
from swarmtsp._instances import City, Edges, Source, make_instance
from swarmtsp._options import Heuristic, make_options, set_heuristic, warn_of_unused
from swarmtsp._outputs import check_output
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


def write_outputs(
    result: Result, output: Path | None, plot: Path | None, style: str, interrupted: bool
) -> None:
    """They have been checked. An interrupted run leaves a shorter tour in its file, and a picture
    unless its own tour has been saved."""
    saves = output is not None and not (
        interrupted and result._with_cities().saved_length(os.fsencode(output)) < result.length
    )
    if output is not None and saves:
        result.save(output, force=True)
    if plot is not None and (saves or not interrupted or not os.path.isfile(plot)):
        result.plot(plot, style, force=True)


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
    undirected: bool | None = None,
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
    force: bool = False,
    distance: str | None = None,
    encoding: str | None = None,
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

    `prove=True` goes on until the tour is proved shortest, or the time limit. `output` and `plot`
    replace only what swarmtsp wrote, unless `force=True`.

    `callback` gets a `Progress` between iterations, and stops the search by returning True. After
    Ctrl-C, the KeyboardInterrupt has the best tour so far as its `result`.
    """
    began = time.monotonic()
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
    told = warn_of_unused(options)
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {callback!r}")
    instance = make_instance(
        source,
        matrix,
        latitude,
        longitude,
        costs,
        threads=options.threads,
        deadline=None if options.time_limit is None else began + options.time_limit,
        metric=metric,
        missing=missing,
        directed=directed,
        undirected=undirected,
        encoding=encoding,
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
        warn(in_keywords(warning), told)
    set_heuristic(options, heuristic, instance.cities())
    if initial_tour is not None:
        options.initial_tour = tour_of(instance, initial_tour)
    if output is not None:
        instance.require_format(os.fsencode(output))
        check_output(output, _core.OutputKind.tour, force, [source, costs, initial_tour])
    if plot is not None:
        require_picture(instance, plot, plot_style)
        check_output(plot, _core.OutputKind.picture, force, [source, costs, initial_tour, output])
    if options.time_limit is not None:
        options.time_limit = max(began + options.time_limit - time.monotonic(), 0)

    kept: list[_core.Result] = []
    report = None if callback is None else lambda *figures: callback(Progress(*figures))
    results: list[Result] = []
    interrupted = True
    try:
        try:
            found_warnings = _core.solve(instance, options, report, kept)
            interrupted = False
            for warning in found_warnings:
                warn(warning, told)
        finally:
            results += [make_result(instance, found, told) for found in kept]
            if results:
                write_outputs(results[0], output, plot, plot_style, interrupted)
    except BaseException as error:
        if results:
            error.result = results[0]  # type: ignore[attr-defined]
        raise
    return results[0]
