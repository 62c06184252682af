"""Copies a TSPLIB file with its cities in a random order: some list them along a good tour."""

import random
import re
from pathlib import Path


def shuffled_copy(source: Path, folder: Path) -> Path:
    """For coordinates and full matrices."""
    head, section, body = re.split(r"(NODE_COORD_SECTION|EDGE_WEIGHT_SECTION)", source.read_text())
    fields = dict(re.findall(r"(\w+) *: *(.*\S)", head))
    cities = int(fields["DIMENSION"])
    order = random.Random(cities).sample(range(cities), cities)
    words = body.split()
    if section == "NODE_COORD_SECTION":
        rows = [[str(new + 1), *words[3 * old + 1 : 3 * old + 3]] for new, old in enumerate(order)]
    else:
        rows = [[words[row * cities + column] for column in order] for row in order]
    lines = [f"{key} : {value}" for key, value in fields.items() if key != "COMMENT"]
    copy = folder / source.name
    copy.write_text("\n".join([*lines, section, *map(" ".join, rows), "EOF", ""]))
    return copy
