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
  bool operator==(const Scope&) const = default;
};

/// The edges of a derivation. Edge e has the ends 2e and 2e + 1. An end's scope is the terminals
/// under its node in the rule use that made the edge: those that the grammar lets it reach.
struct Wiring {
  Node node_count = 0;
  std::vector<Node> terminals;  // by end
  std::vector<Scope> scopes;    // by end

  std::size_t edge_count() const { return terminals.size() / 2; }
  std::vector<std::uint32_t> degrees() const;
  void add_end(Node terminal, Scope scope) {
    terminals.push_back(terminal);
    scopes.push_back(scope);
  }

  /// With terminal t numbered `names[t]`, if names are given.
  Multigraph graph(std::span<const Node> names = {}) const;
};

/// Deals every nonterminal's edge ends to its rule's nodes uniformly at random. There are no
/// loops, but there may be parallel edges. O(n + m), however deep the derivation.
Wiring wire_at_random(const Grammar& grammar, const Derivation& derivation, Rng& rng);

/// Deals each bundle of edges a run of neighbouring ends, as when communities touch in one place.
/// Paths are then about as long as in a real graph, where a uniform deal makes short cuts.
/// O(n + m) times the depth of the derivation.
Wiring wire_in_runs(const Grammar& grammar, const Derivation& derivation, Rng& rng);

}  // namespace cnrg
