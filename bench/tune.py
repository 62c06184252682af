#!/usr/bin/env python3
"""Finds a method's defaults: tries each value of one parameter at a time, and keeps the best.

The score is a typical gap over a spread of TSPLIB instances, each given a time that grows with its
size. rat783 is not among them, since the benchmarks report on it.
"""

import argparse
import statistics
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from swarmtsp_cli import describe, solve

INSTANCES = {
    "tsp/kroA200.tsp": 200,
    "atsp/ftv170.atsp": 171,
    "tsp/fl417.tsp": 417,
    "tsp/pcb442.tsp": 442,
    "tsp/att532.tsp": 532,
    "tsp/d657.tsp": 657,
    "tsp/pr1002.tsp": 1002,
    "tsp/u1060.tsp": 1060,
}

# The mean is geometric, so that no one instance decides it. This keeps an optimum from making it 0.
GAP_FLOOR = 0.1

# A value that ends in n is a multiple of the number of cities.
GRID = {
    "agents": ["16", "32", "64", "128"],
    "best_period": ["1", "2", "3", "5"],
    "best_only_after": ["0", "100", "200", "400"],
    "trail_ratio": ["1n", "2n", "4n", "8n"],
    "q0": ["0.8", "0.9", "0.95", "0.98"],
    "elite": ["25", "100", "400", "1600"],
    "ranks": ["2", "3", "6"],
    "rho": ["0.05", "0.1", "0.2", "0.3", "0.5"],
    "beta": ["2", "3", "5", "10"],
    "q": ["0.1", "1", "10"],
    "lambda": ["0.8", "0.95", "0.99"],
    "mutation": ["0.05", "0.3", "1"],
    "xi": ["0.02", "0.1", "0.3"],
    "restart_after": ["100", "250"],
}


def amount(value: str, cities: int) -> float:
    return float(value[:-1]) * cities if value.endswith("n") else float(value)


def typical_gap(arguments: argparse.Namespace, setting: dict[str, str]) -> float:
    def gap(job: tuple[str, int]) -> float:
        file, seed = job
        cities = INSTANCES[file]
        flags = ["--algorithm", arguments.method, "--local-search", arguments.local_search]
        flags += ["--seed", str(seed), "--threads", "1"]
        flags += ["--time-limit", str(cities * arguments.seconds_per_city)]
        for name, value in setting.items():
            if name == "agents":
                flags += ["--agents", value]
            else:
                flags += ["--param", f"{name}={amount(value, cities)}"]
        return float(solve(arguments.swarmtsp, arguments.instances / file, flags)["gap_percent"])

    jobs = [(file, seed) for file in reversed(INSTANCES) for seed in range(arguments.seeds)]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        gaps = list(pool.map(gap, jobs))
    return statistics.geometric_mean(each + GAP_FLOOR for each in gaps) - GAP_FLOOR


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("method")
    parser.add_argument("local_search", choices=["none", "2opt", "oropt"])
    parser.add_argument("--instances", type=Path, required=True, help="holds tsp/ and atsp/")
    parser.add_argument("--swarmtsp", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--seconds-per-city", type=float, default=0.001)
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", nargs="+", choices=GRID, help="vary just these")
    parser.add_argument("--score-only", action="store_true", help="score the defaults and stop")
    arguments = parser.parse_args()

    suffix = "" if arguments.local_search == "none" else "_with_local_search"
    method = describe(arguments.swarmtsp, arguments.method)
    defaults = {entry["name"]: entry["default" + suffix] for entry in method["parameters"]}
    defaults["agents"] = method["agents" + suffix]
    best = {name: str(value) for name, value in defaults.items() if name in GRID}
    best_gap = typical_gap(arguments, best)
    print(f"{arguments.method} {arguments.local_search}: {best_gap:.3f}% by default", flush=True)
    if arguments.score_only:
        return
    for name in (name for name in arguments.only or GRID if name in best):
        gaps = {best[name]: best_gap}
        for value in GRID[name]:
            if value not in gaps:
                gaps[value] = typical_gap(arguments, best | {name: value})
        best[name], best_gap = min(gaps.items(), key=lambda entry: entry[1])
        row = "  ".join(f"{value}: {gap:.3f}" for value, gap in gaps.items())
        print(f"  {name:<14}{row}", flush=True)
    print(f"  best: {best_gap:.3f}% with {best}")


if __name__ == "__main__":
    main()
