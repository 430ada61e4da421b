#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "models/degrees.hpp"
#include "models/rivals/dcsbm/infer_blocks.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"

namespace cnrg::testing {
namespace {

/// Node v is in block v mod `count`, and every seventh node has three times the others' degree.
template <class Chance>
Graph planted_blocks(Node n, Node count, Chance chance, Rng& rng) {
  const auto weight = [](Node v) { return v % 7 == 0 ? 3 : 1; };
  std::vector<Edge> edges;
  for (Node v = 0; v < n; ++v) {
    for (Node u = 0; u < v; ++u) {
      if (rng.unit() < weight(u) * weight(v) * chance(u % count, v % count))
        edges.push_back({u, v});
    }
  }
  return {n, edges};
}

template <class Chance>
void expect_blocks_recovered(Node n, Node count, Chance chance) {
  Rng rng(n);
  const Graph graph = planted_blocks(n, count, chance, rng);
  const auto table = BlockState::factorial_table(graph, {});
  const Partition found = infer_blocks(graph, table, rng, {}).blocks();
  ASSERT_EQ(found.count, count);
  std::map<std::pair<Node, Node>, Node> overlap;
  for (Node v = 0; v < n; ++v) ++overlap[{v % count, found.part[v]}];
  const auto nearly_whole = [&](const auto& cell) { return cell.second > 0.95 * n / count; };
  EXPECT_EQ(std::ranges::count_if(overlap, nearly_whole), count);
}

TEST(Dcsbm, RecoversPlantedCommunitiesAndTheirNumber) {
  expect_blocks_recovered(600, 6, [](Node r, Node s) { return r == s ? 0.1 : 0.004; });
}

TEST(Dcsbm, RecoversBlocksThatModularityCannotSee) {
  expect_blocks_recovered(400, 4, [](Node r, Node s) { return (r ^ s) == 1 ? 0.1 : 0.003; });
}

TEST(Dcsbm, FindsOneBlockWhereOnlyDegreesDiffer) {
  expect_blocks_recovered(400, 1, [](Node, Node) { return 0.02; });
}

TEST(Dcsbm, TheLengthOfTwoJoinedTrianglesIsAsCountedByHand) {
  const Graph graph = graph_of("1-2 1-3 2-3 3-4 4-5 4-6 5-6");
  const auto table = BlockState::factorial_table(graph, {});
  const BlockState state(graph, {{0, 0, 0, 1, 1, 1}, 2}, table);
  // n and m; B, the sizes and the members; 7 edges in 3 counts; twice 7 ends on 3 nodes.
  const double model = 5 + 7 + std::log2(6 * 5 * 20) + std::log2(36) + 2 * std::log2(36);
  EXPECT_NEAR(state.model_bits(), model, 1e-9);
  // In each block, 7 · 5 · 3 pairings of the ends, of which 2! 2! 3! give this graph.
  EXPECT_NEAR(state.bits(), model + 2 * std::log2(105.0 / 24), 1e-9);
}

TEST(Dcsbm, MovesAndMergesChangeTheLengthByWhatTheySay) {
  Rng rng(4);
  for (int round = 0; round < 30; ++round) {
    const Graph graph = random_graph(30, 0.3 * rng.unit(), rng);
    const auto table = BlockState::factorial_table(graph, {});
    Partition blocks{{}, 4};
    for (Node v = 0; v < 30; ++v) blocks.part.push_back(v % 4);
    BlockState state(graph, blocks, table);
    const double before = state.bits();
    const double change = state.sweep(round % 3, rng, {});
    EXPECT_NEAR(BlockState(graph, state.blocks(), table).bits(), before + change, 1e-6);

    const auto unexplained = [&](Node r, Node s) {
      std::vector<Node> labels = state.blocks().part;
      std::ranges::replace(labels, r, s);
      return BlockState(graph, partition_by_label(labels), table).bits() - state.merge_change(r, s);
    };
    EXPECT_NEAR(unexplained(0, 1), unexplained(3, 2), 1e-6);
  }
}

Graph two_communities() {
  Rng rng(5);
  return planted_blocks(
      100, 2, [](Node r, Node s) { return r == s ? 0.1 : 0.005; }, rng);
}

double edges_across(const Multigraph& graph) {
  double count = 0;
  for (const auto [u, v, multiplicity] : graph.edges()) count += (u + v) % 2 * multiplicity;
  return count;
}

TEST(Dcsbm, SamplesKeepDegreesAndBlockCountsOnAverage) {
  const Graph source = two_communities();
  const Fit fit = fit_of("dcsbm", source);
  constexpr int samples = 400;
  std::vector<double> degrees(100, 0);
  double across = 0;
  for (int seed = 0; seed < samples; ++seed) {
    const Multigraph sample = draw_of("dcsbm", fit, seed);
    across += edges_across(sample) / samples;
    for (const auto [u, v, multiplicity] : sample.edges()) {
      for (const Node end : {u, v}) degrees[end] += 1.0 * multiplicity / samples;
    }
  }
  EXPECT_NEAR(across, edges_across(Multigraph(source)), 1.2);
  // A hub loses some 5% to its loops.
  for (Node v = 0; v < 100; ++v) EXPECT_NEAR(degrees[v] / source.degree(v), 0.98, 0.08);
}

TEST(Dcsbm, SimpleSamplesKeepThemExactly) {
  const Graph source = two_communities();
  const Multigraph sample = draw_of("dcsbm", fit_of("dcsbm", source, {{"simple", "1"}}), 1);
  EXPECT_EQ(degree_sequence(sample.simple()), degree_sequence(source));
  EXPECT_EQ(edges_across(sample), edges_across(Multigraph(source)));
  EXPECT_LT(shared_edge_count(sample.simple(), source), source.edge_count() / 2);
}

}  // namespace
}  // namespace cnrg::testing
