#pragma once

#include "grammar/targets.hpp"
#include "models/cnrg/hierarchy.hpp"

namespace cnrg {

struct FreshRequest {
  double scale = 1;
  /// 0 leaves it to a rule that reads the grammar.
  Node module_size = 0;
  double effort = 1;
};

struct FreshGraph {
  /// Simple. At scale 1, node t stands for terminal t.
  Wiring wiring;
  /// By node, the terminal that it copies.
  std::vector<Node> origins;
  Node module_size = 0;
};

/// A simple graph that keeps the derivation only above its modules, and is annealed towards the
/// targets, which are by terminal. Throws `InputError` if it would be too large to number.
/// Linear in the scale, in time and in memory.
FreshGraph fresh_graph(const Grammar& grammar, const Targets& targets, FreshRequest request,
                       Rng& rng, const Cancel& cancel = {});

}  // namespace cnrg
