#pragma once

#include <array>

#include "io/source.hpp"
#include "metrics/metric.hpp"

namespace cnrg {

inline constexpr std::array<std::string_view, 2> default_metrics{"lambda", "gcd"};

/// The distinct metrics of these names. What is stored unasked may be named, to no effect.
/// Throws `InputError`, with a suggestion.
std::vector<const Metric*> choose_metrics(std::span<const std::string> names);

/// The other graph's `nodes` and `edges`, and its scores. Nodes correspond where their labels are
/// equal. Throws `InputError`, with a graph's name, if it is too large for a metric.
Scores compare(Source source, std::string_view source_name, const EdgeTable& other,
               std::string_view other_name, std::span<const Metric* const> chosen,
               std::uint64_t seed);

}  // namespace cnrg
