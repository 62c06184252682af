"""The commands of docs/recipes.md print what the page says."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from support import BUILD, SOURCE, run

PAGE = (SOURCE / "docs/recipes.md").read_text()


def shell(script):
    return run("bash", "-euc", script, env=os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}"})


@pytest.fixture(autouse=True)
def with_the_pages_files():
    shutil.copytree(SOURCE / "examples/recipes", ".", dirs_exist_ok=True)


@pytest.mark.parametrize(
    "block", re.findall(r"```console\n(.*?)```", PAGE, re.S), ids=lambda text: text.split()[3]
)
def test_a_recipe(block):
    commands = [line[2:] for line in block.splitlines() if line.startswith("$ ")]
    shown = [line for line in block.splitlines() if not line.startswith("$ ")]
    done = shell("\n".join(commands))
    assert done.stderr == ""
    assert [line for line in done.stdout.splitlines() if line in shown] == shown


def test_the_request_for_a_table_has_each_stop_with_its_longitude_first():
    shell('curl() { echo "$1"; }\n' + re.search(r"```sh\n(.*?)```", PAGE, re.S)[1])
    places = re.search(r"/driving/(.*)\?", Path("table.json").read_text())[1].split(";")
    assert (len(places), places[0]) == (6, "13.3694,52.5251")


def test_the_lines_of_an_svg_are_kept_and_ordered_through_vpype():
    vpype = pytest.importorskip("vpype")
    lines = "".join(f'<path d="M{x} 10 L{x + 3} 50 L{x} 90"/>' for x in (80, 10, 50, 20, 90, 40))
    Path("in.svg").write_text(f'<svg width="99" height="99" stroke="black">{lines}</svg>')
    run(sys.executable, "order_svg.py", "in.svg", "out.svg")
    given, ordered = (vpype.read_multilayer_svg(f"{name}.svg", 0.1) for name in ("in", "out"))
    assert ordered.length() == pytest.approx(given.length())
    assert ordered.pen_up_length() == pytest.approx(80)
