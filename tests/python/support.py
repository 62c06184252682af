"""Where things are, as CTest says, and the command as a user runs it."""

import json
import os
import subprocess
import time
from pathlib import Path

import numpy as np

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SWARMTSP_BUILD", SOURCE / "build"))
SHARED = Path(os.environ.get("SWARMTSP_SHARED", SOURCE / "../shared"))
PROGRAM = BUILD / "swarmtsp"
CITIES = SOURCE / "instances/clustered500.tsp"


def run(*words, check=True, **more):
    done = subprocess.run(
        [str(word) for word in words], capture_output=True, text=True, timeout=240, **more
    )
    assert not check or done.returncode == 0, done.stdout + done.stderr
    return done


def answer(*words):
    return json.loads(run(*words, "--json").stdout)


def points(count, seed=1):
    return np.random.default_rng(seed).random((count, 2))


def distances(places):
    return np.linalg.norm(places[:, None] - places[None], axis=2)


def wait_until(holds):
    patient_until = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < patient_until
        time.sleep(0.01)
