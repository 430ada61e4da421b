"""Other programs read back what each writer wrote."""
import csv
import json
import resource
import shutil
import signal
import subprocess
from collections import Counter

import graph_tool
import igraph
import networkx as nx
import pytest
import scipy.io

LABELS = ["a b", 'say "hi"', "<&amp;>", "back\\", "\\N", "Zoë 😀", "#1", "x]", "it's", "1.0x"]


def bag(edges):
    return Counter(frozenset(map(str, edge[:2])) for edge in edges)


def named(edges, names):
    return bag((names[int(u)], names[int(v)]) for u, v in edges)


def by_igraph(path, attribute):
    graph = igraph.read(path)
    return named(graph.get_edgelist(), graph.vs[attribute])


def by_graph_tool(path, attribute):
    graph = graph_tool.load_graph(path)
    return named(graph.iter_edges(), graph.vp[attribute])


def export_source(cnrg, edges, *names, warned=()):
    with open(cnrg.folder / "in.csv", "w", encoding="utf-8") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows([("source", "target"), *edges])
    cnrg.write("s.yaml", "{datasets: in.csv, repeats: 1, models: []}")
    cnrg("run", "s.yaml", "--db", "s.db")
    (key,), = cnrg.query("s.db", "SELECT source_id FROM datasets")
    for name in names:
        told = cnrg("export", "s.db", "--graph", key, "-o", name).stderr
        assert (".graphml keeps" in told) == (name in warned)
    return [str(cnrg.folder / name) for name in names]


def test_every_format_holds_the_same_multigraph(cnrg):
    cnrg("extract", "lesmis", "-o", "grammar.json")
    for extension in ("txt", "graphml", "gml", "mtx"):
        cnrg("generate", "grammar.json", "-o", f"g.{extension}")
    path = str(cnrg.folder / "g")
    expected = bag(nx.read_edgelist(path + ".txt", create_using=nx.MultiGraph).edges)
    assert max(expected.values()) > 1
    assert bag(nx.read_graphml(path + ".graphml").edges) == expected
    assert bag(nx.read_gml(path + ".gml").edges) == expected
    for kind in ("graphml", "gml"):
        assert bag(igraph.read(f"{path}.{kind}").get_edgelist()) == expected
        loaded = graph_tool.load_graph(f"{path}.{kind}")
        assert bag(loaded.get_edges()) == expected
    matrix = scipy.io.mmread(path + ".mtx").toarray().astype(int)
    multi = nx.from_numpy_array(matrix, parallel_edges=True, create_using=nx.MultiGraph)
    assert bag(multi.edges) == expected


def test_labels_survive(cnrg):
    edges = list(zip(LABELS, LABELS[1:]))
    graphml, gml, text = export_source(cnrg, edges, "g.graphml", "g.gml", "g.txt",
                                       warned=("g.gml", "g.txt"))
    assert by_igraph(graphml, "name") == by_graph_tool(graphml, "name") == bag(edges)
    assert graph_tool.load_graph(gml).num_edges() == len(edges)
    assert bag(nx.read_graphml(graphml).edges) == bag(edges)
    assert bag(nx.read_gml(gml).edges) == bag(edges)
    with open(text, encoding="utf-8") as file:
        rows = csv.reader((line for line in file if not line.startswith("#")), delimiter=" ")
        assert bag(rows) == bag(edges)


def test_plain_labels_survive_without_a_warning(cnrg):
    edges = [("ash", "birch"), ("birch", "O'Neil"), ("O'Neil", "7"), ("7", "ash")]
    gml, text, _ = export_source(cnrg, edges, "g.gml", "g.txt", "g.mtx", warned=["g.mtx"])
    assert by_igraph(gml, "label") == by_graph_tool(gml, "label") == bag(edges)
    assert bag(nx.read_edgelist(text).edges) == bag(edges)
    graph = igraph.Graph.Read_Ncol(text)
    assert named(graph.get_edgelist(), graph.vs["name"]) == bag(edges)
    graph = graph_tool.load_graph_from_csv(text, csv_options={"delimiter": " "})
    assert named(graph.iter_edges(), graph.vp["name"]) == bag(edges)


def test_an_edge_list_warns_of_its_isolated_nodes(cnrg):
    cnrg.write("g.net", "*Vertices 4\n*Edges\n1 2\n2 3\n")
    cnrg("extract", "g.net", "--component", "all", "-o", "grammar.json")
    words = ["generate", "grammar.json", "--model", "cnrg_ordered", "-o"]
    told = cnrg(*words, "g.txt").stderr
    assert "isolated nodes" in told and ".graphml keeps" in told
    assert "warning" not in cnrg(*words, "g.graphml").stderr
    path = str(cnrg.folder / "g.graphml")
    assert len(nx.read_graphml(path)) == igraph.read(path).vcount() == 4
    assert graph_tool.load_graph(path).num_vertices() == 4


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_graphviz_draws_the_labels_as_they_are(cnrg):
    edges = list(zip(LABELS, LABELS[1:]))
    path, = export_source(cnrg, edges, "g.dot")
    drawing = json.loads(subprocess.check_output(["dot", "-Tjson", path]))
    drawn = [node["_ldraw_"][-1]["text"] for node in drawing["objects"]]
    read = nx.Graph((drawn[edge["tail"]], drawn[edge["head"]]) for edge in drawing["edges"])
    assert bag(read.edges) == bag(edges)


def test_a_failed_write_leaves_the_old_file(cnrg):
    def fill_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    cnrg("extract", "lesmis", "-o", "grammar.json")
    cnrg.write("out/g.gml", "old")
    done = cnrg("generate", "grammar.json", "-o", "out/g.gml", status=2, preexec_fn=fill_disk)
    assert "cannot write" in done.stderr
    assert [file.read_text() for file in (cnrg.folder / "out").iterdir()] == ["old"]
