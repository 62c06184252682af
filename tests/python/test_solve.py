import dataclasses
import itertools
import os
import pickle
import signal
import sys
import threading
import xml.etree.ElementTree as ET

import numpy as np
import pandas as pd
import pytest

import swarmtsp
from support import CITIES, PROGRAM, answer, distances, points, run


def test_berlin52_is_solved(berlin52, capfd):
    result = swarmtsp.solve(berlin52)
    assert (result.length, result.optimum, result.gap_percent) == (7542, 7542, 0)
    assert sorted(result.tour) == list(range(52))
    assert pickle.loads(pickle.dumps(swarmtsp.solve(berlin52))).gap_percent == 0
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("keywords", "flags"),
    [
        ({}, ""),
        (
            {"algorithm": "acs", "q0": 0.5, "param": {"beta": 4}, "agents": 7, "iterations": 9},
            "--algorithm acs --param q0=0.5 --param beta=4 --agents 7 --iterations 9",
        ),
        (
            {
                "algorithm": "as",
                "preset": "kiran",
                "agents": 3,
                "iterations": 2,
                "distance": "exact",
            },
            "--algorithm as --preset kiran --agents 3 --iterations 2 --distance exact",
        ),
        (
            {"algorithm": "bco", "local_search": "oropt", "backend": "reference", "iterations": 2},
            "--algorithm bco --local-search oropt --backend reference --iterations 2",
        ),
        (
            {
                "start": 4,
                "end": 0,
                "fix": [(1, 2)],
                "forbid": [(7, 8)],
                "iterations": 3,
                "bound": True,
            },
            "--start 5 --end 1 --fix 2,3 --forbid 8,9 --iterations 3 --bound",
        ),
        ({"open": True, "target": 1e12, "threads": 1}, "--open --target 1e12 --threads 1"),
        (
            {"algorithm": "mmas", "islands": 2, "iterations": 40},
            "--algorithm mmas --islands 2 --iterations 40",
        ),
    ],
)
def test_keywords_give_the_commands_tour(keywords, flags):
    result = dataclasses.asdict(swarmtsp.solve(CITIES, seed=5, **keywords))
    printed = answer(PROGRAM, "solve", CITIES, "--seed", 5, *flags.split())
    assert [city + 1 for city in result.pop("tour")] == printed["tour"]
    shared = (result.keys() & printed.keys()) - {"seconds"}
    assert {"length", "parameters", "stopped_by"} < shared
    assert {key: result[key] for key in shared} == {key: printed[key] for key in shared}


def test_every_form_of_points_gives_one_tour():
    array = points(60)
    expected = swarmtsp.solve(array)
    steps = array[expected.tour] - np.roll(array[expected.tour], 1, axis=0)
    assert expected.length == pytest.approx(np.linalg.norm(steps, axis=1).sum(), rel=1e-12)
    frame = pd.DataFrame({"name": "stop", "Y": array[:, 1], "X": array[:, 0]})
    strided = np.repeat(array, 2, axis=1)[:, ::2]
    for form in ([tuple(row) for row in array], np.asfortranarray(array), strided, frame):
        assert swarmtsp.solve(form).tour == expected.tour
    assert swarmtsp.solve(matrix=distances(array)).length == pytest.approx(expected.length)
    assert swarmtsp.solve(np.array([[0, 0], [3, 4]], dtype=np.int8)).length == 10
    assert swarmtsp.solve([(1, 1)]).tour == [0]


def test_places_are_measured_in_km():
    quarter = 6371.0088 * np.pi / 2
    north, east = [0, 0, 90], [0, 90, 0]
    assert swarmtsp.solve(latitude=north, longitude=east).length == pytest.approx(3 * quarter)
    frame = pd.DataFrame({"Lng": east, "Lat": north})
    assert swarmtsp.solve(frame).length == pytest.approx(3 * quarter)


@pytest.mark.parametrize("seed", range(5))
def test_a_one_way_matrix_is_solved_as_by_brute_force(seed):
    matrix = np.random.default_rng(seed).integers(0, 99, (7, 7)).astype(float)
    matrix[0, 1] = np.inf
    tours = [(0, *rest) for rest in itertools.permutations(range(1, 7))]
    shortest = min(matrix[tour, np.roll(tour, -1)].sum() for tour in tours)
    result = swarmtsp.solve(matrix=matrix.tolist())
    assert result.length == matrix[result.tour, np.roll(result.tour, -1)].sum() == shortest


def test_every_form_of_a_matrix_gives_one_tour():
    matrix = np.random.default_rng(1).integers(0, 99, (40, 40))
    expected = swarmtsp.solve(matrix=matrix.tolist())
    assert expected.length == matrix[expected.tour, np.roll(expected.tour, -1)].sum()
    unaligned = np.frombuffer(b"x" + matrix.tobytes(), matrix.dtype, offset=1).reshape(40, 40)
    forms = [matrix.astype(kind) for kind in ("i8", ">i8", "u8", "i2", "f4", ">f8", np.longlong)]
    for form in (*forms, np.asfortranarray(matrix), unaligned, pd.DataFrame(matrix)):
        assert swarmtsp.solve(matrix=form).tour == expected.tour


def test_points_need_no_matrix():
    script = (
        "import numpy, resource, swarmtsp\n"
        "swarmtsp.solve(numpy.random.rand(100_000, 2), iterations=1)\n"
        "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
    )
    assert int(run(sys.executable, "-c", script).stdout) < 500_000


def test_files_and_names(tmp_path):
    stops = tmp_path / "stops.csv"
    stops.write_text("name,x,y\nMill,0,0\nDepot,9,0\n2,4,0\n")
    result = swarmtsp.solve(stops, start="depot", end="2", output="route.csv", plot="route.svg")
    assert result.tour == [1, 0, 2]
    assert pd.read_csv("route.csv")["name"].tolist() == ["Depot", "Mill", "2"]
    assert (tmp_path / "route.svg").read_text() == result._repr_svg_()
    assert ET.fromstring(result._repr_svg_()).tag.endswith("svg")
    with pytest.raises(ValueError, match="would overwrite"):
        swarmtsp.solve(stops, output="stops.csv")


def test_an_initial_tour_is_never_lost():
    best = swarmtsp.solve(CITIES)
    best.save("best.tour")
    for given in (np.array(best.tour), "best.tour"):
        result = swarmtsp.solve(CITIES, algorithm="random", iterations=1, initial_tour=given)
        assert result.length == best.length


def test_a_result_can_go_to_another_process():
    result = swarmtsp.solve(points(9))
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result
    with pytest.raises(ValueError, match="no longer has its cities"):
        copy.plot("x.svg")


def test_a_callback_watches_and_stops():
    seen = []

    def watch(progress):
        seen.append((progress.iterations, progress.length, threading.current_thread()))
        return progress.iterations == 5

    result = swarmtsp.solve(points(50), algorithm="mmas", time_limit=500, callback=watch)
    assert (result.stopped_by, result.iterations) == ("request", 5)
    assert [figures[0] for figures in seen] == [1, 2, 3, 4, 5]
    assert seen[-1][1:] == (pytest.approx(result.length), threading.current_thread())


def test_a_callbacks_exception_reaches_the_caller():
    with pytest.raises(ZeroDivisionError) as raised:
        swarmtsp.solve(points(50), time_limit=500, callback=lambda progress: 1 / 0)
    assert len(raised.value.result.tour) == 50


# The timer's thread can only run while the search has let go of the GIL.
def test_ctrl_c_ends_the_search_and_keeps_the_tour():
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        swarmtsp.solve(CITIES, time_limit=500, output="best.tour")
    assert raised.value.result.stopped_by == "request"
    assert answer(PROGRAM, "check", CITIES, "best.tour")["length"] == raised.value.result.length


@pytest.mark.parametrize(
    ("keywords", "kind", "message"),
    [
        ({"source": None}, TypeError, "give one of"),
        ({"matrix": [[0]]}, TypeError, "give one of"),
        ({"source": None, "latitude": [1]}, TypeError, "both"),
        ({"source": None, "latitude": [91], "longitude": [0]}, ValueError, "latitude"),
        ({"source": None, "latitude": [1, 2], "longitude": [0]}, ValueError, "one length"),
        ({"source": None, "matrix": [[0, 1]]}, ValueError, r"\(n, n\)"),
        ({"source": None, "matrix": [[0, np.nan], [1, 0]]}, ValueError, "(?i)nan|not a number"),
        ({"source": None, "matrix": np.empty((0, 0))}, ValueError, "shape"),
        ({"source": "absent.tsp"}, FileNotFoundError, "absent.tsp"),
        ({"source": __file__}, ValueError, "test_solve.py"),
        ({"source": []}, ValueError, "no points"),
        ({"source": np.eye(3)}, ValueError, "matrix="),
        ({"source": [(0, 1), (2,)]}, ValueError, "real numbers"),
        ({"source": [(0, 1j)]}, ValueError, "complex"),
        ({"source": [(0, 1), (2, None)]}, ValueError, "finite"),
        ({"algorithm": "ants"}, ValueError, "mmas"),
        ({"algorithm": 3}, TypeError, "algorithm must be a string"),
        ({"beta": 2}, ValueError, "no parameter 'beta'"),
        ({"timelimit": 1}, TypeError, "did you mean 'time_limit'"),
        ({"time_limit": "1"}, TypeError, "time_limit must be a number"),
        ({"time_limit": np.nan}, ValueError, "time limit"),
        ({"iterations": 1.5}, TypeError, "whole number"),
        ({"seed": -1}, ValueError, "seed cannot be -1"),
        ({"start": 9}, ValueError, "no city 9; they are 0 to 8"),
        ({"start": "Depot"}, ValueError, "Depot"),
        ({"columns": "x=1"}, ValueError, "only for files"),
        ({"initial_tour": [0, 1]}, ValueError, "each of 0 to 8"),
        ({"fix": [(0, 1), (0, 2), (0, 3)]}, swarmtsp.NoTourError, "no tour exists"),
        ({"output": "absent/x.tour"}, OSError, "absent"),
        ({"plot": "x.png"}, ValueError, "SVG"),
        ({"callback": 3}, TypeError, "callable"),
    ],
)
def test_bad_calls_say_why(keywords, kind, message):
    with pytest.raises(kind, match=message):
        swarmtsp.solve(**{"source": points(9)} | keywords)
