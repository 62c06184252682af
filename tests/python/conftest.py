import os

import pytest

from support import SHARED


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(os.environ, "XDG_STATE_HOME", str(tmp_path / "state"))


@pytest.fixture
def berlin52():
    file = SHARED / "instances/tsp/berlin52.tsp"
    if not file.exists():
        pytest.skip(f"there is no {file}")
    return file
