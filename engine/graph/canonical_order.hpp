#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/cancel.hpp"
#include "graph/multigraph.hpp"

namespace cnrg {

/// A multigraph with coloured nodes. Isomorphisms must keep colours and multiplicities.
struct ColoredGraph {
  std::span<const std::uint64_t> colors;
  std::span<const MultiEdge> edges;

  Node size() const { return static_cast<Node>(colors.size()); }
};

inline constexpr Node small_graph_size = 12;

// Each of these three lists the nodes, by rising colour, in an order that gives isomorphic graphs
// the very same edges. They give different orders, so which is used depends on the graph alone.

/// Refinement and backtracking on the stack, for at most `small_graph_size` nodes.
void small_canonical_order(const ColoredGraph& graph, std::span<Node> order);

/// By nauty (McKay and Piperno 2014).
std::vector<Node> nauty_canonical_order(const ColoredGraph& colored, const Cancel& cancel = {});

/// For any size: peels off what is plainly asymmetric or plainly symmetric, and hands the pieces
/// that remain to the two above. A search can take quadratic time, so a piece of more than
/// `search_limit` nodes keeps its order among nodes that look alike, which is then not canonical.
std::vector<Node> canonical_order(const ColoredGraph& graph, const Cancel& cancel = {},
                                  Node search_limit = no_node);

/// The graph numbered by falling degree, then by falling sum of neighbours' degrees, and then
/// canonically: the very same graph however its nodes were numbered.
Graph canonical_form(const Graph& graph, const Cancel& cancel = {}, Node search_limit = no_node);

}  // namespace cnrg
