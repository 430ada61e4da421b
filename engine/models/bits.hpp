#pragma once

// Code lengths that several rivals share, in bits.

#include <cstdint>

#include "grammar/description_length.hpp"

namespace cnrg {

/// A whole number that may be 0, in the code that the grammars use.
constexpr double count_bits(std::uint64_t count) { return gamma_bits(count + 1); }

/// lg C(n, k), for k ≤ n.
inline double subset_bits(std::uint64_t n, std::uint64_t k) {
  return lg_factorial(n) - lg_factorial(k) - lg_factorial(n - k);
}

/// Which of the ways to write `total` as an ordered sum of `terms` whole numbers.
inline double composition_bits(std::uint64_t total, std::uint64_t terms) {
  return terms == 0 ? 0 : subset_bits(total + terms - 1, total);
}

/// Cells of a binary matrix in the best prefix code for their density: cells · H(ones / cells).
inline double cell_bits(std::uint64_t cells, std::uint64_t ones) {
  if (ones == 0 || ones == cells) return 0;
  const auto all = static_cast<double>(cells);
  const auto set = static_cast<double>(ones);
  return set * lg(all / set) + (all - set) * lg(all / (all - set));
}

constexpr std::uint64_t pairs_among(std::uint64_t nodes) { return nodes * (nodes - 1) / 2; }

}  // namespace cnrg
