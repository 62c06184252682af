#!/usr/bin/env python3
"""The speed of a colony that Python steps, over that of `solve`. One thread's CPU time."""

import argparse
import statistics
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import swarmtsp
from figures import print_head, print_row

GIVEN: dict[str, Any] = {"algorithm": "mmas", "agents": 64, "threads": 1, "backend": "cpu"}
ITERATIONS = 500


def seconds_of(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def step(file: Path, distance: str, scales: bool) -> None:
    colony = swarmtsp.Colony(file, distance=distance, **GIVEN)
    for _ in range(ITERATIONS):
        colony.construct()
        colony.update()
        if scales:
            colony.pheromone *= 1


def share_of_speed(file: Path, distance: str, scales: bool) -> float:
    solving = seconds_of(
        lambda: swarmtsp.solve(file, distance=distance, iterations=ITERATIONS, **GIVEN)
    )
    return solving / seconds_of(lambda: step(file, distance, scales))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    file = parser.parse_args().file
    print_head("distances", "construct and update", "and the whole pheromone scaled in NumPy")
    for distance in ("tsplib", "exact"):
        shares = [
            statistics.median(share_of_speed(file, distance, scales) for _ in range(5))
            for scales in (False, True)
        ]
        print_row(distance, *(f"{share:.2f}" for share in shares))


if __name__ == "__main__":
    main()
