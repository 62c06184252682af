#!/usr/bin/env python3
"""What constraints cost the default solver: length and time beside its own closed tour.

Each route is made so that the closed tour, less at most one edge, keeps it. So a search that the
constraints do not hinder ends at a ratio of 1 or below.
"""

import argparse
import math
import random
import subprocess
import tempfile
from pathlib import Path

from swarmtsp_cli import solve


def write(file: Path, points: list[tuple[float, float]], fixed: list[tuple[int, int]]) -> Path:
    lines = [f"DIMENSION: {len(points)}", "EDGE_WEIGHT_TYPE: EUC_2D", "NODE_COORD_SECTION"]
    lines += [f"{city} {x} {y}" for city, (x, y) in enumerate(points, 1)]
    lines += ["FIXED_EDGES_SECTION", *(f"{a} {b}" for a, b in fixed), "-1"]
    file.write_text("\n".join(lines))
    return file


def generated_points(program: Path, cities: int, kind: str) -> list[tuple[float, float]]:
    command = [str(program), "generate", f"--cities={cities}", f"--kind={kind}"]
    rows = [line.split() for line in subprocess.check_output(command, text=True).splitlines()]
    return [(float(row[1]), float(row[2])) for row in rows if row[0].isdigit()]


def measure(program: Path, file: Path, points: list[tuple[float, float]]) -> None:
    closed = solve(program, write(file, points, []), [])
    tour: list[int] = closed["tour"]
    edges = list(zip(tour, tour[1:] + tour[:1], strict=True))
    legs = {(a, b): round(math.dist(points[a - 1], points[b - 1])) for a, b in edges}
    longest = max(edges, key=legs.__getitem__)
    dice = random.Random(1)
    unused = [(tour[place - 2], tour[place]) for place in dice.sample(range(len(tour)), 100)]
    routes: dict[str, tuple[list[str], list[tuple[int, int]], int]] = {
        "--open": (["--open"], [], legs[longest]),
        "--open --start": (["--open", f"--start={longest[0]}"], [], legs[longest]),
        "--start --end": ([f"--start={longest[0]}", f"--end={longest[1]}"], [], legs[longest]),
        "100 forbidden": ([f"--forbid={a},{b}" for a, b in unused], [], 0),
        "1% fixed": ([], dice.sample(edges, len(edges) // 100), 0),
        "10% fixed": ([], dice.sample(edges, len(edges) // 10), 0),
        "every other fixed": ([], edges[::2], 0),
    }
    for name, (flags, fixed, dropped) in routes.items():
        result = solve(program, write(file, points, fixed), flags)
        length = result["length"] / (closed["length"] - dropped)
        print(
            f"  {name:<20}{length:>9.5f}{result['seconds'] / closed['seconds']:>7.2f}", flush=True
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--cities", type=int, nargs="+", default=[1000, 20_000])
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for cities in given.cities:
            for kind in ("uniform", "clustered"):
                print(f"{f'{kind} {cities}':<22}{'length':>9}{'time':>7}")
                points = generated_points(given.program, cities, kind)
                measure(given.program, Path(folder, "route.tsp"), points)


if __name__ == "__main__":
    main()
