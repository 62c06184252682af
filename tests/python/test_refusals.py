"""A run is what was asked for, or is refused."""

from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import swarmtsp
from support import CITIES, PROGRAM, distances, points, run

FILES = {
    "places.csv": "lat,lon\n59.9,10.7\n41.9,12.5\n46.9,7.4\n",
    "matrix.csv": "0,1,2,3\n4,0,5,6\n7,8,0,9\n1,2,3,0\n",
    "triangle.csv": "0\n3,0\n5,4,0\n7,6,2,0\n",
    "km.csv": "from,to,km\na,b,1\nb,c,2\nc,a,3\n",
    "costs.csv": "from,to,cost\na,b,1\nb,c,2\nc,a,3\n",
    "reply.json": '{"code": "Ok", "durations": [[0, 1], [2, 0]]}',
}


@pytest.fixture(autouse=True)
def files(in_a_folder_of_its_own):
    for name, text in FILES.items():
        Path(name).write_text(text)
    np.save("points.npy", points(5))


@pytest.mark.parametrize(
    ("file", "flag", "cause"),
    [
        ("places.csv", "--metric=duration", "points have only distances"),
        (CITIES, "--metric=duration", "points have only distances"),
        ("matrix.csv", "--metric=duration", "does not say that its costs are durations"),
        ("costs.csv", "--metric=distance", "does not say that its costs are distances"),
        ("km.csv", "--metric=duration", "which one column is the duration"),
        ("places.csv", "--missing=0", "this has points"),
        ("places.csv", "--directed", "this has points"),
        ("triangle.csv", "--directed", "holds both ways"),
        ("places.csv", "--labels=side", "--labels is for a matrix"),
        (CITIES, "--labels=both", "--labels is for a table"),
        ("points.npy", "--format=matrix", "--format matrix was given"),
        ("points.npy", "--format=edges", "--format edges was given"),
        ("reply.json", "--format=table", "--format table was given"),
        (CITIES, "--local-search=2opt", "at least the local search 3opt"),
    ],
)
def test_a_flag_that_cannot_be_followed(file, flag, cause):
    refused = run(PROGRAM, "solve", file, flag, check=False)
    assert (refused.returncode != 0, refused.stdout, cause in refused.stderr) == (True, "", True)


@pytest.mark.filterwarnings("error")
def test_a_metric_that_the_costs_have_needs_no_word():
    for file in ("places.csv", "km.csv"):
        assert swarmtsp.solve(file, metric="distance").length == swarmtsp.solve(file).length
    graph = nx.cycle_graph(4)
    nx.set_edge_attributes(graph, 2, "time")
    nx.set_edge_attributes(graph, 5, "length")
    assert swarmtsp.solve(graph, metric="distance").length == 20


def test_a_keyword_for_a_table_beside_an_array_and_a_file():
    for keywords in ({"columns": "x=2,y=1"}, {"sheet": 1}):
        with pytest.raises(ValueError, match="only for files and data frames"):
            swarmtsp.solve(points(4), costs="matrix.csv", **keywords)
    with pytest.raises(ValueError, match="labels= is only for"):
        swarmtsp.solve("places.csv", costs=distances(points(3)), labels="both")


def test_a_colony_takes_no_setting_later_and_no_proof():
    colony = swarmtsp.Colony(points(9))
    for name in ("beta", "agents", "start", "heuristic", "pheromones", "edges"):
        with pytest.raises(AttributeError):
            setattr(colony, name, 0)
    for keywords in ({"prove": True}, {"bound": True}):
        with pytest.raises(ValueError, match="those are for solve"):
            swarmtsp.Colony(points(9), **keywords)
        with pytest.raises(ValueError, match="those are for solve"):
            swarmtsp.improve(points(9), np.arange(9), **keywords)
