#include "metrics/sizes.hpp"

#include <algorithm>

#include "grammar/description_length.hpp"

namespace cnrg {

std::span<const Output> size_outputs() {
  using enum Output::Role;
  static const std::vector<Output> table{{"nodes", "Nodes", count},
                                         {"edges", "Edges", count},
                                         {"arcs", "Arcs", count},
                                         {"model_bits", "Model size in bits", size},
                                         {"dl_ratio", "Model size (dl_ratio)", size},
                                         {"size_ratio", "Summary size", size},
                                         {"dl_bits", "Grammar size in bits", size},
                                         {"rules", "Rules", size},
                                         {"max_rule_size", "Largest rule", size},
                                         {"lossless_bits", "Lossless size in bits", size},
                                         {"entropy_ratio", "Grammar size against entropy", size}};
  return table;
}

Scores graph_scores(const Network& graph) {
  Scores scores{{"nodes", graph.simple().node_count()}, {"edges", graph.simple().edge_count()}};
  if (graph.kind().directed) scores.push_back({"arcs", graph.tie_count()});
  return scores;
}

Scores grammar_scores(const Grammar& grammar) {
  const double bits = grammar_bits(grammar);
  const std::uint64_t ties = grammar.tie_count();
  std::uint64_t left = 0;
  for (const Rule& rule : grammar.rules) {
    for (const RuleNode& node : rule.nodes)
      left += side_of(node.color) == Side::left ? rule.frequency : 0;
  }
  const double entropy = entropy_bits(grammar.kind, grammar.node_count(), left, ties);
  return {{"rules", grammar.rules.size()},
          {"max_rule_size", std::ranges::max_element(grammar.rules, {}, &Rule::size)->size()},
          {"dl_bits", bits},
          {"dl_ratio", bits / graph_bits(grammar.kind, grammar.node_count(), ties)},
          {"lossless_bits", lossless_bits(grammar)},
          entropy > 0 ? Score{"entropy_ratio", bits / entropy}
                      : Score{"entropy_ratio", {}, "the source is the only graph of its size"}};
}

}  // namespace cnrg
