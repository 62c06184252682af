#!/usr/bin/env python3
"""Estimates the GPU's times by gpusim, beside those that one core is measured to take.

Both do the same seeded work, and must find the same tours. The host's part is what `perf` finds of
the core's time outside the steps, which are kernels on a GPU. docs/gpu.md has the figures.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from figures import print_head, print_row
from simulator import Command, Simulator
from swarmtsp_cli import generate

CARDS = ("a100", "t4")
STEPS = re.compile(r"run_host_teams|HostExecutor::spread")
SAMPLES = 20_000
SOLVE_MANY = """
import json, sys, numpy, swarmtsp
points = numpy.random.default_rng(1).random((int(sys.argv[2]), 100, 2))
results = swarmtsp.solve_many(points, backend=sys.argv[1], threads=1)
print(json.dumps({"tour": [list(map(int, result.tour)) for result in results[:400]]}))
"""


@dataclass
class CoreRun:
    result: dict[str, Any]
    seconds: float  # of the whole process
    host_share: float


def run_on_a_core(command: Command) -> CoreRun:
    start = time.perf_counter()
    result = json.loads(subprocess.check_output(command))
    seconds = time.perf_counter() - start
    with tempfile.TemporaryDirectory() as folder:
        samples = f"{folder}/samples"
        # With callers, so that a step's memset, page faults and interrupts count as the step's.
        record = ["perf", "record", "-q", "-e", "cpu-clock", "--call-graph=dwarf,4096"]
        record += [f"--freq={min(round(SAMPLES / seconds), 5000)}", f"--output={samples}"]
        subprocess.run([*record, *command], check=True, stdout=subprocess.DEVNULL)
        script = ["perf", "script", "--no-inline", "-i", samples, "-F", "ip,sym"]
        stacks = subprocess.check_output(script, text=True).strip().split("\n\n")
    outside = sum(not STEPS.search(stack) for stack in stacks)
    return CoreRun(result, seconds, outside / len(stacks))


def print_job(
    simulator: Simulator, name: str, on_cpu: Command, on_gpu: Command, times: float = 1
) -> None:
    """The CPU does `times` as much as is simulated."""
    profile = simulator.profile(on_gpu)
    core = run_on_a_core(on_cpu)
    if core.result["tour"] != profile["result"]["tour"]:
        sys.exit(f"{name}: the back ends found different tours")
    estimates = [simulator.estimate(profile, card) for card in CARDS]
    host = core.seconds * core.host_share
    print_row(
        name,
        f"{core.seconds:.3g}",
        f"{100 * core.host_share:.1f}",
        *(f"{(core.seconds - host) / (times * one.saturated):.0f}" for one in estimates),
        *(f"{host + times * one.seconds:.3g}" for one in estimates),
        f"{core.seconds / (host + times * estimates[0].seconds):.1f}",
    )


def main() -> None:
    jobs = ("batch", "population", "subproblems", "optimum", "ants")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="+", choices=jobs)
    parser.add_argument("--build", type=Path, default=Path("build"), help="with the Python module")
    parser.add_argument("--simulator", type=Path, default=Path("../shared/gpusim/run"))
    parser.add_argument("--library", type=Path, default=Path("../shared/instances/tsp"))
    given = parser.parse_args()
    simulator = Simulator(given.simulator)
    program = given.build / "swarmtsp"
    os.environ |= {"PYTHONPATH": str(given.build / "python"), "OPENBLAS_NUM_THREADS": "1"}

    def solving(instance: Path, *flags: str) -> Callable[[str], Command]:
        common: Command = [program, "solve", instance, "--json", "--threads=1", *flags]
        return lambda backend: [*common, f"--backend={backend}"]

    def print_solving(name: str, instance: Path, *flags: str) -> None:
        command = solving(instance, *flags)
        print_job(simulator, name, command("cpu"), command("cuda"))

    print_head(
        "job",
        "one core, s",
        "host, %",
        *(f"full {card} over a core" for card in CARDS),
        *(f"{card}, s" for card in CARDS),
        f"{CARDS[0]} sooner",
    )
    rat783 = given.library / "rat783.tsp"
    if "batch" in given.jobs:
        python = [sys.executable, "-c", SOLVE_MANY]
        print_job(
            simulator,
            "10,000 instances of 100 cities",
            [*python, "cpu", "10000"],
            [*python, "cuda", "400"],
            10000 / 400,
        )
    if "population" in given.jobs:
        print_solving("rat783, 1,728 individuals", rat783, "--agents=1728", "--iterations=40")
    if "subproblems" in given.jobs:
        with tempfile.TemporaryDirectory() as folder:
            # These end the pass with 16 individuals. A whole run takes the simulator over an hour.
            large = generate(program, 100_000, Path(folder))
            print_solving("100,000 uniform cities, 13 iterations", large, "--iterations=13")
    if "optimum" in given.jobs:
        print_solving("rat783 to its optimum", rat783, "--target=8806")
        print_solving("pr2392 to its optimum", given.library / "pr2392.tsp", "--target=378032")
    if "ants" in given.jobs:
        # What --agents auto is on that card.
        ants = solving(rat783, "--algorithm=mmas", "--agents=2560", "--iterations=10")
        profile = simulator.profile(ants("cuda"))
        rate = profile["result"]["tours_built"] / simulator.estimate(profile, "v100").seconds
        print(f"\nmmas on rat783, V100: {rate / 1e6:.1f} million tours a second")


if __name__ == "__main__":
    main()
