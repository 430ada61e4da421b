#pragma once

#include <span>
#include <vector>

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// Exchanges ends within a block, which keeps all degrees and counts, wherever that makes a loop
/// or a parallel edge no worse. Ends 2i and 2i + 1 are one edge, and `shift` is as in `Ports`.
void undo_parallel_edges(std::vector<Node>& ends, std::span<const Node> block, Node block_count,
                         unsigned shift, Rng& rng, const Cancel& cancel);

}  // namespace cnrg
