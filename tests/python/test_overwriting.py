"""No output replaces a user's data, a better result or finished work."""

import json
import os
import pickle
import shutil
import signal
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest

import swarmtsp
from support import CITIES, PROGRAM, SHARED, answer, points, run, wait_until

STOPS = "name,lat,lon\nOslo,59.91,10.75\nRome,41.9,12.5\nBern,46.95,7.45\nKöln,50.9,7\n"
TABLES = ("txt", "csv", "json", "md", "tex")
COMPARE = "compare stops.csv --algorithms=as,eas --runs=2 --iterations=1"
REPRODUCE = "reproduce kuehner --runs=1 --algorithms=pso"
BENCH = "bench --cities=20 --agents=2 --iterations=2 --runs=1 --algorithms=as"
OUTPUTS = [
    *(
        ("solve stops.csv --output", end)
        for end in ("tour", "csv", "tsv", "json", "geojson", "gpx")
    ),
    ("solve stops.csv --plot", "svg"),
    ("solve stops.csv --plot-style=plain --plot", "svg"),
    ("solve stops.csv --algorithm=as --plot-trails", "svg"),
    *(("solve-many set.npy --output", end) for end in ("npz", "csv", "txt")),
    *((f"{call} --output", end) for call in (COMPARE, REPRODUCE, BENCH) for end in TABLES),
    (f"{COMPARE} --report", "html"),
    (f"{COMPARE} --traces", "csv"),
    (f"{REPRODUCE} --report", "html"),
    (f"{BENCH} --plot", "svg"),
    ("generate --cities=5 --output", "tsp"),
]


@pytest.fixture(autouse=True)
def inputs(in_a_folder_of_its_own):
    Path("stops.csv").write_text(STOPS, "utf-8-sig")
    np.save("set.npy", points(60).reshape(6, 10, 2))


@pytest.mark.parametrize(("call", "ending"), OUTPUTS)
def test_an_output_replaces_an_empty_file_or_its_own_and_else_must_be_forced(call, ending):
    file = Path(f"out.{ending}")
    words = [PROGRAM, *call.split(), file]
    file.touch()
    run(*words)
    shutil.copyfile(file, "copy")  # which has none of the file's attributes
    os.replace("copy", file)
    run(*words)
    file.write_text(STOPS)
    refused = run(*words, check=False)
    assert (refused.returncode, refused.stdout, file.read_text()) == (2, "", STOPS)
    assert f"would overwrite {file}" in refused.stderr
    run(*words, "--force")
    assert file.read_bytes() != STOPS.encode()


def test_one_kind_of_result_does_not_replace_another_and_nothing_replaces_an_input():
    run(PROGRAM, "generate", "--cities=5", "--output=a.tsp")
    run(PROGRAM, "solve", "stops.csv", "--output=route.csv")
    Path("theirs.txt").write_text("0 0 0 1 1 1 1 0 output 1 2 3 4 1\n")
    np.savez("theirs.npz", tours=np.zeros(3))
    Path("charts").mkdir()
    Path("charts/stops-best-so-far-by-time.svg").write_text("<svg/>")
    before = {file: file.read_bytes() for file in Path().rglob("*.*")}
    for call in (
        "solve stops.csv --output a.tsp",
        "solve route.csv --output route.csv --force",
        "solve-many stops.csv --output route.csv",
        "solve-many set.npy --output theirs.txt",
        "solve-many set.npy --output theirs.npz",
        f"{COMPARE} --report a.tsp",
        f"{COMPARE} --output route.csv",
        f"{COMPARE} --charts charts",
    ):
        assert run(PROGRAM, *call.split(), check=False).returncode == 2, call
    assert {file: file.read_bytes() for file in before} == before


def test_no_published_tour_is_taken_for_ours():
    tours = list((SHARED / "instances/tours").glob("*.tour"))
    if not tours:
        pytest.skip("TSPLIB's tours are not at hand")
    result = swarmtsp.solve(points(5))
    for tour in tours:
        with pytest.raises(ValueError, match="not a tour that swarmtsp wrote"):
            result.save(shutil.copyfile(tour, "copy.tour"))


def test_python_keeps_the_same_rules():
    result = swarmtsp.solve("stops.csv", output="route.csv", plot="route.svg")
    compared = swarmtsp.compare("stops.csv", "as,eas", runs=2, iterations=1)
    for write, file in [
        (result.save, "a.csv"),
        (result.plot, "a.svg"),
        (lambda path, **more: swarmtsp.solve(points(5), output=path, **more), "b.csv"),
        (compared.save, "c.json"),
        (compared.report, "c.html"),
        (compared.save_traces, "c.csv"),
    ]:
        Path(file).write_text(STOPS)
        with pytest.raises(ValueError, match="force=True"):
            write(file)
        assert Path(file).read_text() == STOPS
        write(file, force=True)
        write(file)
    again = swarmtsp.solve("route.csv")
    os.mkdir("elsewhere")
    os.chdir("elsewhere")
    for solved, its_input in ((result, "../stops.csv"), (again, "../route.csv")):
        with pytest.raises(ValueError, match="overwrite the input"):
            solved.save(its_input, force=True)


def test_a_result_that_was_pickled_without_warnings_opens():
    result = swarmtsp.solve(points(5))
    del result.warnings
    assert pickle.loads(pickle.dumps(result)).warnings == []


POOR_SEARCH = ["--algorithm=random", "--time-limit=200", "--threads=1"]


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_run_leaves_a_shorter_tour_and_its_picture(how):
    outputs = ["--output=best.tour", "--plot=best.svg"]
    run(PROGRAM, "solve", CITIES, "--iterations=1", *outputs)
    before = {file: file.read_bytes() for file in Path().glob("best.*")}
    call = [PROGRAM, "solve", CITIES, *POOR_SEARCH, *outputs, "--output=new.csv"]
    with subprocess.Popen(call, stdout=subprocess.PIPE, text=True) as job:
        wait_until(Path("new.csv").exists)
        job.send_signal(how)
        printed = job.stdout.read()
    assert {file: file.read_bytes() for file in before} == before
    assert printed.startswith("tour ") == (how == signal.SIGINT)


def test_in_python_too_and_a_longer_tour_is_replaced():
    def interrupted(**keywords):
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        with pytest.raises(KeyboardInterrupt) as raised:
            swarmtsp.solve(CITIES, time_limit=200, output="best.tour", **keywords)
        return raised.value.result.length, answer(PROGRAM, "check", CITIES, "best.tour")["length"]

    poor, saved = interrupted(algorithm="random")
    assert saved == poor
    good, saved = interrupted()
    assert saved == good < poor
    assert interrupted(algorithm="random")[1] == good


def test_a_paper_with_no_instances_at_hand_leaves_the_report():
    run(PROGRAM, *REPRODUCE.split(), "--output=paper.csv")
    before = Path("paper.csv").read_text()
    assert run(PROGRAM, "reproduce", "kiran", "--output=paper.csv", check=False).returncode == 1
    assert Path("paper.csv").read_text() == before


@pytest.mark.parametrize("output", ["out.npz", "out.txt"])
def test_a_cut_input_leaves_the_labels_unless_forced(output):
    call = [PROGRAM, "solve-many", "set.npy", f"--output={output}", "--json"]
    run(*call)
    whole = Path(output).read_bytes()
    Path("set.npy").write_bytes(Path("set.npy").read_bytes()[:-400])
    failed = run(*call, check=False)
    assert (failed.returncode, Path(output).read_bytes()) == (1, whole)
    assert f"{output} is left as it is" in failed.stderr
    assert json.loads(run(*call, "--force", check=False).stdout)["resumed"] == 3
    assert Path(output).read_bytes() != whole


@pytest.mark.parametrize("output", ["out.npz", "out.txt", "out.csv"])
def test_so_does_text_that_is_cut_where_it_does_not_show(output):
    np.savetxt("set.txt", points(300).reshape(30, 20))
    call = [PROGRAM, "solve-many", "set.txt", f"--output={output}"]
    run(*call)
    whole = Path(output).read_bytes()
    np.savetxt("set.txt", points(300).reshape(30, 20)[:7])
    assert "labels of more instances" in run(*call, check=False).stderr
    assert Path(output).read_bytes() == whole
    run(*call, "--force")
    assert len(Path(output).read_bytes()) < len(whole)


@pytest.mark.parametrize("output", ["out.npz", "out.txt", "out.csv"])
def test_the_row_of_a_mistyped_input_is_no_label_to_keep(output):
    call = [PROGRAM, "solve-many", f"--output={output}", "set.npy"]
    assert run(*call, "sett.npy", check=False).returncode == 1
    with_the_row = Path(output).read_bytes()
    run(*call)
    assert len(Path(output).read_bytes()) < len(with_the_row)


def test_a_second_run_is_refused_and_neither_a_kill_nor_a_wrong_input_costs_finished_work():
    np.save("slow.npy", np.random.default_rng(1).random((400, 60, 2)))
    call = [PROGRAM, "solve-many", "--prove", "--output=out.csv", "--json"]
    journal = Path("out.csv.partial/0.jsonl")
    with subprocess.Popen([*call, "set.npy", "slow.npy", "--threads=1"]) as job:
        wait_until(lambda: journal.exists() and journal.read_text().count("\n") > 12)
        job.send_signal(signal.SIGSTOP)
        second = run(*call, "set.npy", check=False)
        job.kill()
    assert (second.returncode, "another run is writing out.csv" in second.stderr) == (1, True)
    assert run(*call, "set.npy", "sloe.npy", check=False).returncode == 1
    run(*call, "set.npy")
    assert json.loads(run(*call, "set.npy", "slow.npy").stdout)["resumed"] > 11
    assert not journal.parent.exists()
