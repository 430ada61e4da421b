#pragma once

#include "graph/partition.hpp"
#include "models/cnrg/annealer.hpp"

namespace cnrg {

/// Ties the layers together. Two copies of a terminal exchange the ends of edges that leave their
/// modules, the cheapest first, until a tenth of the edges cross or the rest cost too much.
/// `copies` has each terminal's nodes, or none to leave it alone. O(m) tries.
void weave(Annealer& annealer, std::span<const Node> origins, const Buckets<Node>& copies, Rng& rng,
           const Cancel& cancel);

/// Adds the fewest edges that make one component of the nodes in `piece`, given the components.
/// They go between nodes of low degree, so that paths make a path. O(n + m).
void join_up(Wiring& wiring, const Partition& parts, std::span<const Node> piece, Rng& rng);

}  // namespace cnrg
