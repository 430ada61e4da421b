#pragma once

#include <span>
#include <vector>

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// A uniform simple graph with these degrees, by swaps from that of Havel and Hakimi. Where no
/// graph has them, a node falls short of its own. O(n log n + m).
Graph graph_with_degrees(std::span<const std::uint32_t> degrees, Rng& rng, const Cancel& cancel);

/// Pairs the `ends`, which name a node once for each edge that it needs, into distinct edges
/// between communities. Where that fails, a loop, a repeat or an edge inside a community is left.
/// O(m).
std::vector<Edge> join_communities(std::vector<Node> ends, std::span<const Node> community,
                                   Rng& rng, const Cancel& cancel);

}  // namespace cnrg
