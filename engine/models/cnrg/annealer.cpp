#include "models/cnrg/annealer.hpp"

#include <algorithm>
#include <cmath>

namespace cnrg {
namespace {

constexpr int steps_per_phase = 500;
constexpr std::uint64_t draw_work = 25;
/// Ends are drawn from a window that slides round a large graph, and so stays in the cache.
constexpr std::size_t window_ends = 16'384;

constexpr int partner_tries = 5;

}  // namespace

Annealer::Annealer(const Wiring& wiring, const Targets& targets, const Schedule& schedule, Rng& rng,
                   const Cancel& cancel)
    : ends_(wiring),
      objective_(ends_, targets, schedule.strictness, cancel),
      schedule_(schedule),
      rng_(rng),
      cancel_(cancel) {
  // A swap is between two such slots, so the list never changes.
  for (Slot slot = 0; slot < ends_.size(); ++slot) {
    if (ends_.scope(slot).size > 1) movable_.push_back(slot);
  }
  // Without triangles, the 4-cycles are all that there is to shape.
  if (ends_.is_bipartite()) include_quads();
}

std::uint64_t Annealer::work() const { return objective_.work() + draw_work * draws_; }

void Annealer::anneal(double effort) {
  shape(effort);
  include_quads();
  refine(effort);
}

void Annealer::run(const Phase& phase, double effort) {
  if (movable_.empty()) return;
  const double budget = effort * phase.work_per_edge * ends_.size() / 2;
  const auto start = static_cast<double>(work());
  for (int step = 1; step <= steps_per_phase; ++step) {
    const double progress = static_cast<double>(step) / steps_per_phase;
    const double temperature = phase.first_temperature *
                               std::pow(phase.last_temperature / phase.first_temperature, progress);
    for (std::size_t i = 1; static_cast<double>(work()) < start + progress * budget; ++i) {
      cancel_.check_at(i);
      if (const auto swap = propose()) attempt(*swap, -temperature * std::log(1 - rng_.unit()));
    }
    cancel_.check();
    if (limit_) limit_->adjust_price();
  }
}

bool Annealer::attempt(const Swap& swap, double allowance) {
  if (!limit_) return objective_.try_swap(swap, allowance);
  draws_ += 4;
  const int gain = limit_->gain(swap);
  if (!objective_.try_swap(swap, allowance - gain * limit_->price())) return false;
  limit_->add(gain);
  return true;
}

bool Annealer::try_anywhere(const Swap& swap, double allowance) {
  if (!swap.proper() || !objective_.stays_simple(swap) || !attempt(swap, allowance)) return false;
  ends_.exchange_scopes(swap);
  return true;
}

std::size_t Annealer::meet_limit() {
  if (!limit_) return 0;
  for (double allowance = 0.25; allowance < 1e9 && !movable_.empty(); allowance *= 2) {
    for (std::size_t i = 0; i < 1000 + movable_.size() && limit_->excess() > 0; ++i) {
      cancel_.check_at(i);
      const auto swap = partner_for(movable_[rng_.below(movable_.size())], false);
      const int gain = swap ? limit_->gain(*swap) : 0;
      if (gain < 0 && objective_.try_swap(*swap, allowance)) limit_->add(gain);
    }
  }
  return static_cast<std::size_t>(std::max<std::ptrdiff_t>(limit_->excess(), 0));
}

/// Of a few random ends, moves the one whose edge is at the worst-fitted nodes.
std::optional<Swap> Annealer::propose() {
  const std::size_t window = std::min(movable_.size(), window_ends);
  window_start_ = window_start_ + 1 < movable_.size() ? window_start_ + 1 : 0;
  const auto misfit_at = [&](Node v) {
    return schedule_.shares_misfit ? objective_.value_at(v) / ends_.degree(v)
                                   : objective_.value_at(v);
  };
  Slot chosen = 0;
  double worst = -1;
  for (int i = 0; i < schedule_.contenders; ++i) {
    std::size_t place = window_start_ + rng_.below(window);
    place -= place < movable_.size() ? 0 : movable_.size();
    const Slot slot = movable_[place];
    const double misfit = misfit_at(ends_.terminal(slot)) + misfit_at(ends_.neighbor(slot));
    chosen = misfit > worst ? slot : chosen;
    worst = std::max(worst, misfit);
  }
  ++draws_;
  return partner_for(chosen, rng_.unit() < schedule_.closing_share);
}

std::optional<Swap> Annealer::partner_for(Slot slot, bool closing) {
  for (int i = 0; i < partner_tries; ++i) {
    ++draws_;
    const Slot other = closing ? closing_partner(slot) : ends_.random_in_scope(slot, rng_);
    if (const Swap swap = ends_.swap_of(slot, other); objective_.allows(swap)) return swap;
  }
  return std::nullopt;
}

/// An end two steps from the edge's fixed node, so that the swap would close a triangle. A uniform
/// partner seldom does. Gives `slot` itself where there is none.
Slot Annealer::closing_partner(Slot slot) {
  const auto step = [&](Node from) { return ends_.neighbor(ends_.random_at(from, rng_)); };
  Node far = step(step(ends_.neighbor(slot)));
  if (ends_.is_bipartite() ||
      (schedule_.closes_cycles && objective_.lacks_cycles() && rng_.below(2) == 0))
    far = step(far);
  if (!ends_.scope(slot).contains(far) || objective_.joined(far, ends_.neighbor(slot))) return slot;
  for (int i = 0; i < 4; ++i) {
    const Slot other = ends_.random_like(slot, {far, 1}, rng_);
    if (ends_.scope(other).contains(ends_.terminal(slot))) return other;
  }
  return slot;
}

}  // namespace cnrg
