#pragma once

#include <span>
#include <vector>

#include "graph/graph.hpp"
#include "report/svg.hpp"

namespace cnrg {

/// Up to `count` nodes in breadth-first order from a typical node: one of median degree in the
/// largest component. O(n + m).
std::vector<Node> typical_part(const Graph& graph, Node count);

/// The same from a given node.
std::vector<Node> part_around(const Graph& graph, Node start, Node count);

/// Places the nodes by Fruchterman and Reingold's forces. From `start`,
/// if it has a place for each, they move only a little. O(n²) for each of a fixed number of steps.
std::vector<Point> force_layout(const Graph& graph, std::span<const Point> start = {});

}  // namespace cnrg
