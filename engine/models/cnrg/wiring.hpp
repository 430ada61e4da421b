#pragma once

#include <span>
#include <vector>

#include "core/random.hpp"
#include "grammar/grammar.hpp"

namespace cnrg {

/// A run of terminals, which are numbered depth first.
struct Scope {
  Node first = 0;
  Node size = 0;

  bool contains(Node terminal) const { return terminal - first < size; }
};

/// The edges of a derivation. Edge e has the ends 2e and 2e + 1. An end's scope is the terminals
/// under its node in the rule use that made the edge: those that the grammar lets it reach.
struct Wiring {
  Node node_count = 0;
  std::vector<Node> terminals;  // by end
  std::vector<Scope> scopes;    // by end

  /// With terminal t numbered `names[t]`, if names are given.
  Multigraph graph(std::span<const Node> names = {}) const;
};

/// Deals every nonterminal's edge ends to its rule's nodes uniformly at random. There are no
/// loops, but there may be parallel edges. O(n + m), however deep the derivation.
Wiring wire_at_random(const Grammar& grammar, const Derivation& derivation, Rng& rng);

}  // namespace cnrg
