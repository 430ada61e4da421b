#pragma once

// Tables that would pass for a list of edges. Each function throws `InputError` for its kind.

#include "io/headings.hpp"

namespace cnrg {

/// In `(1, 2)` and `1: 2 3`, the marks would make two nodes of each one.
void refuse_printed_collection(std::span<const SampledRow> rows, std::string_view file);

/// A square of numbers would pass for a few edges with many weights. With `more`, rows follow.
void refuse_matrix(std::span<const SampledRow> rows, std::string_view file, bool more);

}  // namespace cnrg
