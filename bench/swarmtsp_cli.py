"""Calls the swarmtsp command and returns its JSON."""

import json
import subprocess
from pathlib import Path
from typing import Any


def call(program: Path, arguments: list[str]) -> dict[str, Any]:
    command = [str(program), *arguments, "--json"]
    answer: dict[str, Any] = json.loads(subprocess.check_output(command))
    return answer


def solve(program: Path, instance: Path, flags: list[str]) -> dict[str, Any]:
    return call(program, ["solve", str(instance), "--quiet", *flags])


def generate(program: Path, cities: int, folder: Path) -> Path:
    file = folder / f"uniform{cities}.tsp"
    subprocess.check_call([program, "generate", "--cities", str(cities), "--output", file])
    return file


def describe(program: Path, method: str) -> dict[str, Any]:
    return call(program, ["algorithms", method])


def method_names(program: Path) -> list[str]:
    """Those of the papers: the default solver has its own benchmarks."""
    listing = json.loads(subprocess.check_output([str(program), "algorithms", "--json"]))
    return [method["name"] for method in listing if method["name"] not in ("auto", "eax")]
