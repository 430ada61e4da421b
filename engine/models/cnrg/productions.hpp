#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/buckets.hpp"
#include "grammar/grammar.hpp"

namespace cnrg {

/// The grammar as the derivation samplers see it: which nonterminals a rule has, and which rules
/// fit a nonterminal. The distinct sizes are numbered from 0 and called classes.
class Productions {
 public:
  explicit Productions(const Grammar& grammar);

  std::size_t class_count() const { return uses_.size(); }
  std::uint32_t class_of(RuleId rule) const { return classes_[rule]; }

  /// The classes of the rule's nonterminals, in node order.
  std::span<const std::uint32_t> needs(RuleId rule) const { return needs_[rule]; }

  /// The rules of a class, each as often as its frequency.
  std::span<const RuleId> uses(std::uint32_t size_class) const { return uses_[size_class]; }

  /// How many nodes a graph gains when the rule replaces a nonterminal.
  std::uint32_t growth(RuleId rule) const { return growth_[rule]; }

 private:
  std::vector<std::uint32_t> classes_;
  std::vector<std::uint32_t> growth_;
  Buckets<std::uint32_t> needs_;
  Buckets<RuleId> uses_;
};

}  // namespace cnrg
