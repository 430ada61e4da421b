#include "cluster/split.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "cluster/clusterer.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

using NodeSet = std::set<Node>;

std::vector<NodeSet> leaf_sets(const Dendrogram& tree) {
  std::vector<NodeSet> sets(tree.size());
  for (Node v = 0; v < tree.leaf_count(); ++v) {
    for (TreeNode t = v; t != no_node; t = tree.parent(t)) sets[t].insert(v);
  }
  return sets;
}

double density(const Graph& graph, const NodeSet& a, const NodeSet& b) {
  double edges = 0;
  for (const Node u : a) {
    for (const Node v : b) edges += graph.has_edge(u, v) ? 1 : 0;
  }
  return edges / static_cast<double>(a.size() * b.size());
}

/// Follows the merges of one node's children, trying every pair at each step.
void expect_greedy(const Graph& graph, std::vector<NodeSet> groups, std::span<const Edge> merges) {
  for (const auto [a, b] : merges) {
    double best = 0;
    std::multiset<std::size_t> sizes;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      if (groups[i].empty()) continue;
      sizes.insert(groups[i].size());
      for (std::size_t j = 0; j < i; ++j)
        best = groups[j].empty() ? best : std::max(best, density(graph, groups[i], groups[j]));
    }
    ASSERT_EQ(density(graph, groups.at(a), groups.at(b)), best);
    if (best == 0) {
      EXPECT_EQ(groups[a].size() + groups[b].size(), *sizes.begin() + *std::next(sizes.begin()));
    }
    NodeSet merged;
    merged.merge(groups[a]);
    merged.merge(groups[b]);
    groups.push_back(merged);
  }
}

TEST(Split, EachMergeJoinsTheMostTightlyTiedPair) {
  Rng rng(1);
  for (int round = 0; round < 80; ++round) {
    const Graph graph = varied_graph(36, rng);
    const Node n = graph.node_count();
    std::vector<TreeNode> flat(n, n);
    flat.push_back(no_node);
    const Dendrogram tree =
        round % 2 == 0 ? Dendrogram(n, flat) : cluster(graph, find_clusterer("leiden"), round);
    const MergeOrder order = merge_order(tree, graph);
    const std::vector<NodeSet> sets = leaf_sets(tree);
    for (TreeNode t = n; t < tree.size(); ++t) {
      std::vector<NodeSet> groups;
      for (const TreeNode child : tree.children(t)) groups.push_back(sets[child]);
      expect_greedy(graph, groups,
                    std::span(order.merges).subspan(order.starts[t - n], groups.size() - 2));
    }
  }
}

TEST(Split, KeepsEveryClusterAndBoundsTheChildren) {
  Rng rng(2);
  for (int round = 0; round < 40; ++round) {
    const Graph graph = varied_graph(50, rng);
    const Dendrogram tree = cluster(graph, find_clusterer("louvain"), round);
    const std::uint32_t mu = 2 + rng.below(4);
    const Dendrogram narrow = split_wide_nodes(tree, merge_order(tree, graph), mu);
    const std::vector<NodeSet> before = leaf_sets(tree);
    const std::vector<NodeSet> after = leaf_sets(narrow);
    for (TreeNode t = 0; t < narrow.size(); ++t) EXPECT_LE(narrow.children(t).size(), mu);
    for (TreeNode t = 0; t < tree.size(); ++t) {
      const auto same = static_cast<TreeNode>(std::ranges::find(after, before[t]) - after.begin());
      ASSERT_LT(same, narrow.size());
      EXPECT_EQ(narrow.children(same).size(), std::min<std::size_t>(tree.children(t).size(), mu));
    }
  }
}

TEST(Dendrogram, EachEdgeWaitsWhereTheClimbsFromItsEndsMeet) {
  Rng rng(9);
  for (int round = 0; round < 60; ++round) {
    const Graph graph = varied_graph(60, rng);
    const Dendrogram tree =
        cluster(graph, find_clusterer(round % 2 == 0 ? "leiden" : "random"), round);
    std::vector<std::set<Edge>> expected(tree.size());
    for (const Edge edge : graph.edges()) {
      Edge at = edge;
      while (at.u != at.v) at = {tree.parent(std::min(at.u, at.v)), std::max(at.u, at.v)};
      expected[at.u].insert(edge);
    }
    const Buckets<MultiEdge> found = edges_by_ancestor(tree, graph);
    EXPECT_EQ(found.items().size(), graph.edge_count());
    for (TreeNode t = 0; t < tree.size(); ++t) {
      std::set<Edge> edges;
      for (const MultiEdge& edge : found[t])
        edges.insert({std::min(edge.u, edge.v), std::max(edge.u, edge.v)});
      EXPECT_EQ(edges, expected[t]);
    }
  }
}

}  // namespace
}  // namespace cnrg::testing
