#pragma once

#include "grammar/targets.hpp"
#include "models/cnrg/hierarchy.hpp"

namespace cnrg {

/// A random `count` of the terminals, in order, that have about their share of the source's edges,
/// triangles, leaves, classes and so on. They come mostly as whole subtrees of up to `module_size`,
/// so that neighbours stay together. A degree counts up to `most_degree`. O(n).
std::vector<Node> select_terminals(const Hierarchy& hierarchy, const Wiring& wiring,
                                   const Targets& targets, Node count, Node module_size,
                                   std::uint32_t most_degree, Rng& rng);

}  // namespace cnrg
