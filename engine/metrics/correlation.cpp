#include "metrics/correlation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/dispatch.hpp"
#include "core/ranks.hpp"

namespace cnrg {
namespace {

CNRG_CLONED double dot(const std::vector<double>& a, const std::vector<double>& b) {
  using Lanes [[gnu::vector_size(32)]] = double;
  Lanes low{};  // independent sums, so that the additions overlap
  Lanes high{};
  std::size_t i = 0;
  for (; i + 8 <= a.size(); i += 8) {
    low += Lanes{a[i], a[i + 1], a[i + 2], a[i + 3]} * Lanes{b[i], b[i + 1], b[i + 2], b[i + 3]};
    high += Lanes{a[i + 4], a[i + 5], a[i + 6], a[i + 7]} *
            Lanes{b[i + 4], b[i + 5], b[i + 6], b[i + 7]};
  }
  std::array sums{low[0], low[1], low[2], low[3], high[0], high[1], high[2], high[3]};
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
