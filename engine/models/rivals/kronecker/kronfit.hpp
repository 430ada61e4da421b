#pragma once

#include <array>
#include <bit>

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// The symmetric matrix [a b; b c] as {a, b, c}, so an entry's place is its row plus its column.
using Initiator = std::array<double, 3>;

/// The least k ≥ 1 with 2^k ≥ nodes.
constexpr std::uint32_t kronecker_levels(Node nodes) {
  return nodes < 2 ? 1 : static_cast<std::uint32_t>(std::bit_width(nodes - 1));
}

/// KronFit (Leskovec, Chakrabarti, Kleinberg, Faloutsos and Ghahramani 2010): gradient ascent on
/// the likelihood, averaged over Metropolis samples of which node takes which row of the Kronecker
/// power. The graph is padded with isolated nodes to 2^k. O(n + m) for each of a fixed number of
/// sweeps.
Initiator kronfit(const Graph& graph, Rng& rng, const Cancel& cancel);

}  // namespace cnrg
