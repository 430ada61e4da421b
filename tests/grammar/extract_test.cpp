#include "grammar/extract.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "cluster/clusterer.hpp"
#include "grammar/contraction.hpp"
#include "grammar/description_length.hpp"
#include "support/graphs.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

void expect_lossless(const Graph& graph, const Grammar& grammar) {
  EXPECT_NO_THROW(check_grammar(grammar));
  EXPECT_TRUE(replay(grammar, graph) == graph);
  std::set<std::string> texts;
  for (const Rule& rule : grammar.rules)
    EXPECT_TRUE(texts.insert(rule_text(rule, texts.empty())).second);
}

void expect_all_lossless(const Graph& graph, std::uint32_t mu, std::uint64_t seed,
                         std::span<const Clusterer> chosen = clusterers()) {
  for (const Clusterer& clusterer : chosen) {
    const Extractor extractor(graph, cluster(graph, clusterer, seed));
    for (const Policy& policy : policies()) {
      SCOPED_TRACE(std::string(clusterer.name) + " " + std::string(policy.name) + " seed " +
                   std::to_string(seed));
      expect_lossless(graph, extractor.extract(policy, mu, Oversize::root, seed));
      const Grammar bounded = extractor.extract(policy, mu, Oversize::split, seed);
      expect_lossless(graph, bounded);
      EXPECT_LE(std::ranges::max_element(bounded.rules, {}, &Rule::size)->size(), mu);
    }
  }
}

TEST(Extract, ReplayRebuildsTheSource) {
  Rng rng(1);
  for (int seed = 0; seed < 8; ++seed)
    expect_all_lossless(varied_graph(30, rng), 2 + rng.below(6), seed);
  expect_all_lossless(path(1), 4, 1);
  expect_all_lossless(path(2), 4, 1);
  expect_all_lossless(*catalog_graph("karate"), 4, 1);
}

TEST(Extract, ReplayNoticesAWrongRule) {
  const Graph graph = *catalog_graph("karate");
  Grammar grammar = grammar_of(graph);
  std::swap(grammar.terminals.front(), grammar.terminals.back());
  EXPECT_THROW(replay(grammar, graph), std::logic_error);
}

TEST(LargeExtract, ReplayRebuildsSeededGraphs) {
  Rng rng(2);
  for (int seed = 0; seed < 60; ++seed)
    expect_all_lossless(varied_graph(120, rng), 2 + rng.below(seed % 4 == 0 ? 60 : 9), seed);
}

TEST(LargeExtract, ReplayRebuildsThePapersGraphs) {
  for (const std::string& name : paper_graph_names()) {
    const auto graph = catalog_graph(name);
    if (!graph) GTEST_SKIP() << name << " is not in CNRG_DATA";
    expect_all_lossless(*graph, 4, 1,
                        name == "grqc" ? clusterers() : std::span(&find_clusterer("leiden"), 1));
  }
}

TEST(LargeExtract, SurvivesAStar) { expect_all_lossless(star(5000), 4, 1); }
TEST(LargeExtract, SurvivesAClique) { expect_all_lossless(clique(60), 4, 1); }
TEST(LargeExtract, SurvivesALongPath) { expect_all_lossless(path(100'000), 4, 1); }
TEST(LargeExtract, SurvivesManyComponents) { expect_all_lossless(copies(clique(3), 500), 4, 1); }

TEST(Extract, ThePapersExampleHasItsRulesAndLengths) {
  const Graph graph = graph_of("1-2 1-3 1-5 2-4 2-5 2-7 3-4 3-5 4-5 4-9 6-7 6-8 6-9 7-8 7-9 8-9");
  EXPECT_NEAR(graph_bits(graph.node_count(), graph.edge_count()), 161.169925, 1e-6);
  // Nodes 9 to 12 are the pairs {1,2}, {3,4}, {6,7} and {8,9}; 13 is {6,7,8,9}.
  const Dendrogram tree(9, {9, 9, 10, 10, 14, 11, 11, 12, 12, 14, 14, 13, 13, 15, 15, no_node});
  Contraction contraction(graph, tree, edges_by_ancestor(tree, graph), 4);
  const RuleId pair = contraction.rule_of(9);
  for (const TreeNode t : {10U, 11U, 12U}) EXPECT_EQ(contraction.rule_of(t), pair);
  EXPECT_EQ(rule_text(contraction.rules()[pair], false), "5: t2 t3; 0-1");
  EXPECT_DOUBLE_EQ(rule_bits(contraction.rules()[pair], 1), 25);
  const RuleId four = contraction.rule_of(13);
  EXPECT_EQ(rule_text(contraction.rules()[four], false), "2: t0 t0 t1 t1; 0-1 0-2 0-3 1-2 1-3 2-3");
  EXPECT_NEAR(rule_bits(contraction.rules()[four], 1), 60.584963, 1e-6);
}

TEST(Extract, TheStartRuleStandsApartFromAnEqualRuleOfSizeZero) {
  const Graph graph(8, copies(path(2), 4).edges());
  const Dendrogram tree(8, {8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 13, 13, 14, 14, no_node});
  const Grammar grammar =
      Extractor(graph, tree).extract(find_policy("global_mdl"), 2, Oversize::split, 1);
  ASSERT_EQ(grammar.rules.size(), 3U);
  EXPECT_EQ(rule_text(grammar.rules[0], true), "S: n0 n0");
  EXPECT_EQ(rule_text(grammar.rules[1], false), "0: n0 n0");
  EXPECT_EQ(grammar.rules[1].frequency, 2U);
  EXPECT_EQ(grammar.rules[2].frequency, 4U);
  // Six uses of size 0, drawn as 2 : 4; no boundary edges to deal.
  EXPECT_NEAR(lossless_bits(grammar) - grammar_bits(grammar), 2 * std::log2(3) + 4 * std::log2(1.5),
              1e-12);
}

TEST(DescriptionLength, CountsTheWaysToDealEdgesAndToChooseAGraph) {
  const Graph square = cycle(4);
  const Grammar grammar = Extractor(square, Dendrogram(4, {4, 4, 5, 5, 6, 6, no_node}))
                              .extract(find_policy("random"), 2, Oversize::root, 1);
  EXPECT_NEAR(lossless_bits(grammar) - grammar_bits(grammar), 2, 1e-12);  // twice lg(2! / 1! 1!)
  EXPECT_NEAR(entropy_bits(4, 4), std::log2(15), 1e-12);
  EXPECT_NEAR(entropy_bits(10'000'000, 1), std::log2(1e7 * (1e7 - 1) / 2), 1e-3);
  EXPECT_EQ(entropy_bits(4, 6), 0);
}

}  // namespace
}  // namespace cnrg::testing
