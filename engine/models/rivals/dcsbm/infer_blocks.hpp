#pragma once

#include "models/rivals/dcsbm/block_state.hpp"

namespace cnrg {

/// Searches for the blocks, and their number, with the least description length, by merging blocks
/// and moving nodes in turn (Peixoto 2014). The graph must have nodes. O(m log m).
BlockState infer_blocks(const Graph& graph, std::span<const double> lg_factorials, Rng& rng,
                        const Cancel& cancel);

}  // namespace cnrg
