"""The command solve-many, with NumPy on the other side of its files."""

import csv
import gzip
import json
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

import swarmtsp
from support import PROGRAM, SHARED, distances, run, wait_until
from test_ranks import needs_mpi, ranks


def batch(count, cities=20):
    return np.random.default_rng(count).random((count, cities, 2))


def solve_many(*words, **more):
    return run(PROGRAM, "solve-many", *words, **more)


def labels(*words):
    solve_many(*words, "--output=out.npz")
    return dict(np.load("out.npz"))


def lines_of(points):
    return [" ".join(map(repr, one.ravel().tolist())) for one in points]


def rows():
    with open("out.csv", newline="") as file:
        return list(csv.DictReader(file))


def test_an_array_becomes_proved_labels():
    points = batch(6, 30)
    np.save("set.npy", points)
    done = solve_many("set.npy", "--prove", "--output=out.npz", "--json")
    found = np.load("out.npz")
    assert {name: (found[name].dtype, found[name].shape) for name in found} == {
        "tours": (np.int64, (6, 30)),
        "lengths": (np.float64, (6,)),
        "proved": (np.bool_, (6,)),
    }
    in_python = swarmtsp.solve_many(points, prove=True)
    assert found["proved"].all()
    assert in_python.proved.all()
    assert (found["tours"] == in_python.tours).all()
    for places, tour, length in zip(points, found["tours"], found["lengths"], strict=True):
        assert distances(places)[tour, np.roll(tour, -1)].sum() == pytest.approx(length)
        assert length <= swarmtsp.solve(places).length * (1 + 1e-9)
    assert json.loads(done.stdout)["proved"] == 6
    assert not Path("out.npz.partial").exists()
    assert not labels("set.npy")["proved"].any()


def test_each_way_to_save_the_instances_gives_the_same_lengths():
    points = batch(5, 9).astype(np.float32).astype(float)
    np.save("plain.npy", points)
    np.save("single.npy", points.astype(">f4"))
    np.save("fortran.npy", np.asfortranarray(points))
    np.save("matrices.npy", [distances(one) for one in points])
    np.savez("stored.npz", points, lengths=np.zeros(5), notes=np.array([{}], object))
    np.savez_compressed("packed.npz", locs=points)
    Path("plain.npy.gz").write_bytes(gzip.compress(Path("plain.npy").read_bytes()))
    Path("bare.txt").write_text("\n".join(lines_of(points)))
    Path("labelled.txt").write_text("".join(f"{x} output 1 2 1 \r\n\r\n" for x in lines_of(points)))
    expected = [swarmtsp.solve(one).length for one in points]
    for file in sorted(Path().glob("*.*")):
        assert labels(file)["lengths"] == pytest.approx(expected), file
    for index, one in enumerate(points):
        np.savetxt(f"{index}.csv", one, delimiter=",")
    assert labels(*sorted(Path().glob("?.csv")))["lengths"] == pytest.approx(expected)


def test_an_archive_with_the_sizes_of_zip64_is_read():
    file = SHARED / "faults/zip64.npz"
    if not file.exists():
        pytest.skip(f"there is no {file}")
    points = np.load(file)["locs"]
    assert labels(file)["lengths"] == pytest.approx(swarmtsp.solve_many(points).lengths)


def test_a_matrix_is_one_instance_and_a_square_of_coordinates_is_many():
    np.savetxt("matrix.txt", distances(batch(1, 8)[0]))
    assert labels("matrix.txt")["tours"].shape == (1, 8)
    assert labels("matrix.txt", "--format=lines")["tours"].shape == (8, 4)
    kind = "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX"
    for heading in ("8", f"DIMENSION: 8\n{kind}\nEDGE_WEIGHT_SECTION"):
        np.savetxt("headed.txt", np.arange(64).reshape(8, 8), "%d", header=heading, comments="")
        assert labels("headed.txt")["tours"].shape == (1, 8)
    np.savetxt("lines.txt", batch(8, 4).reshape(8, 8))
    assert labels("lines.txt")["tours"].shape == (8, 4)


def test_text_keeps_its_numbers_and_gets_a_closed_tour_from_1():
    Path("in.txt").write_text("0 0 1.0 1 0 1 1e0 0 output 1 2 3 4 1\n0 0 2 0 1 0\n")
    solve_many("in.txt", "--output=out.txt")
    square, line = Path("out.txt").read_text().splitlines()
    assert square in (f"0 0 1.0 1 0 1 1e0 0 output 1 {way} 1" for way in ("3 2 4", "4 2 3"))
    assert line.startswith("0 0 2 0 1 0 output 1 ")
    solve_many("in.txt", "--output=out.txt", "--start=2", "--open")
    assert Path("out.txt").read_text().endswith("0 0 2 0 1 0 output 2 3 1\n")

    np.save("set.npy", batch(3))
    solve_many("set.npy", "--output=out.txt")
    texts = [line.split(" output ")[0] for line in Path("out.txt").read_text().splitlines()]
    assert texts == lines_of(batch(3))


def test_a_bad_instance_is_reported_and_costs_no_other_its_result():
    matrices = np.array([distances(one) for one in batch(4, 6)])
    matrices[1, 2, 3] = np.nan
    matrices[2, 0, 1:] = np.inf
    np.save("set.npy", matrices)
    Path("=set.txt").write_text("0 0 0 3 4 0 output 1\n0 0 1\n0 0 x 1 2 2\n0 0 0 1 1 1 1 0\n")
    inputs = ["set.npy", "absent.tsp", "=set.txt"]
    done = solve_many(*inputs, "--output=out.csv", check=False)
    assert done.returncode == 1
    faults = ["", "[2, 3] is nan", "no tour", "", "absent.tsp", "", "3 numbers", "'x'", ""]
    for row, fault in zip(rows(), faults, strict=True):
        assert fault in row["error"]
        assert fault in done.stderr
        assert bool(row["tour"]) == (not fault)
    assert [row["instance"] for row in rows()][3:6] == ["set.npy[3]", "absent.tsp", "'=set.txt:1"]
    assert rows()[5]["length"] == "12"

    solve_many(*inputs, "--output=out.npz", check=False)
    found = np.load("out.npz")
    assert np.isnan(found["lengths"]).tolist() == [bool(fault) for fault in faults]
    assert (found["tours"] >= 0).sum(axis=1).tolist() == [6, 0, 0, 6, 0, 3, 0, 0, 4]


def test_a_file_that_is_cut_short_keeps_what_it_has():
    np.save("set.npy", batch(4))
    Path("set.npy").write_bytes(Path("set.npy").read_bytes()[:-400])
    done = solve_many("set.npy", "--output=out.csv", check=False)
    assert "cut short after 2 of 4 instances" in done.stderr
    assert [bool(row["tour"]) for row in rows()] == [True, True, False]


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["pickle.npy"], 1, "only integers, float32 and float64"),
        (["two.npz"], 1, "choose with --array. It has a (2, 20, 2), b (3, 20, 2)"),
        (["two.npz", "--array=c"], 1, "no array c"),
        (["wide.npy"], 1, "the shape (2, 5, 4)"),
        (["matrices.npy"], 1, "two coordinates for each city"),
        (["matrices.npy", "--array=a"], 2, "--array is for a .npz"),
        (["matrices.npy", "--columns=x=2,y=1"], 2, "--columns is for a table"),
        (["matrices.npy", "--sheet=1"], 2, "--sheet is for a table"),
        (["matrices.npy", "--labels=both"], 2, "--labels is for a table"),
        (["matrices.npy", "--format=table"], 2, "--format table was given"),
        (["two.npz", "--array=a", "--format=matrix"], 2, "--format matrix was given"),
        (["two.npz", "--array=a", "--format=lines"], 2, "--format lines was given"),
        (["-"], 2, "cannot be read twice"),
        (["out.txt"], 2, "overwrite"),
        (["two.npz", "--output=out.json"], 2, ".npz, .txt or .csv"),
    ],
)
def test_what_cannot_be_solved_leaves_the_output_as_it_was(words, status, message):
    np.save("pickle.npy", batch(2).astype(object))
    np.savez("two.npz", a=batch(2), b=batch(3))
    np.save("wide.npy", np.zeros((2, 5, 4)))
    np.save("matrices.npy", np.ones((2, 5, 5)))
    Path("out.txt").write_text("old")
    done = solve_many("--output=out.txt", "--force", *words, check=False)
    assert (done.returncode, Path("out.txt").read_text()) == (status, "old")
    assert message in done.stderr
    assert not Path("out.txt.partial").exists()


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_a_run_that_was_killed_resumes_and_gives_the_same_file(how):
    np.save("quick.npy", batch(4100, 5))  # more than one chunk
    np.save("slow.npy", batch(60, 60))
    call = ["quick.npy", "slow.npy", "--prove", "--json"]
    solve_many(*call, "--output=whole.npz")
    journal = Path("out.npz.partial/1.jsonl")
    with subprocess.Popen([PROGRAM, "solve-many", *call, "--output=out.npz", "--threads=1"]) as job:
        wait_until(lambda: journal.exists() and journal.read_text().count("\n") > 10)
        job.send_signal(how)
    assert job.returncode != 0
    assert not Path("out.npz").exists()
    summary = json.loads(solve_many(*call, "--output=out.npz").stdout)
    assert 4100 < summary["resumed"] < summary["proved"] == 4160
    assert Path("out.npz").read_bytes() == Path("whole.npz").read_bytes()


@needs_mpi
def test_ranks_give_the_file_of_one_process():
    points = batch(4200, 6)
    points[7, 0, 0] = np.nan
    np.save("set.npy", points)
    call = ["solve-many", "set.npy", "--prove", "--algorithm=random", "--iterations=1"]
    run(PROGRAM, *call, "--output=alone.csv", check=False)
    done = run(*ranks(3), *call, "--output=out.csv", check=False)
    assert done.stderr.count("set.npy[7]") == 1
    assert Path("out.csv").read_bytes() == Path("alone.csv").read_bytes()
    assert sum(row["proved"] == "true" for row in rows()) == 4199
