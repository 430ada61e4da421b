#pragma once

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "models/cnrg/wiring.hpp"

namespace cnrg {

/// Removes parallel edges by swaps that the grammar allows. A swap may also just move a parallel
/// edge to another place, which is what frees those inside dense groups. It stops when none is
/// left or the rest will not go: not every derivation has a simple wiring. O(n + m).
Wiring without_parallel_edges(const Wiring& wiring, Rng& rng, const Cancel& cancel = {});

/// A random wiring of the derivation, without its parallel edges.
Wiring wire_simply(const Grammar& grammar, const Derivation& derivation, Rng& rng,
                   const Cancel& cancel = {});

/// As `without_parallel_edges`, but the rest then go by swaps that leave their scopes, or are
/// dropped where no simple graph with these degrees is found.
Wiring strictly_simple(const Wiring& wiring, Rng& rng, const Cancel& cancel = {});

}  // namespace cnrg
