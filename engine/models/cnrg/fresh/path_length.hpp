#pragma once

#include "models/cnrg/annealer.hpp"

namespace cnrg {

/// The mean distance from evenly spaced terminals to all that they reach; 0 if they reach none.
/// O(n + m).
double spaced_path_length(const Graph& graph, const Cancel& cancel);

/// Brings `spaced_path_length` near `wanted`, by swaps that searches from a few terminals expect to
/// help, and leaves each of the `pieces` connected. O(n + m), for a bounded number of rounds.
void steer_path_length(Annealer& annealer, double wanted, std::span<const Node> pieces, Rng& rng,
                       const Cancel& cancel);

}  // namespace cnrg
