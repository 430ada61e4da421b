#pragma once

#include "graph/partition.hpp"

namespace cnrg {

/// Newman and Girvan's (2004), for a graph with edges. O(n + m).
double modularity(const Graph& graph, const Partition& communities);

}  // namespace cnrg
