#pragma once

#include <span>
#include <vector>

#include "models/rivals/hrg/hyper_rule.hpp"

namespace cnrg {

/// Rule weights under which a derivation has about `nodes` nodes on average, and derivations of any
/// one size have the same odds as under `frequencies`: each is weighted by x^size, for the right x
/// (Duchon, Flajolet, Louchard and Schaeffer 2004). The frequencies must be counts from whole
/// derivations of at most `nodes` nodes. O(rules + ranks³) for each of a bounded number of steps.
std::vector<double> tilted_weights(std::span<const HyperRule> rules,
                                   std::span<const std::uint32_t> frequencies, Node nodes,
                                   const Cancel& cancel);

}  // namespace cnrg
