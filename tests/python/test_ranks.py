"""The command under mpirun, with all ranks on this machine."""

import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from support import BUILD, CITIES, PROGRAM, SOURCE, answer, run, wait_until

needs_mpi = pytest.mark.skipif(
    not (BUILD / "libswarmtsp_mpi.so").exists() or not shutil.which("mpirun"),
    reason="this build has no MPI",
)
MMAS = ["--algorithm=mmas", "--local-search=2opt", "--agents=4"]


def ranks(count):
    return ["mpirun", "-np", str(count), PROGRAM]


@contextlib.contextmanager
def started(*words):
    """Gives the job, and a function that finds a rank's process."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*ranks(2), *words], text=True, **pipes) as job:

        def process_of(rank):
            children = Path(f"/proc/{job.pid}/task/{job.pid}/children").read_text().split()
            mark = f"OMPI_COMM_WORLD_RANK={rank}\0".encode()
            return next(int(c) for c in children if mark in Path(f"/proc/{c}/environ").read_bytes())

        try:
            yield job, process_of
        finally:
            job.terminate()


@needs_mpi
@pytest.mark.parametrize(
    ("count", "flags"), [(2, MMAS), (3, ["--algorithm=bco"]), (2, ["--agents=4"])]
)
def test_ranks_give_the_tour_of_islands(count, flags):
    call = ["solve", CITIES, "--iterations=100", "--seed=3", *flags]
    spread = answer(*ranks(count), *call)
    local = answer(PROGRAM, *call, f"--islands={count}")
    assert spread | {"seconds": 0} == local | {"seconds": 0}
    assert spread["islands"] == count
    assert spread["migrants"] > 0


@needs_mpi
def test_only_rank_0_speaks():
    assert run(*ranks(2), "--version").stdout.count("swarmtsp") == 1
    assert run(*ranks(2), "solve", "--help").stdout.count("Usage") == 1
    for words, status in ([["absent.tsp"], 1], [[CITIES, "--islands=3"], 2], [["-"], 2]):
        failed = run(*ranks(2), "solve", *words, check=False)
        assert (failed.returncode, failed.stderr.count("swarmtsp: ")) == (status, 1)


@needs_mpi
@pytest.mark.parametrize(
    ("verb", "other", "message"),
    [
        (["solve"], "absent.tsp", "rank 1: "),
        (["solve"], "other.tsp", "rank . has another instance"),
        (["compare", "--algorithms=as", "--runs=50"], "absent.tsp", "rank 1: "),
        (["compare", "--algorithms=as", "--runs=50"], "other.tsp", "rank 1 has other files"),
    ],
)
def test_a_fault_of_one_rank_is_told(verb, other, message):
    run(PROGRAM, "generate", "--cities=500", "--output=other.tsp")
    call = [*verb, "--iterations=20"]
    failed = run(*ranks(1), *call, CITIES, ":", *ranks(1)[1:], *call, other, check=False)
    assert failed.returncode == 1
    assert re.search(message, failed.stderr)


@needs_mpi
def test_if_a_rank_dies_the_saved_tour_is_whole():
    for victim in (0, 1):
        saved = Path(f"best{victim}.tour")
        with started("solve", CITIES, *MMAS, "--time-limit=200", "--output", saved) as (job, pid):
            wait_until(saved.exists)
            os.kill(pid(victim), signal.SIGKILL)
            assert job.wait(60) != 0
        assert answer(PROGRAM, "check", CITIES, saved)["valid"]


@needs_mpi
def test_nobody_waits_for_a_rank_that_stands_still():
    saved = Path("best.tour")
    run(PROGRAM, "generate", "--cities=20000", "--output=large.tsp")
    with started("solve", "large.tsp", "--time-limit=200", "--json", "--output", saved) as (
        job,
        pid,
    ):
        wait_until(saved.exists)
        os.kill(pid(1), signal.SIGSTOP)
        for _ in range(2):
            before = saved.read_text()
            wait_until(lambda before=before: saved.read_text() != before)
        os.kill(pid(1), signal.SIGCONT)
        os.kill(pid(0), signal.SIGTERM)
        assert json.loads(job.communicate(timeout=60)[0])["stopped_by"] == "request"
        assert job.returncode == 0


@needs_mpi
def test_compare_is_spread_over_ranks():
    def outcomes(journal):
        runs = [json.loads(line) for line in Path(journal).read_text().splitlines()[1:]]
        return sorted((one["key"], one["result"]["tour"]) for one in runs)

    call = ["compare", CITIES, "--algorithms=mmas,bco", "--runs=12", "--iterations=30"]
    run(PROGRAM, *call, "--journal=alone")
    assert run(*ranks(3), *call, "--journal=spread").stdout.count("Tour lengths") == 1
    assert outcomes("spread") == outcomes("alone")
    assert len(outcomes("spread")) == 24


@needs_mpi
def test_the_slurm_script_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{BUILD}:{os.environ['PATH']}")
    monkeypatch.setenv("SLURM_NTASKS", "2")
    run("bash", SOURCE / "examples/islands.sbatch", CITIES, "0.5")
    assert json.loads(Path("result.json").read_text())["islands"] == 2
    assert answer(PROGRAM, "check", CITIES, "best.tour")["valid"]


def test_a_build_without_mpi_says_so_and_writes_once(tmp_path):
    program = shutil.copy(PROGRAM, tmp_path)

    def as_rank(rank, **more):
        launched = os.environ | {"OMPI_COMM_WORLD_RANK": str(rank), "OMPI_COMM_WORLD_SIZE": "2"}
        return run(
            program, "solve", CITIES, "--iterations=1", "--output=x.tour", env=launched | more
        )

    other = as_rank(1)
    assert (other.stdout, other.stderr, Path("x.tour").exists()) == ("", "", False)
    assert "rank 0 works alone: this build has no MPI" in as_rank(0).stderr
    assert Path("x.tour").exists()
    assert "length" in as_rank(1, SWARMTSP_ALONE="1").stdout


@needs_mpi
@pytest.mark.parametrize(
    ("rank_name", "size_name", "cause"),
    [("PMI_RANK", "PMI_SIZE", "another MPI"), ("PMI_RANK", "UNTOLD", "how many ranks")],
)
def test_under_a_launcher_that_mpi_does_not_know_only_rank_0_works(rank_name, size_name, cause):
    def as_rank(rank):
        launched = os.environ | {rank_name: str(rank), size_name: "2"}
        return run(PROGRAM, "solve", CITIES, "--iterations=1", "--output=x.tour", env=launched)

    other = as_rank(1)
    assert (other.stdout, Path("x.tour").exists()) == ("", False)
    assert (as_rank(0).stderr + other.stderr).count(cause) == 1
    assert Path("x.tour").exists()
