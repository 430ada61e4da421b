#pragma once

#include <algorithm>
#include <cstring>

#include "core/random.hpp"
#include "models/cnrg/productions.hpp"

namespace cnrg {

/// Draws subtrees, each rule in proportion to its frequency. All that one step needs lies in one
/// record, as this loop is the sampler's time.
class Grower {
 public:
  Grower(const Productions& productions, std::size_t rule_count) {
    std::vector<Choices> by_class;
    std::uint32_t first = 0;
    for (std::uint32_t size_class = 0; size_class < productions.class_count(); ++size_class) {
      by_class.push_back({first, static_cast<std::uint32_t>(productions.uses(size_class).size())});
      first += by_class.back().count;
    }
    std::vector<Step> by_rule;
    for (RuleId rule = 0; rule < rule_count; ++rule) {
      const auto needs = productions.needs(rule);
      by_rule.push_back({rule, productions.growth(rule), static_cast<std::uint32_t>(needs_.size()),
                         static_cast<std::uint32_t>(needs.size())});
      for (std::size_t i = needs.size(); i-- > 0;) needs_.push_back(by_class[needs[i]]);
      rivals_.push_back(rule == start_rule ? Choices{first, 1}
                                           : by_class[productions.class_of(rule)]);
      widest_ = std::max(widest_, needs.size());
    }
    needs_.resize(needs_.size() + usual_needs);
    for (std::uint32_t size_class = 0; size_class < productions.class_count(); ++size_class) {
      for (const RuleId rule : productions.uses(size_class)) steps_.push_back(by_rule[rule]);
    }
    steps_.push_back(by_rule[start_rule]);
  }

  /// Draws a subtree that could stand in the place of one under `rule`, and returns how many nodes
  /// it adds. Gives up as soon as that passes `room`.
  std::int64_t draw(RuleId rule, std::int64_t room, Rng& rng) {
    std::size_t count = 0;
    std::size_t open = 0;
    std::int64_t growth = 0;
    for (Choices choices = rivals_[rule];; choices = pending_[--open]) {
      if (count == drawn_.size()) drawn_.resize(2 * count + 64);
      if (open + widest_ > pending_.size()) pending_.resize(2 * (open + widest_));
      const Step step = steps_[choices.first + rng.below(choices.count)];
      drawn_[count++] = step.rule;
      growth += step.growth;
      std::memcpy(&pending_[open], &needs_[step.first_need], usual_needs * sizeof(Choices));
      if (step.need_count > usual_needs)
        std::copy_n(&needs_[step.first_need], step.need_count, &pending_[open]);
      open += step.need_count;
      if (open == 0 || growth > room) break;
    }
    count_ = count;
    return growth;
  }

  /// The last subtree, in preorder.
  std::span<const RuleId> drawn() const { return {drawn_.data(), count_}; }

 private:
  /// So many are copied whatever the rule needs, which spares a branch that cannot be predicted.
  static constexpr std::size_t usual_needs = 4;

  /// The run of `steps_` that fits a nonterminal.
  struct Choices {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };
  struct Step {
    RuleId rule;
    std::uint32_t growth;
    std::uint32_t first_need;
    std::uint32_t need_count;
  };

  std::vector<Step> steps_;      // each rule as often as its frequency
  std::vector<Choices> needs_;   // each rule's, last first
  std::vector<Choices> rivals_;  // by rule
  std::size_t widest_ = usual_needs;
  std::vector<Choices> pending_;
  Derivation drawn_;
  std::size_t count_ = 0;
};

}  // namespace cnrg
