#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cluster/dendrogram.hpp"
#include "core/disjoint_sets.hpp"
#include "grammar/rule_set.hpp"

namespace cnrg {

/// An extraction under way: a dendrogram in which subtrees are contracted, one at a time, to
/// nonterminals. A *candidate* is a subtree with at most μ leaves as the tree now stands.
///
/// The contracted graph is never built. Each edge waits at the lowest common ancestor of its
/// ends, so a candidate's edges are those that wait inside it, and a boundary degree is a whole
/// degree less those. The cost thus does not grow with the depth of the tree.
class Contraction {
 public:
  /// `edges` are as `edges_by_ancestor` gives them.
  Contraction(const Graph& graph, const Dendrogram& tree, Buckets<MultiEdge> edges,
              std::uint32_t mu);

  const Graph& graph() const { return graph_; }
  const Dendrogram& tree() const { return tree_; }

  bool is_candidate(TreeNode t) const {
    return t != no_node && nodes_[t].state == State::candidate;
  }
  /// Of a candidate, as the tree now stands.
  std::uint32_t leaf_count(TreeNode t) const { return nodes_[t].leaves; }
  /// Valid until the next call that is not const.
  std::span<const TreeNode> current_leaves(TreeNode t);

  /// The candidate's rule with its nodes in no set order: enough for its description length.
  /// Valid until the next call that is not const.
  const Rule& draft(TreeNode t);

  /// The candidate's canonical rule, whose frequency counts its uses so far.
  RuleId rule_of(TreeNode t);
  const RuleSet& rules() const { return rules_; }

  struct Changes {
    /// Candidates no longer: the contracted one and those inside it.
    std::vector<TreeNode> gone;
    /// Its ancestors that are candidates now, from the bottom up. Their rules are new.
    std::vector<TreeNode> changed;
  };
  const Changes& contract(TreeNode t);

  /// The subtrees contracted so far, in order.
  const std::vector<TreeNode>& history() const { return history_; }

  /// Makes all that is left the start rule.
  Grammar finish() &&;

 private:
  enum class State : std::uint8_t { leaf, too_large, candidate, gone };

  struct Status {
    State state = State::leaf;
    /// Leaves under those children that are leaves or candidates.
    std::uint32_t leaves = 1;
    /// Children that are too large.
    std::uint32_t large_children = 0;
    /// As a leaf: its degree in the contracted graph.
    std::uint32_t degree = 0;
    /// How many of the edges that wait here are left, after merging parallel ones.
    std::uint32_t edges = 0;
    RuleId rule = no_node;
    /// Where its leaves start in `members_`, in the rule's order.
    std::uint32_t first_member = 0;
  };

  bool promote(TreeNode t);
  void collect(TreeNode t);
  void add_edges_merging(TreeNode t);
  void keep_members(TreeNode t);

  const Graph& graph_;
  const Dendrogram& tree_;
  std::uint32_t mu_;
  std::vector<Status> nodes_;
  Buckets<MultiEdge> waiting_;
  DisjointSets holders_;
  RuleSet rules_;
  std::vector<TreeNode> members_;
  std::vector<TreeNode> history_;

  // Scratch.
  Changes changes_;
  Rule draft_;
  std::vector<TreeNode> leaves_;
  std::vector<TreeNode> inner_;
  std::vector<Node> place_;
  std::vector<Node> order_;
  std::vector<std::uint32_t> pair_index_;
};

}  // namespace cnrg
