#include "models/cnrg/annealer.hpp"

#include <algorithm>
#include <cmath>

namespace cnrg {
namespace {

constexpr int steps_per_phase = 500;
/// Of asking the source about a swap's four edges.
constexpr std::uint64_t pricing_work = 100;
constexpr int partner_tries = 5;

}  // namespace

Annealer::Annealer(const Wiring& wiring, const Targets& targets, const Schedule& schedule, Rng& rng,
                   const Cancel& cancel)
    : ends_(wiring),
      objective_(ends_, targets, schedule.strictness, cancel),
      proposer_(ends_, objective_, schedule.aim),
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

std::uint64_t Annealer::work() const { return objective_.work() + proposer_.work() + own_work_; }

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
      if (const Swap swap = proposer_.next(rng_); objective_.allows(swap))
        attempt(swap, -temperature * std::log(1 - rng_.unit()));
    }
    cancel_.check();
    if (limit_) limit_->adjust_price();
  }
}

bool Annealer::attempt(const Swap& swap, double allowance) {
  if (!limit_) return objective_.try_swap(swap, allowance);
  own_work_ += pricing_work;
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
      const Slot slot = movable_[rng_.below(movable_.size())];
      for (int tries = 0; tries < partner_tries; ++tries) {
        const Swap swap = ends_.swap_of(slot, ends_.random_in_scope(slot, rng_));
        if (!objective_.allows(swap)) continue;
        const int gain = limit_->gain(swap);
        if (gain < 0 && objective_.try_swap(swap, allowance)) limit_->add(gain);
        break;
      }
    }
  }
  return static_cast<std::size_t>(std::max<std::ptrdiff_t>(limit_->excess(), 0));
}

}  // namespace cnrg
