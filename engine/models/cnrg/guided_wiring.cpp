#include "models/cnrg/guided_wiring.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "models/cnrg/edge_counts.hpp"
#include "models/cnrg/objective.hpp"
#include "models/cnrg/overlap_limit.hpp"

namespace cnrg {
namespace {

/// Work is counted, never timed, so that a seed fixes the result.
struct Phase {
  double work_per_edge;
  double first_temperature;
  double last_temperature;
};
constexpr Phase shaping{31'000, 6, 0.25};
constexpr Phase refining{10'000, 0.25, 0.03};
constexpr int steps_per_phase = 500;

constexpr std::uint64_t draw_work = 25;
/// Ends are drawn from a window that slides round a large graph, and so stays in the cache.
constexpr std::size_t window_ends = 16'384;
constexpr int contenders = 3;
constexpr int partner_tries = 5;
constexpr double closing_share = 0.4;

class Annealer {
 public:
  Annealer(const Wiring& wiring, const Guidance& guidance, Rng& rng, const Cancel& cancel)
      : ends_(wiring),
        objective_(ends_, guidance.targets, cancel),
        effort_(guidance.effort),
        rng_(rng),
        cancel_(cancel) {
    // A swap is between two such slots, so the list never changes.
    for (Slot slot = 0; slot < ends_.size(); ++slot) {
      if (ends_.scope(slot).size > 1) movable_.push_back(slot);
    }
    if (guidance.source) limit_.emplace(ends_, *guidance.source, guidance.most_shared);
  }

  Guided anneal() {
    if (!movable_.empty()) {
      run(shaping);
      objective_.include_quads(cancel_);
      run(refining);
      if (limit_) meet_limit();
    }
    return {ends_.wiring(),
            limit_ && limit_->excess() > 0 ? static_cast<std::size_t>(limit_->excess()) : 0};
  }

 private:
  std::uint64_t work() const { return objective_.work() + draw_work * draws_; }

  void run(const Phase& phase) {
    const double budget = effort_ * phase.work_per_edge * ends_.size() / 2;
    const auto start = static_cast<double>(work());
    for (int step = 1; step <= steps_per_phase; ++step) {
      const double progress = static_cast<double>(step) / steps_per_phase;
      const double temperature =
          phase.first_temperature *
          std::pow(phase.last_temperature / phase.first_temperature, progress);
      for (std::size_t i = 1; static_cast<double>(work()) < start + progress * budget; ++i) {
        cancel_.check_at(i);
        if (const auto swap = propose()) attempt(*swap, -temperature * std::log(1 - rng_.unit()));
      }
      cancel_.check();
      if (limit_) limit_->adjust_price();
    }
  }

  void attempt(const Swap& swap, double allowance) {
    if (!limit_) {
      objective_.try_swap(swap, allowance);
      return;
    }
    draws_ += 4;
    const int gain = limit_->gain(swap);
    if (objective_.try_swap(swap, allowance - gain * limit_->price())) limit_->add(gain);
  }

  /// The price leaves the overlap near its limit, on either side. This gives up the last few source
  /// edges, the cheapest first.
  void meet_limit() {
    for (double allowance = 0.25; allowance < 1e9; allowance *= 2) {
      for (std::size_t i = 0; i < 1000 + movable_.size() && limit_->excess() > 0; ++i) {
        cancel_.check_at(i);
        const auto swap = partner_for(movable_[rng_.below(movable_.size())], false);
        const int gain = swap ? limit_->gain(*swap) : 0;
        if (gain < 0 && objective_.try_swap(*swap, allowance)) limit_->add(gain);
      }
    }
  }

  /// Of a few random ends, moves the one whose edge is at the worst-fitted nodes.
  std::optional<Swap> propose() {
    const std::size_t window = std::min(movable_.size(), window_ends);
    window_start_ = window_start_ + 1 < movable_.size() ? window_start_ + 1 : 0;
    Slot chosen = 0;
    double worst = -1;
    for (int i = 0; i < contenders; ++i) {
      std::size_t place = window_start_ + rng_.below(window);
      place -= place < movable_.size() ? 0 : movable_.size();
      const Slot slot = movable_[place];
      const double misfit =
          objective_.value_at(ends_.terminal(slot)) + objective_.value_at(ends_.neighbor(slot));
      chosen = misfit > worst ? slot : chosen;
      worst = std::max(worst, misfit);
    }
    ++draws_;
    return partner_for(chosen, rng_.unit() < closing_share);
  }

  std::optional<Swap> partner_for(Slot slot, bool closing) {
    for (int i = 0; i < partner_tries; ++i) {
      ++draws_;
      const Slot other = closing ? closing_partner(slot) : ends_.random_in_scope(slot, rng_);
      if (const Swap swap = ends_.swap_of(slot, other); objective_.allows(swap)) return swap;
    }
    return std::nullopt;
  }

  /// An end two steps from the edge's fixed node, so that the swap would close a triangle. A
  /// uniform partner seldom does. Gives `slot` itself where there is none.
  Slot closing_partner(Slot slot) {
    const Node middle = ends_.neighbor(ends_.random_at(ends_.neighbor(slot), rng_));
    const Node far = ends_.neighbor(ends_.random_at(middle, rng_));
    if (!ends_.scope(slot).contains(far) || objective_.joined(far, ends_.neighbor(slot)))
      return slot;
    for (int i = 0; i < 4; ++i) {
      const Slot other = ends_.random_at(far, rng_);
      if (ends_.scope(other).contains(ends_.terminal(slot))) return other;
    }
    return slot;
  }

  Ends ends_;
  Objective objective_;
  double effort_;
  Rng& rng_;
  const Cancel& cancel_;
  std::vector<Slot> movable_;
  std::optional<OverlapLimit> limit_;
  std::size_t window_start_ = 0;
  std::uint64_t draws_ = 0;
};

/// Keeps one edge of each bundle, pinned in place so that the bundle stays one, and returns the
/// others.
Wiring set_parallel_edges_aside(Wiring& wiring) {
  const std::vector<Node>& ends = wiring.terminals;
  EdgeCounts counts(ends.size() / 2);
  std::vector<bool> surplus;
  for (std::size_t end = 0; end < ends.size(); end += 2)
    surplus.push_back(counts.add(ends[end], ends[end + 1]) > 1);
  Wiring kept{wiring.node_count, {}, {}};
  Wiring aside = kept;
  for (std::size_t end = 0; end < ends.size(); ++end) {
    Wiring& side = surplus[end / 2] ? aside : kept;
    side.terminals.push_back(ends[end]);
    side.scopes.push_back(counts.count(ends[end], ends[end ^ 1]) > 1 ? Scope{ends[end], 1}
                                                                     : wiring.scopes[end]);
  }
  wiring = std::move(kept);
  return aside;
}

}  // namespace

Guided guide_wiring(Wiring wiring, const Guidance& guidance, Rng& rng, const Cancel& cancel) {
  const Wiring aside = set_parallel_edges_aside(wiring);
  Guided guided = Annealer(wiring, guidance, rng, cancel).anneal();
  std::ranges::copy(aside.terminals, std::back_inserter(guided.wiring.terminals));
  std::ranges::copy(aside.scopes, std::back_inserter(guided.wiring.scopes));
  return guided;
}

}  // namespace cnrg
