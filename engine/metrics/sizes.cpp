#include "metrics/sizes.hpp"

#include <algorithm>

#include "grammar/description_length.hpp"

namespace cnrg {

std::span<const Output> size_outputs() {
  using enum Output::Role;
  static const std::vector<Output> table{{"nodes", "Nodes", count},
                                         {"edges", "Edges", count},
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

Scores grammar_scores(const Grammar& grammar) {
  const double bits = grammar_bits(grammar);
  const double entropy = entropy_bits(grammar.node_count(), grammar.edge_count());
  return {{"rules", grammar.rules.size()},
          {"max_rule_size", std::ranges::max_element(grammar.rules, {}, &Rule::size)->size()},
          {"dl_bits", bits},
          {"dl_ratio", bits / graph_bits(grammar.node_count(), grammar.edge_count())},
          {"lossless_bits", lossless_bits(grammar)},
          entropy > 0 ? Score{"entropy_ratio", bits / entropy}
                      : Score{"entropy_ratio", {}, "the source is the only graph of its size"}};
}

}  // namespace cnrg
