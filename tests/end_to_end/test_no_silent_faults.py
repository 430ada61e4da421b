"""Ways in which a wrong number or a lost file could pass with exit status 0."""
import json
import os
import random
import re
import resource
import shutil
import signal
import sqlite3

import networkx as nx
import numpy as np
import pytest
from scipy.stats import rankdata

from conftest import ROOT

CASES = ROOT / "tests" / "end_to_end" / "cases"


def write_graph(cnrg, name, graph, label=str):
    return cnrg.write(name, "".join(f"{label(u)} {label(v)}\n" for u, v in graph.edges))


def edges_of(path):
    return {frozenset(edge) for edge in nx.read_edgelist(path).edges}


def test_a_file_overwritten_by_another_dataset_gets_that_ones_scores(cnrg):
    ring, wheel = nx.cycle_graph(12), nx.wheel_graph(12)
    for name, graph in (("a.txt", ring), ("b.txt", wheel), ("c.txt", ring)):
        write_graph(cnrg, name, graph)
    run = ("run", cnrg.write("s.yaml", "datasets: [a.txt, b.txt, c.txt]\nmodels: cnrg_ordered"),
           "--db", "s.db")
    cnrg(*run)
    write_graph(cnrg, "c.txt", wheel)
    cnrg(*run)
    assert cnrg.query("s.db", "SELECT dataset, mean FROM summary WHERE metric = 'edges'") == [
        ("a", 12), ("b", 22), ("c", 22)]


def test_an_export_has_its_own_datasets_labels_or_asks(cnrg):
    for name in "ab":
        write_graph(cnrg, f"{name}.txt", nx.path_graph(6), lambda v: f"{name}{v}")
    spec = "datasets: [a.txt, b.txt]\nrepeats: 1\nmodels: [cnrg_ordered, cnrg]"
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db")
    ids = "SELECT DISTINCT graph_id, grammar_id FROM results WHERE model = ?"
    (graph, grammar), = cnrg.query("s.db", ids, "cnrg_ordered")
    (source,), = cnrg.query("s.db", "SELECT DISTINCT source_id FROM datasets")
    for option, wanted in (("--graph", graph), ("--graph", source), ("--grammar", grammar)):
        export = ("export", "s.db", option, wanted, "-o", "out.txt")
        assert '"a" of "s", "b" of "s"' in cnrg(*export, status=2).stderr
        for name in "ab":
            cnrg(*export, "--dataset", name)
            assert set(re.findall(r"\b([ab])5\b", (cnrg.folder / "out.txt").read_text())) == {name}
    assert "no such dataset" in cnrg(*export, "--dataset", "z", status=2).stderr
    # New nodes have no labels to confuse. pandas prints an id so.
    cnrg("export", "s.db", "--graph", f"{cnrg.query('s.db', ids, 'cnrg')[0][0]}.0", "-o", "o.txt")


def test_no_output_replaces_an_input_or_a_database(cnrg):
    for name in ("g.txt", "wave-1.txt", "data/dolphins.txt"):
        write_graph(cnrg, name, nx.karate_club_graph())
    cnrg("extract", "g.txt", "-o", "g.json")
    cnrg("run", cnrg.write("s.yaml", "datasets: karate\nrepeats: 1"), "--db", "s.db")
    for name in ("b.db", "b.txt", "o-2.txt", "s.html"):
        shutil.copy(cnrg.folder / "s.db", cnrg.folder / name)
    (cnrg.folder / "link.txt").symlink_to("g.txt")
    (grammar,), = cnrg.query("s.db", "SELECT DISTINCT grammar_id FROM results")

    def files():
        return {path: path.read_bytes() for path in cnrg.folder.rglob("*") if path.is_file()}

    before = files()
    guided = "generate g.json --model cnrg_guided --max-overlap 0.9"
    for command in (f"{guided} --source g.txt -o g.txt", f"{guided} --source g.txt -o link.txt",
                    f"{guided} --source wave-1.txt --count 2 -o wave.txt",
                    "generate g.txt -o g.txt", "extract dolphins --data data -o data/dolphins.txt"):
        assert "would be lost" in cnrg(*command.split(), status=2).stderr
    with open(cnrg.folder / "g.txt") as source:
        cnrg("extract", "-", "-o", "g.txt", stdin=source, status=2)
    for command in ("extract g.txt -o b.db", f"export s.db --grammar {grammar} -o b.db",
                    "generate g.json -o b.txt", "generate g.json --count 2 -o o.txt",
                    "report s.db", "rules g.json -o b.db", "extract g.txt -o s.db-wal"):
        assert "a database" in cnrg(*command.split(), status=2).stderr
    assert files() == before


def test_writing_to_standard_output_keeps_what_a_log_has(cnrg):
    with open(cnrg.folder / cnrg.write("log", "precious\n"), "a") as log:
        cnrg.start("generate", "karate", "-o", "/dev/stdout", stdout=log).communicate()
    lines = (cnrg.folder / "log").read_text().splitlines()
    assert lines[0] == "precious" and len(lines) > 50


def test_a_failed_program_fails_where_the_parent_ignores_sigchld(cnrg):
    cnrg.write("half.sh", 'head -5 "$1" > "$2"; exit 3\n')
    spec = 'datasets: karate\nmodels: {label: half, command: [sh, half.sh, "{input}", "{output}"]}'
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db", "--allow-commands", status=1,
         preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))
    assert cnrg.query("s.db", "SELECT DISTINCT message FROM failures") == [
        ("sh ended with status 3 and said nothing",)]
    assert cnrg.query("s.db", "SELECT * FROM results WHERE model = 'half'") == []


def test_isomorphic_graphs_are_no_distance_apart(cnrg):
    metrics = ("--metrics", "deltacon,deltacon_l1,deltacon_fast,gcd,gcd11", "--component", "all")
    pairs = [(CASES / f"{name}-a.txt", CASES / f"{name}-b.txt")
             for name in ("relabelled", "tied-components")]
    for i, graph in enumerate((nx.random_tree(3000, seed=1), nx.balanced_tree(2, 8),
                               nx.random_regular_graph(3, 200, seed=1))):
        names = random.Random(i).sample(range(len(graph)), len(graph))
        pairs.append((write_graph(cnrg, f"a{i}.txt", graph),
                      write_graph(cnrg, f"b{i}.txt", graph, names.__getitem__)))
    for pair in pairs:
        scores = cnrg.json("compare", *pair, *metrics)
        assert [scores[name] for name in metrics[1].split(",")] == pytest.approx([0] * 5, abs=1e-9)


def test_the_component_that_is_kept_does_not_follow_the_labels(cnrg):
    first, second = (cnrg.json("info", CASES / f"tied-components-{side}.txt") for side in "ab")
    assert first == second


def test_compare_says_why_a_file_differs_from_itself(cnrg):
    cnrg.write("g.txt", "1 2\n1 2\n2 3\n3 1\n3 4\n8 9\n")
    compare = ("compare", "g.txt", "g.txt", "--metrics", "lambda_multi", "--json")
    done = cnrg(*compare)
    assert json.loads(done.stdout)["lambda_multi"] > 0
    assert "parallel edges and small components" in done.stderr and "--alike" in done.stderr
    assert json.loads(cnrg(*compare, "--alike").stdout) == {
        "nodes": 4, "edges": 4, "lambda_multi": 0}


def test_compare_gives_an_experiments_seeded_scores_and_overlap(cnrg):
    spec = ("seed: 3\ndatasets: karate\nrepeats: 1\nmodels: [cnrg, cnrg_ordered]\n"
            "metrics: [deltacon_fast, edge_overlap]")
    write_graph(cnrg, "g.txt", nx.powerlaw_cluster_graph(90, 2, 0.5, seed=1), lambda v: v + 1)
    cnrg("run", cnrg.write("s.yaml", spec.replace("karate", "g.txt")), "--db", "s.db")
    for graph, model in cnrg.query("s.db", "SELECT DISTINCT graph_id, model FROM results "
                                           "WHERE graph_id"):
        stored = dict(cnrg.query("s.db", "SELECT metric, value FROM results WHERE graph_id = ? "
                                         "AND metric != 'model_bits'", graph))
        cnrg("export", "s.db", "--graph", graph, "-o", "o.txt")
        compare = ("compare", "g.txt", "o.txt", "--metrics", "deltacon_fast,edge_overlap")
        assert cnrg.json(*compare, "--seed", 3) == stored
        assert (stored["edge_overlap"] is None) == (model == "cnrg")
        shared = len(edges_of(cnrg.folder / "g.txt") & edges_of(cnrg.folder / "o.txt"))
        assert cnrg.json(*compare, "--same-nodes", "true")["edge_overlap"] == pytest.approx(
            shared / len(edges_of(cnrg.folder / "g.txt")))


def test_gcd11_of_a_path_against_a_star_with_a_tail(cnrg):
    # Orbits 0, 1, 2 and 4 to 11 of each node, by their definitions, and the row of ones.
    path = [[1, 1, 0, 1, 0, 0, 0], [2, 1, 1, 1, 1, 0, 0]] * 2 + [[2, 2, 1, 0, 2, 0, 0]]
    fork = [[1, 2, 0, 1, 0, 1, 0], [1, 2, 0, 1, 0, 1, 0], [3, 1, 3, 0, 2, 0, 1],
            [2, 2, 1, 0, 2, 1, 0], [1, 1, 0, 2, 0, 0, 0]]
    first, second = (np.corrcoef(rankdata([row + [0] * 4 for row in rows] + [[1] * 11], axis=0).T)
                     for rows in (path, fork))
    cnrg.write("path.txt", "1 2\n2 3\n3 4\n4 5\n")
    cnrg.write("fork.txt", "1 3\n2 3\n3 4\n4 5\n")
    assert cnrg.json("compare", "path.txt", "fork.txt", "--metrics", "gcd11")["gcd11"] == (
        pytest.approx(np.linalg.norm(np.triu(first - second))))


def test_reuse_says_where_the_results_are_and_how_to_join_them(cnrg):
    spec = "datasets: karate\nrepeats: 2\n"
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "a.db")
    said = cnrg("run", "s.yaml", "--db", "b.db", "--reuse", "a.db").stdout
    assert "all results are in a.db" in said and "results are in b.db" not in said
    said = cnrg("run", cnrg.write("s.yaml", spec.replace("2", "3")), "--db", "b.db",
                "--reuse", "a.db").stdout
    assert "10 jobs are in a.db, and the others in b.db" in said
    cnrg(*re.search("`cnrg (.*)`", said)[1].split())
    assert "0 jobs run" in cnrg("run", "s.yaml", "--db", "b.db").stdout
    assert cnrg.query("b.db", "SELECT n FROM summary WHERE metric = 'gcd'") == [(3,)]


def test_a_spec_that_replaces_another_says_so_and_how_to_get_it_back(cnrg):
    cnrg("run", cnrg.write("one/study.yaml", "datasets: karate\nrepeats: 2"), "--db", "s.db")
    assert cnrg("run", cnrg.write("one/study.yaml", "datasets: karate\nrepeats: 3"),
                "--db", "s.db").stderr == ""
    before = cnrg.query("s.db", "SELECT dataset, repeat, metric, value FROM results")
    cnrg.write("two/study.yaml", "datasets: lesmis\nrepeats: 1")
    assert "replaces" in cnrg("plan", "two/study.yaml", "--db", "s.db").stderr
    warning = cnrg("run", "two/study.yaml", "--db", "s.db", "--quiet").stderr
    assert '"study" (one/study.yaml, on karate)' in warning and "12 of its 12 jobs" in warning
    cnrg(*re.search("`cnrg (.*)`", warning)[1].split())
    assert "0 jobs run" in cnrg("run", "earlier.yaml", "--db", "s.db").stdout
    assert cnrg.query("s.db", "SELECT dataset, repeat, metric, value FROM results "
                              "WHERE experiment = 'earlier'") == before


def large_path_spec(cnrg, nodes, metrics):
    cnrg.write("long.sh", f"seq {nodes - 1} | awk '{{ print $1 - 1, $1 }}' > \"$1\"\n")
    return cnrg.write("s.yaml", f"datasets: karate\nrepeats: 1\nmetrics: {metrics}\nmodels: "
                                '{label: long, command: [sh, long.sh, "{output}"]}')


def test_a_sample_is_held_to_a_metrics_size_limit(cnrg):
    cnrg("run", large_path_spec(cnrg, 50_001, "deltacon"), "--db", "s.db", "--allow-commands",
         status=1)
    (message,), = cnrg.query("s.db", "SELECT message FROM failures")
    assert "at most 50,000 nodes" in message and "50,001" in message


def test_running_out_of_memory_on_loading_leaves_the_stored_job_alone(cnrg):
    run = ("run", "s.yaml", "--db", "s.db", "--allow-commands", "--jobs", 1)
    large_path_spec(cnrg, 2_000_000, "[]")
    cnrg(*run)
    large_path_spec(cnrg, 2_000_000, "degree_ks")
    limit = (50 << 20, 50 << 20)
    cnrg(*run, status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, limit))
    assert cnrg.query("s.db", "SELECT stage, message FROM failures") == [
        ("score", "degree_ks: could not load its input: ran out of memory")]
    assert "1 job run" in cnrg(*run, "--retry-failed").stdout


@pytest.mark.parametrize("reading", [False, True])
def test_a_database_leaves_wal_mode_when_its_last_reader_closes(cnrg, reading):
    cnrg.write("gate.sh", 'echo > waiting; read -r _ < go; cp "$1" "$2"\n')
    for name in ("waiting", "go"):
        os.mkfifo(cnrg.folder / name)
    spec = ('datasets: karate\nrepeats: 1\n'
            'models: {label: gate, command: [sh, gate.sh, "{input}", "{output}"]}')
    process = cnrg.start("run", cnrg.write("s.yaml", spec), "--db", "s.db", "--allow-commands")
    (cnrg.folder / "waiting").read_text()
    reader = sqlite3.connect(cnrg.folder / "s.db")
    rows = reader.execute("SELECT * FROM planned")
    rows.fetchone() if reading else rows.fetchall()
    assert reader.execute("PRAGMA journal_mode").fetchone() == ("wal",)
    cnrg.write("go", "\n")
    process.communicate(timeout=300)
    assert process.returncode == 0
    rows.close()
    assert reader.execute("SELECT count(*) FROM results WHERE metric = 'gcd'").fetchone() == (1,)
    reader.close()
    # SQLite's file format has 1 here for a rollback journal, and 2 for a write-ahead log.
    assert (cnrg.folder / "s.db").read_bytes()[18:20] == b"\1\1"
    assert [path.name for path in cnrg.folder.glob("s.db*")] == ["s.db"]
    assert cnrg.json("status", "s.db")["left"] == 0


@pytest.mark.parametrize("clash", [
    "UPDATE jobs SET key = randomblob(16) WHERE stage = 'cluster'",
    """UPDATE blobs SET data = (SELECT data FROM blobs WHERE kind = 'graph')
       WHERE kind = 'source'"""])
def test_merge_refuses_two_things_with_one_id(cnrg, clash):
    cnrg("run", cnrg.write("s.yaml", "datasets: karate\nrepeats: 1"), "--db", "a.db")
    shutil.copy(cnrg.folder / "a.db", cnrg.folder / "b.db")
    cnrg.query("b.db", clash)
    assert "names one thing here, and another" in cnrg("merge", "a.db", "b.db", status=2).stderr


@pytest.mark.parametrize("word, refused", [
    ('"{in}"', "{in}"), ('"--seed={sed}"', "{sed}"), ('"cat {Input} | sort"', "{Input}"),
    ('"cat {ipnut}"', "{ipnut}"), ('"awk \'{print}\' ${HOME}"', None), ('"{}"', None)])
def test_a_misspelt_mark_is_an_error_at_plan(cnrg, word, refused):
    model = f'{{label: x, command: [x, {word}, "{{output}}"]}}'
    cnrg.write("s.yaml", f"datasets: karate\nmodels: {model}")
    done = cnrg("plan", "s.yaml", status=2 if refused else 0)
    assert (f"s.yaml:2: unknown mark {refused}" in done.stderr) == bool(refused)
