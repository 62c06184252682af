"""Methods set against each other, with the statistics and reports of `swarmtsp compare`."""

import json
import math
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal

from numpy.typing import ArrayLike

from swarmtsp import _core
from swarmtsp._errors import failing_as, in_keywords, warn
from swarmtsp._instances import Source
from swarmtsp._many import take_instances
from swarmtsp._options import make_options, warn_of_unused, whole
from swarmtsp._outputs import check_output, overwrite, write_output
from swarmtsp._result import make_result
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


class Comparison(list[Row]):
    """A row for each run, as pandas takes them. It is pickled and copied as a plain list.

    Its files replace only empty ones and those that swarmtsp wrote, unless `force` is true.
    """

    __module__ = "swarmtsp"

    def __init__(
        self,
        found: _core.Comparison,
        subjects: list[tuple[str, _core.Instance]],
        warnings: list[str],
    ) -> None:
        super().__init__()
        self._found = found
        self._warnings = warnings
        self._inputs = [file for _, instance in subjects for file in instance.files()]
        for subject, label, number, run in found.runs():
            name, instance = subjects[subject]
            result = make_result(instance, run)
            known = INCLUDED_FIELDS if result.stopped_by == "included" else ROW_FIELDS
            fields = {key: getattr(result, key) if key in known else None for key in ROW_FIELDS}
            fields["seconds"] = None if math.isnan(result.seconds) else result.seconds
            self.append({"instance": name, "algorithm": label, "run": number} | fields)

    def __reduce__(self) -> tuple[type[list[Row]], tuple[list[Row]]]:
        return list, (list(self),)

    @property
    def statistics(self) -> dict[str, Any]:
        """What `swarmtsp compare --json` prints."""
        return dict(json.loads(self._found.render(_core.Format.json)), warnings=self._warnings)

    def tables(self) -> str:
        """What `swarmtsp compare` prints."""
        return self._found.render(_core.Format.text)

    def save(self, path: Path, force: bool = False) -> None:
        """Writes by the name's ending: .txt, .csv, .json, .md, .tex, or .html with charts."""
        ending = os.path.splitext(path)[1].lower()
        if ending not in FORMATS:
            raise ValueError(f"the name must end in one of {', '.join(FORMATS)}, not {path}")
        if ending == ".json":
            self._write(path, json.dumps(self.statistics, separators=(",", ":")) + "\n", force)
        else:
            self._write(path, self._found.render(FORMATS[ending]), force)

    def report(self, path: Path, force: bool = False) -> None:
        """Writes one page of HTML, with the tables and the charts."""
        self._write(path, self._found.render(_core.Format.html), force)

    def save_traces(self, path: Path, force: bool = False) -> None:
        """Writes each run's best and mean length over time, as CSV."""
        self._write(path, self._found.traces(), force)

    def save_charts(self, folder: Path, force: bool = False) -> None:
        """Writes each chart into the folder, as SVG."""
        with failing_as(OSError):
            self._found.write_charts(os.fsencode(folder), overwrite(force))

    def _write(self, path: Path, text: str, force: bool) -> None:
        write_output(path, text, _core.OutputKind.report, force, self._inputs)


def seconds_of(row: Mapping[str, Any]) -> float | None:
    seconds = row.get("seconds")
    return None if seconds is None or math.isnan(float(seconds)) else float(seconds)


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
                seconds_of(row),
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
    block_by: Literal["instance"] | None = None,
    report: Path | None = None,
    force: bool = False,
    **keywords: Any,
) -> Comparison:
    """Runs each method on each instance, and returns a list of the runs that has their statistics.

    An algorithm is a name, or "name:key=value:..." with settings of its own. `sweep` runs the
    methods that have a key with each of its values. Seeds count up from `seed`. `include` has runs
    of your own, as a CSV file, a data frame or dictionaries with the keys instance, algorithm, run,
    length and perhaps seconds. The other keywords are those of `solve_many`. After Ctrl-C or a
    failed run, the exception's `result` has the rows so far.
    """
    if whole("runs", runs) == 0:
        raise ValueError("runs must be at least 1")
    if "algorithm" in keywords:
        raise TypeError("compare takes algorithms=, not algorithm=")
    if block_by is not None:
        _core.check_block_by("block_by", str(block_by))
    listed = algorithms if isinstance(algorithms, str) else ",".join(algorithms)
    if not listed and include is None:
        raise ValueError("there are no algorithms")
    instances = take_instances(sources, matrices, keywords)
    if report is not None:
        inputs = [include, *(file for instance in instances for file in instance.files())]
        check_output(report, _core.OutputKind.report, force, inputs)
    common = make_options(**keywords)
    sweeps = [
        f"{key.replace('local_search', 'local-search')}={','.join(map(str, values))}"
        for key, values in (sweep or {}).items()
    ]
    names = [instance.name() for instance in instances]
    names = [name if names.count(name) == 1 else f"{name} {at}" for at, name in enumerate(names)]
    subjects = list(zip(names, instances, strict=True))
    listed = listed.replace("local_search", "local-search")
    plan = _core.ComparisonPlan(subjects, listed, sweeps, common, runs)
    told = [f"{name}: {in_keywords(text)}" for name, one in subjects for text in one.warnings()]
    for label, options in plan.entries():
        told += warn_of_unused(options, label)
    with failing_as(ValueError):
        if include is not None and (warning := include_in(plan, include)):
            warn(warning, told)

    kept: list[_core.Comparison] = []
    try:
        for warning in plan.run(common.threads, kept):
            warn(warning, told)
        comparison = Comparison(kept[0], subjects, told)
        if report is not None:
            comparison.report(report, force)
    except BaseException as error:
        error.result = Comparison(kept[0], subjects, told) if kept else []  # type: ignore[attr-defined]
        raise
    return comparison
