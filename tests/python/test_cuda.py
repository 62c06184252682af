import os

import pytest

import swarmtsp
from support import PROGRAM, points, run


def test_a_batch_on_the_gpu_gets_the_cpus_tours():
    if "not usable" in run(PROGRAM, "devices").stdout:
        with pytest.raises(RuntimeError, match="cuda back end cannot run"):
            swarmtsp.solve(points(9), backend="cuda")
        assert "SWARMTSP_REQUIRE_GPU" not in os.environ
        pytest.skip("there is no GPU")
    batch = [points(15, seed) for seed in range(6)]
    keywords = {"algorithm": "mmas", "local_search": "oropt", "agents": 2, "iterations": 3}
    on_gpu = swarmtsp.solve_many(batch, backend="cuda", **keywords)
    on_cpu = swarmtsp.solve_many(batch, backend="cpu", **keywords)
    assert [(one.backend, one.tour) for one in on_gpu] == [("cuda", one.tour) for one in on_cpu]
    proved = swarmtsp.solve_many(batch, backend="cuda", prove=True, **keywords)
    assert proved.proved.all()
    assert proved.lengths == pytest.approx(swarmtsp.solve_many(batch, backend="cpu").lengths)
