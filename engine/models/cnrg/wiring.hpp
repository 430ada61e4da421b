#pragma once

#include <span>
#include <vector>

#include "core/random.hpp"
#include "grammar/grammar.hpp"
#include "graph/network.hpp"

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

  // These two are empty unless the grammar's kind is typed.
  std::vector<EndType> types{};  // by end
  std::vector<Color> colors{};   // by terminal

  std::size_t edge_count() const { return terminals.size() / 2; }
  std::vector<std::uint32_t> degrees() const;
  bool typed() const { return !colors.empty(); }
  EndType type(std::size_t end) const { return typed() ? types[end] : 0; }
  Side side(Node v) const { return typed() ? side_of(colors[v]) : Side::none; }

  /// The same nodes without edges.
  Wiring bare() const { return {node_count, {}, {}, {}, colors}; }
  void add_end(Node terminal, Scope scope, EndType end_type) {
    terminals.push_back(terminal);
    scopes.push_back(scope);
    if (typed()) types.push_back(end_type);
  }
  void copy_end(const Wiring& from, std::size_t end) {
    add_end(from.terminals[end], from.scopes[end], from.type(end));
  }
  /// Adds an edge that any swap may move, and that runs as a random one of the others does.
  void join(Node u, Node v, Rng& rng);

  /// With terminal t numbered `names[t]`, if names are given.
  Multigraph graph(std::span<const Node> names = {}) const;
  /// The same with its direction, sides and classes, but no weights yet.
  Network network(const GraphKind& kind, std::span<const Node> names = {}) const;
};

/// Deals every nonterminal's edge ends to its rule's nodes uniformly at random, type by type. There
/// are no loops, but there may be parallel edges. O(n + m), however deep the derivation.
Wiring wire_at_random(const Grammar& grammar, const Derivation& derivation, Rng& rng);

/// Deals each bundle of edges a run of neighbouring ends, as when communities touch in one place.
/// Paths are then about as long as in a real graph, where a uniform deal makes short cuts.
/// O(n + m), with a larger factor where the derivation is deep.
Wiring wire_in_runs(const Grammar& grammar, const Derivation& derivation, Rng& rng);

}  // namespace cnrg
