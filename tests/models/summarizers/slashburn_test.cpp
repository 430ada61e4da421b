#include "models/summarizers/slashburn.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "models/sampling.hpp"
#include "models/summarizers/summarizer.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

TEST(SlashBurn, PutsHubsFirstAndTheEarliestSpokesLast) {
  // Hub 1 holds three leaves and the pair 5-6; hub 7 holds two leaves and a triangle.
  const Graph graph = graph_of("1-2 1-3 1-4 1-5 1-6 5-6 1-7 7-8 7-9 7-10 7-11 10-11 10-12 11-12");
  Rng rng(1);
  const std::vector<Node> order = slashburn(graph, rng, {}).order;
  const auto at = [&](int first, int end) {
    return std::vector(order.begin() + first, order.begin() + end);
  };
  ASSERT_EQ(order.size(), 12U);
  EXPECT_THAT(at(0, 2), ::testing::ElementsAre(0, 6));
  EXPECT_THAT(at(2, 5), ::testing::UnorderedElementsAre(9, 10, 11));
  EXPECT_THAT(at(5, 7), ::testing::UnorderedElementsAre(7, 8));
  EXPECT_THAT(at(7, 9), ::testing::UnorderedElementsAre(4, 5));
  EXPECT_THAT(at(9, 12), ::testing::UnorderedElementsAre(1, 2, 3));
}

double naive_blockwise_bits(const Graph& graph, const std::vector<Node>& order, Node width) {
  std::map<Edge, std::array<double, 2>> blocks;  // zeros and ones
  for (Node j = 0; j < order.size(); ++j) {
    for (Node i = 0; i < j; ++i)
      ++blocks[{i / width, j / width}][graph.has_edge(order[i], order[j]) ? 1 : 0];
  }
  double bits = 0;
  for (const auto& [place, cells] : blocks) {
    if (cells[1] == 0) continue;
    bits += 2 * std::log2(std::ceil(1.0 * graph.node_count() / width));
    for (const double count : cells)
      bits -= count > 0 ? count * std::log2(count / (cells[0] + cells[1])) : 0;
  }
  return bits;
}

TEST(SlashBurn, TheCostIsThatOfTheMatrixCellByCell) {
  Rng rng(2);
  for (int round = 0; round < 100; ++round) {
    const Graph graph = varied_graph(60, rng);
    const std::vector<Node> order = slashburn(graph, rng, {}).order;
    ASSERT_TRUE(std::ranges::is_permutation(order, random_order(graph.node_count(), rng)));
    const Node width = 1 + rng.below(20);
    EXPECT_NEAR(blockwise_bits(graph, order, width), naive_blockwise_bits(graph, order, width),
                1e-6);
  }
}

TEST(SlashBurn, CompressesShuffledHubsAndSpokes) {
  std::vector<Edge> edges = path(10).edges();
  for (Node v = 10; v < 2000; ++v) edges.push_back({v % 10, v});
  Rng rng(3);
  const Graph graph = renumbered(Graph(2000, edges), random_order(2000, rng), 2000);
  const SummarySize size = summarize_slashburn(graph, 1, {});
  EXPECT_LT(size.model_bits, 0.7 * size.graph_bits);
}

}  // namespace
}  // namespace cnrg::testing
