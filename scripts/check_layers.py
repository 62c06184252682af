#!/usr/bin/env python3
"""Fails if an include points to a higher layer, or if folders include each other.

docs/architecture.md says what each layer holds.
"""

import graphlib
import itertools
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# From the lowest up. A folder may include only from earlier lines. One that is not listed belongs
# to the nearest listed folder above it, and within that only cycles are refused.
LAYERS = [
    ["include", "host/core"],
    ["host/support", "host/eax/kernels"],
    ["host/instance", "host/comm"],
    ["host/constraints"],
    ["host/problem", "host/io", "host/proof"],
    ["host/candidates"],
    ["host/backend", "host/bound"],
    ["host/backend/host"],
    ["host/backend/reference", "host/backend/cpu", "cuda"],
    ["host/steps"],
    ["host/search"],
    ["host/methods", "host/eax"],
    ["host/solve"],
    ["host/study"],
    ["host/papers"],
    ["host/report"],
    ["host/cli", "python", "mpi"],
]
LEVELS = {Path(folder): level for level, folders in enumerate(LAYERS) for folder in folders}
SOURCES = {".cpp", ".hpp", ".cu", ".cuh", ".inc"}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def listed_folder(file: Path) -> Path | None:
    return next((folder for folder in file.parents if folder in LEVELS), None)


def source_files(root: Path) -> list[Path]:
    tops = {folder.parts[0] for folder in LEVELS}
    files = (file for top in tops for file in (root / top).rglob("*"))
    return sorted(file.relative_to(root) for file in files if file.suffix in SOURCES)


def includes_of(root: Path, file: Path) -> Iterator[tuple[str, Path]]:
    """Each of the project's files that this one includes, after where it does so."""
    for number, line in enumerate((root / file).read_text().splitlines(), 1):
        if not (match := INCLUDE.match(line)):
            continue
        paths = (root / folder / match[1] for folder in (file.parent, "host", "include", "."))
        if found := next((path for path in paths if path.is_file()), None):
            yield f"{file}:{number}", found.resolve().relative_to(root)


def faults_in(root: Path) -> Iterator[str]:
    # For each folder: the folders that it includes from, and one line that does so.
    uses: dict[Path, dict[Path, str]] = {}
    for file in source_files(root):
        own = listed_folder(file)
        if own is None:
            yield f"{file}: its folder is in no layer"
            continue
        for where, included in includes_of(root, file):
            other = listed_folder(included)
            if other != own and (other is None or LEVELS[other] >= LEVELS[own]):
                yield f"{where}: {included} is not in a layer below {own}"
            if included.parent != file.parent:
                uses.setdefault(file.parent, {}).setdefault(included.parent, where)
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        steps = (f"{uses[a][b]} includes from {b}" for a, b in itertools.pairwise(cycle))
        yield "folders include each other: " + "; ".join(steps)


def main() -> None:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent
    if faults := list(faults_in(root.resolve())):
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
