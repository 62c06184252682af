#!/usr/bin/env python3
"""Races the default solver against the rivals whose paths are given. See docs/benchmarks.md."""

import argparse
import math
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import rivals
from figures import print_head, print_row
from gap_plot import Curve, draw_gaps
from kinds import write_kinds
from rivals import Finish, Solver, Task
from shuffle import shuffled_copy
from swarmtsp_cli import generate, solve

TO_OPTIMUM = "lin318 pcb442 att532 rat783 pr1002 u1060 fl1577 pr2392 pcb3038"
EQUAL_TIME = {"fl3795": 5, "fnl4461": 10, "usa13509": 30, "d18512": 30, "pla85900": 60}
UNIFORM = {100_000: 60, 1_000_000: 120}
KINDS = {3000: 3, 20_000: 10}  # cities, and seconds
MINUTE = ["d18512", "pla85900"]
PLOTTED = "usa13509"
PLOTTED_SECONDS = [0.25, 0.5, 1, 2, 4, 8, 15, 30]
MOST_CITIES_FOR_A_MATRIX = 5000
MOST_CITIES_FOR_A_SMALL_POPULATION = 1000  # above that it always loses to the large one


def time_to(target: float, finishes: list[Finish]) -> tuple[float, str]:
    """The median, in which a run that failed counts with the time that it was given."""
    median = statistics.median(finish.seconds for finish in finishes)
    hits = sum(finish.length <= target for finish in finishes)
    return median, f"{median:.3g}" + (f" ({hits}/{len(finishes)})" if hits < len(finishes) else "")


def able(names: list[str], cities: int) -> list[str]:
    most = {"fast-tsp": MOST_CITIES_FOR_A_MATRIX, "GA-EAX 30": MOST_CITIES_FOR_A_SMALL_POPULATION}
    return [name for name in names if cities <= most.get(name, cities)]


def median_gap(finishes: list[Finish], shortest: float, seconds: float = math.inf) -> float:
    return 100 * (statistics.median(each.length_at(seconds) for each in finishes) / shortest - 1)


def gap_cells(names: list[str], finishes: dict[str, list[Finish]], shortest: float) -> list[str]:
    cells = dict.fromkeys(names, "")
    for name, runs in finishes.items():
        gap = median_gap(runs, shortest)
        cells[name] = f"{gap:.3f}" if math.isfinite(gap) else "no tour"
    return list(cells.values())


class Race:
    def __init__(self, arguments: argparse.Namespace, folder: Path) -> None:
        self.arguments = arguments
        self.folder = folder
        self.solvers: dict[str, Solver] = {"ours": rivals.swarmtsp(arguments.swarmtsp)}
        if arguments.baseline:
            self.solvers["baseline"] = rivals.swarmtsp(arguments.baseline)
        if arguments.lkh:
            self.solvers["LKH"] = rivals.lkh(arguments.lkh.resolve())
        if arguments.ga_eax:
            for population in (100, 30):
                solver = rivals.ga_eax(arguments.ga_eax.resolve(), population)
                self.solvers[f"GA-EAX {population}"] = solver
        if arguments.linkern:
            self.solvers["linkern"] = rivals.linkern(arguments.linkern.resolve())
        if arguments.fast_tsp:
            self.solvers["fast-tsp"] = rivals.fast_tsp

    def among(self, *names: str) -> list[str]:
        return [name for name in ("ours", "baseline", *names) if name in self.solvers]

    def prepare(self, name: str) -> tuple[Path, int, int]:
        """Returns a shuffled copy, its size and its optimum."""
        copy = shuffled_copy(self.arguments.instances / name, self.folder)
        about = solve(self.arguments.swarmtsp, copy, ["--iterations", "1"])
        return copy, about["cities"], about["optimum"]

    def run(self, names: list[str], task: Task) -> dict[str, list[Finish]]:
        """The solvers take turns, seed by seed."""
        with ThreadPoolExecutor(self.arguments.jobs) as pool:
            runs = [
                (name, pool.submit(self.solvers[name], replace(task, seed=101 * (run + 1))))
                for run in range(self.arguments.runs)
                for name in names
            ]
        return {name: [run.result() for who, run in runs if who == name] for name in names}

    def to_optimum(self, files: list[str], names: list[str]) -> None:
        print_head("seconds to the optimum", *names, "best rival over ours")
        ratios, uncapped = [], []
        for file in files:
            copy, cities, optimum = self.prepare(file)
            finishes = self.run(able(names, cities), Task(copy, 0, self.arguments.cap, optimum))
            timed = {name: time_to(optimum, runs) for name, runs in finishes.items()}
            ours, *theirs = (timed[name][0] for name in timed if name != "baseline")
            best = min(theirs, default=math.nan)
            ratios.append(best / ours)
            uncapped += ratios[-1:] if best < self.arguments.cap else []
            cells = [timed[name][1] if name in timed else "" for name in names]
            print_row(copy.stem, *cells, f"{ratios[-1]:.2f}")
        for label, some in (("geometric mean", ratios), ("without capped rivals", uncapped)):
            mean = statistics.geometric_mean(some or [math.nan])
            print_row(label, *[""] * len(names), f"{mean:.2f}")

    def optimum(self) -> None:
        files = [f"tsp/{name}.tsp" for name in TO_OPTIMUM.split()]
        self.to_optimum(files, self.among("LKH", "GA-EAX 100", "GA-EAX 30"))

    def asymmetric(self) -> None:
        files = sorted((self.arguments.instances / "atsp").glob("*.atsp"))
        self.to_optimum([f"atsp/{file.name}" for file in files], self.among("LKH"))

    def gap(self) -> None:
        names = self.among("LKH", "linkern", "fast-tsp")
        print_head("gap, %", "seconds", *names)
        for instance, seconds in EQUAL_TIME.items():
            copy, cities, optimum = self.prepare(f"tsp/{instance}.tsp")
            finishes = self.run(able(names, cities), Task(copy, 0, seconds))
            print_row(instance, str(seconds), *gap_cells(names, finishes, optimum))
            if instance == PLOTTED and self.arguments.plot:
                self.plot(copy, optimum, finishes)

    def plot(self, copy: Path, optimum: int, finishes: dict[str, list[Finish]]) -> None:
        """We plan for our time limit, so each of our points has its own runs."""
        curves: dict[str, Curve] = {name: [] for name in finishes}
        for seconds in PLOTTED_SECONDS:
            last = seconds == PLOTTED_SECONDS[-1]
            now = finishes if last else finishes | self.run(["ours"], Task(copy, 0, seconds))
            for name, runs in now.items():
                gap = median_gap(runs, optimum, math.inf if name == "ours" else seconds)
                curves[name] += [(seconds, gap)] if math.isfinite(gap) else []
        draw_gaps(f"{PLOTTED}, one thread", curves, self.arguments.plot)

    def kinds(self) -> None:
        names = self.among("LKH", "linkern")
        print_head("above the shortest of any run, %", "seconds", *names)
        for cities, seconds in KINDS.items():
            for file in write_kinds(cities, self.folder):
                finishes = self.run(names, Task(file, 0, seconds))
                shortest = min(each.length for runs in finishes.values() for each in runs)
                print_row(file.stem, str(seconds), *gap_cells(names, finishes, shortest))

    def minute(self) -> None:
        print_head("gap after 60 s, %", "ours", "baseline", "ours over the baseline's")
        uniform = generate(self.arguments.swarmtsp, 100_000, self.folder)
        shortest = self.arguments.reference or self.solvers["ours"](Task(uniform, 1, 1200)).length
        known = [self.prepare(f"tsp/{name}.tsp") for name in MINUTE]
        for file, best in [*((copy, optimum) for copy, _, optimum in known), (uniform, shortest)]:
            finishes = self.run(self.among(), Task(file, 0, 60))
            ours, theirs = (median_gap(runs, best) for runs in finishes.values())
            print_row(file.stem, f"{ours:.3f}", f"{theirs:.3f}", f"{ours / theirs:.2f}")

    def time_to_length_of(self, rival: str, sizes: dict[int, int]) -> None:
        print_head("uniform cities", f"{rival}'s seconds", "its length", "our seconds to that")
        for cities, seconds in sizes.items():
            task = Task(generate(self.arguments.swarmtsp, cities, self.folder), 0, seconds)
            theirs = self.run([rival], task)[rival]
            length = int(statistics.median(finish.length for finish in theirs))
            ours = self.run(["ours"], replace(task, target=length))["ours"]
            print_row(f"{cities:,}", str(seconds), f"{length:,}", time_to(length, ours)[1])

    def million(self) -> None:
        self.time_to_length_of("baseline", {1_000_000: 120})

    def large(self) -> None:
        self.time_to_length_of("linkern", UNIFORM)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", type=Path, help="TSPLIB, as tsp/ and atsp/")
    tables = ["optimum", "asymmetric", "gap", "large", "kinds", "minute", "million"]
    parser.add_argument("tables", nargs="+", choices=tables)
    parser.add_argument("--swarmtsp", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--baseline", type=Path, help="another build of swarmtsp, to run beside")
    parser.add_argument("--lkh", type=Path)
    parser.add_argument("--ga-eax", type=Path, help="GA-EAX-restart")
    parser.add_argument("--linkern", type=Path)
    parser.add_argument("--fast-tsp", action="store_true", help="if Python can import it")
    parser.add_argument("--plot", type=Path, help="an SVG file for `gap` to draw; needs gnuplot")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--cap", type=float, default=60, help="seconds to find an optimum")
    parser.add_argument("--reference", type=int, help="for `minute`, in place of a 20-minute run")
    parser.add_argument("--jobs", type=int, default=1, help="runs at once")
    arguments = parser.parse_args()
    if "large" in arguments.tables and arguments.linkern is None:
        parser.error("large needs --linkern")
    if {"minute", "million"} & set(arguments.tables) and arguments.baseline is None:
        parser.error("minute and million need --baseline")
    with tempfile.TemporaryDirectory() as folder:
        race = Race(arguments, Path(folder))
        for table in arguments.tables:
            getattr(race, table)()
            print()


if __name__ == "__main__":
    main()
