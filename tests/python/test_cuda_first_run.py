"""What a first run on a real card or cluster may meet, played by the simulator."""

import json
import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from support import BUILD, PROGRAM, SHARED, answer, run

SIMULATOR = Path(os.environ.get("GPUSIM_RUN", SHARED / "gpusim/run"))
FAULTY = BUILD / "tests/libfaulty_runtime.so"
pytestmark = pytest.mark.skipif(
    not SIMULATOR.exists() or not FAULTY.exists(), reason="this needs gpusim and a CUDA build"
)
# `auto` takes the GPU for so long a run, which its target then ends at once.
LONG_RUN = ["--agents=256", "--threads=1", "--iterations=10000", "--target=1e12"]


def simulated(*words, fault="", **more):
    """The tests may themselves be running under the simulator."""
    own = {"LD_PRELOAD": str(FAULTY), "SWARMTSP_TEST_FAULT": fault}
    return run(SIMULATOR, *words, env=os.environ | own, **more)


def generated(cities):
    run(PROGRAM, "generate", f"--cities={cities}", f"--output={cities}.tsp")
    return f"{cities}.tsp"


def test_the_self_test_passes_and_runs_every_kernel():
    flags = ["--memory", "256", "--profile", "p.json"]
    report = simulated(*flags, PROGRAM, "devices", "--test").stdout
    assert re.search(r"^build +CUDA \d+", report, re.M)
    assert re.search(r"^  full memory +ok +[\d.]+ s\nresult +all passed\n$", report, re.M)

    def plain(name):
        return re.sub(r"_GLOBAL__N_\w+|\(anonymous namespace\)|\s", "", name).split(">(")[0]

    symbols = run("nm", "--demangle", PROGRAM).stdout
    kernels = re.findall(r" \w (void swarmtsp::gpu::(?:single_run|batched_runs)<.*)", symbols)
    profile = json.loads(Path("p.json").read_text())
    assert len(kernels) > 100
    assert set(map(plain, kernels)) - set(map(plain, profile["kernels"])) == set()
    assert profile["host"]["graph_launches"] > 30


def test_every_kernel_orders_its_accesses_and_every_copy_keeps_its_source(monkeypatch):
    monkeypatch.setenv("SWARMTSP_TEST_COPIES", "1")
    monkeypatch.setenv("MALLOC_PERTURB_", "85")  # so that memory changes when it is freed
    done = simulated("--ordering", "--memory", "256", PROGRAM, "devices", "--test")
    assert done.stdout.endswith("all passed\n")


def test_the_self_test_names_what_fails():
    done = simulated(PROGRAM, "devices", "--test", fault="cudaLaunchKernel 700 0", check=False)
    assert done.returncode == 1
    assert re.search(r"^  mmas +FAILED: CUDA failed to", done.stdout, re.M)
    assert re.search(r"^result +\d+ FAILED", done.stdout, re.M)


FAULTS = [
    ("cudaGetDeviceCount 35 0", "driver is too old"),
    ("cudaGetDeviceCount 3 0", "fork"),
    ("cudaSetDevice 46 0", "exclusive mode"),
    ("cudaFuncGetAttributes 209 0", "no kernel image"),
    ("cudaFuncGetAttributes 222 0", "too old to compile"),
    ("cudaMemGetInfo 46 0", "busy"),
    ("cudaStreamCreateWithFlags 46 0", "busy"),
    ("cudaMallocAsync 2 3", "out of memory"),
    ("cudaLaunchKernel 209 1", "no kernel image"),
    ("cudaStreamQuery 702 0", "timed out"),
]


@pytest.mark.parametrize(("fault", "cause"), FAULTS)
def test_auto_goes_on_with_the_cpu_and_says_why(fault, cause):
    call = [PROGRAM, "solve", generated(200), "--algorithm=mmas", *LONG_RUN, "--json"]
    done = simulated(*call, fault=fault)
    assert re.fullmatch(
        f"swarmtsp: warning: running on the CPU, because .*{cause}.*\n", done.stderr
    )
    found, expected = json.loads(done.stdout), answer(*call[:-1], "--backend=cpu")
    assert (found["backend"], found["tour"]) == ("cpu", expected["tour"])

    refused = simulated(*call, "--backend=cuda", fault=fault, check=False)
    assert (refused.returncode, refused.stdout, cause in refused.stderr) == (1, "", True)


def test_that_run_takes_a_sound_gpu_and_says_nothing_where_there_is_none():
    call = [PROGRAM, "solve", generated(200), "--algorithm=mmas", *LONG_RUN, "--json"]
    for devices, backend in (("1", "cuda"), ("0", "cpu")):
        done = simulated("--devices", devices, *call)
        assert (json.loads(done.stdout)["backend"], done.stderr) == (backend, "")


@pytest.mark.parametrize(("fault", "cause"), FAULTS[2::2])
def test_a_batch_goes_on_with_the_cpu_and_says_why_once(fault, cause):
    script = (
        "import numpy, swarmtsp\n"
        "batch = numpy.random.default_rng(1).random((3, 200, 2))\n"
        "given = dict(algorithm='mmas', agents=256, threads=1, iterations=10000, target=1e9)\n"
        "found = swarmtsp.solve_many(batch, **given)\n"
        "expected = swarmtsp.solve_many(batch, backend='cpu', **given)\n"
        "assert [(one.backend, one.tour) for one in found] == [('cpu', it.tour) for it in expected]"
    )
    warned = simulated(sys.executable, "-W", "always", "-c", script, fault=fault).stderr
    assert re.fullmatch(f"<string>:4: UserWarning: running on the CPU.*{cause}.*\n", warned)


@pytest.mark.skipif(
    not (BUILD / "libswarmtsp_mpi.so").exists() or not shutil.which("mpirun"), reason="no MPI"
)
@pytest.mark.parametrize(
    "call", [["solve", "--algorithm=as"], ["compare", "--algorithms=as,bco", "--runs=12"]]
)
def test_each_rank_touches_only_its_own_gpu(call, monkeypatch):
    monkeypatch.setenv("SWARMTSP_TEST_DEVICES", "selected")
    flags = ["--backend=cuda", "--agents=2", "--iterations=2", "--threads=3"]
    simulated("--devices", "4", "mpirun", "-np", "3", PROGRAM, *call, generated(12), *flags)
    pairs = {tuple(line.split()) for line in Path("selected").read_text().splitlines()}
    assert sorted(gpu for _, gpu in pairs) == ["0", "1", "2"]
    assert len({process for process, _ in pairs}) == 3


def test_a_batch_asks_and_allocates_for_all_its_runs_together(monkeypatch):
    def calls(runs):
        monkeypatch.setenv("SWARMTSP_TEST_DEVICES", f"selected{runs}")
        flags = ["--algorithms=eax", "--agents=4", "--iterations=3", f"--runs={runs}"]
        call = [PROGRAM, "compare", generated(30), *flags, "--threads=1", "--backend=cuda"]
        simulated("--profile", "p.json", *call)
        host = json.loads(Path("p.json").read_text())["host"]
        selections = len(Path(f"selected{runs}").read_text().splitlines())
        return host["allocations"], (selections, host["launches"], host["synchronisations"])

    few, many = calls(10), calls(100)
    assert many[1] == few[1]
    assert many[0] < few[0] + 20


def test_eight_threads_of_batches_fit_a_small_card():
    """Each size makes its own batches, and all of them at once would need twice the card."""
    files = [generated(700 + more) for more in range(8)]
    flags = ["--algorithms=as:all_trails=1", "--agents=1", "--iterations=2", "--runs=2"]
    call = [PROGRAM, "compare", *files, *flags, "--threads=8", "--backend=cuda"]
    simulated("--memory", "32", "--profile", "p.json", *call)
    assert json.loads(Path("p.json").read_text())["host"]["peak_device_bytes"] > 10e6


def test_a_fork_refuses_the_gpu_and_goes_on_with_the_cpu():
    script = """
import multiprocessing, numpy, swarmtsp
points = numpy.random.default_rng(1).random((200, 2))
given = dict(algorithm="mmas", agents=256, threads=1, iterations=10000, target=1e9)
def child(backend):
    try:
        return swarmtsp.solve(points, backend=backend, **given).backend
    except RuntimeError as error:
        return str(error)
swarmtsp.solve(points[:20], backend="cuda", agents=2, iterations=1)
with multiprocessing.get_context("fork").Pool(1) as pool:
    print(*pool.map(child, ["cuda", "auto"]), sep="\\n")
"""
    refusal, backend = simulated(sys.executable, "-c", script).stdout.splitlines()
    assert re.search("does not work in a fork.*spawn", refusal)
    assert backend == "cpu"
