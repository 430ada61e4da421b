// Grammars of directed, bipartite, classed and weighted graphs.

#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "cluster/clusterer.hpp"
#include "core/environment.hpp"
#include "grammar/canonical.hpp"
#include "grammar/description_length.hpp"
#include "grammar/extract.hpp"
#include "grammar/fill.hpp"
#include "grammar/grammar_file.hpp"
#include "io/read.hpp"
#include "io/source.hpp"
#include "support/errors.hpp"
#include "support/graphs.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

TEST(TypedGrammar, ReplayRebuildsTheSourceWithAllThatItHad) {
  Rng rng(1);
  for (unsigned round = 0; round < 160; ++round) {
    const Network source = varied_network(60, round % 16, rng);
    const Graph& graph = source.simple();
    const Grammar grammar =
        typed_grammar(Extractor(graph, cluster(graph, clusterers()[round % 5], round))
                          .extract(policies()[rng.below(6)], 2 + rng.below(7),
                                   round % 3 == 0 ? Oversize::root : Oversize::split, round),
                      source);
    ASSERT_NO_THROW(check_grammar(grammar)) << round;
    ASSERT_TRUE(replay(grammar, source) == source) << round;
    std::set<std::string> texts;
    for (const Rule& rule : grammar.rules)
      EXPECT_TRUE(texts.insert(rule_text(rule, texts.empty(), grammar.kind)).second);
  }
}

TEST(LargeTypedGrammar, ReplayRebuildsEveryNetwork) {
  const std::filesystem::path folder = environment("CNRG_NETWORKS").value_or("");
  if (folder.empty()) GTEST_SKIP() << "CNRG_NETWORKS is not set";
  for (const auto& [name, features] :
       std::map<std::string, Features>{{"polblogs", with_direction | with_classes},
                                       {"eucore", with_direction | with_classes},
                                       {"wisconsin", with_direction | with_classes},
                                       {"polbooks", with_classes},
                                       {"celegans_neural", with_direction | with_weights},
                                       {"usairport500", with_weights},
                                       {"lesmis", with_weights},
                                       {"pollinators_daphni", with_sides},
                                       {"southern_women", with_sides},
                                       {"cora_ml_train", 0}}) {
    const ReadOptions options{.directed = (features & with_direction) != 0,
                              .bipartite = (features & with_sides) != 0,
                              .weights = (features & with_weights) != 0 ? "3" : "",
                              .classes = (features & with_classes) != 0 ? name + ".classes" : "",
                              .folder = folder};
    const Network source =
        make_source(read_graph(folder / (name + ".edges"), options), Component::all, name).graph;
    EXPECT_EQ(source.kind().features(), features) << name;
    EXPECT_TRUE(replay(grammar_of(source), source) == source) << name;
  }
}

Rule typed_rule(Node size, const std::vector<EndType>& types, Rng& rng) {
  Rule rule{0, 1, std::vector<RuleNode>(size), {}, {}, std::vector<EndCounts>(size)};
  rule.nodes[0].color = 3 * rng.below(2);
  for (std::uint32_t left = rng.below(2 * size); left > 0; --left) {
    const Node u = rng.below(size);
    rule.edges.push_back({u, (u + 1 + rng.below(size - 1)) % size});
    rule.edge_types.push_back(types[rng.below(types.size())]);
  }
  return rule;
}

Rule renamed(Rule rule, const std::vector<Node>& names) {
  const std::vector<RuleNode> nodes = rule.nodes;
  for (Node v = 0; v < rule.size(); ++v) rule.nodes[names[v]] = nodes[v];
  for (MultiEdge& edge : rule.edges) edge = {names[edge.u], names[edge.v], edge.multiplicity};
  merge_bundles(rule);
  return rule;
}

Rule typed_form(Rule rule) {
  std::vector<Node> order;
  canonicalize(rule, order);
  return rule;
}

TEST(TypedGrammar, RulesHaveOneFormJustWhenSomeRenamingMakesThemEqual) {
  Rng rng(2);
  int equal = 0;
  for (unsigned round = 0; round < 1500; ++round) {
    const std::vector<EndType> types = GraphKind{round % 2 == 0, round % 2 == 1}.end_types();
    const Rule a = typed_rule(3 + round % 4 / 2, types, rng);
    const Rule b = typed_rule(a.size(), types, rng);
    std::vector<Node> names(a.size());
    std::iota(names.begin(), names.end(), 0U);
    const Rule wanted = renamed(b, names);
    bool found = false;
    do found |= renamed(a, names) == wanted;
    while (std::ranges::next_permutation(names).found);
    ASSERT_EQ(typed_form(a) == typed_form(b), found);
    equal += found && !a.edges.empty() ? 1 : 0;
  }
  EXPECT_GT(equal, 5);
}

TEST(TypedGrammar, LargeRulesHaveOneFormUnderAnyNames) {
  Rng rng(3);
  for (Node size = 5; size < 60; ++size) {
    Rule rule = typed_rule(size, GraphKind{true}.end_types(), rng);
    if (size % 2 == 0) {  // a one-way cycle, in which all nodes look alike
      rule.edges.clear();
      for (Node v = 0; v < size; ++v) rule.edges.push_back({v, (v + 1) % size});
      rule.edge_types.assign(size, end_type(Way::out, Side::none));
    }
    std::vector<Node> names(size);
    std::iota(names.begin(), names.end(), 0U);
    rng.shuffle(names);
    EXPECT_TRUE(typed_form(renamed(rule, names)) == typed_form(rule)) << size;
  }
}

TEST(TypedGrammar, AnArcBetweenTwoClassesCostsWhatItsPartsDo) {
  const Network source({true, false, true, {"x", "y"}}, 2, {color_of(1, Side::none), 0},
                       {{{0, 1}}, {2.5}});
  const Grammar grammar = grammar_of(source);
  EXPECT_EQ(rule_text(grammar.rules.at(0), true, grammar.kind), R"(S: t0@"x" t0@"y"; 0<1)");
  // The frequency, ω and two boundary degrees by three types, lg 2 nodes, two labels, two matrices,
  // one cell of γ(2), and two classes.
  const double bits = 1 + 3 + 6 + 1 + 2 + 8 + 2 + 2;
  EXPECT_DOUBLE_EQ(grammar_bits(grammar), bits);
  EXPECT_DOUBLE_EQ(lossless_bits(grammar), bits + 64 + 1);
  EXPECT_DOUBLE_EQ(graph_bits(grammar.kind, 2, 1), 1 + 2 + 4 + 2 + 2);
  EXPECT_NEAR(entropy_bits({false, true}, 5, 2, 3), std::log2(20) + 5, 1e-9);
}

GrammarFile typed_file(const Network& source) {
  GrammarFile file{{}, grammar_of(source), {}, measure_targets(source)};
  while (file.labels.size() < file.grammar.node_count())
    file.labels.push_back(std::to_string(file.labels.size()));
  return file;
}

TEST(TypedGrammar, AFileReadsBackAndIsOfVersion2OnlyIfItMustBe) {
  Rng rng(4);
  for (Features features = 0; features < 16; ++features) {
    const GrammarFile file = typed_file(varied_network(40, features, rng));
    const std::string text = format_grammar_file(file);
    EXPECT_THAT(text, ::testing::HasSubstr(features == 0 ? R"("version": 1)" : R"("version": 2)"));
    EXPECT_TRUE(parse_grammar_file(text, "g") == file) << features;
  }
}

TEST(TypedGrammar, AFileWhoseTypesDoNotAgreeIsRefused) {
  const Network source({true, true, true, {"x"}}, 2,
                       {color_of(0, Side::left), color_of(0, Side::right)}, {{{0, 1}}, {2.5}});
  const std::string text = format_grammar_file(typed_file(source));
  for (const auto& [from, to, message] : std::vector<std::array<std::string, 3>>{
           {R"("sides": "lr")", R"("sides": "ll")", "do not agree"},
           {R"("classes": [0,0])", R"("classes": [0,1])", "do not agree"},
           {R"("boundary_ends": [[0)", R"("boundary_ends": [[1)", "do not agree"},
           {R"("edge_types": [1])", R"("edge_types": [6])", "unknown type"},
           {R"("weights": [2.5])", R"("weights": [2.5,3])", "one for each edge"},
           {R"("mixing": [[0,0)", R"("mixing": [[0,1)", "two classes"},
           {R"("mean_weights": [)", R"("mean_weights": [1,)", "must have 4 items"}}) {
    std::string changed = text;
    changed.replace(text.find(from), from.size(), to);
    EXPECT_THAT(error_of([&] { parse_grammar_file(changed, "g"); }), ::testing::HasSubstr(message));
  }
}

}  // namespace
}  // namespace cnrg::testing
