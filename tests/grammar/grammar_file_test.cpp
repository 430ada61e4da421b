#include "grammar/grammar_file.hpp"

#include <gmock/gmock.h>

#include "support/errors.hpp"
#include "support/graphs.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

GrammarFile file_of(const Graph& graph, std::uint32_t mu) {
  GrammarFile file{{{1, ~0ULL}, "leiden", "greedy_level_dl", mu, "split", 7, 1},
                   grammar_of(graph, mu),
                   {},
                   measure_targets(graph)};
  for (Node v = 0; v < graph.node_count(); ++v) file.labels.push_back("\"é\\[" + std::to_string(v));
  return file;
}

TEST(GrammarFile, ReadsBackWhatWasWritten) {
  Rng rng(1);
  for (int round = 0; round < 20; ++round) {
    const GrammarFile file = file_of(varied_graph(40, rng), 2 + rng.below(6));
    EXPECT_TRUE(parse_grammar_file(format_grammar_file(file), "g.json") == file);
  }
}

TEST(GrammarFile, AHandEditedFaultIsRefusedByName) {
  // S: n2 n2; 0-1x2, and twice 2: t1 t1; 0-1.
  const std::string good = format_grammar_file(file_of(cycle(4), 2));
  const auto error_with = [&](const std::string& old, const std::string& replacement) {
    std::string text = good;
    text.replace(text.find(old), old.size(), replacement);
    return error_of([&] { parse_grammar_file(text, "g.json"); });
  };
  for (const auto& [old, replacement, message] : std::initializer_list<std::array<std::string, 3>>{
           {"[0,1,2]]", "[0,1,3]]", "g.json: there is no rule for size 3"},
           {R"("kinds": "tt")", R"("kinds": "tn")", "a nonterminal of size 2 can never finish"},
           {R"("omega": 2)", R"("omega": 3)",
            "rule 1: the boundary degrees add up to 2, not to its size 3"},
           {R"("frequency": 2)", R"("frequency": 5)",
            "rule 1: the frequency is 5, but the derivation uses it 2 times"},
           {R"("frequency": 2)", R"("frequency": -2)", "rules[1].frequency must be a whole number"},
           {"[[0,1,1]]", "[[0,2,1]]", "rule 1: an edge must join two different nodes"},
           {"[[0,1,1]]", "[[0,1,1],[1,0,1]]", "rule 1: each pair of nodes may be listed once"},
           {"[0,1,1],\n", "[0,1],\n", "leaves a nonterminal of size 2 unexpanded"},
           {"[0,1,1],\n", "[0,1,9],\n", "step 2 of the derivation cannot use rule 9"},
           {R"("terminals": [)", R"("terminals": [0,)", "yields 4 terminals, but 5 are listed"},
           {R"("nodes": 4)", R"("nodes": 5)", "states other counts"},
           {R"("triangles": [0,)", R"("triangles": [)",
            "targets.triangles must have 4 items, not 3"},
           {R"("version": 1)", R"("version": 3)", "use a newer cnrg"},
           {R"("labels")", R"("names")", R"(lacks "labels")"},
           {"}\n}", "", "not a grammar file"},
           {"{", std::string(100'000, '['), "nested more than 64 deep"}}) {
    EXPECT_THAT(error_with(old, replacement), ::testing::HasSubstr(message));
  }
}

}  // namespace
}  // namespace cnrg::testing
