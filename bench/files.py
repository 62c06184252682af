#!/usr/bin/env python3
"""Seconds to read each format of instance, at two sizes, and to write each format of tour.

Reading is `check` with a tour that it refuses at once. Writing is what an output adds to a run
that has no time to search.
"""

import argparse
import gzip
import json
import math
import random
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

Places = list[tuple[float, float]]


def tsplib(places: Places) -> bytes:
    head = f"DIMENSION: {len(places)}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    return (
        head + "".join(f"{i} {1e4 * a:.2f} {1e4 * b:.2f}\n" for i, (a, b) in enumerate(places, 1))
    ).encode()


def points(places: Places) -> bytes:
    return "".join(f"{100 * a:.4f} {100 * b:.4f}\n" for a, b in places).encode()


def table(places: Places) -> bytes:
    rows = (f'"Stop {i}, rear",{a},{b}\n' for i, (a, b) in enumerate(places))
    return ("name,lat,lon\n" + "".join(rows)).encode()


def spreadsheet(places: Places) -> bytes:
    rows = (f"Tür {i};{a};{b}\r\n".replace(".", ",") for i, (a, b) in enumerate(places))
    return ("Name;Breite;Länge\r\n" + "".join(rows)).encode("utf-16")


def geojson(places: Places) -> bytes:
    features = [
        {
            "type": "Feature",
            "properties": {"name": f"Stop {i}"},
            "geometry": {"type": "Point", "coordinates": [b, a]},
        }
        for i, (a, b) in enumerate(places)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()


def json_objects(places: Places) -> bytes:
    stops = [{"name": f"Stop {i}", "lat": a, "lon": b} for i, (a, b) in enumerate(places)]
    return json.dumps(stops).encode()


def json_columns(places: Places) -> bytes:
    """As pandas writes a frame unless it is told otherwise."""
    columns = {
        "name": {i: f"Stop {i}" for i in range(len(places))},
        "lat": {i: a for i, (a, _) in enumerate(places)},
        "lon": {i: b for i, (_, b) in enumerate(places)},
    }
    return json.dumps(columns).encode()


def kml(places: Places) -> bytes:
    mark = (
        "<Placemark><name>Stop {}</name><Point><coordinates>{},{}</coordinates></Point></Placemark>"
    )
    marks = (mark.format(i, b, a) for i, (a, b) in enumerate(places))
    return ("<kml>" + "\n".join(marks) + "</kml>").encode()


def gpx(places: Places) -> bytes:
    marks = (
        f'<wpt lat="{a}" lon="{b}"><name>Stop {i}</name></wpt>\n' for i, (a, b) in enumerate(places)
    )
    return ("<gpx>" + "".join(marks) + "</gpx>").encode()


def seconds_between(places: Places) -> list[list[float]]:
    """Costs for 2,000 of a million places, so that they too grow as the places do."""
    some = places[: 2 * math.isqrt(len(places))]
    return [[round(3600 * math.dist(one, other), 1) for other in some] for one in some]


def edge_list(places: Places) -> bytes:
    rows = enumerate(seconds_between(places))
    edges = (f"Stop {a},Stop {b},{cost}\n" for a, row in rows for b, cost in enumerate(row))
    return ("from,to,seconds\n" + "".join(edges)).encode()


def matrix(places: Places) -> bytes:
    return "".join(",".join(map(str, row)) + "\n" for row in seconds_between(places)).encode()


def osrm_table(places: Places) -> bytes:
    return json.dumps({"code": "Ok", "durations": seconds_between(places)}).encode()


FORMATS: dict[str, Callable[[Places], bytes]] = {
    "TSPLIB": tsplib,
    "TSPLIB, gzip": lambda places: gzip.compress(tsplib(places), 1),
    "x y, no header": points,
    "quoted names, lat, lon": table,
    "UTF-16, decimal commas": spreadsheet,
    "GeoJSON": geojson,
    "JSON objects": json_objects,
    "JSON columns": json_columns,
    "GPX": gpx,
    "KML": kml,
    "matrix": matrix,
    "edge list": edge_list,
    "OSRM's table": osrm_table,
}


def least_seconds(command: list[str | Path], expected: bytes) -> float:
    times = []
    for _ in range(3):
        start = time.monotonic()
        run = subprocess.run(command, capture_output=True, check=False)
        times.append(time.monotonic() - start)
        if expected not in run.stdout + run.stderr:
            raise RuntimeError(run.stderr.decode())
    return min(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=Path("build/swarmtsp"))
    parser.add_argument("--cities", type=int, default=1_000_000)
    given = parser.parse_args()
    dice = random.Random(1)
    places = [
        (round(dice.uniform(36, 60), 6), round(dice.uniform(-9, 30), 6))
        for _ in range(given.cities)
    ]
    with tempfile.TemporaryDirectory() as name:
        file, empty = Path(name, "instance"), Path(name, "empty.tour")
        empty.touch()
        print(f"{'reading':<24}{'a quarter':>10}{given.cities:>10}{'ratio':>7}")
        for label, encode in FORMATS.items():
            seconds = []
            for count in (given.cities // 4, given.cities):
                file.write_bytes(encode(places[:count]))
                seconds.append(least_seconds([given.program, "check", file, empty], b"empty.tour"))
            print(
                f"{label:<24}{seconds[0]:>10.2f}{seconds[1]:>10.2f}{seconds[1] / seconds[0]:>7.1f}"
            )

        file.write_bytes(table(places))
        solve: list[str | Path] = [
            given.program,
            "solve",
            file,
            "--time-limit=0",
            "--output=/dev/null",
        ]
        bare = least_seconds(solve, b"length")
        print("\nwriting")
        for ending in ("tour", "json", "csv", "gpx", "geojson", "xlsx", "svg"):
            flag = f"--{'plot' if ending == 'svg' else 'output'}={name}/out.{ending}"
            print(f"{ending:<24}{least_seconds([*solve, flag], b'length') - bare:>20.2f}")


if __name__ == "__main__":
    main()
