#include "report/rule_census.hpp"

#include <algorithm>

namespace cnrg {

void RuleCensus::add(const Grammar& grammar) {
  const auto kind = std::make_shared<const GraphKind>(grammar.kind);
  for (const Rule& rule : grammar.rules) {
    const bool is_start = &rule == &grammar.rules[start_rule];
    const std::string text = rule_text(rule, is_start, *kind);
    CountedRule& entry = rules_[text];
    if (entry.text.empty()) entry = {text, rule, is_start, 0, kind};
    entry.uses += rule.frequency;
    total_uses_ += rule.frequency;
  }
}

std::uint64_t RuleCensus::uses(const std::string& text) const {
  const auto found = rules_.find(text);
  return found == rules_.end() ? 0 : found->second.uses;
}

double RuleCensus::share(const std::string& text) const {
  return static_cast<double>(uses(text)) / static_cast<double>(total_uses_);
}

std::vector<const CountedRule*> RuleCensus::commonest() const {
  std::vector<const CountedRule*> order;
  for (const auto& [text, entry] : rules_) order.push_back(&entry);
  std::ranges::stable_sort(order, {}, [](const CountedRule* entry) {
    return std::tuple(~entry->uses, entry->rule.size(), entry->rule.omega);
  });
  return order;
}

SharedRules shared_rules(const RuleCensus& first, const RuleCensus& second) {
  // The lesser share over a common denominator, so that the sum is exact and at most 1.
  const auto weight = [&](const CountedRule* entry) {
    return std::min(entry->uses * second.total_uses(),
                    second.uses(entry->text) * first.total_uses());
  };
  SharedRules shared{first.commonest()};
  std::erase_if(shared.rules, [&](const CountedRule* entry) { return weight(entry) == 0; });
  std::ranges::stable_sort(shared.rules, std::greater(), weight);
  std::uint64_t sum = 0;
  for (const CountedRule* entry : shared.rules) sum += weight(entry);
  shared.similarity =
      static_cast<double>(sum) / static_cast<double>(first.total_uses() * second.total_uses());
  return shared;
}

}  // namespace cnrg
