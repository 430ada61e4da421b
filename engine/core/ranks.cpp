#include "core/ranks.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "core/buckets.hpp"

namespace cnrg {
namespace {

/// A radix sort, with as many passes as the largest value needs.
void sort_by_value(std::vector<std::uint32_t>& order, std::span<const std::uint64_t> values) {
  std::uint64_t all_bits = 0;
  for (const std::uint32_t i : order) all_bits |= values[i];
  const std::size_t digit = std::clamp<std::size_t>(std::bit_width(order.size()), 4, 12);
  for (std::size_t shift = 0; shift < 64 && all_bits >> shift != 0; shift += digit) {
    order = Buckets<std::uint32_t>(std::size_t{1} << digit, [&](auto put) {
              for (const std::uint32_t i : order) put(values[i] >> shift & ((1U << digit) - 1), i);
            }).items();
  }
}

}  // namespace

std::vector<double> centered_ranks(std::span<const std::uint64_t> values) {
  // Most counts are small, and their ranks follow from a histogram. Only the rest are sorted.
  const std::size_t n = values.size();
  std::vector<std::uint32_t> below(n + 2, 0);
  std::vector<std::uint32_t> large(n + 1);
  std::size_t large_count = 0;
  for (std::uint32_t i = 0; i < n; ++i) {
    ++below[std::min<std::uint64_t>(values[i], n) + 1];
    large[large_count] = i;
    large_count += values[i] >= n ? 1 : 0;
  }
  large.resize(large_count);
  std::partial_sum(below.begin(), below.end(), below.begin());
  const auto rank = [&](std::size_t begin, std::size_t end) {
    return static_cast<double>(static_cast<std::int64_t>(begin + end - n));
  };
  std::vector<double> ranks(n);
  for (std::size_t i = 0; i < n; ++i) {
    const std::size_t value = std::min<std::uint64_t>(values[i], n);
    ranks[i] = rank(below[value], below[value + 1]);
  }
  sort_by_value(large, values);
  for (std::size_t begin = 0, end = 0; begin < large.size(); begin = end) {
    while (end < large.size() && values[large[end]] == values[large[begin]]) ++end;
    for (std::size_t i = begin; i < end; ++i)
      ranks[large[i]] = rank(below[n] + begin, below[n] + end);
  }
  return ranks;
}

}  // namespace cnrg
