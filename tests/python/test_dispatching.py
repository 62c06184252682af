"""From a router's reply and a list of stops to a sheet that a driver can follow."""

import csv
import datetime
import itertools
import json
import math
import random
import re
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import swarmtsp
from support import PROGRAM, answer, run

SIZE = 8
ALL = range(SIZE)
RANDOM = np.random.default_rng(5)
PLACES = (np.array([48.1, 11.5]) + RANDOM.random((SIZE, 2)) / 100).round(6)
SECONDS = (RANDOM.integers(300, 2000, (SIZE, SIZE)) * (1 - np.eye(SIZE, dtype=int))).tolist()
STOPS = pd.DataFrame({"name": list("ABCDEFGH"), "lat": PLACES[:, 0], "lon": PLACES[:, 1]})


def shortest(places):
    return swarmtsp.solve(matrix=np.array(SECONDS)[np.ix_(places, places)]).length


def block(origins, destinations):
    return [[SECONDS[a][b] for b in destinations] for a in origins]


def flat(origins=ALL):
    return list(itertools.chain(*block(origins, ALL)))


def snapped(place, says_how_far=True):
    """On a road up to 70 m to the north."""
    metres = 10 * place
    location = [PLACES[place, 1], PLACES[place, 0] + metres / 111_195]
    return {"location": location} | ({"distance": metres} if says_how_far else {})


def osrm(origins, destinations=None, **more):
    destinations = destinations or origins
    return {
        "code": "Ok",
        "durations": block(origins, destinations),
        "sources": [snapped(place, **more) for place in origins],
        "destinations": [snapped(place, **more) for place in destinations],
    }


def google(origins, destinations):
    rows = [[{"duration": {"value": s}} for s in row] for row in block(origins, destinations)]
    return {
        "origin_addresses": [f"{place} Mill Lane" for place in origins],
        "destination_addresses": [f"{place} Mill Lane" for place in destinations],
        "rows": [{"elements": row} for row in rows],
    }


def python_client(origins):
    return [
        {"origin_index": a, "destination_index": b, "condition": 1, "duration": {"seconds": s}}
        for a, row in enumerate(block(origins, ALL))
        for b, s in enumerate(row)
    ]


HALVES = [range(5), range(5, SIZE)]
REPLIES = {
    "GraphHopper": {"times": SECONDS, "info": {"copyrights": []}},
    "HERE": {"matrix": {"numOrigins": SIZE, "numDestinations": SIZE, "travelTimes": flat()}},
    "PTV": {"travelTimes": flat(), "distances": flat()[::-1]},
    "PTV in pieces": [{"travelTimes": flat(half)} for half in HALVES],
    "Google's Python client": python_client(ALL),
    "Google's Python client in pieces": [python_client(half) for half in HALVES],
    "Google in tiles": [google(a, b) for a in HALVES for b in HALVES],
    "OSRM in tiles": [osrm(a, b) for a in HALVES[::-1] for b in HALVES[::-1]],
}


@pytest.mark.parametrize("router", REPLIES)
def test_each_reply_is_read_from_a_file_and_as_a_dictionary(router):
    Path("reply.json").write_text(json.dumps(REPLIES[router]))
    for costs in ("reply.json", REPLIES[router]):
        result = swarmtsp.solve(STOPS, costs=costs)
        legs = itertools.pairwise([*result.tour, result.tour[0]])
        assert result.length == sum(SECONDS[a][b] for a, b in legs) == shortest(ALL)


def test_a_pair_that_a_router_failed_on_is_no_road():
    tour = swarmtsp.solve(REPLIES["HERE"]).tour
    first = tour[0] * SIZE + tour[1]
    codes = [int(entry == first) for entry in range(SIZE**2)]
    here = {"matrix": REPLIES["HERE"]["matrix"] | {"errorCodes": codes}}
    ptv = {"travelTimes": [2**32 - 1 if bad else s for s, bad in zip(flat(), codes, strict=True)]}
    assert swarmtsp.solve(here).length == swarmtsp.solve(ptv).length > shortest(ALL)


@pytest.mark.parametrize("says_how_far", [True, False])
def test_stops_are_matched_by_position_in_any_order_and_after_a_cancellation(says_how_far):
    shuffler = random.Random(1)
    for _ in range(20):
        reply = osrm(shuffler.sample(ALL, SIZE), says_how_far=says_how_far)
        kept = shuffler.sample(ALL, shuffler.randint(4, SIZE))
        assert swarmtsp.solve(STOPS.iloc[kept], costs=reply).length == shortest(kept)


@pytest.mark.parametrize(
    ("stops", "reply", "cause"),
    [
        (STOPS, osrm(range(7)), r"position of stop 7 \(H\)"),
        (STOPS.iloc[1:], osrm(range(7)), r"position of stop 6 \(H\)"),
        (STOPS.rename(columns={"lat": "lon", "lon": "lat"}), osrm(ALL), "the right way round"),
        (STOPS, {"code": "Ok", "durations": [[0] * SIZE] * SIZE}, "all costs of the reply are 0"),
        (STOPS, {"travelTimes": [0, -5, *flat()[2:]]}, "negative cost -5 from index 0 to 1"),
        (STOPS, REPLIES["Google in tiles"][:3], "no cost from index 5 to 6"),
        (STOPS, {"vehicles": [{"id": 1}], "jobs": [{"id": 1}]}, "VROOM"),
    ],
)
def test_a_reply_that_does_not_fit_is_refused(stops, reply, cause):
    with pytest.raises(ValueError, match=cause):
        swarmtsp.solve(stops, costs=reply)


@pytest.mark.parametrize(
    ("header", "rows", "length"),
    [
        ("oneway", ["1,yes", "1,yes", "1,yes"], 3),
        ("One Way", ["1,-1", "1,-1", "5,FALSE"], 7),
        ("isOneWay", ["1,1", "1,1", "9,1"], 11),
        ("two_way", ["1,1", "1,1", "9,0"], 4),
        ("reverse_cost", ["1,-1", "2,7", "-1,4"], None),
        ("reverse_cost", ["1,9", "2,9", "3,-1"], 6),
    ],
)
def test_a_column_for_the_way_back_is_used(header, rows, length):
    lines = [f"{pair},{row}" for pair, row in zip(["A,B", "B,C", "C,A"], rows, strict=True)]
    Path("streets.csv").write_text("\n".join([f"source,target,cost,{header}", *lines]))
    if length is None:
        with pytest.raises(swarmtsp.NoTourError):
            swarmtsp.solve("streets.csv", revisit=True)
    else:
        assert swarmtsp.solve("streets.csv", revisit=True).length == length


TEXTS = ["=1+1", "01060", "<r>a</r>", "two\nlines", "Żółć & Söhne", "+49 89", "1e5", "@home"]
SHOWN = [
    (datetime.date(2027, 1, 5), "dd.mm.yyyy", "05.01.2027"),
    (datetime.datetime(2027, 1, 5, 14, 5), 'mmm d", "yy h:mm AM/PM', "Jan 5, 27 02:05 PM"),
    (datetime.time(9, 30), "hh:mm", "09:30"),
    (datetime.timedelta(hours=26, minutes=5), "[h]:mm", "26:05"),
    (1060, "00000", "01060"),
    (950, "00-000", "00-950"),
    (0.15, "0%", "15%"),
    (12.5, "0.00", "12.50"),
]


def stops_workbook():
    book = openpyxl.Workbook()
    book.active.append(["name", "lat", "lon", "more"])
    for name, place, (value, code, _) in zip(TEXTS, PLACES.tolist(), SHOWN, strict=True):
        book.active.append([name, *place, value])
        cells = book.active[book.active.max_row]
        cells[0].data_type, cells[1].number_format, cells[3].number_format = "s", "0.00", code
    book.save("stops.xlsx")
    Path("reply.json").write_text(json.dumps(osrm(ALL)))
    return ["stops.xlsx", "--costs", "reply.json"]


def test_cells_come_out_as_they_went_in_and_check_reads_the_workbook():
    call = stops_workbook()
    said = run(PROGRAM, "solve", *call, "--output=r.xlsx", "--output=r.csv", "--plot=r.svg").stdout
    total = shortest(ALL)
    hours, minutes = divmod(round(total / 60), 60)
    assert f"{total:.0f} s = {hours} h {minutes:02} min" in said
    assert answer(PROGRAM, "check", *call, "r.xlsx")["length"] == total
    given = list(openpyxl.load_workbook("stops.xlsx").active.iter_rows(min_row=2))
    written = list(openpyxl.load_workbook("r.xlsx").active.iter_rows(min_row=2))
    table = list(csv.reader(Path("r.csv").read_text("utf-8-sig").splitlines(keepends=True)))[1:]
    for visit, (cells, line) in enumerate(zip(written, table, strict=True), 1):
        stop = cells[5].value - 1
        assert (cells[4].value, cells[0].data_type) == (visit, "s")
        assert [(cell.value, cell.number_format) for cell in cells[1:4]] == [
            (cell.value, cell.number_format) for cell in given[stop][1:]
        ]
        assert (float(line[1]), line[3]) == (PLACES[stop, 0], SHOWN[stop][2])
    assert written[-1][-1].number_format == "[h]:mm:ss"
    names = swarmtsp.solve("stops.xlsx").names
    assert sorted(swarmtsp.solve("r.xlsx").names) == sorted(names)
    assert sorted(names) == sorted(TEXTS)
    assert ">8. " in Path("r.svg").read_text()


def test_a_workbook_replaces_only_one_that_swarmtsp_wrote():
    call = stops_workbook()
    Path("mine.xlsx").write_bytes(Path("stops.xlsx").read_bytes())
    assert run(PROGRAM, "solve", *call, "--output=mine.xlsx", check=False).returncode == 2
    for _ in range(2):
        run(PROGRAM, "solve", *call, "--output=r.xlsx")


def test_a_text_files_cells_keep_their_digits_in_a_workbook():
    Path("s.csv").write_text(
        "name;x;y;zip;tel\nA;1,50;2;01060;+49\nB;-3;4,25;80331;1.2\nC;-0;,5;;\n"
    )
    run(PROGRAM, "solve", "s.csv", "--start=A", "--end=C", "--output=r.xlsx")
    first, second, third = openpyxl.load_workbook("r.xlsx").active.iter_rows(min_row=2, max_col=5)
    assert [cell.value for cell in first] == ["A", 1.5, 2, "01060", "+49"]
    assert [cell.value for cell in second] == ["B", -3, 4.25, 80331, "1.2"]
    assert [cell.value for cell in third] == ["C", "-0", ",5", None, None]
    assert first[1].number_format == "0.00"


def test_text_that_looks_like_an_escape_stays_text_in_a_workbook():
    names = ["bin_x000D_2", "_x0020__x0041_", "_x005F_x0020_", "_x"]
    swarmtsp.solve(pd.DataFrame({"name": names, "x": range(4), "y": 0}), output="r.xlsx")
    assert sorted(swarmtsp.solve("r.xlsx").names) == sorted(names)


def test_a_place_is_one_in_any_letter_case_and_alphabet():
    rows = ["Łódź,Київ,1", "КИЇВ,Αθηνα,2", "ΑΘΗΝΑ,ŁÓDŹ,3"]
    Path("roads.csv").write_text("\n".join(["from,to,km", *rows]))
    assert swarmtsp.solve("roads.csv").length == 6


@pytest.mark.parametrize("flags", [[], ["--open"]])
def test_the_plain_picture_of_strokes_has_each_once_and_no_travel(flags):
    strokes = np.random.default_rng(2).integers(0, 500, (30, 4)).tolist()
    pd.DataFrame(strokes, columns=["x1", "y1", "x2", "y2"]).to_csv("s.csv", index=False)
    found = answer(PROGRAM, "solve", "s.csv", "--plot=s.svg", "--plot-style=plain", *flags)
    path = re.search(r' d="([^"]*)"', Path("s.svg").read_text())[1]
    drawn = [[*map(int, one)] for one in re.findall(r"M(\d+) (\d+)\nL(\d+) (\d+)", path)]
    assert path.count("L") == len(drawn)
    assert sorted(sorted([one[:2], one[2:]]) for one in drawn) == sorted(
        sorted([one[:2], one[2:]]) for one in strokes
    )
    assert found["length"] > sum(math.dist(one[:2], one[2:]) for one in strokes)
