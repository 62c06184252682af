#!/usr/bin/env python3
"""Sets swarmtsp beside a peer program, and prints the tables of docs/benchmarks.md.

The two take turns, and each figure is the median of the ratios of neighbouring runs, so that a
machine whose speed drifts is fair to both. Times are wall times of whole processes, less that of a
run of one iteration: reading and set-up count for neither.
"""

import argparse
import os
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from figures import spread
from swarmtsp_cli import solve

CANDIDATES = 20


@dataclass(frozen=True)
class Contest:
    ants: int | None  # None: one for each city
    local_search: str
    iterations: int  # some seconds of ACOTSP

    def title(self, cities: int) -> str:
        search = "no local search" if self.local_search == "none" else "2-opt"
        return f"{self.ants or cities} ants, {search}"


CONTESTS = [Contest(None, "none", 10), Contest(25, "none", 100), Contest(25, "2opt", 200)]


def acotsp_values(contest: Contest, cities: int) -> list[str]:
    """ACOTSP's beta, rho and trail bounds, for a row that does not use our tuned defaults."""
    rho = 0.02 if contest.local_search == "none" else 0.2
    values = {"beta": 2, "rho": rho, "trail_ratio": 2 * cities}
    return [word for name, value in values.items() for word in ("--param", f"{name}={value}")]


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


class Bench:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.swarmtsp: Path = arguments.swarmtsp
        self.acotsp: Path | None = arguments.acotsp
        self.instance: Path = arguments.instance.resolve()
        self.seeds = [101 * (run + 1) for run in range(arguments.runs)]
        about = solve(self.swarmtsp, self.instance, ["--iterations", "1"])
        self.cities: int = about["cities"]
        self.optimum: float | None = about.get("optimum")

    def run_acotsp(self, flags: list[str], seed: int) -> float:
        """Returns the length. ACOTSP writes reports where it runs."""
        assert self.acotsp
        command = [str(self.acotsp.resolve()), "-i", str(self.instance), "-r", "1", "--quiet"]
        command += ["--seed", str(seed), "--mmas", "-g", str(CANDIDATES), *flags]
        with tempfile.TemporaryDirectory() as folder:
            output = subprocess.check_output(command, cwd=folder, text=True)
        found = re.search(r"try 0, Best (\d+)", output)
        if not found:
            raise SystemExit(f"ACOTSP gave no result:\n{output}")
        return float(found[1])

    def run_ours(self, flags: list[str], seed: int, threads: int = 1) -> float:
        common = ["--algorithm", "mmas", "--backend", "cpu", "--param", f"candidates={CANDIDATES}"]
        common += ["--seed", str(seed), "--threads", str(threads)]
        return float(solve(self.swarmtsp, self.instance, common + flags)["length"])

    def rate(self, contest: Contest, run: Callable[[int], object], iterations: int) -> float:
        busy = seconds(lambda: run(iterations)) - seconds(lambda: run(1))
        return (iterations - 1) * (contest.ants or self.cities) / busy

    def acotsp_rate(self, contest: Contest, seed: int) -> float:
        ants = contest.ants or self.cities
        flags = ["-m", str(ants), "-l", "0" if contest.local_search == "none" else "1", "-t", "0"]
        return self.rate(
            contest,
            lambda count: self.run_acotsp([*flags, "-s", str(count * ants)], seed),
            contest.iterations,
        )

    def our_rate(
        self, contest: Contest, seed: int, flags: list[str], threads: int = 1, longer: int = 1
    ) -> float:
        flags = [*flags, "--agents", str(contest.ants or self.cities)]
        flags += ["--local-search", contest.local_search]
        return self.rate(
            contest,
            lambda count: self.run_ours([*flags, "--iterations", str(count)], seed, threads),
            contest.iterations * longer,
        )

    def throughput(self) -> None:
        print("| `mmas` | ACOTSP, tours/s | ours | ratio | with ACOTSP's parameters |")
        print("| --- | --- | --- | --- | --- |")
        for contest in CONTESTS:
            theirs, ours, alike = [], [], []
            for seed in self.seeds:
                ours.append(self.our_rate(contest, seed, []))
                theirs.append(self.acotsp_rate(contest, seed))
                alike.append(self.our_rate(contest, seed, acotsp_values(contest, self.cities)))
            cells = [f"{statistics.median(rates):,.0f}" for rates in (theirs, ours)]
            for rates in (ours, alike):
                cells.append(spread([a / b for a, b in zip(rates, theirs, strict=True)]))
            print(f"| {contest.title(self.cities)} | {' | '.join(cells)} |", flush=True)

    def quality(self) -> None:
        if self.optimum is None:
            raise SystemExit("gaps need an instance whose optimum is known")
        runs = {
            "ACOTSP, 10 s": partial(self.run_acotsp, ["-m", "25", "-l", "1", "-t", "10"]),
            "ours, 2 s": partial(self.run_ours, ["--local-search", "2opt", "--time-limit", "2"]),
        }
        gaps: dict[str, list[float]] = {name: [] for name in runs}
        for seed in self.seeds:
            for name, run in runs.items():
                gaps[name].append(100 * (run(seed) / self.optimum - 1))
        print("| `mmas`, 2-opt, defaults | mean gap, % | median [range] |\n| --- | --- | --- |")
        for name, values in gaps.items():
            print(f"| {name} | {statistics.mean(values):.2f} | {spread(values, 2)} |")

    def threads(self) -> None:
        """Two processes share nothing, so they show what the machine allows."""
        print("| `mmas` | two threads over one | two processes over one |\n| --- | --- | --- |")
        for contest in CONTESTS:
            threaded, apart = [], []
            for seed in self.seeds:
                rate = partial(self.our_rate, contest, seed, [], longer=5)
                threaded_rate = rate(threads=2)
                alone = rate()
                with ThreadPoolExecutor(2) as pool:
                    both = [pool.submit(rate), pool.submit(rate)]
                threaded.append(threaded_rate / alone)
                apart.append(sum(future.result() for future in both) / alone)
            cells = f"{spread(threaded, 2)} | {spread(apart, 2)}"
            print(f"| {contest.title(self.cities)} | {cells} |", flush=True)

    def memory(self) -> None:
        command = [str(self.swarmtsp), "solve", str(self.instance), "--algorithm", "mmas"]
        command += ["--agents", "25", "--local-search", "2opt", "--iterations", "2", "--quiet"]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            raise SystemExit("swarmtsp failed")
        print(f"`mmas`, 25 ants, 2-opt: at most {usage.ru_maxrss * 1024 / 1e6:.0f} MB resident")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("tables", nargs="+", choices=["throughput", "quality", "threads", "memory"])
    parser.add_argument("--swarmtsp", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--acotsp", type=Path, help="ACOTSP 1.03, allowing an ant for each city")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    if arguments.acotsp is None and {"throughput", "quality"} & set(arguments.tables):
        parser.error("throughput and quality need --acotsp")
    bench = Bench(arguments)
    for table in arguments.tables:
        getattr(bench, table)()
        print()


if __name__ == "__main__":
    main()
