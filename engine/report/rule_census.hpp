#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace cnrg {

struct CountedRule {
  /// As in the `rule_usage` view.
  std::string text;
  Rule rule;
  bool is_start = false;
  std::uint64_t uses = 0;
  /// Of its grammar's source.
  std::shared_ptr<const GraphKind> kind = std::make_shared<const GraphKind>();
};

/// How often each rule is used, in one grammar or in several together.
class RuleCensus {
 public:
  void add(const Grammar& grammar);

  std::size_t size() const { return rules_.size(); }
  std::uint64_t total_uses() const { return total_uses_; }

  /// Both are 0 for a rule that it lacks.
  std::uint64_t uses(const std::string& text) const;
  double share(const std::string& text) const;

  /// The most used first; among equals, the smallest.
  std::vector<const CountedRule*> commonest() const;

 private:
  std::map<std::string, CountedRule> rules_;
  std::uint64_t total_uses_ = 0;
};

struct SharedRules {
  /// The first census's, by the lesser of their two shares, highest first.
  std::vector<const CountedRule*> rules;
  /// The sum of those lesser shares: 0 with no rule in common, and 1 for the same rules in the
  /// same proportions. It is one minus the total variation distance.
  double similarity = 0;
};

SharedRules shared_rules(const RuleCensus& first, const RuleCensus& second);

}  // namespace cnrg
