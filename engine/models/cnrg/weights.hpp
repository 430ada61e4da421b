#pragma once

#include "core/random.hpp"
#include "grammar/targets.hpp"

namespace cnrg {

/// Merges the sample's parallel edges, and deals it the sorted `weights` at random. With another
/// number of edges, it takes them at even steps. O(n + m log m).
Network with_random_weights(const Network& sample, std::span<const double> weights, Rng& rng);

/// The same weights, annealed so that node v has the mean weights of the source's node
/// `origins[v]`, and heavy edges have common neighbours as in the source. O(m^1.5).
Network with_guided_weights(const Network& sample, std::span<const double> weights,
                            const Targets& targets, std::span<const Node> origins, double effort,
                            Rng& rng, const Cancel& cancel);

}  // namespace cnrg
