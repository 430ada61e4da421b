#pragma once

#include <span>
#include <vector>

#include "models/rivals/hrg/clique_tree.hpp"

namespace cnrg {

/// Replaces a hyperedge of `rank` nodes, which are the rule's nodes 0..rank-1. The rank is all
/// that tells nonterminals apart, and the start symbol is the one of rank 0.
struct HyperRule {
  Node rank = 0;
  /// How many nodes it adds.
  Node fresh = 0;
  /// Each has a fresh end, so no derivation makes parallel edges.
  std::vector<Edge> edges{};
  /// At most two, each a list of the rule's nodes: two rising lists, riffled together.
  std::vector<std::vector<Node>> nonterminals{};

  auto operator<=>(const HyperRule&) const = default;
};

/// Rules that, applied depth first in this order, rebuild a graph.
struct Parse {
  std::vector<HyperRule> rules;
  /// The graph's nodes, in the order in which they are added.
  std::vector<Node> nodes;
};

/// One rule for each bag of a binary tree decomposition (Aguiñaga, Palacios, Chiang and Weninger
/// 2016).
Parse parse_by_bags(const Graph& graph, const CliqueTree& tree);

/// The graph that these places in `rules` derive, depth first. Nodes are numbered as they appear.
Graph derived_graph(std::span<const HyperRule> rules, std::span<const std::uint32_t> derivation,
                    const Cancel& cancel);

double hyper_rule_bits(const HyperRule& rule);

/// Appends a rule to a list of numbers.
void write_hyper_rule(const HyperRule& rule, std::vector<std::uint32_t>& numbers);
std::vector<HyperRule> read_hyper_rules(std::span<const std::uint32_t> numbers);

}  // namespace cnrg
