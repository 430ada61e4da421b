#pragma once

#include "core/cancel.hpp"
#include "grammar/targets.hpp"
#include "models/cnrg/wiring.hpp"

namespace cnrg {

/// Copies of the source's terminals, wired, with all that is wanted of them. A sample at scale k
/// is ⌊k⌋ whole layers and a part of one, side by side.
struct Layer {
  Wiring wiring;
  Targets targets;
  /// By node, the terminal that it copies.
  std::vector<Node> origins;

  /// Numbers the other's nodes after its own.
  void append(const Layer& other);

  /// Removes the parallel edges, and then adds edges, mostly at nodes of high degree, until there
  /// are `edges` or the graph is complete. A node whose degree changes keeps the clustering and the
  /// mean neighbour degree that are wanted of it.
  void make_simple(std::size_t edges, std::span<const std::uint32_t> source_degrees, Rng& rng,
                   const Cancel& cancel);
};

/// The `chosen` nodes of a whole layer, given in order, with the edges among them. Ends that lost
/// the same neighbour, or neighbours close in the derivation, are paired, up to `edges` in all.
Layer part_of(const Layer& whole, std::span<const Node> chosen, std::size_t edges, Rng& rng);

}  // namespace cnrg
