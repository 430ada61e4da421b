#include "models/cnrg/proposer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cnrg {
namespace {

constexpr std::uint64_t step_work = 6;
/// What drawing a slot, or checking a swap, costs in steps.
constexpr std::uint64_t draw_steps = 3;
constexpr std::uint64_t check_steps = 6;

constexpr std::size_t largest_batch = 256;
constexpr int partner_rounds = 2;
constexpr std::uint32_t longest_search = 32;
/// The share of a node that fits, whose edges its neighbours may still need.
constexpr double least_share = 0.03;
constexpr Slot no_slot = ~Slot{0};

}  // namespace

Proposer::Proposer(const Objective& objective, const Region& region, const Aim& aim)
    : ends_(objective.ends()), objective_(objective), region_(region), aim_(aim) {
  aim_.closes_cycles |= ends_.is_bipartite();
  for (Node v = 0; v < ends_.node_count(); ++v) {
    const auto first = static_cast<std::uint32_t>(slots_.size());
    for (Slot slot = ends_.first_slot(v); slot < ends_.first_slot(v + 1); ++slot) {
      if (region.holds(v, ends_.neighbor(slot))) slots_.push_back(slot);
    }
    const auto count = static_cast<std::uint32_t>(slots_.size() - first);
    if (count == 0) continue;
    const double share = count * std::pow(ends_.degree(v), aim.degree_power - 1);
    round_.push_back({v, static_cast<float>(share), first, count});
    last_misfit_ += objective.value_at(v);
  }
}

std::uint64_t Proposer::work() const { return step_work * steps_; }

Swap Proposer::next(Rng& rng) {
  if (pairs_.empty()) {
    visit_nodes(rng);
    find_partners(rng);
    if (pairs_.empty()) pairs_.emplace_back();
  }
  const auto [first, second] = pairs_.back();
  pairs_.pop_back();
  steps_ += check_steps;
  return ends_.swap_of(first, second);
}

/// Stops at the end of a round, so that a small graph's batch is not out of date before its use.
void Proposer::visit_nodes(Rng& rng) {
  const double half = aim_.focus * last_misfit_ / static_cast<double>(round_.size()) + 1e-9;
  const double cycle_share = aim_.closes_cycles && objective_.lacks_cycles() ? aim_.closing : 0;
  const auto step = [&](Node from) {
    steps_ += draw_steps;
    return ends_.neighbor(ends_.random_at(from, rng));
  };
  for (; visited_ < round_.size() && unpaired_.size() < largest_batch; ++visited_) {
    const auto [node, share, first, count] = round_[visited_];
    const double misfit = objective_.value_at(node);
    const double due = share * (misfit / (misfit + half) + least_share);
    misfit_ += misfit;
    ++steps_;
    for (random_due_ += due; random_due_ >= 1; --random_due_) {
      const Slot slot = slots_[first + rng.below(count)];
      unpaired_.push_back(slot);
      unpaired_.push_back(ends_.mate(slot));
      ++steps_;
    }
    triangles_due_ += objective_.lacks_triangles(node) ? aim_.closing * due : 0;
    for (; triangles_due_ >= 1; --triangles_due_) close_at(node, step(node), rng);
    for (cycles_due_ += cycle_share * due; cycles_due_ >= 1; --cycles_due_)
      close_at(node, step(step(node)), rng);
  }
  if (visited_ < round_.size()) return;
  visited_ = 0;
  last_misfit_ = std::exchange(misfit_, 0);
}

/// Gives each unpaired end that can move a few draws from its scope.
void Proposer::find_partners(Rng& rng) {
  std::size_t left = 0;
  for (const Slot slot : unpaired_) {
    unpaired_[left] = slot;
    left += ends_.scope(slot).size > 1 ? 1 : 0;
  }
  std::size_t paired = pairs_.size();
  pairs_.resize(paired + left);
  for (int round = 0; round < partner_rounds; ++round) {
    steps_ += left;
    for (const Slot slot : std::span(unpaired_).first(std::exchange(left, 0))) {
      const Swap swap = ends_.swap_of(slot, ends_.random_elsewhere(slot, rng));
      bool hopeful = objective_.may_allow(swap);
      if (region_.part < 1) hopeful &= region_.holds(swap);
      pairs_[paired] = {swap.first, swap.second};
      unpaired_[left] = slot;
      paired += hopeful ? 1 : 0;
      left += hopeful ? 0 : 1;
    }
  }
  pairs_.resize(paired);
  unpaired_.clear();
}

/// The first of a node's slots to pass the test, from a random one on.
template <class Test>
Slot Proposer::find_slot(Node v, Rng& rng, Test test) {
  steps_ += draw_steps;
  Slot slot = ends_.random_at(v, rng);
  for (std::uint32_t left = std::min(ends_.degree(v), longest_search); left > 0; --left) {
    ++steps_;
    if (test(slot)) return slot;
    if (++slot == ends_.first_slot(v + 1)) slot = ends_.first_slot(v);
  }
  return no_slot;
}

/// Looks for a swap of x–y and z–w in which z is a neighbour of `beside` and x is not, nor w one of
/// y. Random draws would find the edge that a clique of k lacks once in k³; this takes 3k steps.
void Proposer::close_at(Node y, Node beside, Rng& rng) {
  const Slot to_x = find_slot(y, rng, [&](Slot slot) {
    const Node x = ends_.neighbor(slot);
    return x != beside && !objective_.joined(x, beside) && ends_.scope(ends_.mate(slot)).size > 1;
  });
  if (to_x == no_slot) return;
  const Slot first = ends_.mate(to_x);
  const Node x = ends_.terminal(first);
  const Slot to_z = find_slot(beside, rng, [&](Slot slot) {
    const Node z = ends_.neighbor(slot);
    return ends_.scope(first).contains(z) && z != y && !objective_.joined(z, y);
  });
  if (to_z == no_slot) return;
  const Slot second = find_slot(ends_.neighbor(to_z), rng, [&](Slot slot) {
    const Node w = ends_.neighbor(slot);
    return ends_.scope(slot).contains(x) && ends_.type(slot) == ends_.type(first) && w != x &&
           !objective_.joined(w, x) && !objective_.joined(w, y);
  });
  if (second != no_slot) pairs_.push_back({first, second});
}

}  // namespace cnrg
