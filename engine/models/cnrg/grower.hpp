#pragma once

#include <algorithm>
#include <cstring>

#include "core/random.hpp"
#include "models/cnrg/productions.hpp"

namespace cnrg {

/// Draws subtrees, each rule in proportion to its frequency. This loop is the sampler's time. It
/// goes level by level, so that a step does not wait for the one before it.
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
      for (const std::uint32_t need : needs) needs_.push_back(by_class[need]);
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
  std::int64_t draw(RuleId rule, std::int64_t room, Rng& shared_rng) {
    Rng rng = shared_rng;  // a copy stays in a register
    std::size_t done = 0;
    std::size_t queued = 1;
    std::int64_t growth = 0;
    queue_[0] = rivals_[rule];
    do {
      if (queued + widest_ > queue_.size()) {
        queue_.resize(2 * (queued + widest_));
        uses_.resize(queue_.size());
      }
      const Choices choices = queue_[done];
      const Step step = steps_[choices.first + rng.below(choices.count)];
      uses_[done++] = {step.rule, static_cast<std::uint32_t>(queued), step.need_count};
      growth += step.growth;
      std::memcpy(&queue_[queued], &needs_[step.first_need], usual_needs * sizeof(Choices));
      if (step.need_count > usual_needs)
        std::copy_n(&needs_[step.first_need], step.need_count, &queue_[queued]);
      queued += step.need_count;
    } while (done < queued && growth <= room);
    shared_rng = rng;
    drawn_ = done;
    return growth;
  }

  /// How many rules the last draw took.
  std::size_t drawn() const { return drawn_; }

  /// Appends the last subtree in preorder. It must not have been given up.
  void append_to(Derivation& derivation) const {
    for (std::vector<std::uint32_t> open{0}; !open.empty();) {
      const Use use = uses_[open.back()];
      open.pop_back();
      derivation.push_back(use.rule);
      for (std::uint32_t i = use.child_count; i-- > 0;) open.push_back(use.first_child + i);
    }
  }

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
  struct Use {
    RuleId rule;
    std::uint32_t first_child;
    std::uint32_t child_count;
  };

  std::vector<Step> steps_;      // each rule as often as its frequency
  std::vector<Choices> needs_;   // each rule's
  std::vector<Choices> rivals_;  // by rule
  std::size_t widest_ = usual_needs;
  std::vector<Choices> queue_{1};  // the last subtree's nonterminals, by level
  std::vector<Use> uses_;          // what replaced them
  std::size_t drawn_ = 0;
};

}  // namespace cnrg
