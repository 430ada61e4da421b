#pragma once

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "grammar/grammar.hpp"

namespace cnrg {

struct Sampling {
  /// How far the node count may be from the source's, as a share of it.
  double size_tolerance = 0.05;
  /// Passes over the derivation when it is regrown. Too few leave it like the source's, which
  /// flatters the model.
  std::size_t sweeps = 8;
};

struct SampledDerivation {
  Derivation steps;
  /// No fresh try fitted, so it was regrown from the kept derivation.
  bool regrown = false;
};

/// Draws each rule in proportion to its frequency, given that the graph ends within
/// `size_tolerance` · n of the source's n nodes. It makes fresh tries for a bounded amount of
/// work, and then turns to `regrow_derivation`. O(n).
SampledDerivation sample_derivation(const Grammar& grammar, const Sampling& sampling, Rng& rng,
                                    const Cancel& cancel = {});

/// A Metropolis chain with that same distribution as its limit. From the kept derivation, it
/// regrows each subtree in turn and accepts only those that keep the size in range. O(n).
Derivation regrow_derivation(const Grammar& grammar, const Sampling& sampling, Rng& rng,
                             const Cancel& cancel = {});

}  // namespace cnrg
