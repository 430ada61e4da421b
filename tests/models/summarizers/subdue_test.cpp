#include "models/summarizers/subdue/subdue.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "models/sampling.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

TEST(Subdue, TheCodeGivesTheFigureOfCookAndHoldersExample) {
  // Six nodes, eight labels, and rows of 2, 2, 0, 1, 0 and 0 ones: 20.58 + 21.49 + 20 bits.
  const LabeledGraph graph{{0, 1, 2, 3, 4, 5}, {{0, 1}, {0, 2}, {1, 3}, {1, 4}, {3, 5}}};
  EXPECT_NEAR(labeled_graph_bits(graph, 8),
              std::log2(6) + 18 + 7 * std::log2(3) + std::log2(15 * 15 * 6) + 20, 1e-9);
}

TEST(Subdue, CompressionKeepsEveryEdgeThatThePatternLacks) {
  const LabeledGraph graph = unlabeled(graph_of("1-2 2-3 1-3 4-5 5-6 3-4 2-5 6-7"));
  const Substructure wedges{{{0, 0, 0}, {{0, 1}, {1, 2}}}, {0, 1, 2, 3, 4, 5}};
  Compression result = compress(graph, wedges, 1);
  std::ranges::sort(result.graph.edges);
  EXPECT_TRUE((result.graph == LabeledGraph{{1, 1, 0}, {{0, 0, 1}, {0, 1, 2}, {1, 2, 1}}}));
  EXPECT_NEAR(result.attachment_bits, 7 * std::log2(3), 1e-9);
}

TEST(Subdue, FindsTheCopiesOfAPlantedSubstructure) {
  Rng rng(1);
  const Graph house = graph_of("1-2 2-3 3-4 4-1 1-5 2-5");
  for (const Graph& piece : {house, clique(4), cycle(6)}) {
    const Node size = piece.node_count();
    std::vector<Edge> edges = copies(piece, 40).edges();
    for (Node copy = 1; copy < 40; copy += 6)
      edges.push_back({copy * size + rng.below(size), (copy - 1) * size + rng.below(size)});
    const std::vector<Node> name = random_order(40 * size, rng);
    const Graph graph = renumbered(Graph(40 * size, edges), name, 40 * size);
    const Discovery found = subdue(graph, rng, {});
    ASSERT_FALSE(found.substructures.empty());
    const Substructure& first = found.substructures[0];
    EXPECT_EQ(first.pattern.size(), size);
    EXPECT_EQ(first.pattern.edges.size(), piece.edge_count());
    // An early instance that straddles a link can spoil a copy.
    EXPECT_GE(first.instance_count(), 38U);
    EXPECT_LT(found.bits, labeled_graph_bits(unlabeled(graph), 2) / 3);
  }
}

TEST(Subdue, InstancesAreDisjointCopiesOfTheirPatternInEveryRound) {
  Rng rng(2);
  std::size_t later_rounds = 0;
  for (int round = 0; round < 20; ++round) {
    const Graph source = copies(varied_graph(14, rng), 2 + rng.below(8));
    LabeledGraph graph = unlabeled(source);
    std::uint32_t label = 0;
    for (const Substructure& found : subdue(source, rng, {}).substructures) {
      std::map<Edge, std::uint32_t> bundles;
      for (const auto [u, v, count] : graph.edges) bundles[{u, v}] = bundles[{v, u}] = count;
      EXPECT_EQ(std::set(found.nodes.begin(), found.nodes.end()).size(), found.nodes.size());
      for (std::size_t i = 0; i < found.instance_count(); ++i) {
        const auto nodes = found.instance(i);
        for (Node v = 0; v < nodes.size(); ++v)
          EXPECT_EQ(graph.labels[nodes[v]], found.pattern.labels[v]);
        for (const auto [u, v, count] : found.pattern.edges)
          EXPECT_GE((bundles[{nodes[u], nodes[v]}]), count);
      }
      graph = compress(graph, found, ++label).graph;
      later_rounds += label > 1 ? 1 : 0;
    }
  }
  EXPECT_GT(later_rounds, 0U);
}

}  // namespace
}  // namespace cnrg::testing
