#!/usr/bin/env python3
"""What the kernels do, as the PTX simulator gpusim counts it. These are counts, not times.

`table` counts mmas and the default solver, and fails if a count has grown by a tenth over the one
in docs/gpu.md, or fallen by a fifth.
`methods` lists the busiest kernels of each method.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from simulator import Profile, Simulator, short_name
from swarmtsp_cli import generate, method_names

PAGE = Path(__file__).parent.parent / "docs" / "gpu.md"
MMAS = ["--algorithm=mmas", "--param=candidates=32"]
ITERATIONS = 2
FEW, MANY = 16, 48


@dataclass
class Runs:
    simulator: Simulator
    program: Path
    instance: Path

    def profile(self, flags: list[str], verb: str = "solve") -> Profile:
        return self.simulator.profile(
            [self.program, verb, self.instance, "--backend=cuda", "--json", *flags]
        )


def instructions(counts: Profile) -> float:
    return float(counts["warp_instructions"])


def sectors(counts: Profile) -> float:
    return float(sum(counts[f"global_{kind}_sectors"] for kind in ("load", "store", "atomic")))


def counts_of(profile: Profile, kernel: str) -> Profile:
    kernels: dict[str, Profile] = profile["kernels"]
    return next(counts for name, counts in kernels.items() if kernel in name)


def measure_default_solver(runs: Runs) -> dict[str, float]:
    def per_block(profile: Profile, kernel: str, what: str) -> dict[str, float]:
        counts = counts_of(profile, kernel)
        return {
            f"`{kernel}`, warp instructions {what}": instructions(counts) / counts["blocks"],
            f"`{kernel}`, sectors {what}": sectors(counts) / counts["blocks"],
        }

    # Both runs end inside the first population, so they differ by generations alone.
    short, long = (runs.profile([f"--iterations={count}"]) for count in (6, 16))

    def for_each_generation(*keys: str) -> float:
        return float(sum(long["host"][key] - short["host"][key] for key in keys)) / 10

    with tempfile.TemporaryDirectory() as folder:
        large = Runs(runs.simulator, runs.program, generate(runs.program, 6000, Path(folder)))
        passes = large.profile(["--iterations=3"])
        small = Runs(runs.simulator, runs.program, generate(runs.program, 100, Path(folder)))
        first_tours = small.profile(["--iterations=2", "--agents=32"])
        tiny = Runs(runs.simulator, runs.program, generate(runs.program, 24, Path(folder)))
        flags = ["--algorithms=eax:agents=20", "--runs=120", "--quiet"]
        batch = tiny.profile(flags, "compare")["host"]
    return {
        **per_block(first_tours, "FindCandidates", "for 100 cities"),
        **per_block(first_tours, "BuildSmallTours", "for 32 tours of those"),
        **per_block(long, "BuildInitialTour", "a tour"),
        **per_block(long, "Mate", "a mating"),
        **per_block(long, "EndGeneration", "an individual"),
        **per_block(passes, "CutSubproblem", "a subproblem"),
        **per_block(passes, "EvolveInBlocks", "a subproblem"),
        **per_block(passes, "WriteSubproblem", "a subproblem"),
        "calls for a batch of 120 runs on 24 cities": sum(
            batch[kind]
            for kind in ("launches", "graph_launches", "synchronisations", "allocations", "copies")
        ),
        "synchronisations a generation": for_each_generation("synchronisations"),
        "bytes copied a generation": for_each_generation(
            "bytes_host_to_device", "bytes_device_to_host"
        ),
    }


def measure_ants(runs: Runs) -> dict[str, float]:
    def colony(ants: int, *more: str) -> Profile:
        return runs.profile([*MMAS, f"--agents={ants}", f"--iterations={ITERATIONS}", *more])

    def for_each_tour(few: Profile, many: Profile, kernels: str = "") -> tuple[float, float]:
        added = [
            sum(
                sign * count(counts)
                for sign, run in ((1, many), (-1, few))
                for name, counts in run["kernels"].items()
                if kernels in name
            )
            / (ITERATIONS * (MANY - FEW))
            for count in (instructions, sectors)
        ]
        return added[0], added[1]

    few = colony(FEW)
    cities = few["result"]["cities"]
    tour = for_each_tour(few, colony(MANY))
    searched = [colony(ants, "--local-search=2opt") for ants in (FEW, MANY)]
    two_opt = for_each_tour(searched[0], searched[1], "ImproveTours")

    def of_kernel(kernel: str, *flags: str) -> tuple[float, float]:
        counts = counts_of(colony(4, *flags), kernel)
        return instructions(counts) / (4 * ITERATIONS), sectors(counts) / (4 * ITERATIONS)

    among_all = of_kernel("ConstructTours", "--param=candidates=0")
    batch = runs.profile(
        ["--algorithms=mmas", "--agents=1", "--runs=10", "--iterations=4", "--quiet"], "compare"
    )
    long_run = runs.profile([*MMAS, "--agents=1", "--iterations=200"])
    return {
        "warp instructions, for each ant and city": tour[0] / cities,
        "32-byte global sectors, for each ant and city": tour[1] / cities,
        "2-opt, warp instructions a tour": two_opt[0],
        "2-opt, sectors a tour": two_opt[1],
        "the rest of an iteration, warp instructions": instructions(few["totals"]) / ITERATIONS
        - FEW * tour[0],
        "host synchronisations an iteration, over 200": long_run["host"]["synchronisations"] / 200,
        "launches outside graphs, in those 200": long_run["host"]["launches"],
        "allocations, in those 200": long_run["host"]["allocations"],
        "among all cities, warp instructions for each ant and city": among_all[0] / cities,
        "among all cities, sectors for each ant and city": among_all[1] / cities,
        "Or-opt, warp instructions a tour": of_kernel("OrOpt", "--local-search=oropt")[0],
        "3-opt, warp instructions a tour": of_kernel("ImproveByKOpt", "--local-search=3opt")[0],
        "launches for ten runs of `compare`, four iterations each": sum(
            counts["launches"] for counts in batch["kernels"].values()
        ),
    }


def table(runs: Runs) -> bool:
    rows = [[cell.strip() for cell in line.split("|")] for line in PAGE.read_text().splitlines()]
    documented = {row[1]: row[-2] for row in rows if len(row) > 3}
    all_held = True
    for name, count in (measure_ants(runs) | measure_default_solver(runs)).items():
        before = float(documented.get(name, "nan").replace(",", ""))
        held = 0.8 * before < count < 1.1 * before
        print(f"{name:<60}{count:>12.3f}{count / before:>7.2f}", "" if held else "HAS CHANGED")
        all_held &= held
    return all_held


def methods(runs: Runs, names: list[str], flags: list[str], lines: int) -> None:
    columns = ("instructions", "lanes", "sectors", "fp64", "conflicts", "registers", "shared")
    print(f"{'':<46}", *(f"{column:>12}" for column in columns))
    for method in names or ["auto", *method_names(runs.program)]:
        profile = runs.profile([f"--algorithm={method}", f"--iterations={ITERATIONS}", *flags])
        print(method, *(f"{key}={value}" for key, value in profile["host"].items() if value))
        for name, counts in sorted(profile["kernels"].items(), key=lambda k: -instructions(k[1])):
            if instructions(counts) < 0.02 * instructions(profile["totals"]):
                break
            figures = [instructions(counts), counts["mean_active_lanes"], sectors(counts)]
            figures += [counts["fp64_instructions"], counts["shared_bank_conflict_replays"]]
            figures += [counts["registers"] or 0, counts["shared_bytes"]]
            print(f"  {short_name(name):<44}", *(f"{figure:>12,.0f}" for figure in figures))
            if lines:
                print(json.dumps(counts["hot_lines"], indent=0)[: 80 * lines])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["table", "methods"])
    parser.add_argument("--program", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--simulator", type=Path, default=Path("../shared/gpusim/run"))
    parser.add_argument("--instance", type=Path, default=Path("../shared/instances/tsp/rat783.tsp"))
    parser.add_argument("--methods", nargs="+", default=[])
    parser.add_argument("--flags", default="", help="more flags for solve, in one word")
    parser.add_argument("--lines", type=int, default=0, help="show this many of the busiest")
    given = parser.parse_args()
    for needed in (given.simulator, given.instance):
        if not needed.exists():
            print(f"SKIPPED counting the kernels' work: there is no {needed}")
            return
    if b"has no CUDA" in subprocess.check_output([given.program, "devices"]):
        print("SKIPPED counting the kernels' work: this build has no CUDA")
        return
    runs = Runs(Simulator(given.simulator), given.program, given.instance)
    if given.what == "methods":
        methods(runs, given.methods, given.flags.split(), given.lines)
    elif not table(runs):
        sys.exit(1)


if __name__ == "__main__":
    main()
