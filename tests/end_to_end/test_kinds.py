"""Directed, bipartite, classed and weighted graphs, judged by igraph and NetworkX."""
import collections
import json
import random
import subprocess
import xml.etree.ElementTree as ElementTree

import igraph
import networkx as nx
import numpy as np
import pytest
from scipy.stats import ks_2samp

METRICS = ("reciprocity,in_degree_ks,out_degree_ks,triads,strong_components,class_assortativity,"
           "mixing_distance,weight_ks,strength_ks")
ALL = ("--directed", "--classes", "party", "--weights", "load")
TRIADS = "003 012 102 021D 021U 021C 111D 111U 030T 030C 201 120D 120U 120C 210 300".split()
CONNECTED = TRIADS[3:]


def invented(seed, nodes=90):
    """Three parties in a ring of neighbourhoods, with some hubs and some arcs returned."""
    rng = random.Random(seed)
    arcs = set()
    for u in range(nodes):
        for _ in range(rng.choice([1, 3, 6, 14])):
            v = (u + rng.randint(-8, 8)) % nodes if rng.random() < .8 else rng.randrange(9)
            arcs |= {(u, v), (v, u)} if rng.random() < .25 else {(u, v)}
    arcs = sorted((u, v) for u, v in arcs if u != v)
    parties = [rng.choice(["a <b>", "c'", "é"][u * 3 // nodes:][:2]) for u in range(nodes)]
    return igraph.Graph(nodes, arcs, True, vertex_attrs={"party": parties}, edge_attrs={
        "load": [round(rng.lognormvariate(u % 4, 1), 2) + .25 for u, _ in arcs]})


def read(cnrg, name):
    return igraph.Graph.Read_GraphML(str(cnrg.folder / name))


def assortativity(graph, attribute):
    numbers = {name: i for i, name in enumerate(set(graph.vs[attribute]))}
    return graph.assortativity_nominal([numbers[name] for name in graph.vs[attribute]])


def census(graph):
    counts = graph.triad_census()
    return {name: counts[name] for name in TRIADS}


def triad_error(source, sample, scale=1):
    wanted, found = census(source), census(sample)
    return np.mean([abs(found[name] / scale / wanted[name] - 1)
                    for name in CONNECTED if wanted[name] >= 100])


def typed_degrees(graph):
    mutual = collections.Counter(e.source for e, m in zip(graph.es, graph.is_mutual()) if m)
    return sorted(zip(graph.indegree(), graph.outdegree(), (mutual[v.index] for v in graph.vs)))


def ks(first, second):
    return ks_2samp(np.round(first, 6), np.round(second, 6), method="asymp").statistic


def four_cycles(graph):
    shared = np.array(graph.cocitation())
    return (shared * (shared - 1)).sum() / 8


def test_the_metrics_are_igraphs(cnrg):
    source, other = invented(1), invented(2, 70)
    other.add_vertices(2, {"party": ["new", "é"]})
    source.write_graphml(str(cnrg.folder / "a.graphml"))
    other.write_graphml(str(cnrg.folder / "b.graphml"))
    found = cnrg.json("compare", "a.graphml", "b.graphml", *ALL, "--metrics", METRICS)

    def shares(graph):
        pairs = collections.Counter((e.source_vertex["party"], e.target_vertex["party"])
                                    for e in graph.es)
        return collections.Counter({pair: n / graph.ecount() for pair, n in pairs.items()})

    strong = other.connected_components("strong")
    assert found == pytest.approx({
        "nodes": 72, "edges": other.as_undirected().ecount(), "arcs": other.ecount(),
        "reciprocity": other.reciprocity(),
        "in_degree_ks": ks(source.indegree(), other.indegree()),
        "out_degree_ks": ks(source.outdegree(), other.outdegree()),
        **{"triad_" + name.lower(): count for name, count in census(other).items()},
        "triad_error": triad_error(source, other),
        "strong_components": len(strong), "largest_strong_share": max(strong.sizes()) / 72,
        "class_assortativity": assortativity(other, "party"),
        "mixing_distance": sum((shares(source) - shares(other)).values()),
        "weight_ks": ks(source.es["load"], other.es["load"]),
        "strength_ks": ks(source.strength(weights="load"), other.strength(weights="load"))})


def test_an_undirected_graphs_classes_and_signed_weights_are_igraphs(cnrg):
    graphs = [invented(seed).as_undirected(combine_edges="first") for seed in (1, 2)]
    for name, graph in zip("ab", graphs):
        graph.es["load"] = [load - 3 for load in graph.es["load"]]
        graph.write_graphml(str(cnrg.folder / f"{name}.graphml"))
    found = cnrg.json("compare", "a.graphml", "b.graphml", *ALL[1:], "--metrics", METRICS)
    assert found["class_assortativity"] == pytest.approx(assortativity(graphs[1], "party"))
    assert found["strength_ks"] == pytest.approx(ks(*(g.strength(weights="load") for g in graphs)))
    assert found["reciprocity"] is None


@pytest.mark.parametrize("model", ["cnrg_guided", "cnrg_fresh"])
def test_a_sample_meets_the_targets_as_igraph_reads_it(cnrg, model):
    source = invented(3, 150)
    source.write_graphml(str(cnrg.folder / "g.graphml"))
    cnrg("extract", "g.graphml", *ALL, "-o", "g.json")
    assert json.loads((cnrg.folder / "g.json").read_text())["version"] == 2
    cnrg("generate", "g.json", "--model", model, "-o", "s.graphml")
    sample = read(cnrg, "s.graphml")
    assert sample.is_directed() and sample.is_simple()
    assert typed_degrees(sample) == typed_degrees(source)
    assert triad_error(source, sample) <= .05
    assert sorted(sample.vs["class"]) == sorted(source.vs["party"])
    assert assortativity(sample, "class") == pytest.approx(assortativity(source, "party"), abs=.02)
    assert sorted(sample.es["weight"]) == pytest.approx(sorted(source.es["load"]))
    assert ks(sample.strength(weights="weight"), source.strength(weights="load")) <= .1

    # From the graph in one step, in other formats, and scored under the source's own names.
    scores = cnrg.json("compare", "g.graphml", "s.graphml", *ALL, "--metrics", METRICS)
    for name in ("s.txt", "s.gml"):
        cnrg("generate", "g.graphml", *ALL, "--model", model, "-o", name)
        assert cnrg.json("compare", "g.graphml", name, *ALL, "--metrics", METRICS) == scores
    again = nx.read_gml(cnrg.folder / "s.gml")
    assert again.is_directed() and again.size("weight") == pytest.approx(sum(source.es["load"]))
    assert sorted(dict(again.nodes("class")).values()) == sorted(source.vs["party"])


@pytest.mark.parametrize("scale", [.5, 2.5])
def test_a_scaled_sample_keeps_the_shares(cnrg, scale):
    source = invented(4, 300)
    source.write_graphml(str(cnrg.folder / "g.graphml"))
    cnrg("generate", "g.graphml", *ALL, "--model", "cnrg_fresh", "--scale", scale, "--effort", .2,
         "-o", "s.graphml")
    sample = read(cnrg, "s.graphml")
    assert sample.ecount() == pytest.approx(scale * source.ecount(), rel=.05)
    assert sample.reciprocity() == pytest.approx(source.reciprocity(), abs=.03)
    assert assortativity(sample, "class") == pytest.approx(assortativity(source, "party"), abs=.02)
    for name, size in collections.Counter(source.vs["party"]).items():
        assert sample.vs["class"].count(name) == pytest.approx(scale * size, rel=.1)
    assert ks(sample.es["weight"], source.es["load"]) < .01


@pytest.mark.parametrize("model", ["cnrg", "cnrg_exact", "cnrg_ordered", "cnrg_guided",
                                   "cnrg_fresh", "erdos_renyi", "chung_lu", "dcsbm", "rewired"])
def test_no_edge_lies_within_a_side(cnrg, model):
    rng = random.Random(5)
    edges = {(f"user{u}", f"item{(u // 3 + rng.choice([0, 1, 2, rng.randrange(30)])) % 30}")
             for u in range(90) for _ in range(4)}
    cnrg.write("g.txt", "".join(f"{u} {v}\n" for u, v in sorted(edges)))
    cnrg("generate", "g.txt", "--bipartite", "--model", model, "-o", "s.graphml")
    sample = read(cnrg, "s.graphml")
    assert all(e.source_vertex["type"] != e.target_vertex["type"] for e in sample.es)
    assert sample.vs["bipartite"] == sample.vs["type"]
    if model in ("cnrg_guided", "cnrg_fresh"):
        source = igraph.Graph.TupleList(edges)
        assert four_cycles(sample) == pytest.approx(four_cycles(source), rel=.05)


def test_a_study_stores_all_and_says_what_is_ignored(cnrg):
    source = invented(6, 40)
    cnrg.write("data/g.csv", "from;to;load\n" + "".join(
        f"{e.source};{e.target};{e['load']:.2f}\n".replace(".", ",") for e in source.es))
    cnrg.write("data/parties.csv", "".join(f"{v.index},{v['party']}\n" for v in source.vs))
    cnrg.write("data/s.yaml", """
datasets:
  - {name: all, path: g.csv, directed: true, classes: parties.csv, weights: load}
  - {name: plain, path: g.csv}
models: [{name: cnrg_guided, effort: 0.1, generation: [1, 2]}, chung_lu, bter]
metrics: [gcd, reciprocity, weight_ks, class_assortativity]
repeats: 2
""")
    ignored = ["bter ignores direction, classes and weights", "chung_lu ignores weights",
               "edge_overlap ignores direction, classes and weights",
               "gcd ignores direction, classes and weights"]
    said = cnrg("plan", "data/s.yaml", "--db", "s.db").stderr
    assert all(note in said for note in ignored) and "guided ignores" not in said
    cnrg("run", "data/s.yaml", "--db", "s.db")
    assert cnrg.query("s.db", "SELECT DISTINCT dataset, note FROM notes WHERE "
                      "note LIKE '%ignores%' ORDER BY note") == [("all", note) for note in ignored]
    assert cnrg.query("s.db", "SELECT DISTINCT dataset, model FROM results WHERE "
                      "metric = 'weight_ks' AND value = 0 ORDER BY model") == [
        ("all", f"cnrg_guided[generation={i}]") for i in (1, 2)]
    assert cnrg.query("s.db", "SELECT value FROM sources WHERE dataset = 'all' AND metric = "
                      "'reciprocity'") == [(pytest.approx(source.reciprocity()),)]
    cnrg("verify", "s.db")

    (grammar, graph), = cnrg.query("s.db", """SELECT DISTINCT grammar_id, graph_id FROM results
        WHERE dataset = 'all' AND model = 'cnrg_guided[generation=1]' AND repeat = 1""")
    cnrg("export", "s.db", "--grammar", grammar, "-o", "stored.json")
    cnrg("export", "s.db", "--graph", graph, "-o", "stored.graphml")
    cnrg("extract", "data/g.csv", "--directed", "--classes", "data/parties.csv", "--weights", 3,
         "-o", "own.json")
    cnrg("generate", "own.json", "--model", "cnrg_guided", "--effort", .1, "-o", "own.graphml")
    for kind in ("json", "graphml"):
        own, stored = (cnrg.folder / f"{name}.{kind}" for name in ("own", "stored"))
        assert own.read_text() == stored.read_text()
    cnrg("report", "s.db", "-o", "s.html")
    page = (cnrg.folder / "s.html").read_text()
    assert "Reciprocity" in page and 'class="arrow"' in page and "a <b>" not in page

    # Another class for one node is another graph, and the plain one has nothing new to run.
    cnrg.write("data/parties.csv", "".join(f"{v.index},{v['party'] * (v.index > 0) or 'z'}\n"
                                           for v in source.vs))
    again = cnrg.json("plan", "data/s.yaml", "--db", "s.db")
    assert again["run"] == again["reuse"] == again["input_changed"]


def test_a_drawn_rule_shows_its_arrows_and_classes(cnrg):
    cnrg.write("g.txt", "a b\nb c\nc b\n")
    cnrg.write("c.txt", "a x\nb yellow\nc x\n")
    cnrg("extract", "g.txt", "--directed", "--bipartite", "--classes", "c.txt",
         "--oversize", "root", "-o", "g.json")
    for name in ("r.svg", "r.dot"):
        cnrg("rules", "g.json", "-o", name)
    parts = list(ElementTree.parse(cnrg.folder / "r.svg").iter())
    assert sum(part.get("class") == "arrow" for part in parts) == 3
    assert sorted(part.tag.split("}")[1] for part in parts if part.get("class") == "terminal") == [
        "circle", "circle", "polygon"]
    assert '2 is "yellow"' in " ".join(part.text or "" for part in parts)
    drawn = json.loads(subprocess.check_output(["dot", "-Tjson", cnrg.folder / "r.dot"]))
    assert sum(2 if edge["dir"] == "both" else 1 for edge in drawn["edges"]) == 3


def test_a_grammar_refuses_flags_that_it_could_not_obey(cnrg):
    cnrg("extract", "karate", "-o", "g.json")
    assert "--directed does not apply" in cnrg("generate", "g.json", "--directed", "-o", "s.txt",
                                               status=2).stderr


def test_the_shipped_spec_finds_its_graphs_in_the_data_folder(cnrg, networks):
    spec = cnrg.root / "experiments/networks/kinds.yaml"
    said = cnrg("plan", spec, "--data", networks, "--db", "k.db")
    assert f"found as {networks / 'wisconsin.edges'}; 16 loops dropped" in said.stderr


@pytest.mark.parametrize("model", ["cnrg_guided", "cnrg_fresh"])
def test_classes_that_avoid_their_own_go_on_doing_so(cnrg, networks, model):
    flags = (networks / "wisconsin.edges", "--directed",
             "--classes", networks / "wisconsin.classes")
    cnrg("generate", *flags, "--model", model, "-o", "s.graphml")
    source = igraph.Graph.Read_Ncol(str(flags[0])).simplify()
    classes = dict(line.split() for line in flags[3].read_text().splitlines())
    source.vs["class"] = [classes[name] for name in source.vs["name"]]
    assert assortativity(read(cnrg, "s.graphml"), "class") == pytest.approx(
        assortativity(source, "class"), abs=.02)


@pytest.mark.parametrize("feature", ["weights", "classes"])
def test_the_other_graphs_feature_is_refused_without_the_sources(cnrg, feature):
    done = cnrg("compare", "karate", "karate", f"--other-{feature}", "x", status=2)
    assert f"--other-{feature} needs --{feature}" in done.stderr
