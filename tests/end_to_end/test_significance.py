"""The source's own values, and null-model tests of them."""
import json

import networkx as nx
import numpy as np
import pytest
from scipy import stats


def run(cnrg, spec):
    return cnrg("run", cnrg.write("s.yaml", spec), "--db", "s.db")


def test_the_sources_values_are_networkxs(cnrg):
    run(cnrg, "datasets: [karate, lesmis]\nrepeats: 1\nmetrics: [gcd, transitivity, paths, cores]\n"
              "exclude: {dataset: karate, metric: cores}")
    for name, graph in (("karate", nx.karate_club_graph()), ("lesmis", nx.les_miserables_graph())):
        stored = dict(cnrg.query("s.db", "SELECT metric, value FROM sources WHERE dataset = ?",
                                 name))
        expected = {"nodes": len(graph), "edges": graph.size(),
                    "transitivity": nx.transitivity(graph),
                    "path_length": nx.average_shortest_path_length(graph)}
        if name == "lesmis":
            expected["max_core"] = max(nx.core_number(graph).values())
        assert 1 < stored.pop("effective_diameter") <= nx.diameter(graph)
        assert stored == pytest.approx(expected)


def test_significance_follows_its_definition(cnrg):
    run(cnrg, "datasets: lesmis\nrepeats: 4\nsamples: 6\nmetrics: [transitivity, graphlets]\n"
              "models: [rewired, cnrg_ordered, {name: chung_lu, scale: 2}]")
    own = dict(cnrg.query("s.db", "SELECT metric, value FROM sources"))
    rows = cnrg.query("s.db", "SELECT model, metric, source, n, mean, sd, z, p FROM significance")
    assert len(rows) == 3 * len(own) == 3 * 12
    for model, metric, *found in rows:
        x = np.ravel(cnrg.query("s.db", "SELECT value FROM results WHERE model = ? AND metric = ?",
                                model, metric))
        source = own[metric] * (2 if model == "chung_lu" and metric != "transitivity" else 1)
        sd = x.std(ddof=1) if len(set(x)) > 1 else 0
        beyond = min((x >= source).sum(), (x <= source).sum())
        assert found == pytest.approx([source, 24, x.mean(), sd,
                                       (source - x.mean()) / sd if sd else None,
                                       min(1, 2 * (beyond + 1) / 25)]), (model, metric)
    assert cnrg.query("s.db", "SELECT z > 5, p FROM significance WHERE model = 'rewired' "
                              "AND metric = 'transitivity'") == [(1, 2 / 25)]


def test_rewired_rejects_random_graphs_at_the_nominal_rate(cnrg):
    graphs = 200
    for seed in range(graphs):
        edges = nx.gnm_random_graph(50, 200, seed).edges
        cnrg.write(f"g{seed}.txt", "".join(f"{u} {v}\n" for u, v in edges))
    run(cnrg, f"datasets: [{', '.join(f'g{seed}.txt' for seed in range(graphs))}]\nrepeats: 1\n"
              "samples: 39\nmodels: rewired\nmetrics: [clustering, assortativity]")
    for metric in ("mean_clustering", "assortativity"):
        p, z = np.transpose(cnrg.query("s.db", "SELECT p, z FROM significance WHERE metric = ?",
                                       metric))
        assert len(p) == graphs and abs(z.mean()) < 0.25
        for level in (0.05, 0.2, 0.5):
            least, most = stats.binom.interval(0.999, graphs, level)
            assert least <= (p <= level).sum() <= most, (metric, level)


def test_the_noisy_copy_query_interpolates_to_each_models_overlap(cnrg):
    run(cnrg, "datasets: lesmis\nrepeats: 3\nmetrics: [gcd, transitivity]\n"
              "models: [cnrg, cnrg_ordered, rewired, {name: rewired, overlap: [0.4, 0.6, 0.9]}]")
    source = nx.transitivity(nx.les_miserables_graph())

    def mean(model, metric, centre=0):
        return cnrg.query("s.db", "SELECT avg(abs(value - ?)) FROM results "
                                  "WHERE model = ? AND metric = ?", centre, model, metric)[0][0]

    copies = ["rewired"] + [f"rewired[overlap={share}]" for share in (0.4, 0.6, 0.9)]
    rows = json.loads(cnrg("sql", "s.db", "noisy-copy", "--format", "json").stdout)
    rows = [row for row in rows if row["metric"] in ("gcd", "transitivity")]
    assert len(rows) == 4
    for row in rows:
        centre = source if row["metric"] == "transitivity" else 0
        overlap = mean(row["model"], "edge_overlap") or 0
        assert [row["gap"], row["copy_gap"]] == pytest.approx([
            mean(row["model"], row["metric"], centre),
            np.interp(overlap, [mean(copy, "edge_overlap") for copy in copies],
                      [mean(copy, row["metric"], centre) for copy in copies])])
