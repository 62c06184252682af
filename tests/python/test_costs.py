"""Stops in one file, and the costs between them in another."""

import csv
import json
import random
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support import PROGRAM, answer, run

NAMES = ["Depot", "Mill", "Yard", "Dock"]
PLACES = [(52.51, 13.38), (52.52, 13.39), (52.53, 13.42), (52.5, 13.41)]
# The quickest round goes one way, and the shortest the other.
SECONDS = [[0, 30, None, 90], [70, 0, 20, 80], [None, 60, 0, 10.5], [25, 95, 75, 0]]
METRES = [[0, 900, None, 100], [200, 0, 800, 700], [None, 300, 0, 950], [850, 750, 400, 0]]
PAIRS = [(a, b) for a in range(4) for b in range(4)]
KM = [[None if metres is None else metres / 1000 for metres in row] for row in METRES]
SNAPPED = [{"name": "Main Street", "location": [east, north]} for north, east in PLACES]


def google_element(a, b):
    """Fields that are 0 are left out."""
    found = SECONDS[a][b] is not None
    element = {"originIndex": a, "destinationIndex": b, "distanceMeters": METRES[a][b]}
    element = {key: value for key, value in element.items() if value}
    element |= {"status": {}, "condition": "ROUTE_EXISTS" if found else "ROUTE_NOT_FOUND"}
    return element | ({"duration": f"{SECONDS[a][b]}s"} if found else {})


def older_google_element(a, b):
    if SECONDS[a][b] is None:
        return {"status": "ZERO_RESULTS"}
    return {
        "status": "OK",
        "duration": {"value": SECONDS[a][b]},
        "distance": {"value": METRES[a][b]},
    }


def by_rows(element):
    return [[element(a, b) for b in range(4)] for a in range(4)]


REPLIES = {
    "osrm": {"code": "Ok", "durations": SECONDS, "distances": METRES, "sources": SNAPPED},
    "openrouteservice": {
        "durations": SECONDS,
        "distances": KM,
        "metadata": {"query": {"units": "km"}},
    },
    "valhalla": {
        "sources_to_targets": by_rows(
            lambda a, b: {
                "from_index": a,
                "to_index": b,
                "time": SECONDS[a][b],
                "distance": KM[a][b],
            }
        ),
        "sources": [[{"lat": north, "lon": east} for north, east in PLACES]],
        "units": "kilometers",
    },
    "brief valhalla": {"sources_to_targets": {"durations": SECONDS, "distances": KM}},
    "google": [google_element(*pair) for pair in random.Random(1).sample(PAIRS, 16)],
    "older google": {"rows": [{"elements": row} for row in by_rows(older_google_element)]},
}


def saved(name, content):
    Path(name).write_text(content if isinstance(content, str) else json.dumps(content))
    return name


@pytest.fixture
def stops():
    rows = [f"{NAMES[n]},S{n},{PLACES[n][0]},{PLACES[n][1]},{n % 2 + 1}\n" for n in range(4)]
    return saved("stops.csv", "name,id,lat,lon,parcels\n" + "".join(rows))


def refusal(*words):
    done = run(PROGRAM, "solve", *words, check=False)
    assert (done.returncode, done.stdout) == (1, "")
    return done.stderr


@pytest.mark.parametrize("router", REPLIES)
def test_each_routers_reply_gives_durations_or_distances(router, stops):
    reply = saved("reply.json", REPLIES[router])
    quickest = answer(PROGRAM, "solve", stops, "--costs", reply, "--start=Depot")
    assert (quickest["length"], quickest["unit"], quickest["names"]) == (85.5, "s", NAMES)
    shortest = answer(PROGRAM, "solve", reply, "--metric=distance", "--start=1")
    assert shortest["length"] == pytest.approx({"m": 1000, "km": 1}[shortest["unit"]])
    assert shortest["tour"] == [1, 4, 3, 2]


def labelled_matrix(labels, order):
    rows = [[labels[a], *(SECONDS[a][b] or "inf" for b in order[::-1])] for a in order]
    return "".join(
        ",".join(map(str, row)) + "\n" for row in [["", *(labels[b] for b in order[::-1])], *rows]
    )


def test_labels_are_matched_by_name_or_id_in_any_order(stops):
    edges = "".join(
        f"{NAMES[a]},{NAMES[b]},{SECONDS[a][b]}\n" for a, b in PAIRS[::-1] if SECONDS[a][b]
    )
    texts = [labelled_matrix(labels, [2, 0, 3, 1]) for labels in (NAMES, ["s0", "s1", "s2", "s3"])]
    texts += [labelled_matrix(range(4), [0, 1, 2, 3]), edges + "Dock,Pier,1\n"]
    for text in texts:
        found = answer(PROGRAM, "solve", stops, "--costs", saved("costs", text), "--start=Depot")
        assert (found["length"], found["names"]) == (85.5, NAMES), text


def test_a_stop_that_is_missing_or_out_of_reach_is_named(stops):
    lacking = labelled_matrix(NAMES, [0, 1, 3])
    assert "stop 3 (Yard) is missing" in refusal(stops, "--costs", saved("c", lacking))
    assert "stop 4 (Dock) is missing" in refusal(
        stops, "--costs", saved("c", "0 1 2\n1 0 3\n2 3 0")
    )
    island = by_rows(lambda a, b: None if 2 in (a, b) else 1)
    reply = saved("c", {"code": "Ok", "durations": island})
    assert "(Yard) cannot be reached" in refusal(stops, "--costs", reply)
    assert "has no distances" in refusal(stops, "--costs", reply, "--metric=distance")


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ({"code": "TooBig", "message": "Too many table coordinates"}, "Too many table coordinates"),
        ([{"error": {"code": 400, "message": "API key not valid"}}], "API key not valid"),
        ({"code": "Ok", "durations": SECONDS[:1]}, "1 source and 4 destinations"),
        (
            REPLIES["osrm"] | {"destinations": [*SNAPPED[:3], {"location": [1, 2]}]},
            "sources are not its destinations",
        ),
        (
            [google_element(*pair) for pair in PAIRS if pair != (1, 3)],
            "no cost from index 1 to 3",
        ),
    ],
)
def test_a_faulty_reply_is_refused(reply, cause, stops):
    assert cause in refusal(stops, "--costs", saved("reply.json", reply))


def test_every_output_has_the_stops_and_the_legs_and_reads_back(stops):
    call = [stops, "--costs", saved("reply.json", REPLIES["osrm"]), "--start=Depot"]
    routes = [f"r.{ending}" for ending in ("csv", "geojson", "gpx", "json", "tour")]
    run(PROGRAM, "solve", *call, *(f"--output={route}" for route in routes), "--plot=r.svg")
    for route in routes:
        assert answer(PROGRAM, "check", *call, route)["length"] == 85.5
    line, *points = json.loads(Path("r.geojson").read_text())["features"]
    assert line["properties"]["length_s"] == 85.5
    table = csv.DictReader(Path("r.csv").read_text().splitlines())
    for rows in (list(table), [point["properties"] for point in points]):
        keys = ("lat", "parcels", "leg_to_next", "running_distance")
        assert [rows[2]["name"], *(float(rows[2][key]) for key in keys)] == [
            "Yard",
            52.53,
            1,
            10.5,
            60.5,
        ]
    third = ElementTree.parse("r.gpx").findall(".//{*}rtept")[2]
    assert (third.get("lon"), third[0].text) == ("13.42", "Yard")
    assert third[1].text == "10.5 s to the next, 60.5 s in all"
    assert re.search("tour of 85.5 s.*Dock", Path("r.svg").read_text(), re.S)
    assert run(PROGRAM, "solve", *call, "--output=reply.json", check=False).returncode == 2


def test_a_pick_list_needs_no_positions_and_the_walk_passes_junctions():
    aisles = saved("aisles", "from,to,m\nDoor,J1,2\nJ1,A1,3\nJ1,J2,4\nJ2,B7,5\nJ2,C2,50\n")
    picks = saved("picks", "item,bin,count\nTrolley,Door,1\nNuts,B7,2\nBolts,A1,9\nWashers,B7,1\n")
    call = [picks, "--costs", aisles, "--start=Door", "--end=A1"]
    found = answer(PROGRAM, "solve", *call, "--revisit")
    assert found["walk"] == ["Door", "J1", "J2", "B7", "J2", "J1", "A1"]
    assert found["length"] == 23
    assert "--revisit" in refusal(*call)
    assert "stop 1 (Gate) is missing" in refusal(
        saved("picks", "Gate\nA1\nB7\n"), "--costs", aisles
    )


def test_the_plain_plot_is_one_path_in_the_inputs_units():
    holes = saved("holes", "x,y\n10,20\n110.5,20\n110.5,70\n")
    run(PROGRAM, "solve", holes, "--start=1", "--end=3", "--plot=p.svg", "--plot-style=plain")
    root = ElementTree.parse("p.svg").getroot()
    assert (root.get("viewBox"), len(root)) == ("10 20 100.5 50", 1)
    assert root[0].get("d").split() == ["M10", "20", "L110.5", "20", "L110.5", "70"]


def test_an_unknown_ending_is_refused_and_none_is_tsplib(stops):
    refused = run(PROGRAM, "solve", stops, "--output=x.cvs", check=False)
    assert re.fullmatch("swarmtsp: a tour is not written as .cvs: .*x.csv.*\n", refused.stderr)
    assert (refused.returncode, Path("x.cvs").exists()) == (2, False)
    run(PROGRAM, "solve", stops, "--output=x")
    assert "TOUR_SECTION" in Path("x").read_text()
