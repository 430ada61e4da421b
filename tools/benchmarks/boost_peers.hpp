#pragma once

// Boost.Graph's way to what the metrics do by hand.

#include <span>

#include "graph/graph.hpp"

namespace cnrg::bench {

/// The sum of the distances from the starts, by one search each.
double boost_searches(const Graph& graph, std::span<const Node> starts);

double boost_mean_clustering(const Graph& graph);

}  // namespace cnrg::bench
