#pragma once

#include <span>
#include <vector>

#include "models/rivals/hrg/hyper_rule.hpp"

namespace cnrg {

/// A depth-first derivation of `nodes` nodes, with rules drawn by weight (Aguiñaga, Chiang and
/// Weninger 2018). The paper's table of sizes takes O(rules · n²). This draws derivations until one
/// has the size, which gives the same distribution; after O(n) work it takes the nearest and
/// regrows small subtrees to close the gap. A size that it cannot reach gives the nearest found.
std::vector<std::uint32_t> derivation_of_size(std::span<const HyperRule> rules,
                                              std::span<const double> weights, Node nodes, Rng& rng,
                                              const Cancel& cancel);

}  // namespace cnrg
