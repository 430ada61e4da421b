#pragma once

#include <cstdint>
#include <vector>

#include "core/cancel.hpp"
#include "graph/motifs.hpp"
#include "graph/triads.hpp"

namespace cnrg {

/// What guided wiring steers towards: the source's values.
struct Targets {
  /// By node.
  std::vector<std::uint64_t> triangles;
  /// By node, the sum of its neighbours' degrees.
  std::vector<std::uint64_t> neighbor_degrees;
  Quads quads;
  // Each of the rest is set only where the source has direction, classes or weights.
  /// The next two count as shares, so they hold at any scale.
  ClosedTriads triads{};
  std::vector<MixingCell> mixing{};
  /// By node; in a directed graph, two for each: of its arcs out, and in.
  std::vector<double> mean_weights{};
  /// The correlation of `weight_ranks` with `closures`.
  double weight_closure = 0;

  bool operator==(const Targets&) const = default;
};

/// O(m^1.5).
Targets measure_targets(const Graph& source, const Cancel& cancel = {});
Targets measure_targets(const Network& source, const Cancel& cancel = {});

// These two have mean 0 and length 1, or are all 0, so that their product is a correlation.

/// Of each weight's rank. Equal weights share their mean rank.
std::vector<double> weight_ranks(std::span<const double> weights);
/// Of the logarithm of one more than each edge's common neighbours.
std::vector<double> closures(const Graph& graph, std::span<const Edge> edges, const Cancel& cancel);

/// Σ γ(value + 1) over all the counts, and 64 for each other number.
double target_bits(const Targets& targets);

}  // namespace cnrg
