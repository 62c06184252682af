#!/usr/bin/env python3
"""The time to read a data frame with ten idle columns, against that of its array and its names.

The names' time is that of copying them out of the frame as text.
"""

import argparse
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd  # type: ignore[import-untyped]

from swarmtsp._instances import make_instance


def least_seconds(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=5))


def names_of(frame: Any) -> list[str]:
    return [str(name) for name in frame["name"]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stops", type=int, nargs="+", default=[1000, 100_000, 1_000_000])
    print(f"{'stops':>9}{'array ms':>10}{'names ms':>10}{'frame':>8}{'with names':>12}")
    for stops in parser.parse_args().stops:
        points = np.random.default_rng(1).random((stops, 2)) * 1000
        frame = pd.DataFrame(points, columns=["x", "y"])
        frame = frame.assign(**{f"load{n}": points[:, 0] * n for n in range(10)})
        named = frame.assign(name=[f"Stop {n}" for n in range(stops)], note="ring twice")
        array, bare, full = (
            least_seconds(partial(make_instance, one)) for one in (points, frame, named)
        )
        names = least_seconds(partial(names_of, named))
        print(
            f"{stops:>9}{1e3 * array:>10.2f}{1e3 * names:>10.2f}{bare / array:>8.1f}"
            f"{full / (array + names):>12.1f}"
        )


if __name__ == "__main__":
    main()
