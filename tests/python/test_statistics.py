"""The statistics of real comparisons against SciPy's, and the files that state them."""

import csv
import json
import pickle
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy import stats

import swarmtsp
from support import PROGRAM, SHARED, answer, distances, points, run

METHODS = ["as", "eas", "mmas"]


def wilcoxon_p(differences):
    """SciPy's default has changed between versions, so this asks for each case by name."""
    nonzero = differences[differences != 0]
    if nonzero.size == 0:
        return 1
    if len(set(abs(nonzero))) == differences.size <= 50:
        return stats.wilcoxon(nonzero).pvalue
    if differences.size > 13:
        return stats.wilcoxon(nonzero, correction=False, method="approx").pvalue
    if nonzero.size == 1:
        return 1
    ranks = np.sign(nonzero) * stats.rankdata(abs(nonzero))
    return stats.permutation_test(
        [ranks], np.sum, permutation_type="samples", vectorized=True
    ).pvalue


@pytest.mark.filterwarnings("ignore::UserWarning:scipy")
@pytest.mark.parametrize("seed", range(24))
def test_each_statistic_is_scipys(seed):
    """Small whole distances make many ties."""
    runs, instances = (4, 8, 10, 16)[seed % 4], (1, 1, 7)[seed % 3]
    scale = (30, 1e6)[seed // 12]
    matrices = [np.ceil(scale * distances(points(25, seed + n))) for n in range(instances)]
    found = swarmtsp.compare(
        matrices=matrices, algorithms=METHODS, runs=runs, seed=seed, iterations=3, agents=4
    )
    lengths = np.reshape([row["length"] for row in found], (instances, 3, runs))
    told = found.statistics
    blocks = lengths.mean(2) if instances > 1 else lengths[0].T
    friedman = stats.friedmanchisquare(*blocks.T)
    assert (told["friedman"]["statistic"], told["friedman"]["p"]) == pytest.approx(tuple(friedman))
    assert list(told["mean_ranks"].values()) == pytest.approx(
        stats.rankdata(blocks, axis=1).mean(0)
    )
    quantile = 3.3144931554  # stats.studentized_range.ppf(0.95, 3, inf), which is slow
    assert told["critical_difference"] == pytest.approx(quantile * np.sqrt(1 / len(blocks)))

    gaps = blocks / lengths.min((1, 2))[:, None] if instances > 1 else blocks
    for test in told["wilcoxon"]:
        first, second = (gaps[:, METHODS.index(test[key])] for key in ("method", "against"))
        assert test["p"] == pytest.approx(wilcoxon_p(np.round(first - second, 13)))
    for index, test in enumerate(told["mann_whitney"]):
        first, second = (
            lengths[index // 3, METHODS.index(test[key])] for key in ("method", "against")
        )
        assert (test["statistic"], test["p"]) == pytest.approx(
            tuple(stats.mannwhitneyu(first, second))
        )
        shorter = (first[:, None] < second).mean() + (first[:, None] == second).mean() / 2
        assert test["vargha_delaney_a"] == pytest.approx(shorter)
    for result, own in zip(told["results"], lengths.reshape(-1, runs), strict=True):
        margin = stats.t.ppf(0.975, runs - 1) * stats.sem(own)
        assert result["mean_interval_95"] == pytest.approx(
            [own.mean() - margin, own.mean() + margin]
        )


def test_equal_differences_are_tied_whatever_their_gaps_round_to():
    file = SHARED / "instances/tsp/eil51.tsp"
    if not file.exists():
        pytest.skip(f"there is no {file}")
    found = swarmtsp.compare(file, "eas:beta=2,asrank:beta=2", iterations=200)
    first, second = np.reshape([row["length"] for row in found], (2, 10))
    assert found.statistics["wilcoxon"][0]["p"] == pytest.approx(wilcoxon_p(first - second))


@pytest.fixture
def cities():
    run(PROGRAM, "generate", "--cities=30", "--output=c.tsp")
    return "c.tsp"


def test_each_file_states_the_settings_and_what_gaps_count_from(cities):
    endings = ["txt", "csv", "json", "md", "tex"]
    call = [
        cities,
        "--algorithms=as,acs:agents=7",
        "--sweep=beta=1,3",
        "--tours=100",
        "--runs=3",
        "--seed=4",
    ]
    outputs = [f"--output=out.{ending}" for ending in endings]
    run(
        PROGRAM,
        "compare",
        *call,
        *outputs,
        "--report=out.html",
        "--traces=traces.csv",
        "--charts=charts",
    )
    charts = list(Path("charts").iterdir())
    assert {"critical-difference.svg", "mean-gap-by-beta.svg"} < {chart.name for chart in charts}
    texts = {chart: " ".join(ElementTree.parse(chart).getroot().itertext()) for chart in charts}
    texts |= {file: file.read_text() for file in Path().glob("out.*")}
    for file, text in texts.items():
        for stated in (
            "100 tours",
            swarmtsp.__version__,
            "rho",
            "best tour found" if file.suffix not in (".csv", ".json") else "best found",
        ):
            assert stated in text, (file, stated)
    row = list(csv.DictReader(Path("out.csv").read_text().splitlines()))[-1]
    assert (row["agents"], row["seeds"], row["optimum"]) == ("7", "4 to 6", "")
    last = json.loads(Path("out.json").read_text())["results"][-1]["runs"][-1]
    assert (last["tours_built"], last["stopped_by"]) == (105, "tours")
    point = list(csv.DictReader(Path("traces.csv").read_text().splitlines()))[-1]
    assert (point["seed"], point["iteration"], float(point["best"])) == ("6", "15", last["length"])


def test_another_solvers_runs_stand_in_the_same_tables(cities):
    rows = "".join(f"{9 - n};c.tsp;<b>;{n},5;{1000 + n}\n" for n in range(6))
    Path("runs.csv").write_text("Run;Instance;Algorithm;Seconds;Length\n" + rows)
    Path(cities).write_text(Path(cities).read_text().replace("NAME : ", "COMMENT : "))
    call = [
        PROGRAM,
        "compare",
        cities,
        "--algorithms=as",
        "--iterations=2",
        "--runs=8",
        "--include=runs.csv",
    ]
    told = answer(*call, "--report=page.html")
    theirs = told["results"][1]
    assert (theirs["mean"], theirs["seconds"], theirs["reference_length"]) == (1002.5, 3, 1000)
    assert (told["wilcoxon"][0]["losses"], told["mann_whitney"][0]["vargha_delaney_a"]) == (6, 0)
    assert "<b>" not in Path("page.html").read_text()
    found = swarmtsp.compare(cities, "as", iterations=2, runs=8, include="runs.csv")
    assert found.statistics["wilcoxon"] == told["wilcoxon"]
    assert pickle.loads(pickle.dumps(found))[-1]["algorithm"] == "<b>"

    good = Path("runs.csv").read_text()
    for bad, cause in [
        (good + "9;c;<b>;1;1\n", "included twice"),
        (good + "9;c;;1;1\n", "this run has no algorithm"),
        (good.replace("1003", "n/a"), "runs.csv:5: the length 'n/a'"),
        (good.replace("c.tsp", "d.tsp"), "no run of <b> on the instance 'c'"),
        (good.replace("<b>", "as"), "both run and included"),
        (good.replace("Seconds", "Time"), "need the columns"),
    ]:
        Path("runs.csv").write_text(bad)
        assert cause in run(*call, check=False).stderr


def test_reproduce_redraws_the_papers_figures():
    run(PROGRAM, "reproduce", "kuehner", "--runs=2", "--report=page.html", "--charts=figures")
    assert Path("page.html").read_text().count('<svg class="curves"') == 2
    lines = ElementTree.parse("figures/figure-4.svg").findall(".//{*}g/{*}title")
    assert [line.text.split(":")[0] for line in lines] == ["acs", "bco-passes", "pso"]
