#!/usr/bin/env python3
"""How late each method ends after a time limit or a signal, as a share of what is allowed.

A time limit may be passed by 5% and 0.3 s, and a signal by 1 s. So a figure above 1 is a miss.
"""

import argparse
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from swarmtsp_cli import generate, method_names


def lateness(command: list[str], seconds: float, by_signal: bool) -> float:
    start = time.monotonic()
    limit = 1e6 if by_signal else seconds
    with subprocess.Popen([*command, f"--time-limit={limit}"], stdout=subprocess.DEVNULL) as run:
        if by_signal:
            time.sleep(seconds)
            run.send_signal(signal.SIGINT)
    if run.returncode != 0:
        raise RuntimeError(f"{command} ended with status {run.returncode}")
    return (time.monotonic() - start - seconds) / (1 if by_signal else 0.05 * seconds + 0.3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--cities", type=int, nargs="+", default=[10, 1000, 100_000, 1_000_000])
    parser.add_argument("--file", type=Path, help="instead of generated instances")
    parser.add_argument("--seconds", type=float, nargs="+", default=[0.5, 2, 6])
    parser.add_argument("--methods", nargs="+")
    parser.add_argument("--signal", action="store_true", help="send SIGINT instead of a limit")
    parser.add_argument("--flags", default="", help="more flags for solve, in one word")
    given = parser.parse_args()
    methods = given.methods or ["auto", *method_names(given.program)]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = (
            [given.file]
            if given.file
            else [generate(given.program, cities, folder) for cities in given.cities]
        )
        for file in files:
            print(f"{file.stem:<16}", *(f"{seconds:>5} s" for seconds in given.seconds))
            for method in methods:
                command = [str(given.program), "solve", str(file), "--algorithm", method]
                command += ["--output", str(folder / "best.tour"), *given.flags.split()]
                shares = [lateness(command, seconds, given.signal) for seconds in given.seconds]
                print(f"{method:<16}", *(f"{share:>7.2f}" for share in shares), flush=True)


if __name__ == "__main__":
    main()
