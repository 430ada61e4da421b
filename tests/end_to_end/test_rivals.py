"""The rival generators and summarizers in a study, and outside programs as rivals."""
import json
import math
import os
import signal
import statistics
import sys
import time
from pathlib import Path

import networkx as nx
import pytest
from scipy import stats

GENERATORS = ["erdos_renyi", "chung_lu", "dcsbm", "bter", "kronecker", "hrg", "rewired", "dk2",
              "dk25", "recon"]
SUMMARIZERS = ["slashburn", "vog", "subdue"]
RIVALS = f"models: {GENERATORS}\nsummarizers: {SUMMARIZERS}\n"


def values(cnrg, metric, model, database="s.db"):
    return [x for x, in cnrg.query(database, """
        SELECT value FROM results WHERE metric = ? AND model = ?
        ORDER BY dataset, repeat, sample""", metric, model)]


def run_command(cnrg, words, rest="datasets: karate\nrepeats: 1", status=0):
    spec = cnrg.write("s.yaml", f"{rest}\nmodels: {{label: x, command: {json.dumps(words)}}}")
    return cnrg("run", spec, "--db", "s.db", "--allow-commands", status=status)


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.fixture
def with_networkx(cnrg):
    """Makes `python3` the interpreter that runs these tests."""
    cnrg.env["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{cnrg.env['PATH']}"


def test_every_rival_is_stored_alike_for_any_thread_count(cnrg):
    spec = cnrg.write("s.yaml", RIVALS + "datasets: lesmis\nrepeats: 2\nmetrics: edge_overlap")
    cnrg("run", spec, "--db", "s.db", "--jobs", 1)
    cnrg("run", spec, "--db", "5.db", "--jobs", 5)
    assert cnrg.rows("s.db") == cnrg.rows("5.db")
    cnrg("verify", "s.db")
    assert cnrg.query("s.db", """
        SELECT DISTINCT clusterer, policy, mu, oversize FROM results
        WHERE model IS NOT NULL""") == [(None,) * 4]
    for model in GENERATORS + SUMMARIZERS:
        assert [bits > 0 for bits in values(cnrg, "model_bits", model)] == [True, True]
    for model in GENERATORS:
        overlap = values(cnrg, "edge_overlap", model)[0]
        assert (overlap is not None) == (model not in ("erdos_renyi", "bter", "kronecker", "hrg"))
    for model in SUMMARIZERS:
        assert 0.5 < values(cnrg, "size_ratio", model)[0] <= 1.1


def test_more_samples_come_from_the_stored_fit(cnrg):
    for database, samples in (("s.db", 1), ("s.db", 2), ("fresh.db", 2)):
        text = f"models: {GENERATORS}\ndatasets: karate\nrepeats: 1\nsamples: {samples}"
        cnrg("run", cnrg.write("s.yaml", text), "--db", database)
    assert cnrg.rows("s.db") == cnrg.rows("fresh.db")


def test_no_rival_fails_on_one_edge_or_isolated_nodes(cnrg):
    cnrg.write("edge.txt", "1 2\n")
    cnrg.write("dust.txt", "1 2\n3 4\n4 5\n# isolated node: 6\n")
    datasets = "datasets: [edge.txt, {name: dust, path: dust.txt, component: all}]\n"
    cnrg("run", cnrg.write("s.yaml", RIVALS + datasets), "--db", "s.db")
    assert values(cnrg, "nodes", "bter") == [6] * 5 + [2] * 5
    assert values(cnrg, "size_ratio", "slashburn")[5:] == [None] * 5


def test_options_reach_the_rival(cnrg):
    spec = """
    datasets: lesmis
    repeats: 1
    metrics: degree_ks
    models: [dcsbm, {name: dcsbm, label: simple, simple: 1},
             hrg, {name: hrg, label: small, subgraphs: 1, subgraph_size: 10}]
    """
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db")
    assert values(cnrg, "edges", "dcsbm")[0] < 245 < values(cnrg, "edges", "simple")[0]
    assert values(cnrg, "model_bits", "small")[0] < values(cnrg, "model_bits", "hrg")[0] / 3
    bad = cnrg.write("bad.yaml", "datasets: karate\nmodels: {name: hrg, subgraphs: 0}")
    assert "bad.yaml:2:" in cnrg("run", bad, status=2).stderr


def test_lambda50_agrees_with_networkx(cnrg):
    graphs = [nx.powerlaw_cluster_graph(700, 3, 0.5, seed=seed) for seed in (1, 2)]
    for name, graph in zip(("a.txt", "b.txt"), graphs):
        nx.write_edgelist(graph, cnrg.folder / name, data=False)
    distance = math.dist(*(nx.laplacian_spectrum(graph)[-50:] for graph in graphs))
    found = cnrg.json("compare", "a.txt", "b.txt", "--metrics", "lambda50")
    assert found["lambda50"] == pytest.approx(distance / 50)


@pytest.mark.parametrize("name", ["paper-generators", "paper-model-size"])
def test_the_papers_specs_can_be_planned(cnrg, data, name):
    assert cnrg.json("plan", cnrg.root / "experiments" / f"{name}.yaml")["run"] > 0


@pytest.mark.usefixtures("with_networkx")
def test_the_networkx_example_and_its_paired_differences(cnrg):
    spec = cnrg.root / "experiments" / "outside-command.yaml"
    cnrg("run", spec, "--db", "s.db", "--allow-commands")
    # The joint degrees decide both.
    assert values(cnrg, "degree_ks", "joint_degree") == [0] * 10
    assert values(cnrg, "assortativity", "joint_degree")[:5] == pytest.approx(
        [nx.degree_assortativity_coefficient(nx.karate_club_graph())] * 5)
    assert values(cnrg, "model_bits", "joint_degree") == [None] * 10
    assert len(set(values(cnrg, "gcd", "joint_degree"))) == 10

    rows = json.loads(cnrg("summary", "s.db", "--metric", "gcd", "--where", "dataset=karate",
                           "--versus", "model=chung_lu", "--format", "json").stdout)
    assert sorted(row["model"] for row in rows) == ["cnrg", "joint_degree"]
    for row in rows:
        own, other = (values(cnrg, "gcd", model)[:5] for model in (row["model"], "chung_lu"))
        assert row["mean"] == pytest.approx(statistics.mean(own) - statistics.mean(other))
        assert [row["ci_low"], row["ci_high"]] == pytest.approx(
            list(stats.ttest_rel(own, other).confidence_interval()))


@pytest.mark.usefixtures("with_networkx")
def test_the_networkx_example_keeps_isolated_nodes(cnrg):
    cnrg.write("g.txt", "a b\nb c\n# isolated node: d\n")
    script = str(cnrg.root / "experiments" / "joint_degree.py")
    run_command(cnrg, ["python3", script, "{input}", "{output}", "{seed}"],
                "repeats: 1\ndatasets: {name: g, path: g.txt, component: all}")
    assert (values(cnrg, "nodes", "x"), values(cnrg, "edges", "x")) == ([4], [2])


def test_a_copy_of_the_input_scores_zero(cnrg):
    run_command(cnrg, ["cp", "{input}", "{output}"])
    assert values(cnrg, "lambda", "x") + values(cnrg, "gcd", "x") == pytest.approx([0, 0], abs=1e-9)


def test_no_command_runs_unless_allowed(cnrg):
    spec = cnrg.write("s.yaml", """
    datasets: karate
    models: {label: x, command: [touch, ran, "{output}"]}
    """)
    cnrg("plan", spec)
    assert "--allow-commands" in cnrg("run", spec, status=2).stderr
    assert not (cnrg.folder / "ran").exists()


def test_words_arrive_as_typed_and_scratch_files_go(cnrg):
    scratch = cnrg.folder / "a scratch"
    scratch.mkdir()
    cnrg.env["TMPDIR"] = str(scratch)
    cnrg.write("note.sh", 'cp "$1" "$2"; echo "$3" >> words; echo "${4#--seed=}" >> seeds\n')
    word = "two words; $HOME * {other}"
    run_command(cnrg, ["sh", "note.sh", "{input}", "{output}", word, "--seed={seed}"],
                "datasets: karate\nrepeats: 2\nsamples: 2")
    assert (cnrg.folder / "words").read_text().splitlines() == [word] * 4
    seeds = set(map(int, (cnrg.folder / "seeds").read_text().split()))
    assert len(seeds) == 4 and max(seeds) < 2**31
    assert list(scratch.iterdir()) == []


def test_an_edited_script_runs_again(cnrg):
    for edges, text in ((1, "1 2"), (2, "1 2\n2 3")):
        cnrg.write("gen.sh", f'echo "{text}" > "$1"\n')
        run_command(cnrg, ["sh", "gen.sh", "{output}"])
        assert values(cnrg, "edges", "x") == [edges]


@pytest.mark.parametrize("script, message", [
    ("true", "sh wrote nothing to {output}"),
    (': > "$1"', "no edges"),
    ('printf "1 2\\n3\\n4 5\\n" > "$1"', "{output}:2:"),
    ('echo 1 2 > "$1"; echo first >&2; echo last >&2; exit 7', "sh ended with status 7: last"),
    ("echo only here; exit 1", "sh ended with status 1: only here"),
    ("exit 1", "sh ended with status 1 and said nothing"),
])
def test_a_failed_command_says_why(cnrg, script, message):
    cnrg.write("gen.sh", script)
    run_command(cnrg, ["sh", "gen.sh", "{output}"], status=1)
    (stored,), = cnrg.query("s.db", "SELECT message FROM failures")
    assert message in stored
    assert values(cnrg, "gcd", "x") == []


def test_a_missing_program_is_named(cnrg):
    run_command(cnrg, ["./absent", "{output}"], status=1)
    assert 'cannot run "./absent"' in cnrg("status", "s.db").stdout


def test_an_interrupt_ends_the_command_and_its_children(cnrg):
    cnrg.write("gen.sh", "sleep 100 & echo $! > started; mv started pid; wait\n")
    spec = 'datasets: karate\nrepeats: 1\nmodels: {label: x, command: [sh, gen.sh, "{output}"]}'
    process = cnrg.start("run", cnrg.write("s.yaml", spec), "--db", "s.db", "--allow-commands")
    wait_for((cnrg.folder / "pid").exists)
    process.send_signal(signal.SIGINT)
    process.communicate(timeout=60)
    assert process.returncode == 130
    assert cnrg.query("s.db", "SELECT * FROM failures") == []

    def ended():
        try:
            pid = int((cnrg.folder / "pid").read_text())
            return " Z " in Path(f"/proc/{pid}/stat").read_text()
        except OSError:
            return True

    wait_for(ended)
