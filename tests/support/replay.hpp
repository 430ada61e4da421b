#pragma once

// Derivations by the book, from the top down, sharing no code with the product's generator.

#include <string>
#include <vector>

#include "grammar/grammar.hpp"
#include "graph/network.hpp"

namespace cnrg::testing {

/// Contracts `edges`, whose nodes are the derivation's terminals, along the derivation, noting
/// which node of each rule use got which boundary edge. Then expands the start rule again from the
/// rules and those notes alone, and returns the edges that come out.
/// Throws if some use's nodes do not induce its rule.
std::vector<MultiEdge> replay(const Grammar& grammar, const Derivation& derivation,
                              const std::vector<MultiEdge>& edges);

/// The graph that replay of the grammar's own derivation gives.
Graph replay(const Grammar& grammar, const Graph& source);

/// The same with all that the source has. Ends keep their types and nodes take their colours from
/// the rules; which of the grammar's weights an edge has is one more note.
Network replay(const Grammar& grammar, const Network& source);

/// Plain extraction with the named clusterer and policy, in `split` mode.
Grammar grammar_of(const Graph& graph, std::uint32_t mu = 4, std::uint64_t seed = 1,
                   const std::string& clusterer = "leiden");
Grammar grammar_of(const Network& network, std::uint32_t mu = 4, std::uint64_t seed = 1,
                   const std::string& clusterer = "leiden");

}  // namespace cnrg::testing
