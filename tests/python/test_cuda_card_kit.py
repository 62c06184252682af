"""The folder that is carried to a machine with a card."""

import json
import os
import re
import shutil
from pathlib import Path

import pytest

from support import BUILD, PROGRAM, SHARED, SOURCE, run

SIMULATOR = Path(os.environ.get("GPUSIM_RUN", SHARED / "gpusim/run"))
pytestmark = pytest.mark.skipif(
    not SIMULATOR.exists() or "has no CUDA" in run(PROGRAM, "devices").stdout,
    reason="this needs gpusim and a CUDA build",
)


@pytest.fixture
def kit():
    """The tests may be running under the simulator, whose runtime must not go into the kit."""
    run(SOURCE / "scripts/make-card-kit", BUILD, "made", env={"PATH": os.environ["PATH"]})
    return Path(shutil.move("made", "moved here")).resolve()


def test_it_has_every_library_but_glibc(kit):
    for program in ("swarmtsp", "swarmtsp_tests"):
        run("gunzip", kit / f"{program}.gz")
        lines = run("ldd", kit / program, env={"LD_LIBRARY_PATH": kit / "lib"}).stdout.splitlines()
        outside = {line.split()[0] for line in lines if "=>" in line and str(kit) not in line}
        assert all(re.match(r"lib(c|m|dl|pthread|rt|util)\.", name) for name in outside), outside


def test_without_a_card_it_says_so(kit):
    done = run(SIMULATOR, "--devices", "0", kit / "try-card", check=False)
    assert (done.returncode, done.stderr) == (1, "There is no card to try.\n")


def test_it_reports_each_step_and_fails_with_any(kit):
    done = run(SIMULATOR, "--memory", "256", kit / "try-card", "good", "devices", "tours")
    assert [line.split()[:2] for line in Path("good/summary.txt").read_text().splitlines()] == [
        ["step", "result"],
        ["devices", "passed"],
        ["tours", "passed"],
    ]
    report = json.loads(Path("good/devices.json").read_text())
    checks = next(one["checks"] for one in report["devices"] if one["backend"] == "cuda")
    assert report["passed"] and report["cuda"].startswith("CUDA")
    assert {"eax, subproblems", "stop flag"} < {one["check"] for one in checks if one["passed"]}

    (kit / "instance.tsp").write_text("no instance")
    done = run(SIMULATOR, kit / "try-card", "bad", "tours", check=False)
    assert (done.returncode, "tours      FAILED" in done.stdout) == (1, True)
