"""`cnrg summary`: what it leaves out or pools unevenly, its differences, and its cross tables."""
import csv
import io
import json
import random
import re
import statistics
import subprocess

import pytest
from conftest import Cnrg
from scipy import stats

AWKWARD = r"[a_1] & 5% $x^2 \relax{#~ <b>|--é"
STUDY = f"""
datasets: [karate, lesmis, {{name: '{AWKWARD}', path: ring.txt}}, {{name: model, path: ring.txt}}]
mu: [3, 4]
repeats: 3
models: [cnrg, erdos_renyi, chung_lu, {{name: cnrg_exact, label: "x[a=1,b=2]"}}]
metrics: [gcd, degree_ks]
"""
FORMATS = ("table", "csv", "json", "markdown", "latex")
UNEVEN = "cover different cells"


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    cnrg = Cnrg(tmp_path_factory.mktemp("study"))
    cnrg.write("ring.txt", "".join(f"{i} {(i + 1) % 24}\n" for i in range(24)))
    cnrg("run", cnrg.write("s.yaml", STUDY), "--db", "s.db")
    return cnrg


def summary(cnrg, *words, **options):
    return cnrg("summary", "s.db", *words, **options)


def rows(cnrg, *words):
    return json.loads(summary(cnrg, "--format", "json", *words).stdout)


def run(cnrg, spec, *words, **options):
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db", *words, **options)


def gaps(cnrg, by):
    """The lines under the warning."""
    errors = summary(cnrg, "--by", by, "--metric", "gcd").stderr
    lines = [line[2:] for line in errors.splitlines() if line.startswith("  ")]
    assert (UNEVEN in errors) == bool(lines)
    return lines


@pytest.mark.parametrize("by", ["model", "dataset", "mu", "dataset,model", "metric", "repeat"])
def test_a_full_grid_gets_no_warning_though_rivals_have_no_settings(study, by):
    assert UNEVEN not in summary(study, "--by", by).stderr


def test_an_exclusion_is_named_with_what_each_group_lacks(cnrg):
    run(cnrg, """
        datasets: [karate, lesmis]
        mu: [3, 4]
        repeats: 2
        models: [cnrg, cnrg_exact, erdos_renyi, chung_lu]
        exclude: [{model: erdos_renyi, dataset: lesmis},
                  {model: cnrg_exact, dataset: karate, mu: 3}]""")
    assert gaps(cnrg, "model") == ["model=cnrg_exact lacks dataset=karate, mu=3",
                                   "model=erdos_renyi lacks dataset=lesmis"]
    assert gaps(cnrg, "dataset") == ["dataset=karate lacks mu=3, model=cnrg_exact",
                                     "dataset=lesmis lacks model=erdos_renyi"]
    assert gaps(cnrg, "dataset,mu,model") == []
    assert "model=erdos_renyi lacks dataset=lesmis" in summary(
        cnrg, "--by", "model", "--versus", "model=chung_lu").stderr
    assert UNEVEN not in summary(cnrg, "--by", "model", "--where", "dataset=lesmis").stderr


def test_a_setting_that_every_grammar_lacks_changes_the_datasets_weights(cnrg):
    run(cnrg, "datasets: [karate, lesmis]\nmu: [3, 4]\nrepeats: 2\nmodels: [cnrg, erdos_renyi]\n"
        "exclude: [{dataset: lesmis, mu: 3}]")
    assert "dataset=lesmis is 33.3% of model=cnrg but 50% of model=erdos_renyi" in gaps(
        cnrg, "model")


def test_a_failure_is_a_gap(cnrg):
    cnrg.write("small.sh", 'test "$(wc -l < "$1")" -lt 100 && cp "$1" "$2"')
    run(cnrg, 'datasets: [karate, lesmis]\nrepeats: 2\nmodels: [cnrg, {label: picky, command: '
        '[sh, small.sh, "{input}", "{output}"]}]', "--allow-commands", status=1)
    assert gaps(cnrg, "model") == ["model=picky lacks dataset=lesmis"]


def test_the_warning_comes_exactly_when_a_repeat_of_a_group_misses_a_dataset(cnrg):
    run(cnrg, "datasets: [karate, lesmis]\nrepeats: 3\nmodels: [cnrg, erdos_renyi]\nmetrics: gcd")
    cells = cnrg.query("s.db", "SELECT model, dataset, repeat, graph_id FROM results "
                       "WHERE metric = 'gcd' ORDER BY 1, 2, 3")
    outcomes = set()
    for seed in range(25):
        lost = random.Random(seed).sample(cells, seed % 6)
        cnrg.query("s.db", "UPDATE scores SET value = iif(job_id IN (SELECT j.value FROM "
                   "json_each(?) j), NULL, 1) WHERE metric = 'gcd'",
                   json.dumps([cell[3] for cell in lost]))
        kept = {cell[:3] for cell in cells if cell not in lost}
        expected = {(model, dataset) for model, _, repeat in kept for _, dataset, _ in kept
                    if (model, dataset, repeat) not in kept}
        assert {(model, dataset) for line in gaps(cnrg, "model")
                for model in re.findall(r"^model=(\w+) lacks", line)
                for dataset in re.findall(r"dataset=(\w+)", line)} == expected
        outcomes.add(len(expected))
    assert {0, 1, 2} <= outcomes


@pytest.mark.parametrize("across", [(), ("--across", "dataset")])
@pytest.mark.parametrize("name", FORMATS)
def test_every_format_says_that_it_holds_differences_and_from_what(study, name, across):
    words = ("--metric", "gcd", "--format", name, *across)
    text = summary(study, *words, "--versus", "model=chung_lu").stdout
    assert "difference" not in summary(study, *words).stdout
    if name in ("csv", "json"):
        table = json.loads(text) if name == "json" else list(csv.DictReader(io.StringIO(text)))
        assert {row["difference_from"] for row in table} == {"model=chung_lu"}
    else:
        assert "paired differences from model=chung_lu" in text.replace("\\_", "_")


def test_differences_keep_the_keys_of_scores(study):
    assert list(rows(study, "--versus", "mu=3")[0]) == [*rows(study)[0], "difference_from"]
    for several in ("mu=3,4", "mu=null"):
        assert "one value" in summary(study, "--versus", several, status=2).stderr


def test_where_says_which_rivals_it_drops_and_its_advice_keeps_them(study):
    words = ("--metric", "gcd", "--by", "model")
    errors = summary(study, *words, "--where", "mu=3", "--where", "clusterer=leiden").stderr
    assert "leaves out chung_lu, erdos_renyi" in errors
    advice = re.search(r"; (--where .*) keeps them", errors)[1].split()
    assert "leaves out" not in summary(study, *words, *advice).stderr
    assert {row["model"]: row["mean"] for row in rows(study, *words, *advice)} == pytest.approx(
        dict(study.query("s.db", "SELECT model, avg(value) FROM results "
                         "WHERE metric = 'gcd' AND mu IS NOT 4 GROUP BY 1")))


@pytest.mark.parametrize("words, dropped", [
    ("--where mu=3 --where model=cnrg", None),
    ("--where mu=3 --metric dl_ratio", None),
    ("--where dataset=karate", None),
    ("--where mu=3 --versus model=chung_lu", "erdos_renyi"),
    ("--versus mu=3", "chung_lu, erdos_renyi"),
    ("--where model=cnrg --metric gcd,dl_ratio", "dl_ratio")])
def test_only_what_would_be_missed_is_named(study, words, dropped):
    named = re.findall("leaves out (.*), to which", summary(study, *words.split()).stderr)
    assert named == ([dropped] if dropped else [])


def test_a_list_may_hold_a_label_with_commas(study):
    chosen = rows(study, "--by", "model", "--metric", "gcd", "--where", "model=x[a=1,b=2],cnrg")
    assert [row["model"] for row in chosen] == ["cnrg", "x[a=1,b=2]"]


def mean_and_half_width(cnrg, model, dataset, mu):
    values = [x for x, in cnrg.query("s.db", """SELECT value FROM results WHERE metric = 'gcd'
        AND model = ? AND dataset = ? AND coalesce(mu, ?3) = ?3""", model, dataset, mu)]
    return statistics.mean(values), stats.t.ppf(0.975, 2) * stats.sem(values)


def test_across_gives_a_column_for_each_value_in_every_format(study):
    words = ("--across", "dataset", "--metric", "gcd", "--where", "mu=4,null", "--where",
             "dataset=karate,lesmis", "--where", "model=cnrg,chung_lu", "--format")
    text = {name: summary(study, *words, name).stdout for name in FORMATS}
    models, datasets = ("chung_lu", "cnrg"), ("karate", "lesmis")
    expected = [x for model in models for dataset in datasets
                for x in mean_and_half_width(study, model, dataset, 4)]
    table = json.loads(text["json"])
    assert [row["model"] for row in table] == list(models) and table[0]["karate"]["n"] == 3
    assert [row[dataset][key] for row in table for dataset in datasets
            for key in ("mean", "half_width")] == pytest.approx(expected)
    assert [float(x) for row in csv.DictReader(io.StringIO(text["csv"])) for dataset in datasets
            for x in row[dataset].split(" ± ")] == pytest.approx(expected)
    for name in ("table", "markdown", "latex"):
        assert re.search(r"^\W*model\W+metric\W+karate\W+lesmis\W*$", text[name], re.M)
        assert "mu: 4" in text[name] and "over 3 repeats" in text[name]
        shown = sum(re.findall(r"([\d.]+) (?:±|\$\\pm\$) ([\d.]+)", text[name]), ())
        assert len(shown) == len(expected)
        for digits, exact in zip(shown, expected):
            assert digits == f"{exact:.{len(digits.partition('.')[2])}f}"


def test_across_models_a_rival_stands_in_the_row_of_every_setting(study):
    table = rows(study, "--across", "model", "--metric", "gcd", "--where", "dataset=lesmis")
    assert [row["mu"] for row in table] == [3, 4]
    for row in table:
        for model in ("cnrg", "erdos_renyi"):
            assert row[model]["mean"] == pytest.approx(
                mean_and_half_width(study, model, "lesmis", row["mu"])[0])


def test_across_loses_no_cell_to_a_null_or_to_a_clash_of_names(study):
    by_mu = rows(study, "--across", "mu", "--by", "model", "--metric", "gcd")
    assert [[key for key in ("3", "4", "no mu") if row[key]] for row in by_mu[:2]] == [
        ["no mu"], ["3", "4"]]
    row = rows(study, "--across", "dataset", "--by", "model", "--metric", "gcd")[0]
    assert row["model"] == "chung_lu" and row["dataset=model"] == row[AWKWARD]
    assert list(rows(study, "--across", "metric", "--by", "model", "--metric", "gcd,nodes")[0]) == [
        "model", "gcd", "nodes"]
    assert 'did you mean "dataset"' in summary(study, "--across", "datset", status=2).stderr


def test_the_latex_compiles(study):
    tables = [summary(study, "--format", "latex", "--metric", "gcd", *words).stdout for words in (
        ["--by", "dataset,model"], ["--across", "dataset"], ["--across", "model"],
        ["--across", "mu", "--where", "dataset=" + AWKWARD],
        ["--across", "model", "--versus", "dataset=" + AWKWARD])]
    assert "$-$" in tables[-1]
    study.write("paper.tex", "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n"
                + "\\newpage\n".join(tables) + "\\end{document}\n")
    done = subprocess.run(["latex", "-halt-on-error", "-no-shell-escape", "paper.tex"], text=True,
                          cwd=study.folder, stdin=subprocess.DEVNULL, capture_output=True,
                          errors="replace", env=dict(study.env, TEXMFVAR=str(study.folder)))
    assert done.returncode == 0, done.stdout
    assert "(5 pages" in done.stdout


def test_one_experiment_can_be_chosen(cnrg):
    cnrg("run", cnrg.write("one.yaml", "datasets: karate"), "--db", "s.db")
    cnrg("run", cnrg.write("two.yaml", "datasets: lesmis"), "--db", "s.db", "--shard", "1/2")
    assert {row["dataset"] for row in rows(cnrg, "--experiment", "one")} == {"karate"}
    assert summary(cnrg, "--experiment", "one").stderr == ""
    assert '"two" is incomplete' in summary(cnrg, "--experiment", "two").stderr
    assert 'it has "one", "two"' in summary(cnrg, "--experiment", "on", status=2).stderr
