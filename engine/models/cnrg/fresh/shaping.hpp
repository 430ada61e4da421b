#pragma once

#include "models/cnrg/annealer.hpp"
#include "models/cnrg/fresh/fresh_graph.hpp"
#include "models/cnrg/fresh/layer.hpp"

namespace cnrg {

/// Wide. Above scale 1 it has no regions: their copy takes memory, which is what limits the scale.
Schedule fresh_schedule(const FreshRequest& request);

/// The layers of a sample side by side, any part of one first, with no edge between whole ones.
/// Each is dealt and shaped alone, which keeps it in the cache and lets threads share the work.
/// The request must name its module size.
Layer shaped_layers(const Grammar& grammar, const Hierarchy& hierarchy, const Targets& targets,
                    const FreshRequest& request, Rng& rng, const Cancel& cancel);

}  // namespace cnrg
