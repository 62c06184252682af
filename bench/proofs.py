#!/usr/bin/env python3
"""Times --prove on one thread, and checks each proof against Concorde or the known optimum.

uniform: random points, in turn with Concorde. tsplib: the library's instances of up to 1,000
cities. data-set: solve-many on an array, whole, and then killed half-way and resumed.
"""

import argparse
import random
import re
import resource
import statistics
import struct
import subprocess
import tempfile
import time
from array import array
from pathlib import Path
from typing import Any

from figures import print_head, print_row
from swarmtsp_cli import call, solve


def timed_proof(program: Path, file: Path, cap: float) -> tuple[float, dict[str, Any]]:
    start = time.perf_counter()
    flags = ["--prove", "--threads=1", "--backend=cpu", f"--time-limit={cap}"]
    result = solve(program, file, flags)
    return time.perf_counter() - start, result


def timed_concorde(concorde: Path, file: Path, cap: float) -> tuple[float, float | None]:
    """The seconds, and the optimum unless it failed or ran out of time."""
    start = time.perf_counter()
    command = [str(concorde.resolve()), "-s", "99", "-x", file.name]
    try:
        done = subprocess.run(command, cwd=file.parent, capture_output=True, text=True, timeout=cap)
    except subprocess.TimeoutExpired:
        return cap, None
    found = re.search(r"Optimal Solution: ([\d.]+)", done.stdout)
    return (time.perf_counter() - start, float(found[1])) if found else (cap, None)


def uniform(given: argparse.Namespace, folder: Path) -> None:
    print_head("cities", "proved", "median, s", "Concorde proved", "its median", "its over ours")
    file = folder / "uniform.tsp"
    for cities in (50, 100, 200):
        ours, theirs, proved, solved = [], [], 0, 0
        for seed in range(1, given.count + 1):
            flags = [f"--cities={cities}", f"--seed={seed}", f"--output={file}"]
            subprocess.check_call([given.program, "generate", *flags])
            seconds, result = timed_proof(given.program, file, given.cap)
            its_seconds, optimum = timed_concorde(given.concorde, file, given.concorde_cap)
            if result["proved"] and optimum not in (None, result["length"]):
                raise RuntimeError(f"{flags}: we prove {result['length']}, and Concorde {optimum}")
            ours.append(seconds)
            theirs.append(its_seconds)
            proved += result["proved"]
            solved += optimum is not None
        own, its = statistics.median(ours), statistics.median(theirs)
        print_row(
            *map(str, (cities, proved, f"{own:.4f}", solved, f"{its:.3f}", f"{its / own:.1f}"))
        )


def cities_of(file: Path) -> int:
    with file.open() as lines:
        return next(int(line.split(":")[1]) for line in lines if line.startswith("DIMENSION"))


def tsplib(given: argparse.Namespace, _folder: Path) -> None:
    print_head("instance", "seconds", "proved", "bound below the tour, %")
    for kind in ("tsp", "atsp"):
        files = [f for f in sorted(given.tsplib.glob(f"{kind}/*.{kind}")) if cities_of(f) <= 1000]
        times = []
        for file in files:
            seconds, result = timed_proof(given.program, file, given.cap)
            bound, length = result["lower_bound"], result["length"]
            if bound > (result.get("optimum") or length):
                print(f"{file.stem}: the bound {bound} is ABOVE the published {result['optimum']}")
            times += [seconds] if result["proved"] else []
            gap = f"{100 * (length - bound) / length:.3f}"
            print_row(file.stem, f"{seconds:.2f}", "yes" if result["proved"] else "no", gap)
        print_row(
            kind, f"median {statistics.median(times):.2f}", f"{len(times)} of {len(files)}", ""
        )


def save_points(file: Path, count: int, cities: int) -> None:
    header = repr({"descr": "<f8", "fortran_order": False, "shape": (count, cities, 2)})
    draw = random.Random(1).random
    with file.open("wb") as output:
        output.write(b"\x93NUMPY\x01\x00" + struct.pack("<H", 118) + f"{header:<117}\n".encode())
        for _ in range(count):
            array("d", [draw() for _ in range(2 * cities)]).tofile(output)


def data_set(given: argparse.Namespace, folder: Path) -> None:
    save_points(folder / "set.npy", given.set_size, given.set_cities)
    words = ["solve-many", str(folder / "set.npy"), "--prove", "--quiet", "--output"]
    whole = call(given.program, [*words, str(folder / "whole.npz")])
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    with subprocess.Popen([given.program, *words, folder / "resumed.npz"]) as job:
        time.sleep(whole["seconds"] / 2)
        job.kill()
    resumed = call(given.program, [*words, str(folder / "resumed.npz")])
    same = (folder / "whole.npz").read_bytes() == (folder / "resumed.npz").read_bytes()
    print_head("proved", "seconds", "CPU seconds", "peak MB", "resumed with", "the same file")
    cpu = usage.ru_utime + usage.ru_stime
    figures = (whole["proved"], whole["seconds"], cpu, usage.ru_maxrss / 1e3, resumed["resumed"])
    print_row(*(f"{figure:.0f}" for figure in figures), "yes" if same else "NO")


def main() -> None:
    contests = {"uniform": uniform, "tsplib": tsplib, "data-set": data_set}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("contest", choices=contests)
    parser.add_argument("--program", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--concorde", type=Path, help="its program, for uniform")
    parser.add_argument("--tsplib", type=Path, help="a folder with tsp/ and atsp/")
    parser.add_argument("--count", type=int, default=100, help="uniform instances of each size")
    parser.add_argument("--cap", type=float, default=60, help="our seconds for one instance")
    parser.add_argument("--concorde-cap", type=float, default=3)
    parser.add_argument("--set-size", type=int, default=10_000)
    parser.add_argument("--set-cities", type=int, default=100)
    given = parser.parse_args()
    for contest, flag in (("uniform", "concorde"), ("tsplib", "tsplib")):
        if given.contest == contest and getattr(given, flag) is None:
            parser.error(f"{contest} needs --{flag}")
    with tempfile.TemporaryDirectory() as folder:
        contests[given.contest](given, Path(folder))


if __name__ == "__main__":
    main()
