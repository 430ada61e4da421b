#pragma once

#include <string_view>

#include "io/rows.hpp"

namespace cnrg {

/// How an edge list's rows are split. A `separator` of 0 becomes the one that best splits the first
/// rows. Lines like `#rain,ana` are rows if the labels in them are evidently nodes.
Dialect guess_dialect(std::string_view text, std::string_view file, char separator);

}  // namespace cnrg
