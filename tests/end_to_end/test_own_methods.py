"""Clusterers from files and programs, and metrics from programs."""
import json
import sys

import networkx as nx
import pytest

# Six triangles in a ring, whose labels do not show them.
NAMES = "q c m a r f k b o h e p d n g l j i".split()
TRIANGLES = [NAMES[i:i + 3] for i in range(0, 18, 3)]
RING = "".join(f"{a} {b}\n{b} {c}\n{a} {c}\n{c} {TRIANGLES[i - 1][0]}\n"
               for i, (a, b, c) in enumerate(TRIANGLES))
PARTS = [f"{name} {i // 3}\n" for i, name in enumerate(NAMES)]

SCORER = """
import json, sys
import networkx as nx
source, sample = map(nx.read_edgelist, sys.argv[1:3])
print("loading {things}")
print(json.dumps({"transitivity": nx.transitivity(sample), "edges": source.size(),
                  "odd": float("nan")}, indent=1))
"""


def run(cnrg, *flags, status=0, **keys):
    cnrg.write("ring.txt", RING)
    spec = {"datasets": "ring.txt", "repeats": 2, "mu": 3, "metrics": "gcd", **keys}
    return cnrg("run", cnrg.write("s.json", json.dumps(spec)), "--db", "s.db", *flags,
                status=status)


def commonest_rule(cnrg, clusterer):
    return cnrg.query("s.db", """
        SELECT DISTINCT nodes, edges, frequency FROM results JOIN rule_usage USING (grammar_id)
        WHERE clusterer = ? AND metric = 'rules' ORDER BY frequency DESC""", clusterer)[0]


def failure(cnrg):
    [(message,)] = cnrg.query("s.db", "SELECT DISTINCT message FROM failures")
    return message


def test_a_partitions_parts_become_the_rules(cnrg):
    cnrg.write("ring-good.txt", "".join(PARTS))
    cnrg.write("apart.txt", "".join(f"{name} {i % 6}\n" for i, name in enumerate(NAMES)))
    run(cnrg, clusterers=[{"label": "good", "partition": "{dataset}-good.txt"},
                          {"label": "apart", "partition": "apart.txt"}])
    assert commonest_rule(cnrg, "good") == (3, 3, 6)
    assert commonest_rule(cnrg, "apart")[:2] == (3, 0)
    cnrg("verify", "s.db")
    cnrg("report", "s.db")

    [(grammar,)] = cnrg.query("s.db", "SELECT DISTINCT grammar_id FROM results "
                                      "WHERE clusterer = 'good' AND repeat = 2")
    cnrg("export", "s.db", "--grammar", grammar, "-o", "stored.json")
    cnrg("extract", "ring.txt", "--partition", "ring-good.txt", "--mu", 3, "--repeat", 2,
         "-o", "alone.json")
    stored, alone = ((cnrg.folder / f"{name}.json").read_text() for name in ("stored", "alone"))
    assert stored == alone.replace('"partition"', '"good"')
    assert "its file does not tell how" in cnrg(
        "generate", "stored.json", "--generation", 2, "-o", "g.txt", status=2).stderr


def test_a_partition_runs_again_only_if_it_means_something_else(cnrg):
    mine = {"label": "mine", "partition": "p.csv"}
    cnrg.write("p.csv", "".join(PARTS))
    run(cnrg, clusterers=mine)
    cnrg.write("p.csv", "node,part\n" + "".join(row.replace(" ", ",x") for row in PARTS[::-1]))
    assert "0 jobs run" in run(cnrg, clusterers=mine).stdout
    cnrg.write("p.csv", "".join(PARTS[1:]) + "q 1\n")
    assert " 0 reused" in run(cnrg, clusterers=mine).stdout


def test_datasets_that_share_a_shape_keep_their_own_partitions(cnrg):
    cnrg.write("a.txt", "1 2\n2 3\n3 4\n")
    cnrg.write("b.txt", "w x\nx y\ny z\n")
    cnrg.write("a.parts", "1 0\n2 0\n3 1\n4 1\n")
    cnrg.write("b.parts", "w 0\nx 1\ny 0\nz 1\n")
    run(cnrg, datasets=["a.txt", "b.txt", "karate"], mu=2, models=[],
        clusterers={"label": "p", "partition": "{dataset}.parts"},
        exclude={"dataset": "karate", "clusterer": "p"})
    assert cnrg.query("s.db", """
        SELECT dataset, min(edges) FROM results JOIN rule_usage USING (grammar_id)
        WHERE nodes = 2 GROUP BY 1""") == [("a", 1), ("b", 0)]


@pytest.mark.parametrize("keys, cause", [
    ({"clusterers": {"label": "p", "partition": "short.txt"}},
     """short.txt: the partition misses 2 of the graph's 18 nodes: "c", "q";"""),
    ({"clusterers": {"label": "p", "partition": "absent.txt"}}, "absent.txt"),
    ({"clusterers": {"partition": "p.txt"}}, "needs a `label`"),
    ({"clusterers": {"label": "Leiden", "partition": "p.txt"}}, "is a built-in clusterer"),
    ({"clusterers": {"label": "p", "partition": "p.txt"},
      "models": {"name": "cnrg", "generation": 2}}, "cannot cluster a later generation"),
    ({"clusterers": [{"name": name, "label": "x"} for name in ("leiden", "louvain")]},
     "two different clusterers"),
    ({"clusterers": {"name": "spectral", "resolution": 2}}, "resolution"),
    ({"clusterers": {"name": "leiden", "resolution": 0}}, "from 0.01 to 100"),
    ({"clusterers": {"label": "x", "command": ["touch", "ran", "{output}"]}}, "--allow-commands"),
    ({"metrics": {"label": "x", "command": ["touch", "ran", "{sample}"]}}, "--allow-commands"),
    ({"metrics": {"label": "x", "command": ["m", "{input}"]}}, "takes {source}, {sample} and"),
    ({"metrics": {"label": "x", "command": ["m", "{source}"]}}, 'add "{sample}"'),
    ({"metrics": {"label": "edges", "command": ["m", "{sample}"]}}, "is a built-in metric"),
    ({"metrics": [{"label": "x", "command": [name, "{sample}"]} for name in "ab"]},
     "two different metrics"),
])
def test_a_fault_is_named_before_anything_runs(cnrg, keys, cause):
    cnrg.write("p.txt", "".join(PARTS))
    cnrg.write("short.txt", "".join(PARTS[2:]))
    assert cause in run(cnrg, status=2, **keys).stderr
    assert not (cnrg.folder / "s.db").exists() and not (cnrg.folder / "ran").exists()


def test_a_resolution_shows_in_the_label_and_1_is_the_plain_clusterer(cnrg):
    run(cnrg, datasets="lesmis", clusterers={"name": "leiden", "resolution": [1, 2.5]},
        grids=[{}, {"clusterers": ["leiden", {"name": "louvain", "resolution": 0.5}]}],
        models={"name": "cnrg", "generation": [1, 2]})
    grammars = dict(cnrg.query("s.db", "SELECT clusterer, grammar_id FROM results "
                                       "WHERE repeat = 1 AND metric = 'rules'"))
    assert grammars.pop("leiden[resolution=1]") == grammars["leiden"]
    assert set(grammars) == {"leiden", "leiden[resolution=2.5]", "louvain[resolution=0.5]"}
    assert len(set(grammars.values())) == 3
    cnrg("report", "s.db")

    # The grammar's file is enough to go on as the study did.
    cnrg("extract", "lesmis", "--resolution", 2.5, "--mu", 3, "-o", "g.json")
    cnrg("generate", "g.json", "--generation", 2, "-o", "alone.txt")
    cnrg("export", "s.db", "--where", "clusterer=leiden[resolution=2.5]", "--where", "repeat=1",
         "--where", "model=cnrg[generation=2]", "-o", "out")
    [stored] = (cnrg.folder / "out").glob("*.txt")
    assert stored.read_text() == (cnrg.folder / "alone.txt").read_text()


def test_a_program_clusters(cnrg):
    cnrg.write("cliques.py", """
import sys
import networkx as nx
triangles = [c for c in nx.find_cliques(nx.read_edgelist(sys.argv[1])) if len(c) == 3]
with open(sys.argv[2], "w") as out:
    out.writelines(f"{v} {i}\\n" for i, triangle in enumerate(triangles) for v in triangle)
""")
    run(cnrg, "--allow-commands", repeats=1, clusterers={
        "label": "cliques", "command": [sys.executable, "cliques.py", "{input}", "{output}"]})
    assert commonest_rule(cnrg, "cliques") == (3, 3, 6)


@pytest.mark.parametrize("script, cause", [
    ('seq 18 | sed "s/$/ a/" > $0', """misses 1 of the graph's 18 nodes: "0";"""),
    ("echo broken >&2; exit 3", "sh ended with status 3: broken"),
    ("sleep 100", "passed the time limit")])
def test_a_program_that_does_not_cluster_fails_its_job(cnrg, script, cause):
    run(cnrg, "--allow-commands", status=1, limits={"job_time": 1 if "sleep" in script else 99},
        clusterers={"label": "x", "command": ["sh", "-c", script, "{output}"]})
    assert cause in failure(cnrg)


def test_a_programs_numbers_are_rows_like_any_others(cnrg):
    cnrg.write("score.py", SCORER)
    mine = {"label": "Mine", "command": [sys.executable, "score.py", "{source}", "{sample}"]}
    run(cnrg, "--allow-commands", metrics=[mine, "gcd"])
    rows = cnrg.query("s.db", "SELECT graph_id, value FROM results "
                              "WHERE metric = 'Mine.transitivity'")
    assert len(rows) == 2
    for graph, value in rows:
        cnrg("export", "s.db", "--graph", graph, "-o", "g.txt")
        assert value == nx.transitivity(nx.read_edgelist(cnrg.folder / "g.txt"))
    summary = json.loads(cnrg("summary", "s.db", "--metric", "Mine", "--format", "json").stdout)
    assert {row["metric"]: row["mean"] for row in summary} == {
        "Mine.transitivity": pytest.approx((rows[0][1] + rows[1][1]) / 2), "Mine.edges": 24,
        "Mine.odd": None}
    cnrg("report", "s.db")
    assert "Mine.transitivity" in (cnrg.folder / "s.html").read_text()


def test_an_edited_metric_runs_again_and_shards_agree(cnrg):
    keys = {"metrics": {"label": "m", "command": ["sh", "m.sh", "{sample}", "{seed}"]},
            "clusterers": [{"label": "p", "partition": "p.txt"}, "louvain"],
            "exclude": {"clusterer": "louvain", "metric": "m"}}
    cnrg.write("p.txt", "".join(PARTS))
    for number in 1, 2:
        cnrg.write("m.sh", f"echo {number}\n")
        said = run(cnrg, "--allow-commands", **keys).stdout
        assert cnrg.query("s.db", "SELECT value FROM results WHERE metric = 'm'") == [(number,)] * 2
    assert "2 jobs run" in said
    for shard in 1, 2:
        cnrg("run", "s.json", "--allow-commands", "--shard", f"{shard}/2", "--db", f"{shard}.db")
    cnrg("merge", "all.db", "1.db", "2.db")
    assert cnrg.rows("all.db") == cnrg.rows("s.db")


@pytest.mark.parametrize("printed, cause", [
    ("", "m: sh printed no number, but nothing"), ("done", 'no number, but "done"'),
    ("{}", "no number"), ("[1]", "no number"), ('{"a": Infinity}', "no number"),
    ('{"a": "1"}', 'no number for "a", but a JSON string'), ('{"a": true}', "JSON boolean")])
def test_a_program_that_prints_no_number_fails_its_job(cnrg, printed, cause):
    cnrg.write("said", printed)
    run(cnrg, "--allow-commands", status=1,
        metrics={"label": "m", "command": ["sh", "-c", "cat said", "{sample}"]})
    assert cause in failure(cnrg)
    assert cnrg.query("s.db", "SELECT * FROM results WHERE metric LIKE 'm.%' OR metric = 'm'") == []
