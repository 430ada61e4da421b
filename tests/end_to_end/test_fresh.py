"""cnrg_fresh as a user runs it, with igraph as the judge."""
import itertools
import math
import os
import random
from pathlib import Path

import igraph
import pytest


def read(path):
    lines = [line.split()[:2] for line in path.read_text().splitlines() if line[0] != "#"]
    return igraph.Graph.TupleList(lines)


def triangles(graph):
    return len(graph.list_triangles())


def sample(cnrg, source, *options):
    done = cnrg("generate", source, "--model", "cnrg_fresh", "-o", "sample.txt", *options)
    return read(cnrg.folder / "sample.txt"), done.stderr


@pytest.mark.parametrize("scale", [1, 2.5, 8])
def test_a_released_grammar_file_is_enough_at_any_scale(cnrg, scale):
    source = read(cnrg.root / "configs/graphs/lesmis.txt")
    graph, said = sample(cnrg, cnrg.root / "tests/golden/lesmis.json", "--scale", scale,
                         "--effort", 0.2)
    assert graph.is_simple() and graph.is_connected() and "warning" not in said
    assert graph.vcount() == pytest.approx(77 * scale, abs=0.5)
    assert graph.ecount() == pytest.approx(254 * scale, rel=0.02)
    assert triangles(graph) == pytest.approx(triangles(source) * scale, rel=0.1)


def test_a_graph_too_small_for_the_degrees_says_so(cnrg):
    graph, said = sample(cnrg, "lesmis", "--scale", 0.2, "--effort", 0.1)
    assert graph.is_simple() and graph.is_connected() and graph.vcount() == 15
    assert f"the largest is {graph.maxdegree()}, not 36" in said


def test_a_long_thin_graph_keeps_its_path_length(cnrg):
    """Like a power grid: the shortest tree over random places, some short lines more, and a few
    long ones."""
    chance = random.Random(1)
    places = [(chance.random(), chance.random()) for _ in range(800)]
    lines = sorted(itertools.combinations(range(800), 2),
                   key=lambda line: math.dist(places[line[0]], places[line[1]]))[:20_000]
    source = igraph.Graph(lines).spanning_tree(list(range(len(lines))))
    source.add_edges(chance.sample(lines[:2500], 300) + chance.sample(lines, 40))
    source.simplify()
    source.write_edgelist(str(cnrg.folder / "thin.txt"))
    graph, _ = sample(cnrg, "thin.txt", "--effort", 0.2)
    assert graph.is_connected() and sorted(graph.degree()) == sorted(source.degree())
    assert graph.average_path_length() == pytest.approx(source.average_path_length(), rel=0.1)


def test_an_experiment_has_the_same_sample_and_its_overlap_at_scale_one(cnrg):
    cnrg("run", cnrg.write("s.yaml", """
        datasets: lesmis
        repeats: 1
        models: {name: cnrg_fresh, effort: 0.1, module_size: [1, 77], scale: [1, 2]}
        metrics: edge_overlap"""), "--db", "s.db")
    rows = {model: (value, graph) for model, value, graph in cnrg.query(
        "s.db", "SELECT model, value, graph_id FROM results WHERE metric = 'edge_overlap'")}
    narrow, wide = (rows[f"cnrg_fresh[module_size={size},scale=1]"] for size in (1, 77))
    assert narrow[0] > wide[0] > 0
    assert rows["cnrg_fresh[module_size=77,scale=2]"][0] is None

    cnrg("export", "s.db", "--graph", wide[1], "-o", "stored.txt")
    sample(cnrg, cnrg.root / "tests/golden/lesmis.json", "--effort", 0.1, "--module-size", 77)
    assert (cnrg.folder / "sample.txt").read_text() == (cnrg.folder / "stored.txt").read_text()


def test_cora_keeps_its_triangles_and_few_of_its_edges(cnrg):
    path = Path(os.environ.get("CNRG_NETWORKS", "")).resolve() / "cora_ml_train.edges"
    if not path.is_file():
        pytest.skip("CNRG_NETWORKS does not name a folder with cora_ml_train.edges")
    cnrg("run", cnrg.write("s.yaml", f"""
        datasets: {{name: cora, path: "{path}"}}
        repeats: 2
        models: cnrg_fresh
        metrics: graphlets"""), "--db", "s.db")
    means = dict(cnrg.query("s.db", "SELECT metric, mean FROM summary WHERE model = 'cnrg_fresh'"))
    assert means["count_triangle"] == pytest.approx(triangles(read(path).simplify()), rel=0.03)
    assert means["edge_overlap"] <= 0.3
