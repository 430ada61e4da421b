#pragma once

// SlashBurn (Lim, Kang and Faloutsos 2014), in at most 200 rounds of O(n + m).

#include <span>
#include <vector>

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "graph/graph.hpp"

namespace cnrg {

struct Shattering {
  /// The hubs as they were removed, the last giant component, and the spokes, the earliest last.
  std::vector<Node> order;
  /// Each hub followed by the neighbours it had left, each spoke, and the last giant component.
  std::vector<std::vector<Node>> pieces;
};

/// Removes the ⌈n / 200⌉ nodes of highest degree, one by one, sets all but the largest component
/// aside as spokes, and repeats on that. At most 200 rounds of O(n + m), and O(m log n) for the
/// hubs.
Shattering slashburn(const Graph& graph, Rng& rng, const Cancel& cancel);

/// The cost of the adjacency matrix's upper triangle, with the nodes in this order, cut into blocks
/// of `width` × `width`: each block that has edges gives its place and its cells. O(n + m).
double blockwise_bits(const Graph& graph, std::span<const Node> order, Node width);

}  // namespace cnrg
