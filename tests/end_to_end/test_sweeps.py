"""A model's options as axes, generations among them, and `generate` from a graph."""
import json

import networkx as nx
import pytest


def run(cnrg, spec, *flags, database="s.db", **options):
    return cnrg("run", cnrg.write("s.yaml", spec), "--db", database, *flags, **options)


def scores(cnrg, database, model):
    return cnrg.query(database, "SELECT repeat, sample, metric, value FROM results WHERE model = ? "
                                "ORDER BY 1, 2, 3", model)


def test_a_list_gives_labelled_models_and_the_options_view(cnrg):
    run(cnrg, """
    datasets: karate
    repeats: 2
    models:
      - {name: cnrg_guided, max_overlap: [0.3, 50%], effort: 0.1}
      - {name: cnrg, label: mine, sweeps: 1..2, size_tolerance: [0.2]}
      - {name: dcsbm, simple: [true, false]}
    """)
    assert cnrg.query("s.db", """
        SELECT DISTINCT model, option, o.value FROM results JOIN options o USING (experiment, model)
        WHERE option IN ('max_overlap', 'effort', 'sweeps', 'simple') ORDER BY 1, 2""") == [
        ("cnrg_guided[max_overlap=0.3]", "effort", 0.1),
        ("cnrg_guided[max_overlap=0.3]", "max_overlap", 0.3),
        ("cnrg_guided[max_overlap=0.5]", "effort", 0.1),
        ("cnrg_guided[max_overlap=0.5]", "max_overlap", 0.5),
        ("dcsbm[simple=false]", "simple", 0), ("dcsbm[simple=true]", "simple", 1),
        ("mine[size_tolerance=0.2,sweeps=1]", "sweeps", 1),
        ("mine[size_tolerance=0.2,sweeps=2]", "sweeps", 2)]
    alone = "{name: cnrg_guided, max_overlap: 0.5, effort: 0.1}, {name: dcsbm, simple: 1}"
    run(cnrg, f"datasets: karate\nrepeats: 2\nmodels: [{alone}]", database="alone.db")
    for name, label in (("cnrg_guided", "max_overlap=0.5"), ("dcsbm", "simple=true")):
        assert scores(cnrg, "alone.db", name) == scores(cnrg, "s.db", f"{name}[{label}]") != []


@pytest.mark.parametrize("model, message", [
    ("{name: cnrg, sweeps: []}", "sweeps is empty"),
    ("{name: cnrg_guided, max_overlap: [0.5, 7]}", "max_overlap must be a number from 0 to 1"),
    ("{name: dcsbm, simple: maybe}", "simple must be true or false"),
    ("{name: cnrg, generation: 0..3}", "generation must be")])
def test_a_bad_sweep_names_its_line(cnrg, model, message):
    done = run(cnrg, f"datasets: karate\nmodels: {model}", status=2)
    assert f"s.yaml:2: {message}" in done.stderr


@pytest.mark.parametrize("model, flags", [
    ("cnrg", ["--mu", 5]), ("cnrg_ordered", ["--mu", 5, "--generation", 3]), ("bter", []),
    ("chung_lu", ["--generation", 2])])
def test_generate_from_a_graph_gives_an_experiments_samples(cnrg, model, flags):
    generation = flags[-1] if "--generation" in flags else 1
    run(cnrg, f"seed: 4\ndatasets: lesmis\nmu: 5\nrepeats: 2\nsamples: 2\n"
              f"models: {{name: {model}, generation: {generation}}}")
    (graph,), = cnrg.query("s.db", "SELECT DISTINCT graph_id FROM results "
                                   "WHERE repeat = 2 AND sample = 2")
    cnrg("export", "s.db", "--graph", graph, "-o", "stored.txt")
    cnrg("generate", "lesmis", "--model", model, "--seed", 4, "--repeat", 2, "--count", 2, *flags,
         "-o", "own.txt")
    assert (cnrg.folder / "own-2.txt").read_text() == (cnrg.folder / "stored.txt").read_text()


def test_generate_tells_a_grammar_from_a_graph_and_refuses_idle_flags(cnrg):
    cnrg.write("g.csv", "w,a,b\n" + "".join(f"1,{u},{v}\n" for u, v in nx.wheel_graph(9).edges))
    cnrg("extract", "g.csv", "--columns", "a,b", "-o", "g.json")
    grammar = json.loads((cnrg.folder / "g.json").read_text())
    cnrg.write("resaved", json.dumps(grammar, sort_keys=True))
    cnrg("generate", "g.csv", "--columns", "a,b", "--generation", 2, "-o", "direct.txt")
    cnrg("generate", "resaved", "--generation", 2, "-o", "learnt.txt")
    assert (cnrg.folder / "direct.txt").read_text() == (cnrg.folder / "learnt.txt").read_text()
    for words, message in (("g.json --mu 3", "already learnt"), ("g.json --model bter", "itself"),
                           ("karate --source karate", "goes with a grammar"),
                           ("karate --model bter --mu 3", "bter draws on no grammar")):
        assert message in cnrg("generate", *words.split(), "-o", "x.txt", status=2).stderr


DROP_ONE = '{label: less, keeps_nodes: true, command: [sh, less.sh, "{input}", "{output}"]'


def test_each_generation_is_learnt_from_the_last_and_scored_against_the_source(cnrg):
    cnrg.write("less.sh", "grep -v '#' \"$1\" | grep ' ' | tail -n +2 > \"$2\"\n")
    done = run(cnrg, f"datasets: karate\nrepeats: 1\nmetrics: []\n"
                     f"models: {DROP_ONE}, generation: [1, 12, 3]}}", "--allow-commands")
    # A dendrogram and a grammar, twelve fits and samples, and three overlaps.
    assert "29 jobs run" in done.stdout
    assert cnrg.query("s.db", """SELECT model, value FROM results
                                 WHERE metric = 'edge_overlap' ORDER BY 2 DESC""") == [
        (f"less[generation={g}]", (78 - g) / 78) for g in (1, 3, 12)]
    assert len(cnrg.query("s.db", "SELECT * FROM results WHERE metric = 'edges'")) == 3
    shown = json.loads(cnrg("summary", "s.db", "--metric", "edges", "--format", "json").stdout)
    assert [row["mean"] for row in shown] == [77, 75, 66]


def test_a_broken_chain_skips_all_that_follows(cnrg):
    cnrg.write("g.txt", "1 2\n2 3\n3 4\n")
    cnrg.write("less.sh", "grep -v '#' \"$1\" | grep ' ' | tail -n +2 > \"$2\"\n")
    done = run(cnrg, f"datasets: g.txt\nrepeats: 1\nmetrics: []\n"
                     f"models: {DROP_ONE}, generation: 8}}", "--allow-commands", status=1)
    assert "7 jobs run, 0 reused, 1 failed, 11 skipped" in done.stdout
    status = cnrg.json("status", "s.db")
    assert [status[key] for key in ("jobs", "done", "failed", "skipped")] == [19, 7, 1, 11]
    assert cnrg.query("s.db", "SELECT model, stage FROM failures") == [("less", "refit")]


def test_keeps_nodes_refuses_nodes_that_the_source_lacks(cnrg):
    cnrg.write("less.sh", 'echo 0 34 > "$2"\n')
    done = run(cnrg, f"datasets: karate\nrepeats: 1\nmodels: {DROP_ONE}}}", "--allow-commands",
               status=1)
    assert 'has the node "34"; those of {input} are 0 to 33' in done.stderr


def test_a_chain_is_shared_resumed_and_sharded(cnrg):
    spec = ("datasets: lesmis\nrepeats: 2\nsamples: 2\nmetrics: gcd\n"
            "models: [{name: cnrg, generation: G}, {name: dcsbm, generation: G}]")
    run(cnrg, spec.replace("G", "[1, 2, 4]"), database="whole.db")
    run(cnrg, spec.replace("G", "1"))
    assert scores(cnrg, "s.db", "cnrg") == scores(cnrg, "whole.db", "cnrg[generation=1]")
    # Four chains of each model: a generation costs three jobs or two, and its scores one or two.
    assert ": 0 jobs run" in run(cnrg, spec.replace("G", "[1]")).stdout
    assert "52 jobs run" in run(cnrg, spec.replace("G", "[1, 3]")).stdout
    assert "44 jobs run" in run(cnrg, spec.replace("G", "[1, 2, 4]")).stdout
    # With its samples gone, the last generation is drawn again from stored grammars and fits.
    last = "SELECT graph_id FROM results WHERE model LIKE '%=4]'"
    for graph, in set(cnrg.query("s.db", last)):
        cnrg.query("s.db", "DELETE FROM jobs WHERE id = ?", graph)
    assert "20 jobs run" in run(cnrg, spec.replace("G", "[1, 2, 4]")).stdout
    cnrg("drop", "s.db", "--unused", "--yes")
    for shard in (1, 2):
        cnrg("run", "s.yaml", "--db", f"shards/{shard}.db", "--shard", f"{shard}/2")
    cnrg("merge", "merged.db", "shards")
    for database in ("s.db", "merged.db"):
        cnrg("verify", database)
        assert cnrg.rows(database) == cnrg.rows("whole.db")

    (grammar,), = cnrg.query("s.db", "SELECT max(grammar_id) FROM results WHERE model LIKE '%=2]'")
    cnrg("export", "s.db", "--grammar", grammar, "-o", "second.json")
    sizes = cnrg.query("s.db", "SELECT value FROM results WHERE model = 'cnrg[generation=1]' "
                               "AND metric = 'edges'")
    assert (json.loads((cnrg.folder / "second.json").read_text())["edges"],) in sizes
