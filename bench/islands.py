#!/usr/bin/env python3
"""One rank against several at equal wall time, each with one thread, over the same seeds."""

import argparse
import json
import statistics
import subprocess
from pathlib import Path
from typing import Any


def solve(program: Path, ranks: int, flags: list[str]) -> dict[str, Any]:
    command = ["mpirun", "-np", str(ranks), str(program), "solve", "--threads=1", "--json", *flags]
    answer: dict[str, Any] = json.loads(subprocess.check_output(command))
    return answer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", help="one whose optimum is known")
    parser.add_argument("--program", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--ranks", type=int, default=2)
    parser.add_argument("--seconds", type=float, default=5)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--flags", default="", help="more flags for solve, in one word")
    given = parser.parse_args()
    flags = [given.instance, f"--time-limit={given.seconds}", *given.flags.split()]
    pairs = [
        [solve(given.program, ranks, [*flags, f"--seed={seed}"]) for ranks in (1, given.ranks)]
        for seed in range(1, given.seeds + 1)
    ]
    for runs in zip(*pairs, strict=True):
        gaps = [run["gap_percent"] for run in runs]
        print(
            f"{runs[0]['islands']} ranks: gap {statistics.mean(gaps):.3f}%",
            f"[{min(gaps):.3f} to {max(gaps):.3f}],",
            f"{statistics.mean(run['seconds'] for run in runs):.2f} s,",
            f"{statistics.mean(run['iterations'] for run in runs):.0f} iterations,",
            f"{statistics.mean(run.get('migrants', 0) for run in runs):.1f} migrants taken",
        )
    wins = sum(many["length"] < one["length"] for one, many in pairs)
    print(f"{given.ranks} ranks are shorter for {wins} of {given.seeds} seeds")


if __name__ == "__main__":
    main()
