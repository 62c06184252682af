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
from support import PROGRAM, answer, distances, points, run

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
    runs, instances = (4, 8, 10, 16)[seed % 4], (1, 3, 7)[seed % 3]
    scale = (30, 1e6)[seed // 12]
    matrices = [np.ceil(scale * distances(points(25, seed + n))) for n in range(instances)]
    found = swarmtsp.compare(
        matrices=matrices, algorithms=METHODS, runs=runs, seed=seed, iterations=3, agents=4
    )
    lengths = np.reshape([row["length"] for row in found], (instances, 3, runs))
    told = found.statistics
    blocks = lengths.mean(2)
    assert list(told["mean_ranks"].values()) == pytest.approx(
        stats.rankdata(blocks, axis=1).mean(0)
    )
    if instances == 1:
        assert (told["friedman"], told["critical_difference"], told["wilcoxon"]) == (None, None, [])
    else:
        friedman = tuple(stats.friedmanchisquare(*blocks.T))
        assert (told["friedman"]["statistic"], told["friedman"]["p"]) == pytest.approx(friedman)
        quantile = 3.3144931554  # stats.studentized_range.ppf(0.95, 3, inf), which is slow
        assert told["critical_difference"] == pytest.approx(quantile * np.sqrt(1 / instances))
        assert len(told["wilcoxon"]) == 3

    for test, samples in zip(told["kruskal_wallis"], lengths, strict=True):
        assert (test["statistic"], test["p"]) == pytest.approx(tuple(stats.kruskal(*samples)))
    gaps = blocks / lengths.min((1, 2))[:, None]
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


def included(lengths):
    """They are by instance, method and run."""
    runs = [
        {"instance": f"points {at}", "algorithm": "abc"[method], "run": run, "length": length}
        for (at, method, run), length in np.ndenumerate(lengths)
    ]
    return swarmtsp.compare([points(5)] * len(lengths), "", include=runs)


@pytest.mark.parametrize("instances", [2, 5, 6])
def test_the_numbers_of_the_runs_change_no_test(instances):
    random = np.random.default_rng(instances)
    lengths = 100 + np.arange(10) + random.random((instances, 3, 1)) / 2
    told, again = (included(one).statistics for one in (lengths, random.permuted(lengths, axis=2)))
    for test in ("mean_ranks", "friedman", "wilcoxon", "kruskal_wallis", "mann_whitney"):
        assert told[test] == again[test]


def test_equal_differences_are_tied_whatever_their_gaps_round_to():
    differences = np.array([1, -1, 2, 3, -3, 3, 5, 1])
    first = 426 + 3 * np.arange(8)
    runs = np.array([first, first + differences, np.full(8, 400)]).T[:, :, None]
    assert included(runs).statistics["wilcoxon"][0]["p"] == pytest.approx(wilcoxon_p(differences))


def test_what_an_included_run_did_not_give_stays_empty():
    found = included(np.arange(12.0).reshape(2, 2, 3) + 5)
    result = found.statistics["results"][0]
    assert [result[key] for key in ("seconds", "seconds_to_best", "agents", "best_tour")] == [
        None
    ] * 4
    assert {key for key, value in result["runs"][0].items() if value is not None} == {
        "length",
        "stopped_by",
    }
    assert found[0]["seconds"] is None
    found.save("table.csv")
    row = next(csv.DictReader(Path("table.csv").read_text().splitlines()))
    assert (row["mean"], row["seconds"], row["seconds_to_best"]) == ("6", "", "")
    assert "nan" not in found.tables()


@pytest.fixture
def cities():
    run(PROGRAM, "generate", "--cities=30", "--output=c.tsp")
    return "c.tsp"


def test_each_file_states_the_settings_and_what_gaps_count_from(cities):
    endings = ["txt", "csv", "json", "md", "tex"]
    run(PROGRAM, "generate", "--cities=20", "--output=other.tsp")
    call = [
        "other.tsp",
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
    assert (theirs["seconds_to_best"], told["mann_whitney"][0]["vargha_delaney_a"]) == (None, 0)
    assert "<b>" not in Path("page.html").read_text()
    found = swarmtsp.compare(cities, "as", iterations=2, runs=8, include="runs.csv")
    assert found.statistics["mann_whitney"] == told["mann_whitney"]
    assert pickle.loads(pickle.dumps(found))[-1]["algorithm"] == "<b>"

    good = Path("runs.csv").read_text()
    for bad, cause in [
        (good + "9;c;<b>;1;1\n", "included twice"),
        (good + "9;c;;1;1\n", "this run has no algorithm"),
        (good + "99;c;<B>;77;1\n", "<B> and <b> differ only in letter case"),
        (good.replace("1003", "n/a"), "runs.csv:5: the length 'n/a'"),
        (good.replace("c.tsp", "d.tsp"), "no run of <b> on the instance 'c'"),
        (good.replace("<b>", "as"), "both run and included"),
        (good.replace("Length", "Cost"), "need the columns"),
    ]:
        Path("runs.csv").write_text(bad)
        assert cause in run(*call, check=False).stderr


def test_reproduce_redraws_the_papers_figures():
    run(PROGRAM, "reproduce", "kuehner", "--runs=2", "--report=page.html", "--charts=figures")
    assert Path("page.html").read_text().count('<svg class="curves"') == 2
    lines = ElementTree.parse("figures/figure-4.svg").findall(".//{*}g/{*}title")
    assert [line.text.split(": ends")[0] for line in lines] == [
        f"{one}: best so far" for one in ("acs", "bco-passes", "pso")
    ]


def test_kuehners_claims_are_judged_by_the_best_tour():
    told = answer(PROGRAM, "reproduce", "kuehner")
    assert [claim["verdict"] for claim in told["claims"]] == ["holds"] * 4 + ["FAILS"]
    assert f"acs {told['rows'][0]['our_gap_percent']:.2f}%" in told["claims"][0]["evidence"]
