"""A journal's runs are reused only while the solver's source is the same."""

import shutil
from pathlib import Path

from support import BUILD, CITIES, PROGRAM, SOURCE, run


def fingerprint_of(source):
    run(
        "cmake", f"-DSOURCE={source}", "-DOUTPUT=made.cpp", "-P", SOURCE / "cmake/fingerprint.cmake"
    )
    return Path("made.cpp").read_text().split('"')[-2]


def test_it_changes_with_the_solver_and_not_with_a_report():
    for folder in ("host", "cuda", "cmake"):
        shutil.copytree(SOURCE / folder, Path("copy") / folder)
    before = fingerprint_of(Path("copy").resolve())
    assert before in (BUILD / "host/generated/fingerprint.cpp").read_text()
    for file, counts in [
        ("host/report/table.cpp", False),
        ("host/core/draws.hpp", True),
        ("cuda/eax.cu", True),
    ]:
        with open(f"copy/{file}", "a") as changed:
            changed.write("\n")
        after = fingerprint_of(Path("copy").resolve())
        assert (after != before) == counts
        before = after


def test_another_solver_makes_the_runs_again_and_keeps_the_earlier_ones():
    own = fingerprint_of(SOURCE).encode()
    other = Path(shutil.copy(PROGRAM, "other")).resolve()
    other.write_bytes(other.read_bytes().replace(own, own[::-1]))
    call = [
        "compare",
        CITIES,
        "--algorithms=as",
        "--iterations=1",
        "--runs=2",
        "--journal=runs.jsonl",
    ]
    resumed = ["resuming" in run(one, *call).stderr for one in (PROGRAM, other, PROGRAM)]
    assert resumed == [False, False, True]
