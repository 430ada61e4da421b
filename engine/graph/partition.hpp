#pragma once

#include <span>
#include <vector>

#include "core/buckets.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// A division of the nodes into parts 0..count-1, none of them empty.
struct Partition {
  std::vector<Node> part;
  Node count = 0;
};

/// Numbers the distinct labels, which are below the number of nodes, as they first appear.
Partition partition_by_label(std::vector<Node> labels);

/// Each part's nodes, in order.
Buckets<Node> members(const Partition& partition);

/// Connected components, numbered by their lowest node. O(n + m).
Partition components(const Graph& graph);

/// The connected pieces into which the groups with equal `labels` fall. O(n + m).
Partition connected_pieces(const Graph& graph, std::span<const Node> labels);

/// The nodes of the largest component, in order. Among equals it is the one with the most edges,
/// and then the first by canonical form, so that its shape does not depend on the numbering.
std::vector<Node> largest_component(const Graph& graph);
/// The same, given the members of its components.
std::vector<Node> largest_component(const Graph& graph, const Buckets<Node>& parts);

/// The subgraph that `nodes` induce, in which `nodes[i]` is numbered i. O(n + m).
Graph induced_subgraph(const Graph& graph, std::span<const Node> nodes);

}  // namespace cnrg
