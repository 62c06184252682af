#!/usr/bin/env python3
"""The Python module beside elkai and fast-tsp, on one thread each. Install all three first.

`overhead` is what a call adds to the search. `optimum` is the time to a TSPLIB instance's optimum,
from a matrix. `batch` is the throughput on random instances of 100 cities.
"""

import argparse
import importlib
import statistics
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

import swarmtsp

Answer = TypeVar("Answer")
Matrix = NDArray[np.int64]


def timed(work: Callable[[], Answer]) -> tuple[Answer, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def rounded_distances(points: NDArray[np.float64]) -> Matrix:
    apart: NDArray[np.float64] = np.linalg.norm(points[:, None] - points[None], axis=2)
    return (apart + 0.5).astype(np.int64)


def length_of(matrix: Matrix, tour: list[int]) -> int:
    cities = tour[: len(matrix)]  # elkai names the first again
    if sorted(cities) != list(range(len(matrix))):
        raise ValueError("that is no tour")
    return int(matrix[cities, np.roll(cities, -1)].sum())


def by_elkai(matrix: Matrix, runs: int) -> list[int]:
    solver = importlib.import_module("elkai").DistanceMatrix(matrix.tolist())
    return list(solver.solve_tsp(runs=runs))


def by_fast_tsp(matrix: Matrix, seconds: float) -> list[int]:
    return list(importlib.import_module("fast_tsp").find_tour(matrix.tolist(), seconds))


def overhead() -> None:
    points = np.random.default_rng(1).random((10_000, 2))
    cases: dict[str, dict[str, Any]] = {
        f"{n} points": {"source": points[:n]} for n in (100, 1000, 10_000)
    }
    cases |= {
        f"a matrix of {n}": {"matrix": rounded_distances(1e6 * points[:n])} for n in (100, 783)
    }

    def added(calls: Iterable[tuple[swarmtsp.Result, float]]) -> str:
        return f"{1e3 * statistics.median(whole - one.seconds for one, whole in calls):.2f} ms"

    # A result holds its instance, so keeping the results makes each call take fresh memory.
    for name, given in cases.items():
        call = partial(swarmtsp.solve, iterations=1, **given)
        dropped = added(timed(call) for _ in range(50))
        print(f"{name}: {dropped}; keeping the results, {added([timed(call) for _ in range(50)])}")


def optimum(file: Path, runs: int) -> None:
    rows = [line.split() for line in file.read_text().split("NODE_COORD_SECTION")[1].splitlines()]
    matrix = rounded_distances(np.array([row[1:] for row in rows if len(row) == 3], dtype=float))
    best = swarmtsp.solve(file, iterations=1).optimum

    def show(name: str, calls: list[tuple[list[int], float]]) -> None:
        hits = sum(length_of(matrix, tour) == best for tour, _ in calls)
        seconds = [one for _, one in calls]
        print(
            f"{name}: optimal in {hits} of {len(calls)}, {statistics.median(seconds):.3f} s",
            f"[{min(seconds):.3f} to {max(seconds):.3f}]",
        )

    def ours(seed: int, threads: int = 1, **budget: Any) -> list[int]:
        return swarmtsp.solve(matrix=matrix, threads=threads, seed=seed, **budget).tour

    seeds = range(1, runs + 1)
    for threads in (1, 2):
        calls = [timed(partial(ours, seed, threads, target=best)) for seed in seeds]
        show(f"swarmtsp, until the optimum, {threads} threads", calls)
    # fast-tsp takes no target, so both get the same times.
    for seconds in (0.2, 0.3, 0.4, 0.5):
        show(
            f"swarmtsp, {seconds} s",
            [timed(partial(ours, seed, time_limit=seconds)) for seed in seeds],
        )
        show(
            f"fast-tsp, {seconds} s", [timed(partial(by_fast_tsp, matrix, seconds)) for _ in seeds]
        )
    show("elkai, one run", [timed(partial(by_elkai, matrix, 1))])


def batch(count: int) -> None:
    points = np.random.default_rng(1).random((count, 100, 2)) * 1e6
    matrices = [rounded_distances(one) for one in points]

    def ours(**given: Any) -> list[list[int]]:
        return [result.tour for result in swarmtsp.solve_many(threads=1, **given)]

    contestants: dict[str, Callable[[slice], list[list[int]]]] = {
        "swarmtsp, points": lambda some: ours(sources=points[some]),
        "swarmtsp, matrices": lambda some: ours(matrices=matrices[some]),
        "elkai, one run": lambda some: [by_elkai(matrix, 1) for matrix in matrices[some]],
        "elkai, its ten runs": lambda some: [by_elkai(matrix, 10) for matrix in matrices[some]],
    }
    seconds = dict.fromkeys(contestants, 0.0)
    lengths = dict.fromkeys(contestants, 0)
    # In turns, so that a busy machine slows all alike.
    for first in range(0, count, 20):
        some = slice(first, first + 20)
        for name, contestant in contestants.items():
            tours, spent = timed(partial(contestant, some))
            seconds[name] += spent
            lengths[name] += sum(map(length_of, matrices[some], tours))
    for name in contestants:
        print(
            f"{name}: {count / seconds[name]:.2f} a second, mean length {lengths[name] / count:.1f}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["overhead", "optimum", "batch"])
    parser.add_argument("--instance", type=Path, default=Path("../shared/instances/tsp/rat783.tsp"))
    parser.add_argument("--runs", type=int, default=25)
    parser.add_argument("--count", type=int, default=1000)
    given = parser.parse_args()
    if given.what == "overhead":
        overhead()
    elif given.what == "optimum":
        optimum(given.instance, given.runs)
    else:
        batch(given.count)


if __name__ == "__main__":
    main()
