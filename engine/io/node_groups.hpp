#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "graph/graph.hpp"

namespace cnrg {

/// Nested groups of a graph's nodes. Group 0 holds all. The others are numbered as the nodes first
/// meet them, so neither their names nor the order of the file's rows matters.
struct NodeGroups {
  /// For each node, the smallest group that holds it.
  std::vector<Node> of_node;
  /// For each group, the one around it, which has a lower number; `no_node` for group 0.
  std::vector<Node> parents{no_node};
  /// What the reader skipped or assumed.
  std::vector<std::string> notes{};
};

/// Reads a table with a row for each node: its label, its part, and for a hierarchy its part at
/// each further level. Rows of other nodes are passed over, as are titles and a header. Throws
/// `InputError`, naming `file`, unless each of the `labels` is given just one place.
NodeGroups parse_node_groups(std::string bytes, const std::filesystem::path& file,
                             std::span<const std::string> labels);

}  // namespace cnrg
