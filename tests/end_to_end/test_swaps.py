"""The rivals that swap edges, against igraph."""
import random

import igraph
import networkx as nx
import numpy as np
from scipy import stats


def run(cnrg, graph, spec):
    nx.write_edgelist(graph, cnrg.folder / "g.txt", data=False)
    cnrg("run", cnrg.write("s.yaml", f"datasets: g.txt\nrepeats: 1\n{spec}"), "--db", "s.db")


def test_rewired_has_the_distribution_of_a_far_longer_walk(cnrg):
    source = nx.powerlaw_cluster_graph(150, 4, 0.9, seed=1)
    run(cnrg, source, "models: rewired\nsamples: 400\nmetrics: [transitivity, assortativity]")
    random.seed(1)
    graph = igraph.Graph(list(source.edges))
    peers = {"transitivity": [], "assortativity": []}
    graph.rewire(200 * graph.ecount())
    for _ in range(400):
        graph.rewire(5 * graph.ecount())
        peers["transitivity"].append(graph.transitivity_undirected())
        peers["assortativity"].append(graph.assortativity_degree())
    for metric, expected in peers.items():
        ours = np.ravel(cnrg.query("s.db", "SELECT value FROM results WHERE metric = ?", metric))
        assert stats.ttest_ind(ours, expected).pvalue > 0.001
        assert stats.levene(ours, expected).pvalue > 0.001


def test_dk25_has_the_clustering_at_each_degree_with_other_edges(cnrg):
    def by_degree(graph):
        degrees, clustering = dict(graph.degree), nx.clustering(graph)
        return np.array([np.mean([clustering[v] for v in graph if degrees[v] == k])
                         for k in sorted(set(degrees.values()))])

    source = nx.powerlaw_cluster_graph(600, 3, 0.7, seed=1)
    run(cnrg, source, "models: [dk2, dk25]\nmetrics: []")
    errors = {}
    for model, overlap, graph in cnrg.query(
            "s.db", "SELECT model, value, graph_id FROM results WHERE metric = 'edge_overlap'"):
        cnrg("export", "s.db", "--graph", graph, "-o", "out.txt")
        sample = nx.read_edgelist(cnrg.folder / "out.txt", nodetype=int)
        assert nx.degree_mixing_dict(sample) == nx.degree_mixing_dict(source)
        assert overlap < 0.2
        errors[model] = abs(by_degree(sample) - by_degree(source)).sum() / by_degree(source).sum()
    assert errors["dk25"] < 0.03 and errors["dk2"] > 0.5
