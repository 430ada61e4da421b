#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/buckets.hpp"
#include "graph/multigraph.hpp"

namespace cnrg {

/// A node of a dendrogram. The leaves are the graph's nodes, under the same numbers.
using TreeNode = std::uint32_t;

/// A tree over a graph's nodes, in which every inner node has at least two children and a
/// higher number than they have. A loop over the numbers thus goes bottom up.
class Dendrogram {
 public:
  /// `parents` ends with the root's, which is `no_node`. Throws `InputError` if they do not make
  /// such a tree.
  Dendrogram(Node leaf_count, std::vector<TreeNode> parents);

  Node leaf_count() const { return leaf_count_; }
  TreeNode size() const { return static_cast<TreeNode>(parents_.size()); }
  TreeNode root() const { return size() - 1; }
  bool is_leaf(TreeNode t) const { return t < leaf_count_; }
  TreeNode parent(TreeNode t) const { return parents_[t]; }
  std::span<const TreeNode> children(TreeNode t) const { return children_[t]; }
  std::uint32_t depth(TreeNode t) const { return depths_[t]; }

  /// With the leaves numbered depth first, those under `t` are `leaves(t)` in a row,
  /// from `first_leaf(t)`.
  Node leaves(TreeNode t) const { return leaves_[t]; }
  Node first_leaf(TreeNode t) const { return first_leaves_[t]; }

  bool operator==(const Dendrogram& other) const { return parents_ == other.parents_; }

 private:
  Node leaf_count_;
  std::vector<TreeNode> parents_;
  Buckets<TreeNode> children_;
  std::vector<std::uint32_t> depths_;
  std::vector<Node> leaves_;
  std::vector<Node> first_leaves_;
};

/// The graph's edges, grouped by the lowest common ancestor of their ends. O(n + m log depth).
Buckets<MultiEdge> edges_by_ancestor(const Dendrogram& tree, const Graph& graph);

}  // namespace cnrg
