"""Ctrl-C and the time limit hold in every phase. Without them, each of these would take minutes."""

import os
import signal
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

import swarmtsp
from support import CITIES, PROGRAM, points, run, wait_until


def interrupted(work):
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        work()
    return raised.value


def is_reading(job, file):
    return any(
        os.path.realpath(one).endswith(file) for one in Path(f"/proc/{job.pid}/fd").iterdir()
    )


@pytest.mark.parametrize(
    "call",
    [
        ["compare", "endless", "--algorithms=as"],
        ["compare", CITIES, "--include=endless"],
        ["solve-many", CITIES, "--costs=endless", "--output=out.csv"],
    ],
)
def test_a_signal_ends_the_reading(call):
    os.mkfifo("endless")
    writer = os.open("endless", os.O_RDWR)
    job = subprocess.Popen([PROGRAM, *call])
    try:
        wait_until(lambda: is_reading(job, "endless"))
        job.send_signal(signal.SIGINT)
        assert job.wait(30) == 128 + signal.SIGINT
    finally:
        job.kill()
        os.close(writer)


@pytest.fixture
def streets():
    """A grid of 400 by 400 junctions, and 4,000 of those as stops."""
    junctions = np.arange(400 * 400).reshape(400, 400)
    ends = [(junctions[:, :-1], junctions[:, 1:]), (junctions[:-1], junctions[1:])]
    with open("streets.csv", "w") as file:
        file.write("from,to,km\n")
        for first, second in ends:
            file.writelines(f"j{a},j{b},1\n" for a, b in zip(first.flat, second.flat, strict=True))
    Path("stops.csv").write_text("name\n" + "".join(f"j{one}\n" for one in junctions.flat[::40]))


@pytest.mark.usefixtures("streets")
def test_the_shortest_paths_end():
    flags = ["--costs=streets.csv", "--revisit", "--time-limit=0.1", "--threads=1"]
    for call in (["solve"], ["solve-many", "--output=out.csv"]):
        late = run(PROGRAM, *call, "stops.csv", *flags, check=False)
        assert (late.returncode, "time limit has passed before the shortest" in late.stderr) == (
            1,
            True,
        )
    given = {"costs": "streets.csv", "revisit": True, "threads": 1}
    with pytest.raises(ValueError, match="time limit has passed before the shortest"):
        swarmtsp.solve("stops.csv", time_limit=0.1, **given)
    interrupted(lambda: swarmtsp.solve("stops.csv", **given))


def test_a_small_network_has_a_tour_even_with_no_time():
    ring = sparse.coo_matrix(([1, 2, 3], ([0, 1, 2], [1, 2, 3])), (4, 4))
    assert swarmtsp.solve(matrix=ring, revisit=True, time_limit=0).length == 12


def test_improve_ends_with_the_tours_so_far():
    cities = points(200_000)
    tours = np.tile(np.arange(len(cities)), (8, 1))
    before = swarmtsp.lengths(cities, tours)
    for ended in (
        swarmtsp.improve(cities, tours, time_limit=0.5),
        interrupted(lambda: swarmtsp.improve(cities, tours)).result,
    ):
        after = swarmtsp.lengths(cities, ended)
        assert (after <= before).all()
        assert after[-1] > before[-1] / 10


def test_a_colony_is_interrupted():
    colony = swarmtsp.Colony(
        points(20_000), agents=1000, local_search="5opt", backend="cpu", threads=1
    )
    interrupted(colony.construct)
    with pytest.raises(ValueError, match="call construct"):
        colony.update()
