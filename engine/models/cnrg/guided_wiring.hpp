#pragma once

#include <optional>

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "grammar/targets.hpp"
#include "models/cnrg/wiring.hpp"

namespace cnrg {

struct Guidance {
  /// By terminal.
  Targets targets;
  /// Scales the work done, which is otherwise fixed for each edge.
  double effort = 1;
  /// With a source, numbered by terminal, at most `most_shared` of its edges are wanted.
  std::optional<Graph> source{};
  std::size_t most_shared = 0;
};

struct Guided {
  Wiring wiring;
  /// The source's edges beyond `most_shared` that could not be given up.
  std::size_t excess = 0;
};

/// Anneals a wiring towards its targets, by swaps that the grammar allows and that make no
/// parallel edge. Those that it has already stay. O(n + m) in memory, and in time but for two
/// counts of graphlets.
Guided guide_wiring(Wiring wiring, const Guidance& guidance, Rng& rng, const Cancel& cancel = {});

}  // namespace cnrg
