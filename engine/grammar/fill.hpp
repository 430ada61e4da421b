#pragma once

#include "grammar/grammar.hpp"
#include "graph/network.hpp"

namespace cnrg {

/// Completes a grammar that has only its derivation, its terminals and which nodes of each rule are
/// nonterminals, from the simple network that it is of. Throws `InputError` if the derivation runs
/// out of steps or terminals. O(m log n).
void fill_rules(Grammar& grammar, const Network& network);

/// The grammar of the network that makes the same contractions as this one of its skeleton. Uses of
/// one rule come apart where their directions, sides or classes differ. O(m log n).
Grammar typed_grammar(Grammar skeletal, const Network& network);

}  // namespace cnrg
