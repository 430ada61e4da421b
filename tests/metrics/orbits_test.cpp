#include "metrics/orbits.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <map>

#include "graph/motifs.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

/// A connected graph on up to four nodes is known by its degrees, and a node's orbit by its own.
void count_subset(const Graph& graph, const std::vector<Node>& nodes, std::vector<Orbits>& orbits) {
  static const std::map<std::vector<int>, std::array<int, 4>> by_degrees{
      {{1, 1}, {0, 0}},
      {{1, 1, 2}, {0, 1, 2}},
      {{2, 2, 2}, {0, 0, 3}},
      {{1, 1, 2, 2}, {0, 4, 5}},
      {{1, 1, 1, 3}, {0, 6, 0, 7}},
      {{2, 2, 2, 2}, {0, 0, 8}},
      {{1, 2, 2, 3}, {0, 9, 10, 11}},
      {{2, 2, 3, 3}, {0, 0, 12, 13}},
      {{3, 3, 3, 3}, {0, 0, 0, 14}}};
  std::vector<int> degrees;
  for (const Node u : nodes) {
    degrees.push_back(static_cast<int>(
        std::ranges::count_if(nodes, [&](Node v) { return graph.has_edge(u, v); })));
  }
  std::vector<int> sorted = degrees;
  std::sort(sorted.begin(), sorted.end());
  const auto graphlet = by_degrees.find(sorted);
  for (std::size_t i = 0; i < nodes.size() && graphlet != by_degrees.end(); ++i)
    ++orbits[nodes[i]][graphlet->second[degrees[i]]];
}

std::vector<Orbits> brute_force_orbits(const Graph& graph) {
  const Node n = graph.node_count();
  std::vector<Orbits> orbits(n, Orbits{});
  for (Node a = 0; a < n; ++a) {
    for (Node b = 0; b < a; ++b) {
      count_subset(graph, {a, b}, orbits);
      for (Node c = 0; c < b; ++c) {
        count_subset(graph, {a, b, c}, orbits);
        for (Node d = 0; d < c; ++d) count_subset(graph, {a, b, c, d}, orbits);
      }
    }
  }
  return orbits;
}

void expect_brute_force(const Graph& graph) {
  const std::vector<Orbits> expected = brute_force_orbits(graph);
  EXPECT_EQ(count_orbits(graph), expected);
  const std::vector<std::uint64_t> triangles = triangles_by_node(graph);
  for (Node v = 0; v < graph.node_count(); ++v) EXPECT_EQ(triangles[v], expected[v][3]);
}

TEST(Orbits, AgreeWithBruteForce) {
  Rng rng(1);
  for (int round = 0; round < 40; ++round) expect_brute_force(varied_graph(13, rng));
  expect_brute_force(Graph());
  expect_brute_force(path(1));
}

TEST(LargeOrbits, AgreeWithBruteForce) {
  Rng rng(2);
  for (int round = 0; round < 60; ++round) expect_brute_force(varied_graph(35, rng));
  expect_brute_force(random_graph(76, 0.95, rng));  // more than 64 higher neighbours
}

TEST(Orbits, AStarsCountPasses32Bits) {
  const auto counts = count_graphlets(count_orbits(star(2346)));
  EXPECT_EQ(std::ranges::find(counts, "count_star4", &GraphletCount::name)->count, 2'149'201'880.0);
}

}  // namespace
}  // namespace cnrg::testing
