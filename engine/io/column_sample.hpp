#pragma once

// What kind of values each column of a table holds.

#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "io/rows.hpp"

namespace cnrg {

struct SampledColumn {
  /// A whole number from 0 up stands for itself, and all else for a hash with this bit set.
  static constexpr std::uint64_t word_bit = std::uint64_t{1} << 63;

  /// One for each row.
  std::vector<std::uint64_t> values;
  /// Each value with its count, in order.
  std::vector<std::pair<std::uint64_t, std::size_t>> counts;
  /// Measures are fractions, negative numbers and arrows: no usual name for a node.
  std::size_t words = 0, measures = 0, missing = 0, dates = 0, years = 0, epochs = 0, zeros = 0;
  /// The greatest common divisor of the gaps between its whole numbers.
  std::uint64_t step = 0;

  bool is_words() const { return 2 * words > values.size(); }
  bool is_constant() const { return counts.size() == 1; }
  bool is_unique() const { return counts.size() == values.size(); }
  bool is_rising() const;
  bool may_hold_nodes() const;
  /// Years and even steps count too, though ids may look like them.
  bool may_be_time() const;
  /// Nearly every row has a value of its own, as with row numbers and record ids.
  bool may_number_rows() const;
};

struct ColumnSample {
  /// The first `width` columns of `body`, in about `wanted` rows from all over it, or in 1% of the
  /// rows if that is more.
  ColumnSample(std::string_view body, Dialect dialect, std::size_t width, std::size_t wanted);

  std::vector<SampledColumn> columns;
  std::size_t rows = 0;
  /// Rows of the file for each of the sample.
  double stride = 1;
};

}  // namespace cnrg
