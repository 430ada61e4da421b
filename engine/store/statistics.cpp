#include "store/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace cnrg {

double t_quantile(std::size_t degrees_of_freedom) {
  return quantile(boost::math::students_t(static_cast<double>(degrees_of_freedom)), 0.975);
}

Estimate estimate(std::span<const double> values) {
  if (values.empty()) return {};
  if (values.size() == 1) return {1, values[0]};
  // A sum of equal values may round, and would then show a spread that is not there.
  if (const auto [least, most] = std::ranges::minmax(values); least == most)
    return {values.size(), least, 0, least, least};
  const auto n = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / n;
  double squares = 0;
  for (const double x : values) squares += (x - mean) * (x - mean);
  const double sd = std::sqrt(squares / (n - 1));
  const double margin = t_quantile(values.size() - 1) * sd / std::sqrt(n);
  return {values.size(), mean, sd, mean - margin, mean + margin};
}

std::optional<double> number_in(const Value& value) {
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return static_cast<double>(*whole);
  const auto* real = std::get_if<double>(&value);
  return real != nullptr ? std::optional(*real) : std::nullopt;
}

Estimate estimate_in(const Row& row) {
  const auto cells = std::span(row).last<5>();
  return {static_cast<std::size_t>(std::get<std::int64_t>(cells[0])), number_in(cells[1]),
          number_in(cells[2]), number_in(cells[3]), number_in(cells[4])};
}

}  // namespace cnrg
