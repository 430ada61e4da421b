#include "models/cnrg/productions.hpp"

#include <algorithm>

namespace cnrg {

Productions::Productions(const Grammar& grammar) {
  const std::vector<Rule>& rules = grammar.rules;
  std::uint32_t largest = 0;
  for (const Rule& rule : rules) largest = std::max(largest, rule.omega);
  std::vector<std::uint32_t> class_by_size(largest + 1, no_node);
  std::uint32_t count = 0;
  for (const Rule& rule : rules) {
    if (class_by_size[rule.omega] == no_node) class_by_size[rule.omega] = count++;
    classes_.push_back(class_by_size[rule.omega]);
    growth_.push_back(rule.size() - 1);
  }
  uses_ = Buckets<RuleId>(count, [&](auto put) {
    for (const RuleId id : std::span(grammar.derivation).subspan(1)) put(classes_[id], id);
  });
  const Buckets<std::uint32_t> degrees = all_node_degrees(grammar);
  needs_ = Buckets<std::uint32_t>(rules.size(), [&](auto put) {
    for (RuleId id = 0; id < rules.size(); ++id) {
      for (Node v = 0; v < rules[id].size(); ++v) {
        if (rules[id].nodes[v].nonterminal) put(id, class_by_size[degrees[id][v]]);
      }
    }
  });
}

}  // namespace cnrg
