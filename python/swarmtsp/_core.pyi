from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

class Reading:
    def __init__(
        self,
        distance: str,
        format: str,
        columns: str,
        decimal: str,
        sheet: str,
        labels: str,
        directed: bool,
        missing: float | None,
        has_costs: bool,
        costs_sheet: str,
        metric: str,
        revisit: bool,
        undirected: bool,
        encoding: str,
        /,
    ) -> None: ...
    def table_option(self, are_costs: bool, /) -> str | None: ...

class RawInstance:
    @staticmethod
    def from_points(table: NDArray[np.float64], are_places: bool, /) -> RawInstance: ...
    @staticmethod
    def from_matrix(table: NDArray[np.float64 | np.int64], /) -> RawInstance: ...
    @staticmethod
    def from_arcs(
        places: int, arcs: NDArray[np.float64], directed: bool, has_metric: bool, /
    ) -> RawInstance: ...
    @staticmethod
    def from_file(
        file: bytes, reading: Reading, are_costs: bool, costs: RawInstance | None, /
    ) -> RawInstance: ...
    @staticmethod
    def from_json(
        text: str, reading: Reading, are_costs: bool, costs: RawInstance | None, /
    ) -> RawInstance: ...
    @staticmethod
    def from_columns(
        headings: Sequence[str],
        rows: int,
        fetch: Callable[[int, int], NDArray[np.float64] | list[str]],
        reading: Reading,
        are_costs: bool,
        costs: RawInstance | None,
        /,
    ) -> RawInstance: ...
    @property
    def cities(self) -> int: ...
    def has_names(self) -> bool: ...
    def name_cities(self, names: Sequence[str], /) -> None: ...
    def assemble(
        self,
        costs: RawInstance | None,
        reading: Reading,
        threads: int,
        seconds_left: float | None,
        /,
    ) -> Instance: ...

class Instance:
    def with_route(
        self,
        open: bool,
        start: int | None,
        end: int | None,
        fixed: Sequence[tuple[int, int]],
        forbidden: Sequence[tuple[int, int]],
        /,
    ) -> Instance: ...
    def name(self) -> str: ...
    def cities(self) -> int: ...
    def optimum(self) -> float | None: ...
    def city_named(self, keyword: str, name: str, /) -> int: ...
    def read_tour(self, file: bytes, /) -> list[int]: ...
    def warnings(self) -> list[str]: ...
    def names(self, tour: Sequence[int], /) -> list[str] | None: ...
    def walk(self, tour: Sequence[int], /) -> list[str | int]: ...
    def require_format(self, file: bytes, /) -> None: ...
    def files(self) -> list[bytes]: ...
    def saved_length(self, file: bytes, /) -> float: ...
    def require_plain_picture(self) -> None: ...
    def plain_picture(self, tour: Sequence[int], /) -> str: ...
    def write_tour(self, file: bytes, tour: Sequence[int], /) -> None: ...
    def picture(self, tour: Sequence[int], /) -> str: ...

class Options:
    algorithm: str
    preset: str
    parameters: dict[str, float]
    agents: int | None
    local_search: str
    backend: str
    seed: int
    threads: int
    time_limit: float | None
    iterations: int | None
    tours: int | None
    target: float | None
    bound: bool
    prove: bool
    initial_tour: list[int]
    islands: int
    def check(self) -> None: ...
    def warnings(self) -> list[str]: ...

class Result:
    proved: bool
    def fields(self, instance: Instance) -> tuple[Any, ...]: ...

class OutputKind:
    tour: OutputKind
    picture: OutputKind
    report: OutputKind

class Overwrite:
    own_result: Overwrite
    anything: Overwrite

class Format:
    text: Format
    csv: Format
    json: Format
    markdown: Format
    latex: Format
    html: Format

class Comparison:
    def runs(self) -> list[tuple[int, str, int, Result]]: ...
    def render(self, format: Format, /) -> str: ...
    def traces(self) -> str: ...
    def write_charts(self, folder: bytes, overwrite: Overwrite, /) -> None: ...

class ComparisonPlan:
    def __init__(
        self,
        subjects: Sequence[tuple[str, Instance]],
        algorithms: str,
        sweeps: Sequence[str],
        common: Options,
        runs: int,
        /,
    ) -> None: ...
    def entries(self) -> list[tuple[str, Options]]: ...
    def include(
        self, files: Sequence[bytes], rows: Sequence[tuple[str, str, float, float, float | None]], /
    ) -> str | None: ...
    def run(self, threads: int, kept: list[Comparison], /) -> list[str]: ...

class Colony:
    def take_warnings(self) -> list[str]: ...
    def __init__(self, instance: Instance, options: Options, /) -> None: ...
    def ants(self) -> int: ...
    def edges(self) -> list[tuple[int, int]]: ...
    def construct(self, tours: NDArray[np.int64], lengths: NDArray[np.float64], /) -> None: ...
    def update(self) -> None: ...
    def exchange_pheromone(self, table: NDArray[np.float64], to_colony: bool, /) -> None: ...
    def best(self) -> Result: ...

AUTOMATIC_AGENTS: int

def set_heuristic(
    options: Options, scores: NDArray[np.float64], neighbours: NDArray[np.int64] | None, /
) -> None: ...
def lengths(instance: Instance, tours: NDArray[np.int64], /) -> list[float]: ...
def improve(
    instance: Instance, options: Options, tours: NDArray[np.int64], lengths: NDArray[np.float64], /
) -> None: ...
def version() -> str: ...
def check_block_by(name: str, unit: str, /) -> None: ...
def parameter_names() -> list[str]: ...
def gap_percent(length: float, optimum: float, /) -> float: ...
def check_output(
    file: bytes, kind: OutputKind, overwrite: Overwrite, inputs: Sequence[bytes], /
) -> None: ...
def write_text(file: bytes, text: str, /) -> None: ...
def run_warnings(instance: Instance, options: Options, /) -> list[str]: ...
def solve(
    instance: Instance,
    options: Options,
    callback: Callable[[int, int, float, float, float], object] | None,
    kept: list[Result],
    /,
) -> list[str]: ...
def solve_all(
    trials: Sequence[tuple[Instance, str]],
    options: Options,
    progress: Callable[[int, float | None], object] | None,
    kept: list[Result | None],
    /,
) -> list[str]: ...
