#pragma once

// How much two columns behave like the ends of edges, and not like unrelated columns.
//
// Ends draw on one set of nodes. Shared words and scattered ids show that by themselves. Small
// numbers do not, as weights and ratings are small numbers too, so it also counts that ends span
// one range, avoid loops, avoid repeats, and often keep the smaller one first.
//
// Evidence is in nats: unrelated columns give x or more about once in e^x files.

#include "io/column_names.hpp"
#include "io/column_sample.hpp"

namespace cnrg {

struct ColumnTie {
  ColumnTie(const ColumnSample& sample, EndColumns columns);

  bool has(std::size_t column) const { return ends[0] == column || ends[1] == column; }
  /// The shared values are words or scattered ids, which do not meet by chance.
  bool is_telling() const { return overlap && from_values >= 5; }
  double evidence() const;

  EndColumns ends;
  std::size_t shared = 0, loops = 0, repeats = 0;
  /// A fair part of the values stands in both columns.
  bool overlap = false;
  /// There are about as many loops as unrelated columns would have.
  bool chance_loops = false;
  double from_values = 0, from_range = 0, from_loops = 0, from_repeats = 0, from_order = 0;
};

}  // namespace cnrg
