#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/rows.hpp"

namespace cnrg {

/// `u v` lines, if the text is two long rows with an edge in each column, as PyTorch Geometric's
/// `edge_index` is. Throws `InputError` for a few long rows of numbers that are not just that.
std::optional<std::string> transposed_edges(std::string_view text, std::string_view file,
                                            Dialect dialect);

}  // namespace cnrg
