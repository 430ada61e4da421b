#pragma once

#include <span>

#include "models/cnrg/annealer.hpp"

namespace cnrg {

/// Joins again the components of each piece, which wide scopes let fall apart, by the swaps that
/// cost the objective least, and at most `most_cost`. A swap joins two components if one of its
/// edges is on a cycle, so a piece with too few edges stays apart. `pieces` is by terminal, and
/// below their number. O(n + m) for each doubling of the cost.
void reconnect(Annealer& annealer, std::span<const Node> pieces, double most_cost, Rng& rng,
               const Cancel& cancel);

inline constexpr double any_cost = 1e12;

}  // namespace cnrg
