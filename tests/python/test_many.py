import multiprocessing
import os
import pickle
import signal
import threading

import numpy as np
import pandas as pd
import pytest

import swarmtsp
from support import CITIES, distances, points


def test_each_of_a_batch_gets_the_tour_that_solve_gives():
    batch = np.stack([points(40, seed) for seed in range(9)])
    expected = [
        swarmtsp.solve(one, seed=3, start=2, agents=20, confirmations=1).tour for one in batch
    ]
    for threads in (1, 3):
        results = swarmtsp.solve_many(batch, seed=3, start=2, threads=threads)
        assert [result.tour for result in results] == expected


def test_the_lighter_defaults_give_way_to_the_callers():
    for given in ({"confirmations": 3}, {"param": {"confirmations": 3}}):
        (result,) = swarmtsp.solve_many([points(20)], agents=7, **given)
        assert (result.agents, result.parameters["confirmations"]) == (7, 3)
    (result,) = swarmtsp.solve_many([points(20)], algorithm="mmas", iterations=1)
    assert result.agents == swarmtsp.solve(points(20), algorithm="mmas", iterations=1).agents


def test_a_batch_may_be_mixed_matrices_or_empty():
    results = swarmtsp.solve_many(iter([points(1), CITIES, points(20)]), iterations=1)
    assert [result.cities for result in results] == [1, 500, 20]
    (result,) = swarmtsp.solve_many(matrices=np.stack([distances(points(20))]))
    assert result.length == pytest.approx(swarmtsp.solve(points(20)).length)
    assert swarmtsp.solve_many([]) == []


def test_an_error_names_the_instance():
    with pytest.raises(ValueError, match=r"instance 1: .*finite"):
        swarmtsp.solve_many([points(5), [(0, np.nan)]])


def test_a_failed_run_keeps_what_is_done():
    matrices = [np.ones((5, 5)), np.full((5, 5), np.inf)]
    with pytest.raises(swarmtsp.NoTourError, match="instance 1: no tour exists") as raised:
        swarmtsp.solve_many(matrices=matrices, threads=1)
    done, failed = raised.value.result
    assert (done.length, failed) == (5, None)
    with pytest.raises(swarmtsp.NoTourError) as raised:
        swarmtsp.compare(matrices=matrices, runs=2, threads=1)
    assert [row["length"] for row in raised.value.result] == [5, 5]


class Tensor:
    """Gives its numbers by DLPack alone, and like PyTorch only once it is detached."""

    def __init__(self, array, detached=False):
        self.array, self.detached = array, detached

    def detach(self):
        return Tensor(self.array, True)

    def __dlpack__(self, **keywords):
        assert self.detached
        return self.array.__dlpack__(**keywords)

    def __dlpack_device__(self):
        return self.array.__dlpack_device__()


def test_a_batch_takes_tensors_and_gives_arrays():
    batch = np.random.default_rng(1).random((3, 12, 2), np.float32)
    found = swarmtsp.solve_many(Tensor(batch))
    assert found.tours.tolist() == [list(one.tour) for one in swarmtsp.solve_many(batch)]
    legs = [one[tour] - one[np.roll(tour, 1)] for one, tour in zip(batch, found.tours, strict=True)]
    assert found.lengths == pytest.approx(np.linalg.norm(legs, axis=2).sum(axis=1))
    assert swarmtsp.lengths(Tensor(batch[0]), Tensor(found.tours[:1])) == found.lengths[:1]
    assert swarmtsp.solve_many(matrices=Tensor(np.full((2, 5, 5), 3))).lengths.tolist() == [15, 15]
    assert type(pickle.loads(pickle.dumps(found))) is list
    assert swarmtsp.solve_many([]).tours.shape == (0, 0)
    with pytest.raises(ValueError, match="have 5 to 6 cities"):
        _ = swarmtsp.solve_many([points(5), points(6)]).tours


class OnAGpu:
    """As CuPy's arrays, which NumPy may neither read nor convert."""

    def __init__(self, array):
        self.array = array

    def __array__(self, *arguments, **keywords):
        raise TypeError("implicit conversion to a NumPy array is not allowed")

    def __dlpack_device__(self):
        return 2, 0

    def __dlpack__(self, *, dl_device=None, copy=None, **keywords):
        if dl_device != (1, 0) or copy is False:
            raise BufferError("unsupported device")
        return self.array.__dlpack__(**keywords)


class OnAGpuBeforeDlpackCouldCopy(OnAGpu):
    __cuda_array_interface__ = None

    def __dlpack__(self, *, stream=None):
        raise BufferError("unsupported device")

    def get(self):
        return self.array


@pytest.mark.parametrize("kind", [OnAGpu, OnAGpuBeforeDlpackCouldCopy])
def test_an_array_on_a_gpu_is_copied(kind):
    expected = swarmtsp.solve(points(20))
    assert swarmtsp.solve(kind(points(20))).tour == expected.tour
    assert swarmtsp.solve_many(kind(points(20)[None]))[0].cities == 20
    assert swarmtsp.lengths(points(20), kind(np.array(expected.tour))) == expected.length


def test_a_batch_tells_its_progress(capsys):
    told = []
    swarmtsp.solve_many([points(20)] * 3, progress=told.append)
    assert (told[0].finished, told[0].total, told[0].seconds_left) == (0, 3, None)
    assert (told[-1].finished, told[-1].seconds_left) == (3, 0)
    swarmtsp.solve_many([points(20)] * 2, progress=True)
    assert capsys.readouterr().err.split("\r")[-1].strip() == "2 of 2 instances, 0:00:00 left"
    with pytest.raises(ZeroDivisionError):
        swarmtsp.solve_many([CITIES], time_limit=500, progress=lambda now: 1 / 0)
    with pytest.raises(TypeError, match="progress must be"):
        swarmtsp.solve_many([CITIES], progress="yes")


def test_ctrl_c_keeps_what_is_done():
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        swarmtsp.solve_many([points(3), CITIES], time_limit=500, threads=1)
    done, left = raised.value.result
    assert (done.cities, left) == (3, None)


def test_compare_gives_a_row_for_each_run():
    rows = swarmtsp.compare(
        [points(30), points(31)],
        ["as", "acs:local_search=2opt"],
        sweep={"q0": [0.5, 1]},
        runs=3,
        seed=4,
        iterations=5,
    )
    frame = pd.DataFrame(rows)
    assert frame.groupby(["instance", "algorithm"]).size().tolist() == [3] * 6
    row = frame.query("cities == 31 and algorithm == 'acs:local-search=2opt:q0=0.5' and run == 2")
    alone = swarmtsp.solve(
        points(31), algorithm="acs", local_search="2opt", q0=0.5, seed=6, iterations=5
    )
    assert row["length"].tolist() == [alone.length]


def test_compare_takes_one_path(berlin52):
    rows = swarmtsp.compare(berlin52, "auto,random", runs=1, iterations=30)
    assert [(row["instance"], row["gap_percent"] == 0) for row in rows] == [
        ("berlin52", True),
        ("berlin52", False),
    ]


def test_a_setting_without_effect_warns_the_caller():
    points = [(0, 0), (3, 4), (3, 0), (0, 4)]
    idle = {"backend": "reference", "threads": 2}
    for call in (
        lambda: swarmtsp.solve(points, **idle).warnings,
        lambda: swarmtsp.solve_many([points], **idle)[0].warnings,
        lambda: swarmtsp.compare([points], "as", runs=1, **idle).statistics["warnings"],
    ):
        with pytest.warns(UserWarning, match="threads has no effect") as warned:
            kept = call()
        assert kept == [str(warning.message) for warning in warned]
        assert [warning.filename for warning in warned] == [__file__]


def tours_on_threads(seed):
    alone = swarmtsp.solve(points(300), seed=seed, threads=3, iterations=5)
    batch = swarmtsp.solve_many([points(50)] * 3, seed=seed, threads=2)
    return [result.tour for result in (alone, *batch)]


def test_forks_solve_while_the_threads_of_their_parent_are_busy():
    expected = [tours_on_threads(seed) for seed in range(8)]
    done = threading.Event()
    keywords = {"algorithm": "mmas", "threads": 3, "time_limit": 60}
    busy = threading.Thread(
        target=swarmtsp.solve,
        args=[points(200)],
        kwargs=keywords | {"callback": lambda _: done.is_set()},
    )
    busy.start()
    try:
        with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
            assert pool.map_async(tours_on_threads, range(8), 1).get(100) == expected
    finally:
        done.set()
        busy.join()
