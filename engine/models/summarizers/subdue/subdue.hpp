#pragma once

#include <vector>

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "models/summarizers/subdue/labeled_graph.hpp"

namespace cnrg {

struct Discovery {
  /// Each is in the graph that those before it left.
  std::vector<Substructure> substructures;
  /// Of their patterns, the attachments and the graph that is left.
  double bits = 0;
};

/// SUBDUE (Cook and Holder 1994): a beam search for the substructure that compresses the graph
/// most, repeated on the compressed graph. Returns the rounds up to the shortest description, which
/// may be none. The work is counted in edges visited, and limited to O(n + m).
Discovery subdue(const Graph& graph, Rng& rng, const Cancel& cancel);

}  // namespace cnrg
