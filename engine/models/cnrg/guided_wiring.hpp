#pragma once

#include "core/cancel.hpp"
#include "grammar/targets.hpp"
#include "models/cnrg/hierarchy.hpp"

namespace cnrg {

/// Anneals a wiring towards its targets, which are by terminal, by swaps that the grammar allows
/// and that make no parallel edge. Those that a plain one has already stay. `effort` scales the
/// work done, which is otherwise fixed for each edge.
Wiring guide_wiring(Wiring wiring, const Targets& targets, double effort, Rng& rng,
                    const Cancel& cancel = {});

struct Limited {
  Wiring wiring;
  /// The scopes were widened to modules of this size.
  Node module_size = 1;
  /// The source's edges beyond `most_shared` that could not be given up.
  std::size_t excess = 0;
};

/// The same, to a simple wiring with at most `most_shared` edges of `source`, which is numbered by
/// terminal. It widens the scopes as far as that takes.
Limited guide_within_limit(const Wiring& wiring, const Hierarchy& hierarchy, const Targets& targets,
                           double effort, const Graph& source, std::size_t most_shared, Rng& rng,
                           const Cancel& cancel = {});

}  // namespace cnrg
