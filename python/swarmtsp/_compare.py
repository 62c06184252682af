"""Methods set against each other, with the statistics and reports of `swarmtsp compare`."""

import json
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

from numpy.typing import ArrayLike

from swarmtsp import _core
from swarmtsp._errors import failing_as
from swarmtsp._instances import Source
from swarmtsp._many import take_instances
from swarmtsp._options import make_options, warn_of_unused, whole
from swarmtsp._result import make_result
from swarmtsp._solve import check_output
from swarmtsp._sources import Path, readable

Row = dict[str, Any]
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
INCLUDED_FIELDS = ("cities", "length", "optimum", "gap_percent", "seconds", "stopped_by")
FORMATS = {
    ".txt": _core.Format.text,
    ".csv": _core.Format.csv,
    ".json": _core.Format.json,
    ".md": _core.Format.markdown,
    ".tex": _core.Format.latex,
    ".html": _core.Format.html,
}
BLOCKS = (None, "instance", "run")


def write(path: Path, text: str) -> None:
    with failing_as(OSError):
        _core.write_text(os.fsencode(path), text)


class Comparison(list[Row]):
    """A row for each run, as pandas takes them. It is pickled and copied as a plain list."""

    __module__ = "swarmtsp"

    def __init__(self, found: _core.Comparison, subjects: list[tuple[str, _core.Instance]]) -> None:
        super().__init__()
        self._found = found
        for subject, label, number, run in found.runs():
            name, instance = subjects[subject]
            result = make_result(instance, run)
            known = INCLUDED_FIELDS if result.stopped_by == "included" else ROW_FIELDS
            fields = {key: getattr(result, key) if key in known else None for key in ROW_FIELDS}
            self.append({"instance": name, "algorithm": label, "run": number} | fields)

    def __reduce__(self) -> tuple[type[list[Row]], tuple[list[Row]]]:
        return list, (list(self),)

    @property
    def statistics(self) -> dict[str, Any]:
        """What `swarmtsp compare --json` prints."""
        return dict(json.loads(self._found.render(_core.Format.json)))

    def tables(self) -> str:
        """What `swarmtsp compare` prints."""
        return self._found.render(_core.Format.text)

    def save(self, path: Path) -> None:
        """Writes by the name's ending: .txt, .csv, .json, .md, .tex, or .html with charts."""
        ending = os.path.splitext(path)[1].lower()
        if ending not in FORMATS:
            raise ValueError(f"the name must end in one of {', '.join(FORMATS)}, not {path}")
        write(path, self._found.render(FORMATS[ending]))

    def report(self, path: Path) -> None:
        """Writes one page of HTML, with the tables and the charts."""
        write(path, self._found.render(_core.Format.html))

    def save_traces(self, path: Path) -> None:
        """Writes each run's best and mean length over time, as CSV."""
        write(path, self._found.traces())

    def save_charts(self, folder: Path) -> None:
        """Writes each chart into the folder, as SVG."""
        with failing_as(OSError):
            self._found.write_charts(os.fsencode(folder))


def include_in(plan: _core.ComparisonPlan, given: Any) -> str | None:
    if isinstance(given, str | os.PathLike):
        return plan.include([readable(given)], [])
    records = given.to_dict("records") if hasattr(given, "to_dict") else given
    try:
        rows = [
            (
                str(row["instance"]),
                str(row["algorithm"]),
                float(row["run"]),
                float(row["length"]),
                float(row["seconds"]),
            )
            for row in records
        ]
    except KeyError as lack:
        raise ValueError(f"an included run has no {lack}") from None
    return plan.include([], rows)


def compare(
    sources: Iterable[Source] | None = None,
    algorithms: str | Sequence[str] = "auto",
    *,
    matrices: Iterable[ArrayLike] | None = None,
    runs: int = 10,
    sweep: Mapping[str, Iterable[float | str]] | None = None,
    include: Path | Iterable[Mapping[str, Any]] | None = None,
    block_by: Literal["instance", "run"] | None = None,
    report: Path | None = None,
    **keywords: Any,
) -> Comparison:
    """Runs each method on each instance, and returns a list of the runs that has their statistics.

    An algorithm is a name, or "name:key=value:..." with settings of its own. `sweep` runs the
    methods that have a key with each of its values. Seeds count up from `seed`. `include` has runs
    of your own, as a CSV file, a data frame or dictionaries with the keys instance, algorithm, run,
    length and seconds. The other keywords are those of `solve_many`. After Ctrl-C or a failed run,
    the exception's `result` has the rows so far.
    """
    if whole("runs", runs) == 0:
        raise ValueError("runs must be at least 1")
    if "algorithm" in keywords:
        raise TypeError("compare takes algorithms=, not algorithm=")
    if block_by not in BLOCKS:
        raise ValueError(f"block_by must be instance or run, not {block_by!r}")
    listed = algorithms if isinstance(algorithms, str) else ",".join(algorithms)
    if not listed and include is None:
        raise ValueError("there are no algorithms")
    if report is not None:
        check_output(report, [include, *(sources if isinstance(sources, list) else [sources])])
    instances = take_instances(sources, matrices, keywords)
    common = make_options(**keywords)
    sweeps = [
        f"{key.replace('local_search', 'local-search')}={','.join(map(str, values))}"
        for key, values in (sweep or {}).items()
    ]
    names = [instance.name() for instance in instances]
    names = [name if names.count(name) == 1 else f"{name} {at}" for at, name in enumerate(names)]
    subjects = list(zip(names, instances, strict=True))
    listed = listed.replace("local_search", "local-search")
    plan = _core.ComparisonPlan(subjects, listed, sweeps, common, runs, BLOCKS.index(block_by))
    for label, options in plan.entries():
        warn_of_unused(options, label)
    with failing_as(ValueError):
        if include is not None and (doubt := include_in(plan, include)):
            warnings.warn(doubt, stacklevel=2)

    kept: list[_core.Comparison] = []
    try:
        for warning in plan.run(common.threads, kept):
            warnings.warn(warning, stacklevel=2)
        comparison = Comparison(kept[0], subjects)
        if report is not None:
            comparison.report(report)
    except BaseException as error:
        error.result = Comparison(kept[0], subjects) if kept else []  # type: ignore[attr-defined]
        raise
    return comparison
