"""The database without cnrg: the shipped queries in a stock sqlite3, and the views in pandas."""
import csv
import io
import json
import runpy
import subprocess

import pandas as pd
import pytest
from conftest import ROOT, Cnrg

STUDY = """
datasets: [karate, lesmis, {name: "=a_1 & 'b' | 5%", path: ring.txt}]
policies: [greedy_level_dl, random]
mu: [2, 4]
repeats: 3
samples: 2
models: [cnrg, cnrg_ordered, erdos_renyi]
metrics: [lambda, gcd, graphlets]
summarizers: slashburn
"""
QUERIES = sorted(path.stem for path in (ROOT / "results/queries").glob("*.sql"))
SETTING = ["dataset", "clusterer", "policy", "mu", "oversize", "model"]


def run_study(folder, spec):
    cnrg = Cnrg(folder)
    cnrg.write("ring.txt", "".join(f"{i} {(i + 1) % 24}\n" for i in range(24)))
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db")
    return cnrg


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return run_study(tmp_path_factory.mktemp("study"), STUDY)


@pytest.fixture(scope="module")
def with_copies(tmp_path_factory):
    """Has rows for every query."""
    return run_study(tmp_path_factory.mktemp("copies"), STUDY.replace(
        "erdos_renyi", "erdos_renyi, {name: rewired, overlap: [0.5, 0.9]}"))


def in_sqlite3(study, name):
    with open(ROOT / "results/queries" / f"{name}.sql") as query:
        return json.loads(subprocess.check_output(
            ["sqlite3", "-bail", "-readonly", "-json", study.folder / "s.db"], stdin=query))


def summary(study, *words):
    return json.loads(study("summary", "s.db", "--format", "json", *words).stdout)


def means(study):
    return {(*map(row.get, SETTING), row["metric"]): row["mean"] for row in summary(study)}


@pytest.mark.parametrize("name", QUERIES)
def test_a_query_is_commented_and_gives_the_same_rows_in_sqlite3_and_by_name(with_copies, name):
    assert (ROOT / "results/queries" / f"{name}.sql").read_text().startswith("-- ")
    rows = in_sqlite3(with_copies, name)
    assert rows
    assert json.loads(with_copies("sql", "s.db", name, "--format", "json").stdout) == [
        pytest.approx(row) for row in rows]


def test_the_joins_pair_each_value_with_its_own_setting(study):
    known = means(study)
    assert {row["method"] for row in in_sqlite3(study, "summarizers")} == {"grammar", "slashburn"}
    for name, count, columns in (("size-against-fidelity", 3 * 4 * 2 * 2, ["dl_ratio"]),
                                 ("overlap", 3 * 4 * 3, ["edge_overlap"]),
                                 ("generators", 3 * (4 * 2 + 1), ["gcd", "lambda", "model_bits"])):
        rows = in_sqlite3(study, name)
        assert len(rows) == count
        for row in rows:
            for column in columns:
                model = None if column == "dl_ratio" else row["model"]
                assert row[column] == pytest.approx(
                    known[(*map(row.get, SETTING[:5]), model, column)])


def test_the_policies_query_pools_as_the_summary_command_does(study):
    by = ["dataset", "model", "policy", "metric"]
    pooled = {tuple(map(row.get, by)): row for row in summary(study, "--by", ",".join(by))}
    rows = in_sqlite3(study, "policies")
    assert len(rows) == 3 * 2 * (1 + 2 * 2)
    for row in rows:
        for column in ("n", "mean", "sd", "ci_low", "ci_high"):
            assert row[column] == pytest.approx(pooled[tuple(map(row.get, by))][column])


def test_the_significance_query_ranks_the_source_among_the_samples(study):
    rows = [row for row in in_sqlite3(study, "significance") if row["metric"] == "count_star4"
            and (row["dataset"], row["model"]) == ("karate", "erdos_renyi")]
    # Its hubs give the club more stars than any of six uniform graphs.
    assert [(row["source"], row["n"], row["p"], row["least_p"]) for row in rows] == [
        pytest.approx((1098, 6, 2 / 7, 2 / 7))]


def test_rules_that_tie_share_a_place(study):
    rows = [row for row in in_sqlite3(study, "commonest-rules")
            if (row["dataset"], row["mu"]) == ("karate", 4)]
    assert len({row["uses"] for row in rows}) < len(rows)
    assert [row["place"] for row in rows] == [
        1 + sum(other["uses"] > row["uses"] for other in rows) for row in rows]


def test_the_rule_queries_agree_with_the_rules_command(cnrg):
    cnrg.write("ring.txt", "".join(f"{i} {(i + 1) % 24}\n" for i in range(24)))
    cnrg.write("path.txt", "".join(f"{i} {i + 1}\n" for i in range(40)))
    cnrg("run", cnrg.write("s.yaml", "datasets: [path.txt, ring.txt]\nrepeats: 1"), "--db", "s.db")
    for name in ("path", "ring"):
        cnrg("extract", name + ".txt", "-o", name + ".json")

    def rules(*names):
        return json.loads(cnrg("rules", *names, "--top", 1000, "--format", "json").stdout)

    facts = cnrg.json("rules", "path.json", "ring.json")
    assert 0 < facts["similarity"] < 1
    assert in_sqlite3(cnrg, "dataset-similarity") == [pytest.approx({
        "experiment": "s", "mu": 4, "oversize": "split", "dataset": "path", "other": "ring",
        "shared_rules": facts["shared_rules"], "similarity": facts["similarity"]})]
    assert {row["rule"]: row["least_share"] for row in in_sqlite3(cnrg, "shared-rules")} == {
        row["rule"]: pytest.approx(min(row["share"], row["other_share"]))
        for row in rules("path.json", "ring.json")}
    assert [row["share"] for row in in_sqlite3(cnrg, "commonest-rules") if row["dataset"] == "ring"
            ] == pytest.approx([row["share"] for row in rules("ring.json")[:10]])


def test_summary_gives_the_same_rows_in_every_format(study):
    words = ["summary", "s.db", "--by", "dataset,model", "--metric", "gcd", "--format"]
    rows = json.loads(study(*words, "json").stdout)
    assert len(rows) == 9 and rows[0]["dataset"] == "=a_1 & 'b' | 5%"
    sheet = list(csv.DictReader(io.StringIO(study(*words, "csv").stdout)))
    assert sheet[0]["dataset"] == "'=a_1 & 'b' | 5%"
    assert [float(row["ci_low"]) for row in sheet] == [row["ci_low"] for row in rows]

    markdown = [line[2:-2].split(" | ") for line in study(*words, "markdown").stdout.splitlines()]
    latex = study(*words, "latex").stdout.splitlines()
    assert latex[:2] == [r"\begin{tabular}{lllrrrrr}", r"\toprule"] and latex[3] == r"\midrule"
    assert latex[-2:] == [r"\bottomrule", r"\end{tabular}"]
    for cells, name in ((markdown[2:], r"=a_1 \& 'b' \| 5%"),
                        ([line[:-3].split(" & ") for line in latex[4:-2]],
                         r"=a\_1 \& 'b' \textbar{} 5\%")):
        assert cells[0][0] == name and len(cells) == len(rows)
        for shown, row in zip(cells, rows):
            # Two digits of the interval's half-width.
            assert float(shown[4]) == pytest.approx(
                row["mean"], rel=5e-4, abs=(row["ci_high"] - row["mean"]) / 20)


def test_the_pandas_example_gets_the_summary_views_means(study, capsys):
    example = runpy.run_path(str(ROOT / "docs/examples/read_results.py"))
    database = str(study.folder / "s.db")
    results = example["read_view"](database, "results")
    ours = example["mean_over_repeats"](results).reset_index()
    both = pd.merge(ours, example["read_view"](database, "summary"), how="outer")
    assert len(both) == len(ours) == len(means(study))
    assert list(both["value"]) == pytest.approx(list(both["mean"]))
    # A column with NULLs is held as doubles, and the ids must survive that.
    assert {int(value) for value in results["graph_id"].dropna()} == {
        row[0] for row in study.query("s.db", "SELECT graph_id FROM results WHERE sample")}

    example["main"](database)
    assert capsys.readouterr().out.split("\n\n")[0].count("\n") == 1 + 3
