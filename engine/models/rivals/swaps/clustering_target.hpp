#pragma once

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// Anneals `graph`, which has the source's degrees, towards the source's mean clustering c(k) at
/// each degree k, by swaps that keep the joint degrees. Returns the error that is left:
/// Σ |c(k) − source's| / Σ source's. O(m^1.5).
double anneal_clustering(Graph& graph, const Graph& source, Rng& rng, const Cancel& cancel);

}  // namespace cnrg
