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


@pytest.fixture(autouse=True)
def let_open_mpi_run_anywhere(monkeypatch):
    for name in ("ALLOW_RUN_AS_ROOT", "ALLOW_RUN_AS_ROOT_CONFIRM", "MCA_rmaps_base_oversubscribe"):
        monkeypatch.setenv(f"OMPI_{name}", "1")
    monkeypatch.setenv("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe")
