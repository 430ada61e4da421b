#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "models/cnrg/sampled_derivation.hpp"
#include "models/cnrg/wiring.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

/// A nonterminal of size 1 ends in a pair with chance 1/4, and else grows a path by one node.
Grammar growing_paths() {
  return {{{0, 1, {{false, 0}, {true, 0}}, {{0, 1, 1}}},
           {1, 3, {{false, 1}, {true, 0}}, {{0, 1, 1}}},
           {1, 1, {{false, 0}, {false, 1}}, {{0, 1, 1}}}},
          {0, 1, 1, 1, 2},
          {0, 1, 2, 3, 4, 5}};
}

template <class Draw>
void expect_conditioned_geometric(int draws, double tolerance, Draw draw) {
  // Within half of 6 nodes: from 0 to 6 growing steps, with chances in proportion to 0.75^steps.
  std::vector<double> seen(7, 0);
  for (int i = 0; i < draws; ++i) seen.at(draw().size() - 2) += 1.0 / draws;
  double chance = 0.25 / (1 - 0.13348388671875);
  for (const double share : seen)
    EXPECT_NEAR(share, std::exchange(chance, chance * 0.75), tolerance);
}

TEST(Sampled, DrawsRulesByFrequencyGivenTheSize) {
  Rng rng(1);
  expect_conditioned_geometric(
      4000, 0.025, [&] { return sample_derivation(growing_paths(), {0.5}, rng).steps; });
}

TEST(LargeSampled, RegrowingHasTheSameDistribution) {
  Rng rng(2);
  expect_conditioned_geometric(20'000, 0.012, [&] {
    return regrow_derivation(growing_paths(), {0.5, 1}, rng);
  });
}

/// A nonterminal forks with chance 1/4, grows by a node with chance 1/4, and else ends in a pair.
Grammar growing_trees() {
  return {{{0, 1, {{false, 0}, {true, 0}}, {{0, 1, 1}}},
           {1, 1, {{false, 1}, {true, 0}, {true, 0}}, {{0, 1, 1}, {0, 2, 1}}},
           {1, 1, {{false, 1}, {true, 0}}, {{0, 1, 1}}},
           {1, 2, {{false, 0}, {false, 1}}, {{0, 1, 1}}}},
          {0, 1, 2, 3, 3},
          {0, 1, 2, 3, 4, 5, 6}};
}

/// Each derivation of those trees with 5 to 9 nodes, and its chance.
std::map<Derivation, double> list_trees() {
  struct Unfinished {
    Derivation steps;
    int open;
    int nodes;
    double chance;
  };
  std::map<Derivation, double> trees;
  for (std::vector<Unfinished> pending{{{0}, 1, 2, 1}}; !pending.empty();) {
    auto [steps, open, nodes, chance] = pending.back();
    pending.pop_back();
    if (nodes > 9) continue;
    if (open == 0) {
      if (nodes >= 5) trees[steps] = chance;
      continue;
    }
    steps.push_back(1);
    pending.push_back({steps, open + 1, nodes + 2, chance / 4});
    steps.back() = 2;
    pending.push_back({steps, open, nodes + 1, chance / 4});
    steps.back() = 3;
    pending.push_back({steps, open - 1, nodes + 1, chance / 2});
  }
  return trees;
}

TEST(LargeSampled, EachTreeComesWithItsChanceFreshOrRegrown) {
  const std::map<Derivation, double> chances = list_trees();
  double total = 0;
  for (const auto& [tree, chance] : chances) total += chance;
  const Grammar grammar = growing_trees();
  constexpr int draws = 10'000;
  Rng rng(5);
  for (const bool regrown : {false, true}) {
    std::map<Derivation, double> seen;
    for (int i = 0; i < draws; ++i) {
      ++seen[regrown ? regrow_derivation(grammar, {0.3, 1}, rng)
                     : sample_derivation(grammar, {0.3}, rng).steps];
    }
    double chi_squared = 0;
    for (const auto& [tree, chance] : chances) {
      const double expected = draws * chance / total;
      chi_squared += std::pow(seen[tree] - expected, 2) / expected;
    }
    EXPECT_EQ(seen.size(), 27U);
    EXPECT_LT(chi_squared, 54.05);  // the 99.9th percentile at 26 degrees of freedom
  }
}

TEST(Sampled, EverySampleIsInRangeAndIsADerivationOfTheGrammar) {
  Rng rng(3);
  for (int round = 0; round < 40; ++round) {
    const Graph source = varied_graph(80, rng);
    const Grammar grammar = grammar_of(source, 2 + rng.below(5), round);
    const double tolerance = round % 4 * 0.05;
    for (const Derivation& derivation : {sample_derivation(grammar, {tolerance}, rng).steps,
                                         regrow_derivation(grammar, {tolerance, 1}, rng)}) {
      const Multigraph graph = wire_at_random(grammar, derivation, rng).graph();
      EXPECT_NEAR(graph.simple().node_count(), source.node_count(),
                  tolerance * source.node_count() + 1e-9);
      EXPECT_EQ(replay(grammar, derivation, graph.edges()), graph.edges());
    }
  }
}

TEST(LargeSampled, SaysWhichWayItTookAndStaysWithinFivePercent) {
  const auto source = catalog_graph("pgp");
  if (!source) GTEST_SKIP() << "pgp is not in CNRG_DATA";
  const Grammar grammar = grammar_of(*source);
  std::map<std::string, int> ways;
  for (int seed = 0; seed < 20; ++seed) {
    const Sample sample = sample_of("cnrg", grammar, seed);
    EXPECT_NEAR(sample.graph.simple().node_count(), 10680, 534);
    ++ways[sample.note];
  }
  EXPECT_GT(ways["regrown"], 0);
  EXPECT_EQ(ways["regrown"] + ways["sampled"], 20);
}

TEST(RandomWiring, DealsEndsUniformly) {
  // Two nonterminals joined by three edges, each with boundary degrees 1 and 2. The two single
  // ends meet with chance 1/3, and only then are two edges parallel.
  const Grammar grammar{
      {{0, 1, {{true, 0}, {true, 0}}, {{0, 1, 3}}}, {3, 2, {{false, 1}, {false, 2}}, {}}},
      {0, 1, 1},
      {0, 1, 2, 3}};
  Rng rng(4);
  double parallel = 0;
  for (int i = 0; i < 3000; ++i)
    parallel +=
        wire_at_random(grammar, grammar.derivation, rng).graph().has_parallel_edges() ? 1 : 0;
  EXPECT_NEAR(parallel / 3000, 1.0 / 3, 0.03);
}

}  // namespace
}  // namespace cnrg::testing
