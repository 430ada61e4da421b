#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "metrics/metric.hpp"

namespace cnrg {

/// How often each value occurs. It forgets their order, so
/// nothing read from it depends on the names of the nodes.
class Distribution {
 public:
  static Distribution of_values(std::vector<double> values);
  /// The value i occurs `counts[i]` times.
  static Distribution of_counts(std::span<const std::uint64_t> counts);

  /// The rest needs one that is not.
  bool empty() const { return steps_.empty(); }
  double mean() const;
  double largest() const { return steps_.back().value; }

  /// Where the line through the cumulative shares, which starts at the origin, reaches `share`.
  double interpolated_quantile(double share) const;

  /// The Kolmogorov–Smirnov distance. Values within a billionth of each other are tied, or the
  /// rounding of a sum would set equal ones apart.
  double distance(const Distribution& other) const;

 private:
  struct Step {
    double value;
    /// How many are no larger.
    std::uint64_t count;
  };

  /// The share of the numbers that the first `steps` steps hold.
  double share_in(std::size_t steps) const;

  std::vector<Step> steps_;
};

/// The distance between the two graphs' distributions, or else `why_empty`.
Score ks_score(std::string_view name, const Comparison& graphs,
               const Statistic<Distribution>& statistic, std::string_view why_empty,
               const Cancel& cancel);

}  // namespace cnrg
