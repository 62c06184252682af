#!/usr/bin/env python3
"""The Python module beside elkai and fast-tsp, on one thread each. Install all three first.

`overhead` is what a call adds to the search. `optimum` is the time to a TSPLIB instance's optimum,
from a matrix. `batch` is the throughput on random instances of 100 cities.
"""

import argparse
import importlib
import statistics
import time
from collections.abc import Callable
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
    for cities in (100, 1000, 10_000):
        points = np.random.default_rng(1).random((cities, 2))
        calls = [timed(partial(swarmtsp.solve, points, iterations=1)) for _ in range(50)]
        added = [1e3 * (seconds - result.seconds) for result, seconds in calls]
        print(f"{cities} points: {statistics.median(added):.2f} ms, at most {max(added):.2f}")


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

    def ours(seed: int, target: float | None = None, seconds: float | None = None) -> list[int]:
        return swarmtsp.solve(matrix=matrix, threads=1, seed=seed, target=target, time_limit=seconds).tour

    seeds = range(1, runs + 1)
    show("swarmtsp, told the optimum", [timed(partial(ours, seed, best)) for seed in seeds])
    show("swarmtsp, by itself", [timed(partial(ours, seed)) for seed in seeds])
    # fast-tsp takes no target, so both get the same times.
    for seconds in (0.125, 0.25, 0.5):
        show(f"swarmtsp, {seconds} s", [timed(partial(ours, seed, None, seconds)) for seed in seeds])
        show(f"fast-tsp, {seconds} s", [timed(partial(by_fast_tsp, matrix, seconds)) for _ in seeds])
    show("elkai, one run", [timed(partial(by_elkai, matrix, 1))])


def batch(count: int) -> None:
    points = np.random.default_rng(1).random((count, 100, 2)) * 1e6
    matrices = [rounded_distances(one) for one in points]

    def ours(**given: Any) -> list[list[int]]:
        return [result.tour for result in swarmtsp.solve_many(threads=1, **given)]

    contestants: dict[str, Callable[[], list[list[int]]]] = {
        "swarmtsp, points": partial(ours, sources=points),
        "swarmtsp, matrices": partial(ours, matrices=matrices),
        "elkai, one run": lambda: [by_elkai(matrix, 1) for matrix in matrices],
        "elkai, its ten runs": lambda: [by_elkai(matrix, 10) for matrix in matrices],
    }
    for name, contestant in contestants.items():
        tours, seconds = timed(contestant)
        mean = statistics.mean(map(length_of, matrices, tours))
        print(f"{name}: {count / seconds:.1f} instances a second, mean length {mean:.1f}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["overhead", "optimum", "batch"])
    parser.add_argument("--instance", type=Path, default=Path("../shared/instances/tsp/rat783.tsp"))
    parser.add_argument("--runs", type=int, default=9)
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
