#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "models/cnrg/exact_derivation.hpp"
#include "models/cnrg/wiring.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

/// Whether the steps, in preorder, fill every nonterminal with a rule of its size and no more.
bool is_derivation(const Grammar& grammar, const Derivation& steps) {
  const auto degrees = all_node_degrees(grammar);
  std::vector<std::uint32_t> open{0};
  for (const RuleId id : steps) {
    const Rule& rule = grammar.rules[id];
    if (open.empty() || open.back() != rule.omega) return false;
    open.pop_back();
    for (Node v = rule.size(); v-- > 0;) {
      if (rule.nodes[v].nonterminal) open.push_back(degrees[id][v]);
    }
  }
  return open.empty();
}

TEST(Exact, UsesEachRuleAsOftenAsItsFrequency) {
  Rng rng(1);
  for (int round = 0; round < 60; ++round) {
    const Graph source = varied_graph(90, rng);
    const Grammar grammar = grammar_of(source, 2 + rng.below(4), round);
    const Derivation derivation = exact_derivation(grammar, rng);
    ASSERT_TRUE(is_derivation(grammar, derivation));
    for (RuleId id = 0; id < grammar.rules.size(); ++id)
      EXPECT_EQ(std::ranges::count(derivation, id), grammar.rules[id].frequency);
    const Wiring wiring = wire_at_random(grammar, derivation, rng);
    EXPECT_EQ(wiring.node_count, source.node_count());
    EXPECT_EQ(wiring.terminals.size(), 2 * source.edge_count());
  }
}

TEST(Exact, DiffersBetweenSeeds) {
  const Grammar grammar = grammar_of(*catalog_graph("lesmis"), 2);
  std::set<Derivation> seen{grammar.derivation};
  for (int seed = 0; seed < 10; ++seed) {
    Rng rng(seed);
    EXPECT_TRUE(seen.insert(exact_derivation(grammar, rng)).second);
  }
}

TEST(Exact, DrawsEveryArrangementEquallyOften) {
  // Sizes 1 and 2 each lead to the other, so most orders of these rules are no tree.
  const Grammar grammar{{{0, 1, {{true, 0}, {true, 0}}, {{0, 1, 1}}},
                         {1, 2, {{true, 1}, {true, 0}}, {{0, 1, 1}}},
                         {2, 1, {{false, 2}, {true, 0}}, {{0, 1, 1}}},
                         {1, 3, {{false, 0}, {false, 1}}, {{0, 1, 1}}},
                         {2, 1, {{false, 1}, {false, 1}}, {{0, 1, 1}}}},
                        {0, 1, 2, 3, 1, 4, 3, 3},
                        {}};
  std::map<Derivation, double> seen;
  Derivation steps = grammar.derivation;
  std::ranges::sort(steps);
  do {
    if (is_derivation(grammar, steps)) seen[steps] = 0;
  } while (std::next_permutation(steps.begin() + 1, steps.end()));
  ASSERT_GT(seen.size(), 5U);

  Rng rng(2);
  const std::size_t each = 400;
  for (std::size_t i = 0; i < each * seen.size(); ++i) ++seen.at(exact_derivation(grammar, rng));
  for (const auto& [derivation, count] : seen) EXPECT_NEAR(count, each, 80);  // four deviations
}

TEST(LargeExact, ADeepDerivationIsNoTrouble) {
  const Sample sample = sample_of("cnrg_exact", grammar_of(star(100'000), 2), 1);
  EXPECT_EQ(sample.graph.simple().node_count(), 100'001U);
}

}  // namespace
}  // namespace cnrg::testing
