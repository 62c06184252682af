"""Many searches side by side: a batch of instances, or methods set against each other."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar, cast

from numpy.typing import ArrayLike

from swarmtsp import _core
from swarmtsp._errors import in_keywords
from swarmtsp._instances import ROUTE_KEYWORDS, Source, make_instance
from swarmtsp._options import make_options, warn_of_unused, whole
from swarmtsp._result import Result, make_result
from swarmtsp._sources import READING_KEYWORDS

Answer = TypeVar("Answer")
Trial = tuple[_core.Instance, _core.Options, str]
ROW_FIELDS = (
    "cities",
    "seed",
    "length",
    "optimum",
    "gap_percent",
    "seconds",
    "iterations",
    "best_iteration",
    "tours_built",
    "stopped_by",
    "backend",
    "agents",
    "local_search",
)


def take_instances(
    sources: Iterable[Source] | None, matrices: Iterable[ArrayLike] | None, keywords: dict[str, Any]
) -> list[_core.Instance]:
    """Takes the keywords of reading and of the route out of `keywords`."""
    if (sources is None) == (matrices is None):
        raise TypeError("give either paths or sets of points, or matrices=")
    if "islands" in keywords:
        raise TypeError("islands= is for solve: here the runs themselves are spread out")
    taken = {
        name: keywords.pop(name, None) for name in ("costs", *READING_KEYWORDS, *ROUTE_KEYWORDS)
    }
    shared = {name: value for name, value in taken.items() if value is not None}
    for name in shared.keys() & {"fix", "forbid"}:
        shared[name] = list(shared[name])
    kind = "source" if matrices is None else "matrix"
    given: Any = sources if matrices is None else matrices
    instances = []
    for index, one in enumerate([given] if isinstance(given, str | os.PathLike) else given):
        shared[kind] = one
        try:
            instances.append(make_instance(**shared))
        except ValueError as error:
            raise type(error)(f"instance {index}: {error}") from None
    doubted = [(index, one.warnings()) for index, one in enumerate(instances) if one.warnings()]
    for index, texts in doubted[:1]:
        others = f" (and {len(doubted) - 1} more instances have warnings)" if doubted[1:] else ""
        warnings.warn(f"instance {index}: {in_keywords('; '.join(texts))}{others}", stacklevel=3)
    return instances


def lighter_search(cities: int, keywords: dict[str, Any]) -> dict[str, Any]:
    """The default solver spends most of its time on making sure. A batch is worth less of that."""
    if keywords.get("algorithm") not in (None, "auto", "eax"):
        return keywords
    lighter = {"confirmations": 1} | ({"agents": max(cities // 5, 20)} if cities < 250 else {})
    given = {name: value for name, value in keywords.items() if value is not None}
    return {name: lighter[name] for name in lighter.keys() - (given.get("param") or {})} | given


def run(
    trials: list[Trial], threads: int, answer: Callable[[list[Result | None]], Answer]
) -> Answer:
    kept: list[_core.Result | None] = []

    def results() -> list[Result | None]:
        pairs = zip(trials, kept, strict=False)
        return [None if found is None else make_result(trial[0], found) for trial, found in pairs]

    try:
        for warning in _core.solve_all(trials, threads, kept):
            warnings.warn(warning, stacklevel=3)
    except BaseException as error:
        error.result = answer(results())  # type: ignore[attr-defined]
        raise
    return answer(results())


def solve_many(
    sources: Iterable[Source] | None = None,
    *,
    matrices: Iterable[ArrayLike] | None = None,
    **keywords: Any,
) -> list[Result]:
    """Solves each of a batch of instances, spread over the cores or a GPU's blocks.

    `sources` holds paths or sets of points, such as an array of the shape (count, n, 2). The
    keywords are those of `solve` for the route and the search. A budget is for each instance. The
    default solver stops sooner than in `solve`: `confirmations` is 1, and `agents` a fifth of the
    cities, from 20 to 50. After Ctrl-C or a failed run, the exception has the list so far as its
    `result`, with None for each instance that is left.
    """
    instances = take_instances(sources, matrices, keywords)
    common = make_options(**keywords)
    common.check()
    warn_of_unused(common)
    sizes = {instance.cities() for instance in instances}
    options = {size: make_options(**lighter_search(size, keywords)) for size in sizes}
    trials = [(one, options[one.cities()], f"instance {at}") for at, one in enumerate(instances)]
    return cast(list[Result], run(trials, common.threads, list))


def compare(
    sources: Iterable[Source] | None = None,
    algorithms: str | Sequence[str] = "auto",
    *,
    matrices: Iterable[ArrayLike] | None = None,
    runs: int = 10,
    sweep: Mapping[str, Iterable[float | str]] | None = None,
    **keywords: Any,
) -> list[dict[str, Any]]:
    """Runs each method on each instance, and returns a row for each run, as pandas takes them.

    An algorithm is a name, or "name:key=value:..." with settings of its own. `sweep` runs the
    methods that have a key with each of its values. Seeds count up from `seed`. The other keywords
    are those of `solve_many`. After Ctrl-C or a failed run, the exception's `result` has the rows
    so far.
    """
    if whole("runs", runs) == 0:
        raise ValueError("runs must be at least 1")
    if "algorithm" in keywords:
        raise TypeError("compare takes algorithms=, not algorithm=")
    instances = take_instances(sources, matrices, keywords)
    common = make_options(**keywords)
    sweeps = [
        f"{key.replace('local_search', 'local-search')}={','.join(map(str, values))}"
        for key, values in (sweep or {}).items()
    ]
    listed = algorithms if isinstance(algorithms, str) else ",".join(algorithms)
    entries = _core.entries(listed.replace("local_search", "local-search"), sweeps, common)
    for label, options in entries:
        warn_of_unused(options, label)
    names = [instance.name() for instance in instances]
    names = [name if names.count(name) == 1 else f"{name} {at}" for at, name in enumerate(names)]

    trials: list[Trial] = []
    heads = []
    for name, instance in zip(names, instances, strict=True):
        for label, options in entries:
            for number in range(runs):
                seeded = options.with_seed((options.seed + number) % 2**64)
                trials.append((instance, seeded, f"{label} on {name}"))
                heads.append({"instance": name, "algorithm": label, "run": number})

    def rows(results: list[Result | None]) -> list[dict[str, Any]]:
        return [
            head | {field: getattr(result, field) for field in ROW_FIELDS}
            for head, result in zip(heads, results, strict=False)
            if result is not None
        ]

    return run(trials, common.threads, rows)
