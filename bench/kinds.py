"""Seeded instances of the kinds that trouble solvers, as TSPLIB files."""

import random
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

Points = Iterator[tuple[float, float]]


def country(dice: random.Random, cities: int) -> Points:
    """Villages round towns of very unequal size. Whole minutes of arc make many of them repeat."""
    towns = [(dice.uniform(0, 4), dice.uniform(0, 3)) for _ in range(cities // 60)]
    sizes = [dice.paretovariate(1.2) for _ in towns]
    while True:
        ((x, y),) = dice.choices(towns, sizes)
        reach = dice.choice([0.02, 0.05, 0.3])
        yield round(60 * dice.gauss(x, reach)) / 0.06, round(60 * dice.gauss(y, reach)) / 0.06


def board(dice: random.Random, cities: int) -> Points:
    """Chips with two rows of holes each, on a lattice."""
    side = int(4 * cities**0.5)
    holes: set[tuple[int, int]] = set()
    while True:
        x, y, upright = dice.randrange(side), dice.randrange(side), dice.random() < 0.3
        pins = [(pin, row) for pin in range(dice.choice([1, 4, 7, 8, 20, 40])) for row in (0, 3)]
        chip = [(x + row, y + pin) if upright else (x + pin, y + row) for pin, row in pins]
        if holes.isdisjoint(chip):
            holes.update(chip)
            yield from ((25.4 * column, 25.4 * row) for column, row in chip)


def islands(dice: random.Random, cities: int) -> Points:
    """Tight clusters, far apart."""
    centres = [(dice.uniform(0, 1e6), dice.uniform(0, 1e6)) for _ in range(cities // 100)]
    while True:
        x, y = dice.choice(centres)
        yield round(dice.gauss(x, 3000)), round(dice.gauss(y, 3000))


def lattice(dice: random.Random, cities: int) -> Points:
    """A grid that lacks a fifth of its points."""
    side = int((1.25 * cities) ** 0.5) + 1
    for index in dice.sample(range(side * side), cities):
        yield 10 * (index % side), 10 * (index // side)


KINDS: list[Callable[[random.Random, int], Points]] = [country, board, islands, lattice]


def write_kinds(cities: int, folder: Path) -> list[Path]:
    files = []
    for kind in KINDS:
        dice = random.Random(cities)
        points = dice.sample(list(islice(kind(dice, cities), cities)), cities)
        name = f"{kind.__name__}{cities}"
        lines = [f"NAME : {name}", "TYPE : TSP", f"DIMENSION : {cities}"]
        lines += ["EDGE_WEIGHT_TYPE : EUC_2D", "NODE_COORD_SECTION"]
        lines += [f"{index + 1} {x:.4f} {y:.4f}" for index, (x, y) in enumerate(points)]
        files.append(folder / f"{name}.tsp")
        files[-1].write_text("\n".join([*lines, "EOF", ""]))
    return files
