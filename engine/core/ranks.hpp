#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace cnrg {

/// Twice each value's rank less twice the mean rank, which is a whole number. Equal values share
/// their mean rank. O(n).
std::vector<double> centered_ranks(std::span<const std::uint64_t> values);

}  // namespace cnrg
