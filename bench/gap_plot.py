"""Draws gaps against time, with gnuplot."""

import subprocess
from pathlib import Path

Curve = list[tuple[float, float]]  # seconds, and percent above the optimum


def draw_gaps(title: str, curves: dict[str, Curve], file: Path) -> None:
    lines = [
        "set terminal svg size 640,380 font 'sans-serif,13' background 'white'",
        f"set title '{title}'; set xlabel 'seconds'; set ylabel 'above the optimum, %'",
        "set logscale xy; set grid; set key bottom left; set autoscale xfix",
        "plot " + ", ".join(f"'-' title '{name}' with linespoints lw 2" for name in curves),
    ]
    for curve in curves.values():
        lines += [*(f"{seconds} {gap}" for seconds, gap in curve), "e"]
    picture = subprocess.check_output(["gnuplot"], input="\n".join(lines) + "\n", text=True)
    file.write_text("".join(f"{line.strip()}\n" for line in picture.splitlines() if line.strip()))
