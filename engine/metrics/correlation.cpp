#include "metrics/correlation.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "core/buckets.hpp"

namespace cnrg {
namespace {

/// A radix sort, with as many passes as the largest value needs.
std::vector<std::uint32_t> rising_order(const std::vector<std::uint64_t>& values) {
  std::vector<std::uint32_t> order(values.size());
  std::iota(order.begin(), order.end(), 0U);
  const auto width = std::bit_width(
      std::accumulate(values.begin(), values.end(), std::uint64_t{0}, std::bit_or()));
  const std::size_t digit = std::clamp<std::size_t>(std::bit_width(values.size()), 4, 12);
  for (std::size_t shift = 0; shift < width; shift += digit) {
    order = Buckets<std::uint32_t>(std::size_t{1} << digit, [&](auto put) {
              for (const std::uint32_t i : order) put(values[i] >> shift & ((1U << digit) - 1), i);
            }).items();
  }
  return order;
}

/// Twice each rank less twice the mean rank, which is a whole number.
std::vector<double> centered_ranks(const std::vector<std::uint64_t>& values) {
  const std::vector<std::uint32_t> order = rising_order(values);
  std::vector<double> ranks(values.size());
  for (std::size_t begin = 0, end = 0; begin < order.size(); begin = end) {
    while (end < order.size() && values[order[end]] == values[order[begin]]) ++end;
    const double rank = static_cast<double>(begin + end) - static_cast<double>(order.size());
    for (std::size_t i = begin; i < end; ++i) ranks[order[i]] = rank;
  }
  return ranks;
}

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  std::array<double, 8> sums{};  // independent, so that the additions overlap
  std::size_t i = 0;
  for (; i + sums.size() <= a.size(); i += sums.size()) {
    for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += a[i + lane] * b[i + lane];
  }
  for (; i < a.size(); ++i) sums[0] += a[i] * b[i];
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace

std::vector<double> spearman_correlations(std::span<const std::vector<std::uint64_t>> columns) {
  std::vector<std::vector<double>> ranks;
  std::vector<double> squares;
  for (const auto& column : columns) {
    ranks.push_back(centered_ranks(column));
    squares.push_back(dot(ranks.back(), ranks.back()));
  }
  std::vector<double> correlations;
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    for (std::size_t j = i + 1; j < ranks.size(); ++j) {
      const double scale = std::sqrt(squares[i] * squares[j]);
      correlations.push_back(scale == 0 ? 1 : dot(ranks[i], ranks[j]) / scale);
    }
  }
  return correlations;
}

std::function<MetricFunction> euclidean_score(std::string_view name,
                                              Statistic<std::vector<double>> statistic,
                                              double divisor) {
  return [=](const Comparison& graphs, std::uint64_t, const Cancel& cancel) -> Scores {
    // The sample comes first, as another thread may be measuring the source.
    const std::vector<double>& b = graphs.other.get(statistic, cancel);
    const std::vector<double>& a = graphs.source.get(statistic, cancel);
    double squares = 0;
    for (std::size_t i = 0; i < std::max(a.size(), b.size()); ++i) {
      const double gap = (i < a.size() ? a[i] : 0) - (i < b.size() ? b[i] : 0);
      squares += gap * gap;
    }
    return {{name, std::sqrt(squares) / divisor}};
  };
}

}  // namespace cnrg
