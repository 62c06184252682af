"""An ambiguous file is refused, and each flag that its message offers works when it is pasted."""

import ast
import re
from pathlib import Path

import pytest

import swarmtsp
from support import PROGRAM, answer, run

RECTANGLE = [(0, 0), (3, 0), (3, 4), (0, 4)]
TOWN = [(11.576, 48.137), (11.601, 48.152), (11.532, 48.101)]
EAST, NORTH = zip(*TOWN, strict=True)
AS_LON_LAT = swarmtsp.solve(latitude=NORTH, longitude=EAST).length
AS_LAT_LON = swarmtsp.solve(latitude=EAST, longitude=NORTH).length
DEGREES = [AS_LON_LAT, AS_LAT_LON, swarmtsp.solve(TOWN).length]


def rows(template, points=RECTANGLE):
    return "".join(template.format(x=x, y=y, n=n) + "\n" for n, (x, y) in enumerate(points))


NUMBERED = "0 1 2 3 4\n1 0 50 60 70\n2 50 0 80 90\n3 60 80 0 40\n4 70 90 40 0\n"
TINY = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 .3 0\n3 0 .4\n"
PADDED = "".join(
    ",".join("999" if b < a else str(b - a) for b in range(5)) + "\n" for a in range(5)
)
# Each file, and the length under each flag of its message, in their order.
AMBIGUOUS = {
    "degrees": ("id,X,Y\n" + rows("{n},{x},{y}", TOWN), DEGREES),
    "degrees with y first": ("Pos Y;name;Pos X\n" + rows("{y};s{n};{x}", TOWN), DEGREES),
    "degrees with no header": (rows("s{n} {x} {y}", TOWN), DEGREES),
    "degrees from pandas": (",0,1\n" + rows("{n},{x},{y}", TOWN), DEGREES),
    "degrees from pandas with no index": ("0,1\n" + rows("{x},{y}", TOWN), DEGREES),
    "degrees in one cell": (
        "name,gps\n" + rows('s{n},"{y}, {x}"', TOWN),
        [AS_LON_LAT, AS_LAT_LON, DEGREES[2]],
    ),
    "three columns from pandas": (",0,1,2\n" + "5,0,0,0\n2,3,4,12\n", [10, 26]),
    "whole numbers from pandas": ("0,1\n" + rows("{x},{y}"), [14, 14]),
    "a first point that counts": ("6,2\n" + rows("{n},2", [(0, 0)] * 6), [12, 10]),
    "unknown headings": ("who,a,b\n" + rows("s{n},{x},{y}"), [14]),
    "headings with blanks": ("who,east side,up\n" + rows("s{n},{x},{y}"), [14]),
    "both systems": ("x,y,lat,lon\n0,0,0,0\n3,4,0,0\n", [10, 0]),
    "two ends": ("from_x,from_y,to_x,to_y\n0,0,3,0\n0,4,3,4\n", [8, 8, 14]),
    "two cells of points": ("a_xy;b_xy\n(0, 0);(0, 0)\n(3, 4);(6, 8)\n", [10, 20]),
    "swapped degrees": ("lat,lon\n100,0\n101,0\n", [2 * 111.19508]),
    "a failed geocode": ("lat,lon\n0,0\n0,90.0001\n", [2 * 90.0001 * 111.19508]),
    "ids that begin again": ("id,x,y\n" + rows("{n},{x},{y}") * 2, [14]),
    "two by two": ("0,5\n5,0\n", [10, 50**0.5 * 2]),
    "three by three": ("0 1 5\n1 2 5\n0 2 9\n", [19, 6, 17**0.5 + 5]),
    "numbered or not": (NUMBERED, [240, 156]),
    "a wrapped triangle": ("4\n1 2 3 4\n5 6\n", [14, 14]),
    "thousands": ("x\ty\n1,000\t0\n1,003\t0\n", [6, 0.006]),
    "zeros": ("0 5 0 4\n5 0 3 0\n0 3 0 6\n4 0 6 0\n", [18, 7]),
    "minus one": ("0 5 -1 4\n5 0 3 9\n7 3 0 6\n4 9 6 0\n", [18, 15]),
    "a padded triangle": (PADDED, [8, 1003]),
    "an empty cell": (",A,B,C\nA,0,1,\nB,1,0,2\nC,4,2,0\n", [7]),
    "ids down the side": ("7,9,1,1,1\n3,1,8,1,1\n5,1,1,7,1\n4,1,1,1,6\n", [4]),
    "rounding": (TINY, [1.2, 1]),
    "a pair given once": ("from,to,km\nA,B,1\nB,A,9\nB,C,9\nC,B,1\nA,C,4\n", [14, 14]),
    "two costs": ("from,to,toll,fuel\nA,B,1,2\n", [4]),
    "a way back of another kind": ("from,to,km,reverse_cost\nA,B,1,2\n", [3, 2]),
    "an unknown direction": ("from,to,km,direction\nA,B,1,north\n", [2]),
    "a code page": ("name,x,y\nKöln,0,0\nBonn,3,4\n".encode("cp1252"), [10, 10, 10]),
    "unmarked UTF-16": ("x,y\n0,0\n3,4\n".encode("utf-16le"), [10]),
}


def saved(content):
    Path("given").write_bytes(content if isinstance(content, bytes) else content.encode())
    return "given"


@pytest.mark.parametrize("kind", AMBIGUOUS)
def test_each_flag_of_the_command_works(kind):
    content, lengths = AMBIGUOUS[kind]
    done = run(PROGRAM, "solve", saved(content), check=False)
    assert (done.returncode, done.stdout) == (1, "")
    hints = re.findall(r"--(?:un)?directed|--[\w-]+ [-\w=,]*\w", done.stderr)
    found = [answer(PROGRAM, "solve", "given", *hint.split())["length"] for hint in hints]
    assert found == pytest.approx(lengths), done.stderr


@pytest.mark.parametrize("kind", AMBIGUOUS)
def test_each_keyword_of_python_works(kind):
    content, lengths = AMBIGUOUS[kind]
    with pytest.raises(ValueError, match="=") as raised:
        swarmtsp.solve(saved(content))
    hints = re.findall(r' (\w+)=("[^"]*"|True|-?\d+)', str(raised.value))
    found = [
        swarmtsp.solve("given", **{name: ast.literal_eval(text)}).length for name, text in hints
    ]
    assert found == pytest.approx(lengths), raised.value


def test_compare_names_the_format_as_it_calls_it():
    call = [PROGRAM, "compare", saved("0,5\n5,0\n"), "--algorithms=auto", "--runs=1"]
    hint = re.search(r"--\S+ matrix", run(*call, check=False).stderr)[0]
    assert ",10," in run(*call, *hint.split(), "--format=csv").stdout
