"""Paths, cores, betweenness, components, clustering, modularity, portraits and reidentification,
against igraph and SciPy."""
import random
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pytest
from scipy import stats
from scipy.spatial.distance import jensenshannon

METRICS = "paths,cores,betweenness,components,clustering,portrait,reidentified"
GRAPHS = {
    "karate": nx.karate_club_graph(),
    "clustered": nx.powerlaw_cluster_graph(300, 2, 0.6, seed=1),
    "pieces": nx.gnm_random_graph(200, 150, seed=2),
    "tree": nx.barabasi_albert_graph(150, 1, seed=3),
    "mesh": nx.grid_2d_graph(36, 36),  # its corners have more than 2^64 shortest paths
    "clique": nx.complete_graph(9),
    "edge": nx.path_graph(2),
}


def written(cnrg, name, graph):
    graph = nx.convert_node_labels_to_integers(graph)
    lines = [f"{u} {v}\n" for u, v in graph.edges]
    lines += [f"# isolated node: {v}\n" for v in nx.isolates(graph)]
    return cnrg.write(name, "".join(lines)), igraph.Graph(len(graph), list(graph.edges))


def scores(cnrg, source, other, metrics):
    return cnrg.json("compare", source, other, "--component", "all", "--metrics", metrics)


def lengths(graph):
    matrix = np.array(graph.connected_components().giant().distances())
    return matrix[matrix > 0]


def effective_diameter(graph):
    shares = np.cumsum(np.bincount(lengths(graph))) / len(lengths(graph))
    return np.interp(0.9, shares, range(len(shares)))


def betweenness(graph):
    pairs = max(1, (graph.vcount() - 1) * (graph.vcount() - 2) / 2)
    return [float(f"{value / pairs:.9g}") for value in graph.betweenness()]


def clustering(graph):
    return np.round(graph.transitivity_local_undirected(mode="zero"), 12)


def portrait(graph):
    pairs = Counter()
    for row in graph.distances():
        pairs.update({(far, k): k for far, k in Counter(row).items() if far != np.inf})
    return pairs


def signatures(graph):
    return Counter(tuple(sorted(graph.degree(around))) for around in graph.get_adjlist())


def expected_scores(source, other):
    def ks(measure):
        return stats.ks_2samp(measure(source), measure(other), method="asymp")[0]

    parts = other.connected_components()
    first, second = portrait(source), portrait(other)
    cells = list(first | second)
    distinctive = {signature for signature, count in signatures(source).items() if count == 1}
    return {
        "nodes": other.vcount(), "edges": other.ecount(),
        "path_length": parts.giant().average_path_length(),
        "effective_diameter": effective_diameter(other), "path_ks": ks(lengths),
        "max_core": max(other.coreness()), "core_ks": ks(igraph.Graph.coreness),
        "betweenness_ks": ks(betweenness),
        "components": len(parts), "largest_share": max(parts.sizes()) / other.vcount(),
        "bridges": len(other.bridges()),
        "mean_clustering": other.transitivity_avglocal_undirected(mode="zero"),
        "clustering_ks": ks(clustering),
        "portrait": jensenshannon([first[c] for c in cells], [second[c] for c in cells], 2) ** 2,
        "reidentified": len(distinctive & set(signatures(other))) / len(distinctive)}


@pytest.mark.parametrize("first, second", [
    ("karate", "clustered"), ("clustered", "pieces"), ("pieces", "tree"), ("tree", "mesh"),
    ("pieces", "clique"), ("karate", "edge")])
def test_the_statistics_are_igraphs(cnrg, first, second):
    (a, source), (b, other) = (written(cnrg, f"{n}.txt", GRAPHS[n]) for n in (first, second))
    assert scores(cnrg, a, b, METRICS) == pytest.approx(expected_scores(source, other), abs=1e-9)


def test_paths_are_exact_to_2000_nodes_and_close_beyond(cnrg):
    for nodes, error in ((2000, 1e-12), (4000, 0.005)):
        path, graph = written(cnrg, "g.txt", nx.powerlaw_cluster_graph(nodes, 2, 0.5, seed=1))
        assert scores(cnrg, path, path, "paths")["path_length"] == pytest.approx(
            graph.average_path_length(), rel=error)


def test_modularity_is_that_of_plain_communities_and_as_high_as_igraphs(cnrg):
    path, graph = written(cnrg, "ring.txt", nx.ring_of_cliques(8, 6))
    assert scores(cnrg, path, path, "modularity")["modularity"] == pytest.approx(
        graph.modularity([v // 6 for v in range(48)]))
    random.seed(1)
    for name in ("karate", "clustered", "pieces", "mesh", "clique"):
        path, graph = written(cnrg, "g.txt", GRAPHS[name])
        peer = np.mean([graph.community_leiden("modularity").modularity for _ in range(10)])
        ours = scores(cnrg, path, path, "modularity")["modularity"]
        assert ours == pytest.approx(peer, abs=0.015)
