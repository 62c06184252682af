"""Data frames, sparse matrices and graphs."""

import io
import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import swarmtsp

NAMES = ["Depot", "Mill", "Yard", "Dock"]
MATRIX = np.array([[0, 3, 9, 4], [7, 0, 2, 8], [5, 6, 0, 1], [2, 9, 7, 0]])
LABELLED = pd.DataFrame(MATRIX, NAMES, NAMES)
STOPS = pd.DataFrame(
    {"stop_name": NAMES, "stop_lon": [10.0, 11, 11, 10], "stop_lat": [60, 60, 61.0, 61]}
)


def test_a_matrix_goes_by_its_labels():
    shuffled = LABELLED.iloc[[2, 0, 3, 1], [1, 3, 0, 2]]
    for frame in (
        shuffled,
        pd.read_csv(io.StringIO(shuffled.to_csv())),
        LABELLED.reset_index(drop=True),
    ):
        result = swarmtsp.solve(matrix=frame, start="Depot")
        assert (result.length, result.names) == (8, NAMES)
    assert swarmtsp.solve(matrix=pd.DataFrame(MATRIX)[[3, 1, 0, 2]], start=0).tour == [0, 1, 2, 3]
    with pytest.raises(ValueError, match="same labels: see 'Dock'"):
        swarmtsp.solve(matrix=LABELLED.rename(columns={"Dock": "Pier"}))


def test_a_frame_has_the_commands_headings_and_keeps_its_names_and_columns():
    expected = swarmtsp.solve(latitude=STOPS.stop_lat, longitude=STOPS.stop_lon).length
    for frame in (STOPS, STOPS.set_index("stop_name")):
        result = swarmtsp.solve(frame, start="Yard", output="route.csv")
        assert (result.length, result.names[0]) == (pytest.approx(expected), "Yard")
        assert list(pd.read_csv("route.csv").stop_name) == result.names
    assert pickle.loads(pickle.dumps(result)).names == result.names


@pytest.mark.parametrize(
    ("frame", "columns"),
    [
        (STOPS.assign(x=[0, 3, 3, 0], y=[0, 0, 4, 4]), "x=x,y=y"),
        (pd.DataFrame({"a": [0, 3, 3, 0], "b": [0, 0, 4, 4]}), "x=a,y=b"),
    ],
)
def test_a_frame_is_refused_where_its_file_is(frame, columns):
    frame.to_csv("frame.csv", index=False)
    for source in (frame, "frame.csv"):
        with pytest.raises(ValueError, match="columns="):
            swarmtsp.solve(source)
        assert swarmtsp.solve(source, columns=columns).length == 14


def test_a_frame_with_no_headings_is_its_array():
    assert swarmtsp.solve(pd.DataFrame([[0, 0], [3, 4]])).length == 10


def test_costs_may_be_of_any_kind():
    edges = LABELLED.stack().rename_axis(["from", "to"]).rename("minutes").reset_index()
    graph = nx.from_pandas_adjacency(LABELLED.iloc[::-1, ::-1], nx.DiGraph)
    LABELLED.to_csv("costs.csv")
    for costs in (
        MATRIX,
        LABELLED.iloc[::-1],
        edges,
        graph,
        sparse.csr_matrix(MATRIX),
        "costs.csv",
    ):
        for stops in (STOPS, NAMES):
            result = swarmtsp.solve(stops, costs=costs, start="Depot")
            assert (result.length, result.names) == (8, NAMES)


def test_points_in_space():
    assert swarmtsp.solve([(0, 0, 0), (2, 3, 6)]).length == 14
    with pytest.raises(ValueError, match="point 1 has a coordinate"):
        swarmtsp.solve([(0, 0, 0), (2, 3, np.nan)])


def test_what_a_sparse_matrix_or_a_graph_lacks_is_no_road():
    ring = sparse.coo_matrix(([1, 2, 3, 0], ([0, 1, 2, 3], [1, 2, 3, 0])))
    assert swarmtsp.solve(matrix=ring, start=2).tour == [2, 3, 0, 1]
    triangle = sparse.triu(MATRIX)
    assert swarmtsp.solve(triangle).length == 10
    with pytest.raises(swarmtsp.NoTourError, match=r"city 0 cannot be reached"):
        swarmtsp.solve(triangle, directed=True)
    with pytest.raises(swarmtsp.NoTourError, match="revisit=True"):
        swarmtsp.solve(nx.path_graph("abc"))
    assert swarmtsp.solve(nx.path_graph("abc"), revisit=True, start="a").walk == list("abcba")


def test_a_walk_has_names_or_else_positions():
    grid = nx.grid_2d_graph(3, 3)
    result = swarmtsp.solve(["(0, 0)", "(0, 2)"], costs=grid, revisit=True, start=0, open=True)
    assert result.walk == ["(0, 0)", "(0, 1)", "(0, 2)"]
    line = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
    assert swarmtsp.solve(matrix=line, missing=0, revisit=True, start=0).walk == [0, 1, 2, 1, 0]
    assert swarmtsp.solve(matrix=MATRIX).walk is None


def test_zeros_that_may_be_no_road_are_refused_with_the_keyword():
    ring = nx.to_numpy_array(nx.cycle_graph(6))
    with pytest.raises(ValueError, match="give missing=0"):
        swarmtsp.solve(matrix=ring)
    with pytest.raises(ValueError, match=r"instance 0: .*missing=0"):
        swarmtsp.solve_many(matrices=[ring, ring])
    assert swarmtsp.solve(matrix=ring, missing=0).length == 6
    assert swarmtsp.solve(matrix=ring, missing=np.inf).length == 0


def test_an_array_is_a_plane_even_where_its_frame_looks_like_degrees():
    points = np.array([[11.576, 48.137], [11.601, 48.152], [11.532, 48.101]])
    with pytest.raises(ValueError, match='columns="lon=x,lat=y"'):
        swarmtsp.solve(pd.DataFrame(points, columns=["x", "y"]))
    assert swarmtsp.solve(points).length < 1


def test_stops_may_be_the_numbers_of_a_sparse_matrixs_rows():
    path = sparse.csr_matrix(nx.to_numpy_array(nx.path_graph(9)) * 2)
    result = swarmtsp.solve([7, 2, 4], costs=path, revisit=True, start=0)
    assert (result.length, result.names[0]) == (20, "7")
    with pytest.raises(ValueError, match="there is no place 9"):
        swarmtsp.solve([7, 9], costs=path, revisit=True)


def test_a_frames_idle_columns_are_not_read_until_a_route_is_saved():
    class Note:
        shown = 0

        def __str__(self):
            Note.shown += 1
            return "ring twice"

    size = 1000
    frame = pd.DataFrame({"name": [f"s{n}" for n in range(size)], "x": range(size), "y": 0.5})
    frame = frame.assign(note=Note(), parcel=2**60 + 1, due=pd.Timestamp("2027-01-05"))
    result = swarmtsp.solve(frame, start=0, open=True, iterations=1)
    assert Note.shown == 0
    frame.drop(index=frame.index[:500], inplace=True)
    result.save("r.csv")
    rows = Path("r.csv").read_text().splitlines()
    assert len(rows) == size + 1
    assert rows[1].startswith(f"s0,0,0.5,ring twice,{2**60 + 1},2027-01-05")


def test_errors_count_from_zero():
    with pytest.raises(ValueError, match="row 1: latitude is missing"):
        swarmtsp.solve(STOPS.assign(stop_lat=[1, None, 2, 3]))
    with pytest.raises(swarmtsp.NoTourError, match=r"city 0 \(Depot\) to city 1 \(Mill\)"):
        swarmtsp.solve(STOPS, fix=[(0, 1)], forbid=[(0, 1)])
    with pytest.raises(ValueError, match=r"stop 3 \(Dock\) is missing"):
        swarmtsp.solve(STOPS, costs=LABELLED.iloc[:3, :3])
