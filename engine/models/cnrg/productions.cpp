#include "models/cnrg/productions.hpp"

#include <algorithm>

namespace cnrg {

Productions::Productions(const Grammar& grammar) {
  const std::vector<Rule>& rules = grammar.rules;
  const SizeCodes codes(grammar);
  std::vector<std::uint32_t> class_by_size(std::ranges::max(codes.of_rules) + 1, no_node);
  std::uint32_t count = 0;
  for (RuleId id = 0; id < rules.size(); ++id) {
    std::uint32_t& size_class = class_by_size[codes.of_rules[id]];
    if (size_class == no_node) size_class = count++;
    classes_.push_back(size_class);
    growth_.push_back(rules[id].size() - 1);
  }
  uses_ = Buckets<RuleId>(count, [&](auto put) {
    for (const RuleId id : std::span(grammar.derivation).subspan(1)) put(classes_[id], id);
  });

  needs_ = Buckets<std::uint32_t>(rules.size(), [&](auto put) {
    for (RuleId id = 0; id < rules.size(); ++id) {
      for (Node v = 0; v < rules[id].size(); ++v) {
        if (rules[id].nodes[v].nonterminal) put(id, class_by_size[codes.of_nodes[id][v]]);
      }
    }
  });
}

}  // namespace cnrg
