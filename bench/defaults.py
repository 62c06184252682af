#!/usr/bin/env python3
"""Measures the default solver where it needs no rival. See docs/benchmarks.md."""

import argparse
import json
import os
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from figures import print_head, print_row, spread
from swarmtsp_cli import generate, solve

SIZE_CLASSES = [(1, 200), (201, 1000), (1001, 5000), (5001, 100_000)]
THREADED = {"pr2392": 180, "usa13509": 20, "pla85900": 20}  # iterations, for some seconds each
BOUNDED = [
    "tsp/rat783.tsp",
    "tsp/fl1577.tsp",
    "tsp/pr2392.tsp",
    "tsp/d18512.tsp",
    "atsp/ftv170.atsp",
]


def library(arguments: argparse.Namespace) -> None:
    """Threads change no tour, so each run takes one, and several run at once."""

    def run(file: Path) -> dict[str, Any]:
        return solve(arguments.swarmtsp, file, ["--threads", "1"])

    files = [f for f in sorted(arguments.instances.glob("*tsp/*.*tsp")) if f.stem != "linhp318"]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = [result for result in pool.map(run, files) if "gap_percent" in result]
    print_head("cities", "instances", "optimal", "worst gap, %", "seconds")
    for least, most in SIZE_CLASSES:
        mine = [result for result in results if least <= result["cities"] <= most]
        worst = max(mine, key=lambda result: result["gap_percent"])
        print_row(
            f"to {most:,}",
            str(len(mine)),
            str(sum(result["gap_percent"] == 0 for result in mine)),
            f"{worst['gap_percent']:.3f} ({worst['instance']})" if worst["gap_percent"] else "0",
            spread([result["seconds"] for result in mine], 2),
        )


def uniform(arguments: argparse.Namespace) -> None:
    print_head("uniform cities", "seconds", "MB", "length")
    for cities in (100, 1000, 10_000, 100_000, 1_000_000):
        with tempfile.TemporaryDirectory() as folder:
            file = generate(arguments.swarmtsp, cities, Path(folder))
            start = time.perf_counter()
            command = [arguments.swarmtsp, "solve", file, "--json"]
            with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
                assert process.stdout
                output = process.stdout.read()
                megabytes = os.wait4(process.pid, 0)[2].ru_maxrss * 1024 / 1e6
            seconds = time.perf_counter() - start
        length = json.loads(output)["length"]
        # A child's peak is never below that of the Python that it was forked from.
        memory = f"{megabytes:.0f}" if cities >= 10_000 else ""
        print_row(f"{cities:,}", f"{seconds:.2f}", memory, f"{length:,}")


def threads(arguments: argparse.Namespace) -> None:
    print_head("instance", "iterations", "seconds on one thread", "two threads over one")
    for name, iterations in THREADED.items():
        file = arguments.instances / f"tsp/{name}.tsp"
        times: dict[int, list[float]] = {1: [], 2: []}
        for seed in range(arguments.runs):
            for count, seconds in times.items():
                flags = [f"--iterations={iterations}", f"--seed={seed}", f"--threads={count}"]
                seconds.append(solve(arguments.swarmtsp, file, flags)["seconds"])
        ratios = [one / two for one, two in zip(times[1], times[2], strict=True)]
        print_row(name, str(iterations), f"{statistics.median(times[1]):.1f}", spread(ratios, 2))


def bound(arguments: argparse.Namespace) -> None:
    print_head("instance", "optimum above the bound, %", "seconds")
    for name in BOUNDED:
        found = solve(arguments.swarmtsp, arguments.instances / name, ["--bound", "--iterations=1"])
        gap = 100 * (found["optimum"] / found["lower_bound"] - 1)
        print_row(Path(name).stem, f"{gap:.2f}", f"{found['seconds']:.1f}")


def main() -> None:
    tables = {table.__name__: table for table in (library, uniform, threads, bound)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", type=Path, help="TSPLIB, as tsp/ and atsp/")
    parser.add_argument("tables", nargs="+", choices=list(tables))
    parser.add_argument("--swarmtsp", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--jobs", type=int, default=1, help="runs at once, in `library`")
    arguments = parser.parse_args()
    for table in arguments.tables:
        tables[table](arguments)
        print()


if __name__ == "__main__":
    main()
