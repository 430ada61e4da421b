#include "grammar/rule_set.hpp"

#include <algorithm>

namespace cnrg {

RuleId RuleSet::number(const Rule& rule) {
  if (2 * rules_.size() >= slots_.size()) grow();
  const std::uint64_t hash = shape_hash(rule);
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = hash & mask;
  for (; slots_[at] != no_node; at = (at + 1) & mask) {
    const RuleId id = slots_[at];
    if (hashes_[id] == hash && rules_[id].has_shape_of(rule)) return id;
  }
  slots_[at] = static_cast<RuleId>(rules_.size());
  rules_.push_back(rule);
  hashes_.push_back(hash);
  return slots_[at];
}

void RuleSet::grow() {
  slots_.assign(std::max<std::size_t>(64, 4 * slots_.size()), no_node);
  const std::size_t mask = slots_.size() - 1;
  for (RuleId id = 0; id < rules_.size(); ++id) {
    std::size_t at = hashes_[id] & mask;
    while (slots_[at] != no_node) at = (at + 1) & mask;
    slots_[at] = id;
  }
}

}  // namespace cnrg
