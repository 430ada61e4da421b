#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "graph/partition.hpp"
#include "models/rivals/hrg/fixed_size.hpp"
#include "models/rivals/hrg/tilt.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"

namespace cnrg::testing {
namespace {

/// Each node's bags form one subtree, and each edge is in a bag.
void expect_decomposition(const Graph& graph, const CliqueTree& tree) {
  std::vector<std::set<Node>> above(tree.size());
  std::vector<int> parents(tree.size(), 0);
  std::vector<int> tops(graph.node_count(), 0);
  std::set<Edge> covered;
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const Bag& bag = tree[i];
    EXPECT_EQ(parents[i], i == 0 ? 0 : 1);
    for (std::size_t place = 0; place < bag.nodes.size(); ++place) {
      const Node v = bag.nodes[place];
      EXPECT_EQ(above[i].contains(v), place < bag.shared);
      if (!above[i].contains(v)) ++tops[v];
      for (const Node u : bag.nodes) covered.insert({u, v});
    }
    for (const std::uint32_t child : bag.children) {
      ++parents.at(child);
      above[child] = {bag.nodes.begin(), bag.nodes.end()};
    }
  }
  EXPECT_EQ(tops, std::vector<int>(graph.node_count(), 1));
  for (const Edge edge : graph.edges()) EXPECT_TRUE(covered.contains(edge));
}

TEST(Hrg, TreeDecompositionsAreValid) {
  Rng rng(1);
  for (int round = 0; round < 100; ++round) {
    const Graph graph = varied_graph(40, rng);
    const CliqueTree tree = clique_tree(graph, rng, {});
    expect_decomposition(graph, tree);
    const CliqueTree binary = binarized(rerooted(tree, rng.below(tree.size())));
    expect_decomposition(graph, binary);
    for (const Bag& bag : binary) EXPECT_LE(bag.children.size(), 2U);
  }
}

TEST(Hrg, DecompositionsReachKnownTreewidths) {
  Rng rng(2);
  const auto width = [&](const Graph& graph) {
    std::size_t most = 0;
    for (const Bag& bag : clique_tree(graph, rng, {})) most = std::max(most, bag.nodes.size());
    return most - 1;
  };
  EXPECT_EQ(width(star(30)), 1U);
  EXPECT_EQ(width(cycle(30)), 2U);
  EXPECT_EQ(width(grid(3, 10)), 3U);
  EXPECT_EQ(width(biclique(4, 9)), 4U);
  EXPECT_EQ(width(clique(8)), 7U);
}

/// What a rule's code length counts on: the nodes below some bound rise, and so do the others.
bool is_riffle(const std::vector<Node>& nodes) {
  return nodes.empty() || std::ranges::any_of(nodes, [&](Node bound) {
           std::vector<Node> parted = nodes;
           std::stable_partition(parted.begin(), parted.end(), [&](Node v) { return v < bound; });
           return std::ranges::is_sorted(parted);
         });
}

TEST(Hrg, ARulesLengthIsAsCountedByHand) {
  // γ(3), γ(3) and γ(2); one of 5 edges; one nonterminal, of 3 nodes out of 4; 2 of those low.
  EXPECT_NEAR(hyper_rule_bits({2, 2, {{0, 2}}, {{0, 3, 1}}}),
              9 + std::log2(5) + std::log2(3 * 5 * 4) + 1 + std::log2(3 * 3), 1e-9);
}

TEST(Hrg, RulesRebuildTheSample) {
  Rng rng(3);
  for (int round = 0; round < 100; ++round) {
    const Graph graph = varied_graph(40, rng);
    CliqueTree tree = clique_tree(graph, rng, {});
    tree = binarized(rerooted(tree, rng.below(tree.size())));
    const Parse parse = parse_by_bags(graph, tree);
    std::vector<std::uint32_t> numbers;
    for (const HyperRule& rule : parse.rules) {
      write_hyper_rule(rule, numbers);
      for (const auto& nodes : rule.nonterminals) EXPECT_TRUE(is_riffle(nodes));
    }
    std::vector<std::uint32_t> steps(tree.size());
    std::iota(steps.begin(), steps.end(), 0U);
    const Graph rebuilt = derived_graph(read_hyper_rules(numbers), steps, {});
    EXPECT_TRUE(renumbered(rebuilt, parse.nodes, graph.node_count()) == graph);
  }
}

/// A start, and three ways to go on from a node: one new leaf, a step, and two branches.
std::vector<HyperRule> tree_rules() {
  return {
      {0, 1, {}, {{0}}}, {1, 1, {{0, 1}}}, {1, 1, {{0, 1}}, {{1}}}, {1, 1, {{0, 1}}, {{1}, {1}}}};
}

TEST(Hrg, DerivationsOfAFixedSizeHaveTheGrammarsOdds) {
  // With chances 0.6, 0.3 and 0.1, four nodes are step step leaf, 0.054, or branch leaf leaf,
  // 0.036.
  const std::vector<std::uint32_t> frequencies{5, 6, 3, 1};
  const std::vector<double> weights = tilted_weights(tree_rules(), frequencies, 4, {});
  EXPECT_LT(weights[1], 0.59);
  Rng rng(4);
  std::map<std::vector<std::uint32_t>, double> seen;
  for (int i = 0; i < 5000; ++i)
    seen[derivation_of_size(tree_rules(), weights, 4, rng, {})] += 1.0 / 5000;
  EXPECT_EQ(seen.size(), 2U);
  EXPECT_NEAR((seen[{0, 2, 2, 1}]), 0.6, 0.025);
}

TEST(Hrg, TiltedWeightsGiveTheWantedMeanSize) {
  const std::vector<std::uint32_t> frequencies{5, 6, 3, 1};
  const std::vector<double> weights = tilted_weights(tree_rules(), frequencies, 1000, {});
  // A branching process with c children on average has 1 / (1 − c) members.
  EXPECT_NEAR(1 + 1 / (1 - weights[2] - 2 * weights[3]), 950, 51);
}

TEST(LargeHrg, SmallSamplesOfATreeGrowATreeOfItsSize) {
  Rng rng(5);
  std::vector<Edge> edges;
  for (Node v = 1; v < 20'000; ++v) edges.push_back({rng.below(v), v});
  const Graph sample = draw_of("hrg", fit_of("hrg", Graph(20'000, edges)), 1).take_simple();
  EXPECT_EQ(sample.node_count(), 20'000U);
  EXPECT_EQ(sample.edge_count(), 19'999U);
  EXPECT_EQ(components(sample).count, 1U);
}

}  // namespace
}  // namespace cnrg::testing
