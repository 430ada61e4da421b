#pragma once

#include <optional>

#include "core/cancel.hpp"
#include "models/cnrg/objective.hpp"
#include "models/cnrg/overlap_limit.hpp"
#include "models/cnrg/proposer.hpp"

namespace cnrg {

/// Work is counted, never timed, so that a seed fixes the result.
struct Phase {
  double work_per_edge;
  double first_temperature;
  double last_temperature;
};

/// How to anneal. The objective takes in its quads between the two phases.
struct Schedule {
  Phase shaping;
  Phase refining;
  Aim aim;
  /// See `Objective`.
  double strictness;
  /// A wiring with this many edges anneals in two regions, side by side.
  std::size_t divided_edges = 500'000;
};

/// Moves a simple wiring towards its targets by swaps. O(n + m) in memory, and in time but for the
/// counts of graphlets that the objective starts from.
///
/// A large wiring cools in rounds. In each, two regions anneal their own edges, one of them
/// on a copy, blind to each other. Then their edges are joined and the objective is counted anew.
/// The cut moves from round to round; it depends on the seed, and never on the threads.
class Annealer {
 public:
  /// The targets are by terminal, and must outlive this.
  Annealer(const Wiring& wiring, const Targets& targets, const Schedule& schedule, Rng& rng,
           const Cancel& cancel);
  Annealer(const Annealer&) = delete;

  const Ends& ends() const { return objective_.ends(); }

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
  void limit_overlap(const Graph& source, std::size_t most) {
    limit_.emplace(ends(), source, most);
  }
  /// Annealing leaves the overlap near its limit, on either side. This gives up the last few source
  /// edges, the cheapest first, and returns how many more would have had to go.
  std::size_t meet_limit();

 private:
  struct Stretch;

  void run(const Phase& phase, double effort);
  void run_divided(const Stretch& stretch);
  bool attempt(const Swap& swap, double allowance);

  Objective objective_;
  Schedule schedule_;
  Rng& rng_;
  const Cancel& cancel_;
  std::vector<Slot> movable_;
  std::optional<OverlapLimit> limit_;
};

/// For a wiring within its grammar's own scopes, and for one whose scopes were widened.
inline constexpr Schedule narrow_schedule{
    {7'000, 10, 0.35}, {3'900, 0.35, 0.04}, {0.7, 2, 0.7, false}, 2};
inline constexpr Schedule wide_schedule{
    {12'000, 8, 0.25}, {5'500, 0.25, 0.04}, {0.4, 8, 2, true}, 3};

}  // namespace cnrg
