#pragma once

#include <string_view>

#include "io/rows.hpp"

namespace cnrg {

/// Whether lines like `#rain,ana` are edges and not comments. They are if they have the width of
/// the other rows and lead to nodes, or if other nodes start with `#` too. But `#a,b`, where `a` is
/// a node, was commented out. Throws `InputError` if the file has both kinds.
bool has_hashtag_nodes(std::string_view text, std::string_view file, Dialect dialect);

}  // namespace cnrg
