#pragma once

#include "io/column_tie.hpp"
#include "io/end_columns.hpp"

namespace cnrg {

/// Where no two columns share nodes, the graph has two sides, and only a column's kind tells which
/// they are. Gives them if they are not the assumed ends, whose tie is `tie`.
std::optional<EndColumns> other_two_sides(const ColumnSample& sample, const AssumedEnds& assumed,
                                          const ColumnTie& tie);

}  // namespace cnrg
