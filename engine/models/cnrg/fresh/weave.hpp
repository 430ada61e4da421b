#pragma once

#include "models/cnrg/annealer.hpp"

namespace cnrg {

/// Ties the layers together. Two copies of a terminal exchange the ends of edges that leave their
/// modules, wherever the objective hardly minds. `copies` has each terminal's nodes, or none to
/// leave it alone. O(m) tries.
void weave(Annealer& annealer, std::span<const Node> origins, const Buckets<Node>& copies, Rng& rng,
           const Cancel& cancel);

/// With the fewest more edges that make one component of the nodes in `piece`. They go between
/// nodes of low degree, so that paths make a path. O(n + m).
Graph joined_up(Graph graph, std::span<const Node> piece, Rng& rng);

}  // namespace cnrg
