#!/usr/bin/env python3
"""Times each method, with its defaults, on `reference` and on one and two threads of `cpu`.

The two sides of a ratio make the same iterations from the same seed, one after the other.
"""

import argparse
import statistics
from dataclasses import dataclass
from pathlib import Path

from figures import spread
from swarmtsp_cli import method_names, solve

REFERENCE = ["--backend", "reference"]
ONE_THREAD = ["--backend", "cpu", "--threads", "1"]
TWO_THREADS = ["--backend", "cpu", "--threads", "2"]


@dataclass(frozen=True)
class Race:
    ratio: float
    slower_rate: float  # tours a second


def race(
    arguments: argparse.Namespace, flags: list[str], slower: list[str], faster: list[str]
) -> Race:
    program, instance = arguments.swarmtsp, arguments.instance
    first = solve(program, instance, [*flags, *slower, "--time-limit", str(arguments.seconds)])
    flags = [*flags, "--iterations", str(max(first["iterations"], 2))]
    slow = solve(program, instance, flags + slower)
    fast = solve(program, instance, flags + faster)
    if slow["tour"] != fast["tour"]:
        raise SystemExit(f"one seed gave two tours: {flags}")
    return Race(slow["seconds"] / fast["seconds"], slow["tours_built"] / slow["seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("methods", nargs="*", help="all, if none is named")
    parser.add_argument("--swarmtsp", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--seconds", type=float, default=0.5, help="of the slower side")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()

    print("| method | `cpu`, tours/s | `cpu` over `reference` | two threads over one |")
    print("| --- | --- | --- | --- |")
    for method in arguments.methods or method_names(arguments.swarmtsp):
        calls = [["--algorithm", method, "--seed", str(seed)] for seed in range(arguments.runs)]
        tuned = [race(arguments, flags, REFERENCE, ONE_THREAD) for flags in calls]
        threaded = [race(arguments, flags, ONE_THREAD, TWO_THREADS) for flags in calls]
        rate = statistics.median(each.slower_rate for each in threaded)
        ratios = [spread([each.ratio for each in races], 2) for races in (tuned, threaded)]
        print(f"| `{method}` | {rate:,.0f} | {' | '.join(ratios)} |", flush=True)


if __name__ == "__main__":
    main()
