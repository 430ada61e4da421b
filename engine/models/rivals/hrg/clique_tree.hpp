#pragma once

#include <vector>

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "graph/graph.hpp"

namespace cnrg {

struct Bag {
  /// Those shared with the parent come first. Both kinds are in one order throughout the tree,
  /// the hubs first, so that a place in a nonterminal means much the same in any rule.
  std::vector<Node> nodes;
  Node shared = 0;
  /// Places in the tree, all after this bag's.
  std::vector<std::uint32_t> children{};
};

/// A tree decomposition. The root is first.
using CliqueTree = std::vector<Bag>;

/// The maximal cliques that arise from eliminating a node of least degree again and again. Several
/// components hang under an empty root. O(n² + n · width²), so for small graphs.
CliqueTree clique_tree(const Graph& graph, Rng& rng, const Cancel& cancel);

/// The same bags and links, hung from the bag at place `root`.
CliqueTree rerooted(const CliqueTree& tree, std::uint32_t root);

/// Gives each bag at most two children, by handing all but the first to a copy of it.
CliqueTree binarized(const CliqueTree& tree);

}  // namespace cnrg
