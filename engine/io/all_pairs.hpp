#pragma once

#include <cstddef>
#include <span>

#include "io/edge_table.hpp"

namespace cnrg {

/// A table with a row for every pair of nodes is a melted matrix, where a weight of 0 means no
/// edge. Drops `zero_rows`, which are rising places in `table.edges`, from such a table, and notes
/// that it did. In any other table they stay, with a note if they are many.
void settle_zero_weights(EdgeTable& table, std::span<const std::size_t> zero_rows);

}  // namespace cnrg
