#include "metrics/distribution.hpp"

#include <algorithm>
#include <cmath>

namespace cnrg {

Distribution Distribution::of_values(std::vector<double> values) {
  std::ranges::sort(values);
  Distribution result;
  for (std::size_t i = 1; i <= values.size(); ++i) {
    if (i == values.size() || values[i] != values[i - 1])
      result.steps_.push_back({values[i - 1], i});
  }
  return result;
}

Distribution Distribution::of_counts(std::span<const std::uint64_t> counts) {
  Distribution result;
  std::uint64_t total = 0;
  for (std::size_t value = 0; value < counts.size(); ++value) {
    total += counts[value];
    if (counts[value] > 0) result.steps_.push_back({static_cast<double>(value), total});
  }
  return result;
}

double Distribution::share_in(std::size_t steps) const {
  if (steps == 0) return 0;
  return static_cast<double>(steps_[steps - 1].count) / static_cast<double>(steps_.back().count);
}

double Distribution::mean() const {
  double sum = 0;
  std::uint64_t before = 0;
  for (const auto [value, count] : steps_) {
    sum += value * static_cast<double>(count - before);
    before = count;
  }
  return sum / static_cast<double>(before);
}

double Distribution::interpolated_quantile(double share) const {
  std::size_t i = 0;
  while (share_in(i + 1) < share) ++i;
  const double from = i == 0 ? 0 : steps_[i - 1].value;
  return from + (steps_[i].value - from) * (share - share_in(i)) / (share_in(i + 1) - share_in(i));
}

double Distribution::distance(const Distribution& other) const {
  double gap = 0;
  // Once either has reached 1, the gap only narrows.
  for (std::size_t i = 0, j = 0; i < steps_.size() && j < other.steps_.size();) {
    const double next = std::min(steps_[i].value, other.steps_[j].value);
    const double tied = next * (next < 0 ? 1 - 1e-9 : 1 + 1e-9);
    while (i < steps_.size() && steps_[i].value <= tied) ++i;
    while (j < other.steps_.size() && other.steps_[j].value <= tied) ++j;
    gap = std::max(gap, std::abs(share_in(i) - other.share_in(j)));
  }
  return gap;
}

Score ks_score(std::string_view name, const Comparison& graphs,
               const Statistic<Distribution>& statistic, std::string_view why_empty,
               const Cancel& cancel) {
  // The sample comes first, as another thread may be measuring the source.
  const Distribution& other = graphs.other.get(statistic, cancel);
  const Distribution& source = graphs.source.get(statistic, cancel);
  if (source.empty() || other.empty()) return {name, {}, why_empty};
  return {name, source.distance(other)};
}

}  // namespace cnrg
