#pragma once

#include <optional>

#include "core/cancel.hpp"
#include "models/cnrg/objective.hpp"
#include "models/cnrg/overlap_limit.hpp"

namespace cnrg {

/// Work is counted, never timed, so that a seed fixes the result.
struct Phase {
  double work_per_edge;
  double first_temperature;
  double last_temperature;
};

/// How to anneal. `shaping` is for the objective without its quads, and `refining` for all of it.
struct Schedule {
  Phase shaping;
  Phase refining;
  /// The share of proposals that would close a triangle.
  double closing_share;
  /// See `Objective`.
  double strictness;
};

/// Moves a simple wiring towards its targets by swaps. O(n + m) in memory, and in time but for the
/// counts of graphlets that the objective starts from.
class Annealer {
 public:
  /// The targets are by terminal, and must outlive this.
  Annealer(const Wiring& wiring, const Targets& targets, const Schedule& schedule, Rng& rng,
           const Cancel& cancel);
  Annealer(const Annealer&) = delete;

  const Ends& ends() const { return ends_; }

  /// The next three in turn.
  void anneal(double effort);
  void shape(double effort) { run(schedule_.shaping, effort); }
  void include_quads() { objective_.include_quads(cancel_); }
  void refine(double effort) { run(schedule_.refining, effort); }

  /// Makes the swap, and says so, if the scopes allow it, the graph stays simple and the objective
  /// rises by no more than `allowance`.
  bool try_swap(const Swap& swap, double allowance) {
    return objective_.allows(swap) && attempt(swap, allowance);
  }
  /// The same without regard to scopes.
  bool try_anywhere(const Swap& swap, double allowance);

  /// From now on, at most `most` of the edges of `source`, numbered by terminal, are wanted.
  void limit_overlap(const Graph& source, std::size_t most) { limit_.emplace(ends_, source, most); }
  /// Annealing leaves the overlap near its limit, on either side. This gives up the last few source
  /// edges, the cheapest first, and returns how many more would have had to go.
  std::size_t meet_limit();

 private:
  std::uint64_t work() const;
  void run(const Phase& phase, double effort);
  bool attempt(const Swap& swap, double allowance);
  std::optional<Swap> propose();
  std::optional<Swap> partner_for(Slot slot, bool closing);
  Slot closing_partner(Slot slot);

  Ends ends_;
  Objective objective_;
  Schedule schedule_;
  Rng& rng_;
  const Cancel& cancel_;
  std::vector<Slot> movable_;
  std::optional<OverlapLimit> limit_;
  std::size_t window_start_ = 0;
  std::uint64_t draws_ = 0;
};

/// For a wiring within its grammar's own scopes, and for one whose scopes were widened.
inline constexpr Schedule narrow_schedule{{31'000, 6, 0.25}, {10'000, 0.25, 0.03}, 0.4, 1};
inline constexpr Schedule wide_schedule{{31'000, 6, 0.25}, {10'000, 0.25, 0.03}, 0.4, 3};

/// A short annealing that is the same for every sample, to foresee which edges a full one keeps.
Graph pilot_graph(const Wiring& wiring, const Targets& targets, const Cancel& cancel);

}  // namespace cnrg
