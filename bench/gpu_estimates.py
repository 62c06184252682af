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
from simulator import Command, Profile, Simulator
from swarmtsp_cli import generate

CARDS = ("a100", "t4")
STEPS = re.compile(r"run_host_teams|HostExecutor::spread")
SAMPLES = 20_000
CORES = 16
SECONDS_TO_START = 0.5
BATCH, SIMULATED_OF_BATCH = 100_000, 1000
# The thread that calls solve_many makes the instances and the results, and no other helps.
SOLVE_MANY = """
import json, sys, time, numpy, swarmtsp
points = numpy.random.default_rng(1).random((int(sys.argv[2]), 100, 2))
start = time.thread_time()
results = swarmtsp.solve_many(points, backend=sys.argv[1], threads=1)
serial = time.thread_time() - start
print(json.dumps({"tour": [result.tour for result in results[:1000]], "serial": serial}))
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


@dataclass
class Job:
    """Seconds, for a job as a whole."""

    core: float
    host: float  # of those, outside the steps
    serial: float  # of those, on one thread however many there are
    cards: list[float]
    full_cards: list[float]  # of the kernels, with enough blocks like theirs

    def print(self, name: str) -> None:
        beside = SECONDS_TO_START + self.serial + (self.host - self.serial) / CORES
        print_row(
            name,
            f"{self.core:.3g}",
            f"{self.host:.2g}",
            *(f"{(self.core - self.host) / seconds:.0f}" for seconds in self.full_cards),
            *(f"{seconds:.2g}" for seconds in self.cards),
            *(f"{self.core / CORES / (seconds + beside):.2g}" for seconds in self.cards),
        )


def run_both(simulator: Simulator, on_cpu: Command, on_gpu: Command) -> tuple[CoreRun, Profile]:
    profile = simulator.profile(on_gpu)
    core = run_on_a_core(on_cpu)
    if core.result["tour"] != profile["result"]["tour"]:
        sys.exit("the back ends found different tours")
    return core, profile


def one_run(simulator: Simulator, command: Callable[[str], Command], copies: int = 1) -> Job:
    """Or so many that share their launches. All the host's part is taken to be serial."""
    core, profile = run_both(simulator, command("cpu"), command("cuda"))
    estimates = [simulator.estimate(profile, card, copies) for card in CARDS]
    host = copies * core.seconds * core.host_share
    cards = [one.seconds for one in estimates]
    return Job(copies * core.seconds, host, host, cards, [one.saturated for one in estimates])


def batch(simulator: Simulator) -> Job:
    """The batches of all threads overlap, and so keep the card full."""
    python = [sys.executable, "-c", SOLVE_MANY]
    timed = 10 * SIMULATED_OF_BATCH
    core, profile = run_both(
        simulator, [*python, "cpu", str(timed)], [*python, "cuda", str(SIMULATED_OF_BATCH)]
    )
    estimates = [simulator.estimate(profile, card) for card in CARDS]
    seconds, times = core.seconds * BATCH / timed, BATCH / SIMULATED_OF_BATCH
    return Job(
        seconds,
        seconds * core.host_share,
        core.result["serial"] * BATCH / timed,
        [times * (one.saturated + one.overheads) for one in estimates],
        [times * one.saturated for one in estimates],
    )


def main() -> None:
    jobs = ("batch", "population", "subproblems", "late-pass", "optimum", "ants")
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

    def print_solving(name: str, instance: Path, *flags: str, copies: int = 1) -> None:
        one_run(simulator, solving(instance, *flags), copies).print(name)

    print_head(
        "job",
        "one core, s",
        "host, s",
        *(f"full {card} over a core" for card in CARDS),
        *(f"{card}, s" for card in CARDS),
        *(f"{card} over {CORES} cores" for card in CARDS),
    )
    rat783 = given.library / "rat783.tsp"
    if "batch" in given.jobs:
        batch(simulator).print("100,000 instances of 100 cities")
    if "population" in given.jobs:
        print_solving("rat783, 1,728 individuals", rat783, "--agents=1728", "--iterations=40")
    if "subproblems" in given.jobs:
        with tempfile.TemporaryDirectory() as folder:
            # These end the pass with 16 individuals. A whole run takes the simulator over an hour.
            large = generate(program, 100_000, Path(folder))
            print_solving("100,000 uniform cities, 13 iterations", large, "--iterations=13")
    if "late-pass" in given.jobs:
        with tempfile.TemporaryDirectory() as folder:
            # As a pass over 100,000 cities has them, when it has come to 50 individuals.
            part = generate(program, 5000, Path(folder))
            print_solving("20 populations on 5,000 cities", part, "--iterations=100", copies=20)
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
