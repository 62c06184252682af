"""The check of the layers, on small trees of its own."""

import sys

import pytest

from support import SOURCE, run


def faults(root, files):
    for name, included in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f'#include <vector>\n#include "{included}"\n')
    done = run(sys.executable, SOURCE / "scripts/check_layers.py", root, check=False)
    assert (done.returncode != 0) == bool(done.stderr)
    return done.stderr


def test_includes_that_point_down_pass(tmp_path):
    files = {
        "host/solve/a.cpp": "io/read/b.hpp",
        "host/io/read/b.hpp": "io/c.hpp",
        "host/io/c.hpp": "swarmtsp/d.hpp",
        "include/swarmtsp/d.hpp": "",
    }
    assert faults(tmp_path, files) == ""


@pytest.mark.parametrize(
    ("file", "included", "path"),
    [
        ("host/io/a.cpp", "study/b.hpp", "host/study/b.hpp"),
        ("host/io/a.cpp", "../study/b.hpp", "host/study/b.hpp"),
        ("host/eax/a.cpp", "methods/b.hpp", "host/methods/b.hpp"),
        ("host/backend/a.cpp", "backend/cpu/b.hpp", "host/backend/cpu/b.hpp"),
        ("host/core/tour/a.hpp", "cuda/b.cuh", "cuda/b.cuh"),
    ],
)
def test_an_include_that_points_up_or_sideways_fails(tmp_path, file, included, path):
    assert f"{file}:2: {path} is not in a layer below" in faults(
        tmp_path, {file: included, path: ""}
    )


def test_a_cycle_between_a_folder_and_its_subfolder_fails(tmp_path):
    files = {
        "host/io/a.cpp": "io/read/b.hpp",
        "host/io/read/b.hpp": "io/c.hpp",
        "host/io/c.hpp": "",
    }
    found = faults(tmp_path, files)
    assert "host/io/a.cpp:2 includes from host/io/read" in found
    assert "host/io/read/b.hpp:2 includes from host/io" in found


def test_a_new_folder_must_be_given_a_layer(tmp_path):
    assert "in no layer" in faults(tmp_path, {"host/novel/a.cpp": ""})
