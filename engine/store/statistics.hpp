#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "store/table.hpp"

namespace cnrg {

/// Student's t at 0.975.
double t_quantile(std::size_t degrees_of_freedom);

/// A mean with its 95% interval. One value has no spread, and none has no mean.
struct Estimate {
  std::size_t n = 0;
  std::optional<double> mean{};
  std::optional<double> sd{};
  std::optional<double> low{};
  std::optional<double> high{};
};

/// Of independent values.
Estimate estimate(std::span<const double> values);

/// Empty for NULL or text.
std::optional<double> number_in(const Value& value);

/// From a row that ends in n, mean, sd, ci_low and ci_high.
Estimate estimate_in(const Row& row);

}  // namespace cnrg
