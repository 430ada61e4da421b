#pragma once

#include "core/random.hpp"
#include "grammar/grammar.hpp"

namespace cnrg {

/// A derivation drawn uniformly from all that use each rule exactly as often as its frequency, so
/// that it yields the source's counts of nodes and edges. O(n).
Derivation exact_derivation(const Grammar& grammar, Rng& rng);

}  // namespace cnrg
