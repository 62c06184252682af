"""What users get outside the checkout: installed files, the .deb, the manual and examples."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest

import swarmtsp
from support import BUILD, CITIES, PROGRAM, SOURCE, answer, run


def check_installed(prefix):
    expected = answer(PROGRAM, "solve", CITIES)["length"]
    assert answer(prefix / "bin/swarmtsp", "solve", CITIES)["length"] == expected
    assert ".TH SWARMTSP" in (prefix / "share/man/man1/swarmtsp.1").read_text()
    assert (prefix / "share/bash-completion/completions/swarmtsp").exists()
    run(
        "cmake",
        "-S",
        prefix / "share/doc/swarmtsp/examples/outside",
        "-B",
        "outside",
        "-GNinja",
        f"-DCMAKE_PREFIX_PATH={prefix}",
    )
    run("cmake", "--build", "outside")
    assert float(run("outside/shortest", CITIES).stdout) == expected


def test_an_outside_project_finds_an_installation_that_was_moved(tmp_path):
    run("cmake", "--install", BUILD, "--prefix", "first")
    check_installed(Path("first").rename(tmp_path / "moved"))


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="there is no dpkg-dev")
def test_the_deb_has_it_all(tmp_path):
    run(
        "cpack",
        "--config",
        BUILD / "CPackConfig.cmake",
        "-B",
        tmp_path,
        "-D",
        "CPACK_DEBIAN_COMPRESSION_TYPE=zstd",
    )
    (package,) = tmp_path.glob(f"swarmtsp_{swarmtsp.__version__}_*.deb")
    needs = run("dpkg-deb", "--field", package, "Depends").stdout
    assert "libtbb" in needs
    assert "cuda" not in needs
    run("dpkg-deb", "--extract", package, "root")
    check_installed(tmp_path / "root/usr")


def test_a_project_that_adds_this_one_gets_no_tests_and_installs_nothing():
    Path("CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.22)\nproject(host CXX)\nenable_testing()\n"
        f"add_subdirectory({SOURCE} swarmtsp)\n"
        f"add_executable(shortest {SOURCE}/examples/outside/shortest.cpp)\n"
        "target_link_libraries(shortest PRIVATE swarmtsp::swarmtsp)\n"
    )
    run("cmake", "-S", ".", "-B", "out", "-GNinja", "-DSWARMTSP_CUDA=OFF")
    assert "Total Tests: 0" in run("ctest", "--test-dir", "out", "-N").stdout
    assert "Installing" not in run("cmake", "--install", "out", "--prefix", "root").stdout
    commands = run("ninja", "-C", "out", "-t", "commands", "shortest").stdout.splitlines()
    assert all(("-O3" in line) != ("shortest" in line) for line in commands if " -c " in line)


def test_one_version_everywhere():
    version = swarmtsp.__version__
    assert run(sys.executable, "-m", "swarmtsp", "--version").stdout == f"swarmtsp {version}\n"
    assert f"\nversion: {version}\n" in (SOURCE / "CITATION.cff").read_text()


def test_the_man_page_has_every_flag_and_method():
    page = run(PROGRAM, "manual").stdout.replace("\\-", "-")
    commands = re.findall(r"^  (\w+) ", run(PROGRAM, "--help").stdout, re.M)
    assert len(commands) > 8
    for command in commands:
        section = page.split(f'.SS "swarmtsp {command} ')[1].split("\n.S")[0]
        for flag in re.findall(r"^      (--[\w-]+)", run(PROGRAM, command, "--help").stdout, re.M):
            assert flag + "\\fR" in section
    for method in answer(PROGRAM, "algorithms"):
        assert method["name"] + "\\fR" in page


@pytest.mark.parametrize(
    ("line", "offers"),
    [
        ("co", "compare completion"),
        ("solve x --is", "--islands"),
        ("solve --algorithm  bco", "bco bco-2opt bco-passes"),
        ("solve --backend=c", "cpu cuda"),
        ("solve --algorithm=acs --param q", "q0="),
        ("solve --algorithm mmas --preset ", "cong"),
        ("compare --algorithms as,mm", "as,mmas"),
        ("reproduce k", "kiran kuehner"),
        ("solve --output ", ""),
    ],
)
def test_bash_completes_from_the_registry(line, offers):
    script = (
        "source <(swarmtsp completion bash); COMP_LINE=$0 COMP_POINT=${#0}; _swarmtsp; "
        'echo "${COMPREPLY[*]}"'
    )
    path = {"PATH": f"{BUILD}:{os.environ['PATH']}"}
    assert (
        run("bash", "-c", script, f"swarmtsp {line}", env=os.environ | path).stdout == offers + "\n"
    )


@pytest.mark.parametrize(
    "example", sorted((SOURCE / "examples").glob("*.py")), ids=lambda f: f.stem
)
def test_an_example_prints_what_it_says(example):
    promised = re.findall(r"# prints (.+)", example.read_text())
    printed = run(sys.executable, example).stdout
    assert promised
    assert all(text in printed for text in promised), printed


@pytest.mark.parametrize(
    "page", ["README.md", "docs/python.md", "docs/colony.md", "docs/proofs.md"]
)
def test_the_python_of_a_page_runs(page):
    blocks = re.findall(r"```python\n(.*?)```", (SOURCE / page).read_text(), re.S)
    assert blocks
    assert run(sys.executable, "-c", "\n".join(blocks)).stderr == ""


def test_every_link_of_the_manual_leads_somewhere():
    def anchors(page):
        headings = re.findall(r"^#+ (.+)", page.read_text(), re.M)
        return {re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings}

    for page in [*SOURCE.glob("*.md"), *SOURCE.glob("docs/*.md")]:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            assert not anchor or anchor in anchors(target), (page.name, name, anchor)
