#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "metrics/metric.hpp"

namespace cnrg {

/// Spearman's ρ for each pair of columns i < j, in that order. Tied ranks are averaged, and a
/// constant column correlates 1 with every other. O(columns² · rows).
std::vector<double> spearman_correlations(std::span<const std::vector<std::uint64_t>> columns);

/// Scores ‖a − b‖₂ / `divisor` between the two graphs' values, with the shorter padded with zeros.
std::function<MetricFunction> euclidean_score(std::string_view name,
                                              Statistic<std::vector<double>> statistic,
                                              double divisor = 1);

}  // namespace cnrg
