#pragma once

#include "core/cancel.hpp"
#include "grammar/targets.hpp"
#include "models/cnrg/hierarchy.hpp"

namespace cnrg {

/// A short annealing of a simple wiring within modules of `size`, to foresee what a full one keeps.
/// It has a seed of its own.
Graph pilot_graph(const Wiring& wiring, const Hierarchy& hierarchy, Node size,
                  const Targets& targets, const Cancel& cancel);

}  // namespace cnrg
