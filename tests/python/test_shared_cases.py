"""Users' files from the shared folder: each is solved, or refused with its cause."""

import csv
import itertools
import json
import math
import re
import shlex
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

import swarmtsp
from support import PROGRAM, SHARED, answer, run

FAULTS = SHARED / "faults"


def rows_of(folder):
    listing = SHARED / folder / "expected.csv"
    if not listing.exists():
        return [pytest.param(None, marks=pytest.mark.skip(f"there is no {listing}"))]
    rows = csv.DictReader(listing.read_text().splitlines())
    return [
        pytest.param(row | {"file": listing.parent / row["file"]}, id=row["file"]) for row in rows
    ]


CASES = [row for folder in ("cases", "found-cases", "misread-cases") for row in rows_of(folder)]


def amended(case):
    """A code page is no longer guessed, and such a file may be refused with the flag's name."""
    if case["file"].name == "table-cp1252-semicolon.csv":
        return case | {"outcome": "refuse", "mentions": "--encoding", "flags": "--encoding cp1252"}
    return case


@pytest.mark.parametrize("case", CASES)
def test_the_command_ends_as_expected(case):
    case = amended(case)
    flags = shlex.split(case.get("flags", ""))
    done = run(PROGRAM, "solve", case["file"], "--json", check=False)
    if done.returncode == 0:
        assert case["outcome"] != "refuse"
        assert done.stderr == ""
        if not (flags and case["outcome"] == "solve"):
            assert json.loads(done.stdout)["length"] == pytest.approx(
                float(case["length"]), abs=5e-6
            )
    else:
        assert (done.returncode, case["outcome"] != "solve") == (1, True), done.stderr
        message = done.stderr.replace(str(case["file"]), "").lower()
        assert any(word in message for word in case["mentions"].lower().split("|")), message
    if flags:
        found = answer(PROGRAM, "solve", case["file"], *flags)
        assert found["length"] == pytest.approx(float(case["length"]), abs=5e-6)


@pytest.mark.parametrize("case", CASES)
def test_python_ends_as_the_command_does(case):
    done = run(PROGRAM, "solve", case["file"], "--json", check=False)
    if done.returncode == 0:
        assert swarmtsp.solve(case["file"]).length == json.loads(done.stdout)["length"]
    else:
        with pytest.raises(ValueError, match=r".") as raised:
            swarmtsp.solve(case["file"])
        assert not re.search(r" --\w", str(raised.value))


@pytest.mark.skipif(not FAULTS.exists(), reason=f"there is no {FAULTS}")
class TestFaults:
    def test_a_reply_in_another_order_is_matched_by_position(self):
        reply = json.loads((FAULTS / "town-reordered.json").read_text())
        found = swarmtsp.solve(FAULTS / "town.csv", costs=FAULTS / "town-reordered.json")
        stops = list(csv.DictReader((FAULTS / "town.csv").read_text().splitlines()))

        def place(city):
            own = float(stops[city]["lon"]), float(stops[city]["lat"])
            spots = [source["location"] for source in reply["sources"]]
            return min(range(len(spots)), key=lambda at: math.dist(spots[at], own))

        walk = [place(city) for city in [*found.tour, found.tour[0]]]
        assert found.length == sum(reply["durations"][a][b] for a, b in itertools.pairwise(walk))

    def test_dates_times_and_postcodes_come_out_as_they_went_in(self):
        run(PROGRAM, "solve", FAULTS / "dates.xlsx", "--output=r.csv", "--output=r.xlsx")
        for shown in ("2027-01-05", "09:30", ",01234,"):
            assert shown in Path("r.csv").read_text()

        def cells(file):
            rows = openpyxl.load_workbook(file).active.iter_rows()
            return [[(cell.value, cell.number_format) for cell in row] for row in rows]

        given = cells(FAULTS / "dates.xlsx")
        assert sorted(row[: len(given[0])] for row in cells("r.xlsx")) == sorted(given)

    def test_a_formula_with_no_value_is_named(self):
        with pytest.raises(ValueError, match=r"formula in cell [A-Z]\d"):
            swarmtsp.solve(FAULTS / "uncomputed.xlsx")

    @pytest.mark.parametrize(
        ("file", "names"),
        [
            ("escapes.xlsx", {"Dock 1", "bin_x000D_2"}),
            ("declared-encoding.gpx", {"Москва", "Тверь", "Клин", "Дубна"}),
        ],
    )
    def test_names_are_decoded(self, file, names):
        assert names <= set(swarmtsp.solve(FAULTS / file).names)

    @pytest.mark.parametrize("kind", ["case", "relative", "renamed"])
    def test_parts_are_found_by_their_relationships(self, kind):
        assert swarmtsp.solve(FAULTS / f"part-{kind}.xlsx").length == pytest.approx(253.899337)

    @pytest.mark.parametrize("file", ["photo.kml", "ring.kml", "animated.kml"])
    def test_only_placemarks_that_are_points_are_stops(self, file):
        tree = ElementTree.parse(FAULTS / file)
        marks = tree.findall(".//{*}Document/{*}Placemark[{*}Point]")
        assert sorted(swarmtsp.solve(FAULTS / file).names) == sorted(
            mark.findtext("{*}name") for mark in marks
        )
