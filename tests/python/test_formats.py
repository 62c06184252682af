"""Workbooks, map files, JSON and arrays, as other libraries write them."""

import io
import json
import pickle
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import swarmtsp

NAMES = ["Mühle & Co", "=Yard", "#3 Dock", 'The "Barn", north']
NORTH, EAST = [59.91, 41.9, 46.95, 52.52], [10.75, 12.5, 7.45, 13.405]
STOPS = pd.DataFrame({"name": NAMES, "lat": NORTH, "lon": EAST})
MATRIX = np.array([[0, 3, 9, 4], [7, 0, 2, 8], [5, 6, 0, 1], [2, 9, 7, 0]])


def saved(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for cell in (cell for row in sheet.rows for cell in row if cell.data_type == "f"):
            cell.data_type = "s"
    book.save("book.xlsx")
    return "book.xlsx"


def zipped(**members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return data.getvalue()


def each(template):
    return "".join(template.format(f"<![CDATA[{n}]]>", a, b) for n, a, b in STOPS.values)


KML = (
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Round</name><Folder>'
    + each(
        "<Placemark><name>{0}</name>"
        "<Point><coordinates> {2},{1},0 </coordinates></Point></Placemark>"
    )
    + "<Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark>"
    + "</Folder></Document></kml>"
)
FEATURES = [
    {"properties": {"name": name}, "geometry": {"type": "Point", "coordinates": [str(east), north]}}
    for name, north, east in STOPS.values
]
ROWS = [["Week 3"], [], [None, *STOPS], *([None, *row] for row in STOPS.values)]
PLACES = {
    "waypoints": "<gpx>" + each('<wpt lat="{1}" lon="{2}"><name>{0}</name></wpt>') + "</gpx>",
    "track": "<gpx><trk><name>T</name><trkseg>"
    + each('<trkpt lon="{2}" lat="{1}"><ele>3</ele><name>{0}</name></trkpt>')
    + "</trkseg></trk></gpx>",
    "kml": KML,
    "kmz": zipped(**{"doc.kml": KML, "files/icon.png": "x"}),
    "records": STOPS.to_json(orient="records"),
    "lines": STOPS.to_json(orient="records", lines=True),
    "columns": STOPS.to_json(),
    "split": STOPS.to_json(orient="split"),
    "index": STOPS.set_index("name").to_json(orient="index"),
    "lists": json.dumps({"day": 3, "stops": STOPS.to_dict("list")}),
    "nested": json.dumps([{"name": n, "at": {"lat": a, "lng": b}} for n, a, b in STOPS.values]),
    "untyped features": json.dumps({"features": FEATURES}),
    "sequence": "".join(f"\x1e{json.dumps(feature)}\n" for feature in FEATURES),
}


def assert_are_the_stops(file, **keywords):
    result = swarmtsp.solve(file, **keywords)
    assert result.length == pytest.approx(swarmtsp.solve(latitude=NORTH, longitude=EAST).length)
    assert result.names == [NAMES[city] for city in result.tour]
    return result


@pytest.mark.parametrize("kind", PLACES)
def test_each_format_gives_the_places_and_their_names(kind):
    result = assert_are_the_stops(saved("stops", PLACES[kind]))
    for route in ("route.gpx", "route.geojson"):
        result.save(route)
        assert swarmtsp.solve(route).length == pytest.approx(result.length)
        assert swarmtsp.solve("stops", initial_tour=route).length == pytest.approx(result.length)
    written = json.loads(Path("route.geojson").read_text())["features"][1:]
    assert [one["geometry"]["coordinates"] for one in written] == [
        [EAST[city], NORTH[city]] for city in result.tour
    ]


def test_a_workbook_gives_its_one_table_or_asks_which():
    assert_are_the_stops(workbook(Notes=[["Ask at the gate"]], Monday=ROWS, Empty=[]))
    book = workbook(Monday=ROWS[:-1], Tuesday=ROWS)
    with pytest.raises(ValueError, match=r"'Monday', 'Tuesday'\. Choose one with sheet="):
        swarmtsp.solve(book)
    assert_are_the_stops(book, sheet="tuesday")
    assert swarmtsp.solve(book, sheet=1).cities == 3
    book = workbook(Monday=[*ROWS, [None, "Pier", 12]], Tuesday=ROWS)
    with pytest.raises(ValueError, match="Choose one"):
        swarmtsp.solve(book)
    with pytest.raises(ValueError, match="'Monday', row 8: longitude is missing"):
        swarmtsp.solve(book, sheet="Monday")


def test_one_workbook_may_have_the_stops_and_their_costs():
    costs = [
        [None, *NAMES],
        *([name, *row] for name, row in zip(NAMES, MATRIX.tolist(), strict=True)),
    ]
    book = workbook(Costs=costs, Stops=ROWS)
    assert swarmtsp.solve(book, costs=book).length == 8


@pytest.mark.parametrize("kind", ["<f8", ">f4", "<i2", "|u1", ">i8"])
@pytest.mark.parametrize("order", "CF")
def test_arrays_of_each_type_and_order(kind, order):
    np.save("a.npy", np.array(MATRIX, kind, order=order))
    assert swarmtsp.solve("a.npy", start=0).tour == [0, 1, 2, 3]
    for points in (MATRIX[:, :2], MATRIX[:, :3]):
        np.save("a.npy", np.array(points, kind, order=order))
        assert swarmtsp.solve("a.npy").length == swarmtsp.solve(points).length


def test_matrices_in_json_and_as_printed():
    named = pd.DataFrame(MATRIX, NAMES, NAMES)
    texts = [repr(MATRIX), np.array2string(MATRIX * 1.0, max_line_width=12)]
    texts += [named.to_json(orient="index"), named.to_json(orient="split")]
    texts += [json.dumps({"names": NAMES, "matrix": MATRIX.tolist()})]
    texts += [json.dumps(MATRIX.tolist()).replace("9", "null")]
    for text in texts:
        assert swarmtsp.solve(saved("m", text), start=0).tour == [0, 1, 2, 3], text


def array_bytes(array):
    data = io.BytesIO()
    np.save(data, array)
    return data.getvalue()


BAD = {
    "holds 5 instances": array_bytes(np.zeros((5, 4, 2))),
    "only integers, float32 and float64": array_bytes(np.array([[{}, {}]])),
    "cut short": array_bytes(MATRIX)[:-1],
    "a PyTorch file": zipped(**{"archive/data.pkl": "", "archive/version": "3"}),
    "a Python pickle": pickle.dumps(MATRIX),
    "entry .1, 0. is nan": array_bytes(np.array([[0, 0], [np.nan, 1], [2, 2]])),
    "damaged, cut short": PLACES["kmz"][:-30],
    "neither an .xlsx workbook nor KMZ": zipped(a="1,2"),
    "zip data is too large": zipped(**{"doc.kml": " " * 70_000_000}),
    "its own entities": '<?xml version="1.0"?><!DOCTYPE gpx [<!ENTITY a "b">]><gpx>&a;</gpx>',
    "XML is nested too deeply": "<gpx>" + "<a>" * 200,
    "not valid XML": PLACES["waypoints"][:-20],
    "bad:2: longitude is missing": '<gpx><wpt lat="1" lon="2"/>\n<wpt lat="3"/></gpx>',
    "placemark 'Pier' has no coordinates": "<kml><Placemark><name>Pier</name></Placemark></kml>",
    "entry 2: y is missing": '[{"x": 1, "y": 2}, {"x": 3}]',
    "JSON is nested too deeply": '{"a":' * 200,
}


@pytest.mark.parametrize("cause", BAD)
def test_bad_files_are_refused_with_the_cause(cause):
    with pytest.raises(ValueError, match=cause):
        swarmtsp.solve(saved("bad", BAD[cause]))


def test_a_feature_keeps_its_own_name_whatever_its_type():
    features = [
        FEATURES[0] | {"type": "feature"},
        FEATURES[1]["geometry"],
        FEATURES[2] | {"type": "Feature"},
    ]
    result = swarmtsp.solve(saved("f", json.dumps({"features": features})))
    assert dict(zip(result.tour, result.names, strict=True)) == {0: NAMES[0], 1: "", 2: NAMES[2]}
