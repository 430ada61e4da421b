#pragma once

#include <array>

#include "io/source.hpp"
#include "metrics/metric.hpp"

namespace cnrg {

inline constexpr std::array<std::string_view, 2> default_metrics{"lambda", "gcd"};

/// The distinct metrics of these names. What is stored unasked may be named, to no effect.
/// Throws `InputError`, with a suggestion.
std::vector<const Metric*> choose_metrics(std::span<const std::string> names);

/// What an experiment knows of a sample, and a file does not say.
struct Terms {
  std::uint64_t seed = 1;
  double scale = 1;
  /// Whether equal labels mean the same node. If it is not known, the labels are weighed.
  std::optional<bool> same_nodes{};
};

/// The other graph's `nodes` and `edges`, and its scores, as an experiment would store them.
/// Throws `InputError`, with a graph's name, if it is too large for a metric.
Scores compare(Source source, std::string_view source_name, const EdgeTable& other,
               std::string_view other_name, std::span<const Metric* const> chosen,
               const Terms& terms, const Cancel& cancel = {});

}  // namespace cnrg
