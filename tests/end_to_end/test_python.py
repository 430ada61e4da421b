"""The Python package, as the build folder has it."""
import html
import json
import os
import re
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from conftest import PROGRAM, ROOT, Cnrg

PACKAGES = str(Path(PROGRAM).parent / "python")
sys.path.insert(0, PACKAGES)
import cnrg  # noqa: E402

pytestmark = pytest.mark.filterwarnings("ignore::cnrg.Note")


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Cnrg(tmp_path)


def python(script, *words, **options):
    return subprocess.Popen([sys.executable, "-B", "-c", script, *words], text=True,
                            env=dict(os.environ, PYTHONPATH=PACKAGES), stdout=subprocess.PIPE,
                            stderr=subprocess.PIPE, **options)


def club():
    return nx.Graph(nx.karate_club_graph().edges)


def edge_set(pairs):
    return {frozenset(pair) for pair in pairs}


def rich(directed):
    """With names, weights, classes, and a node that is alone."""
    graph = nx.relabel_nodes(nx.gnp_random_graph(25, 0.2, 3, directed), lambda v: f"n{7 * v % 25}")
    graph.add_node("alone")
    for i, (u, v) in enumerate(graph.edges):
        graph[u][v]["weight"] = 1 + i % 7
    nx.set_node_attributes(graph, {v: len(v) for v in graph}, "class")
    return graph


def frame_of(graph):
    frame = nx.to_pandas_edgelist(graph)
    frame.attrs.update(directed=graph.is_directed(), isolated=list(nx.isolates(graph)),
                       classes=nx.get_node_attributes(graph, "class"))
    return frame


def from_frame(frame):
    graph = nx.from_pandas_edgelist(frame, edge_attr="weight" in frame or None,
                                    create_using=nx.DiGraph if frame.attrs["directed"] else None)
    graph.add_nodes_from(frame.attrs["isolated"])
    nx.set_node_attributes(graph, frame.attrs.get("classes", {}), "class")
    return graph


def igraph_of(graph):
    made = igraph.Graph.from_networkx(graph)
    made.vs["name"] = made.vs["_nx_name"]
    return made


def from_igraph(made):
    graph = nx.DiGraph() if made.is_directed() else nx.Graph()
    graph.add_nodes_from((v["name"], {"class": v["class"]}) for v in made.vs)
    graph.add_weighted_edges_from(
        (e.source_vertex["name"], e.target_vertex["name"], e["weight"]) for e in made.es)
    return graph


@pytest.mark.parametrize("model, flags", [("cnrg", {"mu": 3, "seed": 7}), ("chung_lu", {}),
                                          ("cnrg_fresh", {"scale": 2.5, "repeat": 2})])
def test_every_type_gives_the_commands_sample_in_that_type(command, model, flags):
    graph = club()
    nx.write_edgelist(graph, "g.txt", data=False)
    command("generate", "g.txt", "--model", model, "--count", 2, "-o", "s.graphml",
            *[word for key, value in flags.items() for word in (f"--{key}", value)])
    expected = nx.read_graphml("s-2.graphml", int)

    def second(given):
        made = cnrg.generate(given, model, count=2, **flags)[1]
        assert type(made) is (cnrg.Graph if isinstance(given, Path) else type(given))
        return made

    matrix = nx.to_scipy_sparse_array(graph, range(34))
    assert set(second(graph)) == set(expected)
    for pairs in (second(graph).edges, second(igraph.Graph(list(graph.edges))).get_edgelist(),
                  zip(*second(matrix).nonzero()),
                  zip(*second(scipy.sparse.coo_matrix(matrix)).nonzero()),
                  second(pd.DataFrame(graph.edges, columns=["a", "b"]))[["a", "b"]].values,
                  second(pd.DataFrame(graph.edges, dtype=float)).values,
                  second(Path("g.txt")).to("networkx").edges):
        assert edge_set(pairs) == edge_set(expected.edges())
    whole = cnrg.generate(graph, model, count=2, simple=False, **flags)[1]
    assert whole.size() == expected.size()


def test_grammars_and_scores_are_the_commands(command):
    graph = nx.Graph(nx.les_miserables_graph().edges)
    nx.write_edgelist(graph, "g.txt", data=False)
    facts = command.json("extract", "g.txt", "--resolution", 2, "--mu", 5, "-o", "theirs.json")
    grammar = cnrg.learn(graph, resolution=2, mu=5)
    grammar.save("ours.json")
    assert Path("ours.json").read_text() == Path("theirs.json").read_text()
    assert "dl_bits" in grammar.scores and grammar.scores.items() <= facts.items()

    command("generate", "theirs.json", "--model", "cnrg_guided", "--max-overlap", 0.7,
            "--source", "g.txt", "-o", "s.txt")
    expected = command.json("compare", "g.txt", "s.txt", "--metrics", "gcd,paths,edge_overlap")
    options = {"model": "cnrg_guided", "max_overlap": 0.7}
    for other in (cnrg.generate(grammar, **options), "s.txt",
                  cnrg.generate(cnrg.Grammar.load("ours.json"), source="g.txt", **options)):
        assert cnrg.compare(graph, other, ["gcd", "paths", "edge_overlap"]) == expected


def test_a_partition_may_be_a_mapping_or_sets(command):
    clubs = nx.get_node_attributes(nx.karate_club_graph(), "club")
    pd.Series(clubs).to_csv("p.csv")
    sets = [{v for v in clubs if clubs[v] == name} for name in set(clubs.values())]
    for number, partition in enumerate(["p.csv", clubs, pd.Series(clubs), sets]):
        cnrg.learn(club(), partition=partition).save(f"{number}.json")
    assert len({path.read_text() for path in Path().glob("*.json")}) == 1
    with pytest.raises(cnrg.InputError, match="misses 17 of the graph's 34 nodes"):
        cnrg.learn(club(), partition=sets[:1])


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("there, back", [(nx.Graph.copy, nx.Graph.copy), (frame_of, from_frame),
                                         (igraph_of, from_igraph)])
def test_all_that_a_graph_has_comes_back(command, directed, there, back):
    graph = rich(directed)
    nx.write_graphml(graph, "g.graphml")
    command("generate", "g.graphml", "--model", "cnrg_guided", "--component", "all", "--weights",
            "weight", "--classes", "class", *["--directed"] * directed, "-o", "s.graphml")
    expected = nx.read_graphml("s.graphml")
    sample = back(cnrg.generate(there(graph), "cnrg_guided", component="all"))
    assert type(sample) is type(graph) and dict(sample.nodes.items()) == dict(graph.nodes.items())
    assert dict(sample.degree) == dict(graph.degree)
    assert nx.to_dict_of_dicts(sample) == nx.to_dict_of_dicts(expected)
    assert sample.edges != graph.edges
    assert {type(weight) for *_, weight in sample.edges(data="weight")} == {int}


def test_own_nodes_and_names_come_back_in_their_order():
    grid = nx.grid_2d_graph(12, 3)
    nx.set_edge_attributes(grid, 0.5, "length")
    nx.set_node_attributes(grid, {v: v[0] > 4 for v in grid}, "north")
    sample = cnrg.generate(grid, "cnrg_guided", weights="length", classes="north")
    assert list(sample.nodes.items()) == list(grid.nodes.items())
    assert sample.size("length") == grid.size() / 2
    assert cnrg.compare(grid, sample, "weight_ks", weights="length")["weight_ks"] == 0
    assert not nx.is_weighted(cnrg.generate(rich(False), weights=False))
    assert not cnrg.generate(rich(True), directed=False).is_directed()


def test_parallel_edges_add_their_weights_and_a_view_is_a_graph():
    multi = nx.MultiGraph([(9, 4, {"weight": 1}), (4, 9, {"weight": 2}), (4, 0, {"weight": 3})])
    frame = nx.to_pandas_edgelist(multi).rename(columns=str.title)
    assert list(cnrg.generate(frame, "cnrg_guided").Weight) == [3, 3]
    for graph in multi, nx.subgraph_view(multi):
        sample = cnrg.generate(graph, "cnrg_guided")
        assert type(sample) is nx.MultiGraph
        assert list(sample.edges(data="weight")) == [(9, 4, 3), (4, 0, 3)]


def test_a_matrix_keeps_its_places_direction_and_weights():
    matrix = nx.to_scipy_sparse_array(rich(True), ["alone", *list(rich(True))[:-1]], format="csc")
    with pytest.warns(cnrg.Note, match="1 node and 0 edges outside the largest") as notes:
        sample = cnrg.generate(matrix, "cnrg_guided")
    assert [note.filename for note in notes] == [__file__]
    assert sample.format == "csc" and sorted(sample.data) == sorted(matrix.data)
    for axis in 0, 1:
        assert list((sample != 0).sum(axis)) == list((matrix != 0).sum(axis))


def test_sides_come_back():
    graph = nx.davis_southern_women_graph()
    women = graph.graph["top"]
    big = cnrg.generate(graph, "cnrg_fresh", scale=2)
    assert all(big.nodes[u]["bipartite"] != big.nodes[v]["bipartite"] for u, v in big.edges)
    matrix = nx.to_scipy_sparse_array(graph, women + graph.graph["bottom"])[:18, 18:]
    sample = cnrg.generate(matrix, "cnrg_guided")
    assert all(list(sample.sum(axis)) == list(matrix.sum(axis)) for axis in (0, 1))
    typed = cnrg.generate(igraph.Graph.Incidence(matrix.toarray().tolist()), "cnrg_guided")
    assert typed.vs["type"] == [False] * 18 + [True] * 14 and typed.is_bipartite()
    frame = pd.DataFrame(graph.edges(women), columns=["woman", "event"])
    assert set(cnrg.generate(frame, "cnrg_guided", bipartite=True).woman) == set(women)


@pytest.mark.parametrize("call, cause", [
    (lambda g: cnrg.learn(g, clusterer="liden"), 'did you mean "leiden"'),
    (lambda g: cnrg.learn(g, mu=1), "mu must be a whole number from 2"),
    (lambda g: cnrg.learn(g, muu=3), 'did you mean "mu"'),
    (lambda g: cnrg.learn(g, seed=-1), "seed must be"),
    (lambda g: cnrg.learn(g, jobs=0), "jobs must be"),
    (lambda g: cnrg.learn(g, weights="w"), 'no edge has the attribute "w"'),
    (lambda g: cnrg.learn(g, classes={0: "a"}), 'the node "1" has no class'),
    (lambda g: cnrg.learn(g, directed=True), "no direction"),
    (lambda g: cnrg.learn(nx.Graph()), "no edges"),
    (lambda g: cnrg.learn(nx.Graph([(1, "1")])), 'both be called "1"'),
    (lambda g: cnrg.learn(nx.Graph([(1, 2, {"weight": "x"})])), "not a number"),
    (lambda g: cnrg.learn(nx.Graph([(1, 2, {"weight": np.nan})])), "weight"),
    (lambda g: cnrg.learn(nx.Graph([(1, 2, {"weight": 1}), (2, 3)])), "missing from 1 of 2"),
    (lambda g: cnrg.learn(pd.DataFrame({"a": [1, None], "b": [2, 3]})), "row 1 .* lacks an end"),
    (lambda g: cnrg.learn(pd.DataFrame([[1, 2, 3]], columns=["id", "p", "q"])), "columns="),
    (lambda g: cnrg.learn(pd.DataFrame([[1, 2], [2, 3]]), bipartite=True), "on both sides"),
    (lambda g: cnrg.learn(cnrg.Graph([1, 2], np.array([[0, 2]]))), "two places in `nodes`"),
    (lambda g: cnrg.learn("absent.txt"), "absent.txt"),
    (lambda g: cnrg.generate(g, "cnrg_fresh", scale=0), "scale must be"),
    (lambda g: cnrg.generate(g, "chung_lu", mu=3), "draws on no grammar"),
    (lambda g: cnrg.generate(cnrg.learn(g), "chung_lu"), "draws on no grammar"),
    (lambda g: cnrg.generate(cnrg.learn(g), mu=3), "already learnt"),
    (lambda g: cnrg.compare(g, g, "gdc"), 'did you mean "gcd"'),
    (lambda g: cnrg.Grammar.load(__file__), "test_python.py"),
    (lambda g: cnrg.open(__file__), "test_python.py"),
    (lambda g: cnrg.run({"datasets": [g]}), "needs a name"),
    (lambda g: cnrg.run({"datasets": {"g": g}, "policies": "greedy"}), '^unknown policy "greedy"'),
    (lambda g: cnrg.run({"datasets": "karate", "metrics": {"label": "m", "command": ["{sample}"]}}),
     "allow_commands=True"),
])
def test_bad_input_raises(command, call, cause):
    with pytest.raises(cnrg.InputError, match=cause):
        call(club())
    assert not list(command.folder.iterdir())


def test_a_study_is_the_commands_and_the_command_can_go_on_with_it(command, capsys):
    graph = nx.relabel_nodes(club(), lambda v: f"n{v}")
    nx.write_edgelist(graph, "mine.txt", data=False)
    keys = {"mu": [3, 4], "repeats": 2, "models": ["cnrg", "chung_lu"], "metrics": "gcd"}
    command("run", command.write("s.json", json.dumps({"datasets": "mine.txt", **keys})),
            "--db", "theirs.db")
    study = cnrg.run({"datasets": {"mine": graph}, **keys, "mu": np.arange(3, 5)}, db="s.db")
    assert re.search(r"^s: \d+ jobs run, 0 reused, 0 failed", capsys.readouterr().err, re.M)
    assert command.rows("s.db") == command.rows("theirs.db")
    command("export", "s.db", "--spec", "s", "-o", "elsewhere/again.yaml")
    assert "0 jobs run" in command("run", "elsewhere/again.yaml", "--db", "s.db").stdout

    views = {name: command.query("s.db", f"SELECT * FROM {name}") for name, in command.query(
        "s.db", "SELECT name FROM sqlite_schema WHERE type = 'view' AND name != 'planned'")}
    cnrg.run({"name": "other", "datasets": "lesmis", "repeats": 1}, db="s.db", progress=False)
    assert capsys.readouterr().err == ""
    assert set(cnrg.open("s.db").results.experiment) == {"s", "other"}
    for view, expected in views.items():
        rows = getattr(study, view).astype(object)
        assert sorted(map(tuple, rows.where(rows.notna(), None).values), key=repr) == sorted(
            expected, key=repr), view
    assert list(study.results[["mu", "graph_id", "grammar_id"]].dtypes) == ["Int64"] * 3
    assert study.sql("SELECT 7 AS x").x[0] == 7

    samples = list(study.graphs(mu=[4, None], repeat=2))
    assert [sample.graph["model"] for sample in samples] == ["chung_lu", "cnrg"]
    assert list(samples[0]) == list(graph)
    for sample in samples:
        command("export", "s.db", "--graph", sample.graph["graph_id"], "-o", "g.graphml")
        assert type(sample) is nx.Graph
        assert edge_set(nx.relabel_nodes(sample, str).edges) == edge_set(
            nx.read_graphml("g.graphml").edges())
    [whole] = cnrg.open("s.db", "s").graphs(mu=4, repeat=2, simple=False, library="igraph")
    assert whole.ecount() == nx.read_graphml("g.graphml").size() and whole["mu"] == 4

    command("report", "s.db", "--experiment", "s", "-o", "theirs.html")
    study.report("ours.html")
    page = Path("theirs.html").read_text()
    assert Path("ours.html").read_text() == page
    assert html.unescape(re.search('srcdoc="(.*?)"', study._repr_html_(), re.S)[1]).endswith(
        page.split("<head>")[1])


def test_a_failed_job_is_a_warning(command):
    with pytest.warns(cnrg.Note, match="1 of the jobs failed"):
        study = cnrg.run({"datasets": "karate", "repeats": 1, "metrics": {
            "label": "m", "command": ["false", "{sample}"]}}, allow_commands=True)
    assert list(study.failures.message) == ["m: false ended with status 1 and said nothing"]


def test_other_threads_run_while_the_engine_works(command):
    """The study cannot end until this thread has answered its program."""
    spec = {"datasets": "karate", "repeats": 1, "limits": {"job_time": 60}, "metrics": {
        "label": "m", "command": [
            "sh", "-c", "touch asked; until [ -s answer ]; do sleep .01; done; cat answer",
            "{sample}"]}}
    thread = threading.Thread(target=cnrg.run, args=(spec, "s.db"), kwargs={"allow_commands": True})
    thread.start()
    while thread.is_alive() and not Path("asked").exists():
        time.sleep(0.01)
    Path("answer").write_text("42")
    thread.join()
    assert command.query("s.db", "SELECT value FROM results WHERE metric = 'm'") == [(42,)]


INTERRUPTED = """
import os, resource, signal, sys, threading, time
import cnrg

def state():
    masks = [line for line in open("/proc/self/status") if line.startswith(("SigIgn", "SigCgt"))]
    return masks, resource.getrlimit(resource.RLIMIT_DATA)

def interrupt():
    time.sleep(0.3)
    os.kill(os.getpid(), signal.SIGINT)

def stopped(call, *words, **options):
    threading.Thread(target=interrupt).start()
    try:
        call(*words, **options)
    except KeyboardInterrupt:
        return True

signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread().start()  # the C library takes a signal for itself
before = state()
spec = {"datasets": "karate", "repeats": 1, "metrics": {"label": "m", "command": [
    "sh", "-c", f"[ -e again ] && echo 1 && exit; kill -INT {os.getpid()}; sleep 999", "{sample}"]}}
sys.modules["ipykernel"] = sys
try:
    cnrg.run(spec, "s.db", allow_commands=True)
except KeyboardInterrupt:
    open("again", "w").close()
study = cnrg.run(spec, "s.db", allow_commands=True)
assert stopped(cnrg.generate, "lesmis", "cnrg_fresh", scale=1000, count=1000)
assert stopped(study.sql, "WITH n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) FROM n")
assert state() == before
assert not {"networkx", "igraph", "scipy", "pandas"} & set(sys.modules)
"""


def test_ctrl_c_stops_each_call_and_the_process_is_left_alone(command):
    process = python(INTERRUPTED)
    try:
        said = process.communicate(timeout=120)[1]
    finally:
        process.send_signal(signal.SIGKILL)
    assert process.returncode == 0 and "1 job run, 3 reused, 0 failed" in said, said


def test_a_notebook_gets_a_progress_bar(command, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "ipykernel", sys)
    cnrg.run({"datasets": "karate", "repeats": 1, "metrics": {
        "label": "m", "command": ["sh", "-c", "sleep .5; echo 1", "{sample}"]}},
        allow_commands=True)
    assert re.search(r"\r.*\[#* *\] +\d+%  \d/4 jobs", capsys.readouterr().err)


def test_the_manuals_examples_run(command):
    page = (ROOT / "docs/python.md").read_text()
    names = {}
    exec("".join(re.findall(r"```python\n(.*?)```", page, re.S)), names)
    assert len(names["big"]) == pytest.approx(4 * 77, rel=0.02) and nx.is_weighted(names["big"])
    rows = names["study"].summary.query("metric == 'gcd'")
    assert len(rows) == 3 and (rows.ci_low < rows["mean"]).all() and len(names["samples"]) == 3

    page = (ROOT / "docs/own-methods.md").read_text()
    command.write("score.py", re.search(r"```python\n(.*?)```", page, re.S)[1])
    study = cnrg.run({"datasets": {"g": club()}, "repeats": 1, "metrics": {
        "label": "mine", "command": [sys.executable, "score.py", "{source}", "{sample}"]}},
        "own.db", allow_commands=True)
    [sample] = study.graphs()
    assert study.results.query("metric == 'mine.gap'").value.item() == abs(
        nx.transitivity(sample) - nx.transitivity(club()))
