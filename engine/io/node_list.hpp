#pragma once

#include <string_view>

#include "io/edge_table.hpp"

namespace cnrg {

/// Adds the nodes without edges from Netzschleuder's `nodes.csv`, and the classes in its column of
/// that name. Any other text adds nothing.
void add_listed_nodes(EdgeTable& table, std::string_view text, const std::string& classes);

}  // namespace cnrg
