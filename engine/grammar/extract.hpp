#pragma once

#include <cstdint>

#include "cluster/split.hpp"
#include "core/lazy.hpp"
#include "grammar/grammar.hpp"
#include "grammar/policy.hpp"

namespace cnrg {

/// What becomes of a dendrogram node with more than μ children.
enum class Oversize {
  /// Its children are merged until μ are left, so that no rule is larger.
  split,
  /// It stays, and ends up in the start rule, as in the authors' program.
  root
};

/// Raise it with any change to the results of all policies alike.
inline constexpr int extraction_revision = 1;

/// Extracts grammars from one graph and dendrogram, doing the work they share once.
/// The graph must outlive it. Threads may share it.
class Extractor {
 public:
  Extractor(const Graph& graph, Dendrogram tree) : graph_(graph), tree_(std::move(tree)) {}

  const Dendrogram& tree() const { return tree_; }

  /// Contracts subtrees of at most `mu` ≥ 2 leaves, as `policy` chooses them.
  /// About O(m + n log n) for the greedy policies, and O(m log n) for the MDL ones.
  Grammar extract(const Policy& policy, std::uint32_t mu, Oversize oversize, std::uint64_t seed,
                  const Cancel& cancel = {}) const;

 private:
  /// The graph and tree with the leaves numbered depth first, which keeps a subtree's data
  /// together.
  struct InLeafOrder {
    Graph graph;
    Dendrogram tree;
    std::vector<Node> original;
  };

  InLeafOrder in_leaf_order() const;

  const Graph& graph_;
  Dendrogram tree_;
  Lazy<InLeafOrder> ordered_;
  Lazy<MergeOrder> merge_order_;
  Lazy<Buckets<MultiEdge>> unsplit_edges_;
};

}  // namespace cnrg
