"""Many graphs and grammars at once."""
import csv
import json

import networkx as nx
import pytest

GRID = "experiment, dataset, clusterer, policy, mu, oversize, repeat, model, sample"


@pytest.fixture
def study(cnrg):
    """Two datasets that share all their ids, and whose names make the same file name."""
    edges = nx.karate_club_graph().edges
    for prefix in "ab":
        cnrg.write(f"{prefix}.txt", "".join(f"{prefix}{u} {prefix}{v}\n" for u, v in edges))
    spec = {"datasets": [{"name": '../"x", y', "path": "a.txt"},
                         {"name": "../'x', y", "path": "b.txt"}],
            "mu": [3, 4], "repeats": 2, "samples": 2, "models": ["cnrg", "chung_lu"], "metrics": []}
    cnrg("run", cnrg.write("s.json", json.dumps(spec)), "--db", "s.db")
    return cnrg


def export(cnrg, folder, *words):
    cnrg("export", "s.db", "-o", folder, *words)
    with open(cnrg.folder / folder / "index.csv", newline="") as index:
        rows = list(csv.DictReader(index))
    assert sorted(path.name for path in (cnrg.folder / folder).iterdir()) == sorted(
        ["index.csv", *(row["file"] for row in rows)])
    return rows


def test_each_file_is_what_its_id_gives_and_the_index_is_the_grid(study):
    rows = export(study, "out", "--where", "mu=4,null", "--where", "repeat=2")
    expected = study.query("s.db", f"""SELECT DISTINCT {GRID}, grammar_id, graph_id FROM results
                                       WHERE mu IS NOT 3 AND repeat = 2""")
    assert len(rows) == 2 * (1 + 2 + 2)
    assert {tuple(row.values())[1:] for row in rows} == {
        tuple("" if cell is None else str(cell) for cell in row) for row in expected}
    for row in rows:
        kind = "graph" if row["graph_id"] else "grammar"
        study("export", "s.db", f"--{kind}", row[kind + "_id"], "--dataset", row["dataset"],
              "-o", "one")
        many = study.folder / "out" / row["file"]
        assert many.read_text() == (study.folder / "one").read_text()


def test_simple_merges_parallel_edges_and_nothing_else(study):
    words = "--where", "model=cnrg", "--format", "graphml"
    merged = 0
    rows = export(study, "multi", *words)
    assert export(study, "plain", *words, "--simple") == rows
    for row in rows:
        multi = nx.read_graphml(study.folder / "multi" / row["file"])
        plain = nx.read_graphml(study.folder / "plain" / row["file"])
        assert not plain.is_multigraph() and nx.utils.graphs_equal(plain, nx.Graph(multi))
        merged += multi.size() - plain.size()
    assert merged > 0
    study("export", "s.db", "--graph", row["graph_id"], "--simple", "-o", "one.graphml")
    assert nx.utils.graphs_equal(nx.read_graphml(study.folder / "one.graphml"), plain)


def test_two_exports_never_mix_in_one_folder(study):
    assert len(export(study, "out", "--where", "model=null", "--where", "mu=3")) == 4
    assert len(export(study, "out", "--where", "model=null")) == 8
    study.write("mine/index.csv", "my own\n")
    for words, cause in (
            ("--where model=cnrg -o out", "no part of this export"),
            ("--where model=cnrg -o mine", '"index.csv", which is no part'),
            ("--where model=cnrg -o s.db", "this is a file"),
            ("--where model=cnrq -o new", 'did you mean "cnrg"'),
            ("--where model=chung_lu --where mu=3 -o new", "no stored graph or grammar matches"),
            ("--where mu=3 --graph 1 -o new", "give either")):
        assert cause in study("export", "s.db", *words.split(), status=2).stderr
    assert len(list((study.folder / "out").iterdir())) == 9 and not (study.folder / "new").exists()
