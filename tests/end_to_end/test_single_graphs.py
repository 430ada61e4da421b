"""info, extract, generate, compare and export, against the engine and against other tools."""
import importlib.util
import itertools
import json

import networkx as nx
import numpy as np
import pytest
from scipy import stats


@pytest.fixture
def oracle(data):
    path = data.parent / "tools" / "oracle.py"
    if not path.exists():
        pytest.skip("there is no tools/oracle.py beside CNRG_DATA")
    spec = importlib.util.spec_from_file_location("oracle", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def sample_of(cnrg, graph, *options):
    cnrg("extract", graph, "-o", "g.json", *options)
    cnrg("generate", "g.json", "-o", "sample.txt")
    return cnrg.folder / "sample.txt"


def test_the_bundled_graphs_are_networkxs(cnrg):
    for name, graph in (("karate", nx.karate_club_graph()), ("lesmis", nx.les_miserables_graph())):
        nx.write_edgelist(graph, cnrg.folder / "peer.txt", data=False)
        scores = cnrg.json("compare", name, "peer.txt", "--metrics", "edge_overlap")
        assert scores == {"nodes": len(graph), "edges": graph.size(), "edge_overlap": 1}


def test_counts_and_eigenvalues_match_the_published_facts(cnrg, data):
    cnrg.write("edge.txt", "1 2\n")
    for name, facts in json.loads((data / "facts.json").read_text()).items():
        counts = {f"count_{key}": value for key, value in facts["graphlets"].items()}
        assert cnrg.json("info", name) == {
            "nodes": facts["nodes"], "edges": facts["edges"], **counts,
            "dl_bits": pytest.approx(facts["dl_bits"], rel=1e-12)}
        gaps = np.array(facts["laplacian_top10"]) - np.array([2] + [0] * 9)
        assert cnrg.json("compare", name, "edge.txt")["lambda"] == pytest.approx(
            np.linalg.norm(gaps) / 10, abs=2e-7)
        grammar = cnrg.json("extract", name)
        assert grammar["dl_bits"] / grammar["entropy_ratio"] == pytest.approx(facts["entropy_bits"])


@pytest.mark.parametrize("name", ["karate", "dolphins", "polblogs", "grqc", "gnutella"])
def test_distances_agree_with_the_oracle(cnrg, data, oracle, name):
    path = data / f"{name}.txt"
    sample = sample_of(cnrg, path, "--mu", 3)
    ours = cnrg.json("compare", path, sample, "--metrics", "lambda,gcd,gcd11,graphlets")
    source, other = oracle.largest_component(oracle.read(path)[0]), oracle.read(sample)[0]
    expected = oracle.distances(source, other)
    expected.update({f"count_{k}": v for k, v in oracle.graphlets(oracle.orbits(other)).items()})
    assert {key: ours[key] for key in expected} == pytest.approx(expected, abs=1e-6, rel=0)


def ranked(adjacency, _):
    degrees = np.asarray(adjacency.sum(axis=1)).ravel()
    order = np.lexsort((-(adjacency @ degrees), -degrees))
    return adjacency[order][:, order]


def without_ties(nodes, seeds):
    """No two nodes have the same degree and neighbours' sum, which is all that `ranked` goes by."""
    while True:
        graph = nx.expected_degree_graph(np.linspace(4, nodes / 2, nodes), next(seeds), False)
        if len({(len(graph[v]), sum(len(graph[u]) for u in graph[v])) for v in graph}) == nodes:
            return graph


@pytest.mark.parametrize("sizes", [(30, 30), (60, 45), (90, 120)])
def test_dense_distances_agree_with_the_oracle(cnrg, oracle, sizes):
    path, sample, seeds = cnrg.folder / "a.txt", cnrg.folder / "b.txt", itertools.count()
    for file, nodes in zip((path, sample), sizes):
        nx.write_edgelist(without_ties(nodes, seeds), file, data=False)
    ours = cnrg.json("compare", path, sample, "--component", "all",
                     "--metrics", "deltacon,deltacon_l1,lambda_full")
    graphs = [ranked(*oracle.read(file)) for file in (path, sample)]
    size = max(graph.shape[0] for graph in graphs)
    first, second = (np.pad(oracle.spectrum(g, None), (0, size - g.shape[0])) for g in graphs)
    assert [ours["deltacon"], ours["deltacon_l1"], ours["lambda_full"]] == pytest.approx(
        [*oracle.deltacon(*graphs), np.linalg.norm(first - second)], abs=1e-6, rel=0)


def test_structure_metrics_agree_with_networkx(cnrg):
    source = nx.powerlaw_cluster_graph(300, 3, 0.5, seed=1)
    nx.write_edgelist(source, cnrg.folder / "source.txt", data=False)
    multi = nx.read_edgelist(sample_of(cnrg, "source.txt"), create_using=nx.MultiGraph)
    other = nx.Graph(multi)
    assert multi.size() > other.size()
    gaps = nx.laplacian_spectrum(source)[-10:] - nx.laplacian_spectrum(multi)[-10:]
    expected = {
        "nodes": len(other), "edges": other.size(), "transitivity": nx.transitivity(other),
        "assortativity": nx.degree_assortativity_coefficient(other),
        "degree_ks": stats.ks_2samp(*([d for _, d in g.degree] for g in (source, other)))[0],
        "lambda_multi": np.linalg.norm(gaps) / 10}
    assert cnrg.json("compare", "source.txt", "sample.txt", "--metrics",
                     ",".join(expected)) == pytest.approx(expected, abs=1e-7)


def test_the_commands_give_what_an_experiment_stores(cnrg):
    spec = """
    seed: 7
    datasets: lesmis
    clusterers: spectral
    policies: local_mdl
    mu: 5
    oversize: root
    samples: 2
    models: {name: cnrg, size_tolerance: 0.2}
    """
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db")
    rows = cnrg.query("s.db", """SELECT metric, value, grammar_id, graph_id FROM results
                                 WHERE repeat = 1 AND sample IS NOT 1 ORDER BY graph_id""")
    stored = {metric: value for metric, value, _, _ in rows}
    cnrg("export", "s.db", "--grammar", rows[-1][2], "-o", "stored.json")
    cnrg("export", "s.db", "--graph", rows[-1][3], "-o", "stored.txt")

    printed = cnrg.json("extract", "lesmis", "--clusterer", "spectral", "--policy", "local_mdl",
                        "--mu", 5, "--oversize", "root", "--seed", 7, "-o", "own.json")
    cnrg("generate", "own.json", "--count", 2, "--size-tolerance", 0.2,
         "-o", "own.txt")
    printed.update(cnrg.json("compare", "lesmis", "own-2.txt"))
    for first, second in (("stored.json", "own.json"), ("stored.txt", "own-2.txt")):
        assert (cnrg.folder / first).read_bytes() == (cnrg.folder / second).read_bytes()
    assert printed.pop("cluster_seconds") > 0 and printed.pop("extract_seconds") > 0
    assert {**printed, "model_bits": printed["dl_bits"]} == stored


def test_an_undefined_value_is_null_with_its_reason(cnrg):
    cnrg.write("ring.txt", "1 2\n2 3\n3 1\n")
    done = cnrg("compare", "karate", "ring.txt", "--metrics", "assortativity", "--json")
    assert json.loads(done.stdout)["assortativity"] is None
    assert "same degree" in done.stderr
    cnrg("run", cnrg.write("s.yaml", "datasets: ring.txt\nmetrics: assortativity"), "--db", "s.db")
    assert cnrg.query("s.db", "SELECT n, mean FROM summary WHERE metric = 'assortativity'") == [
        (0, None)]
    assert cnrg.query("s.db", "SELECT DISTINCT note FROM notes WHERE metric = 'assortativity'") == [
        ("all edge ends have the same degree",)]


def test_isolated_nodes_survive_storage_and_files(cnrg):
    cnrg.write("g.txt", "1 2\n2 3\n4 4\n5 5\n")
    spec = "datasets: {path: g.txt, component: all}\nmu: 5\nrepeats: 1"
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db")
    (nodes, graph), = cnrg.query("s.db", "SELECT value, graph_id FROM results WHERE metric='nodes'")
    cnrg("export", "s.db", "--graph", graph, "-o", "out.txt")
    assert nodes == cnrg.json("compare", "g.txt", "out.txt")["nodes"] == 5


def test_model_sizes_are_the_papers(cnrg, data):
    paper = {"polblogs": .388, "openflights": .412, "grqc": .133, "pgp": .232, "gnutella": .306,
             "wikivote": .525}
    spec = f"datasets: [{', '.join(paper)}]\noversize: [root, split]\nmetrics: []"
    cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db")
    assert dict(cnrg.query("s.db", """SELECT dataset, mean FROM summary
        WHERE metric = 'dl_ratio' AND oversize = 'root'""")) == pytest.approx(paper, rel=0.15)
    assert cnrg.query("s.db", """SELECT max(value) FROM results
        WHERE metric = 'max_rule_size' AND oversize = 'split'""") == [(4,)]
    assert cnrg.query("s.db", """SELECT max(abs(value / nodes - 1)) <= 0.05 FROM results
        JOIN datasets ON name = dataset WHERE metric = 'nodes'""") == [(1,)]


def test_max_overlap_needs_the_right_source_and_gives_an_experiments_graph(cnrg):
    cnrg("extract", "lesmis", "--clusterer", "random", "--mu", 2, "-o", "g.json")
    generate = ("generate", "g.json", "--model", "cnrg_guided", "--max-overlap", 0.2, "-o", "o.txt")
    assert "needs --source" in cnrg(*generate, status=2).stderr
    assert "is not the graph" in cnrg(*generate, "--source", "karate", status=2).stderr
    cnrg(*generate, "--source", "lesmis")

    def edges(path):
        lines = path.read_text().splitlines()
        return {frozenset(line.split()) for line in lines if not line.startswith("#")}

    shared = len(edges(cnrg.folder / "o.txt") & edges(cnrg.root / "configs/graphs/lesmis.txt"))
    assert shared <= 0.2 * 254
    cnrg("run", cnrg.write("s.yaml", "datasets: lesmis\nclusterers: random\nmu: 2\nrepeats: 1\n"
                           "models: {name: cnrg_guided, max_overlap: 0.2}"), "--db", "s.db")
    assert cnrg.query("s.db", "SELECT value FROM results WHERE metric = 'edge_overlap'") == [
        (shared / 254,)]


def test_overlap_is_undefined_between_graphs_with_no_label_in_common(cnrg):
    other = cnrg.write("o.txt", "1 2\n2 3\n")
    assert cnrg.json("compare", "lesmis", other, "--metrics=edge_overlap")["edge_overlap"] is None
