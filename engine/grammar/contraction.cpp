#include "grammar/contraction.hpp"

#include <algorithm>
#include <utility>

#include "grammar/canonical.hpp"

namespace cnrg {
namespace {

/// Up to this many leaves, parallel edges are found in a table of all pairs.
constexpr Node table_size = 32;

}  // namespace

Contraction::Contraction(const Graph& graph, const Dendrogram& tree, Buckets<MultiEdge> edges,
                         std::uint32_t mu)
    : graph_(graph),
      tree_(tree),
      mu_(mu),
      nodes_(tree.size()),
      waiting_(std::move(edges)),
      holders_(tree.size()),
      place_(tree.size()),
      pair_index_(std::size_t{table_size} * table_size, no_node) {
  for (Node v = 0; v < tree.leaf_count(); ++v) nodes_[v].degree = graph.degree(v);
  for (TreeNode t = tree.leaf_count(); t < tree.size(); ++t) {
    Status& node = nodes_[t];
    node = {.state = State::too_large,
            .leaves = 0,
            .edges = static_cast<std::uint32_t>(waiting_[t].size())};
    for (const TreeNode child : tree.children(t)) {
      if (nodes_[child].state == State::too_large) {
        ++node.large_children;
      } else {
        node.leaves += nodes_[child].leaves;
      }
    }
    promote(t);
  }
}

bool Contraction::promote(TreeNode t) {
  if (nodes_[t].large_children > 0 || nodes_[t].leaves > mu_) return false;
  nodes_[t].state = State::candidate;
  return true;
}

void Contraction::collect(TreeNode t) {
  leaves_.clear();
  inner_.assign(1, t);
  for (std::size_t i = 0; i < inner_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    for (const TreeNode child : tree_.children(inner_[i])) {
      (nodes_[child].state == State::leaf ? leaves_ : inner_).push_back(child);
    }
  }
}

std::span<const TreeNode> Contraction::current_leaves(TreeNode t) {
  collect(t);
  return leaves_;
}

/// Also merges the edges where they wait, so that a later draft does not count them again.
void Contraction::add_edges_merging(TreeNode t) {
  const std::size_t first = draft_.edges.size();
  const auto waiting = waiting_[t].first(nodes_[t].edges);
  for (const auto [u, v, multiplicity] : waiting) {
    const Node a = place_[holders_.find(u)];
    const Node b = place_[holders_.find(v)];
    std::uint32_t& index = pair_index_[a * table_size + b];
    if (index == no_node) {
      index = pair_index_[b * table_size + a] = static_cast<std::uint32_t>(draft_.edges.size());
      draft_.edges.push_back({a, b, 0});
    }
    draft_.edges[index].multiplicity += multiplicity;
  }
  nodes_[t].edges = 0;
  for (const auto [a, b, multiplicity] : std::span(draft_.edges).subspan(first)) {
    pair_index_[a * table_size + b] = pair_index_[b * table_size + a] = no_node;
    waiting[nodes_[t].edges++] = {leaves_[a], leaves_[b], multiplicity};
  }
}

const Rule& Contraction::draft(TreeNode t) {
  collect(t);
  draft_.nodes.clear();
  draft_.edges.clear();
  for (const TreeNode leaf : leaves_) {
    place_[leaf] = draft_.size();
    draft_.nodes.push_back({!tree_.is_leaf(leaf), nodes_[leaf].degree});
  }
  if (draft_.size() <= table_size) {
    for (const TreeNode inner : inner_) add_edges_merging(inner);
  } else {
    for (const TreeNode inner : inner_) {
      for (const auto [u, v, multiplicity] : waiting_[inner].first(nodes_[inner].edges)) {
        draft_.edges.push_back({place_[holders_.find(u)], place_[holders_.find(v)], multiplicity});
      }
    }
    merge_parallel_edges(draft_.edges, draft_.size());
  }
  for (const auto [a, b, multiplicity] : draft_.edges) {
    draft_.nodes[a].boundary_degree -= multiplicity;
    draft_.nodes[b].boundary_degree -= multiplicity;
  }
  draft_.omega = 0;
  for (const RuleNode& node : draft_.nodes) draft_.omega += node.boundary_degree;
  return draft_;
}

/// Leaves the canonical rule in `draft_`.
void Contraction::keep_members(TreeNode t) {
  draft(t);
  canonicalize(draft_, order_);
  nodes_[t].first_member = static_cast<std::uint32_t>(members_.size());
  for (const Node i : order_) members_.push_back(leaves_[i]);
}

RuleId Contraction::rule_of(TreeNode t) {
  if (nodes_[t].rule == no_node) {
    keep_members(t);
    nodes_[t].rule = rules_.number(draft_);
  }
  return nodes_[t].rule;
}

const Contraction::Changes& Contraction::contract(TreeNode t) {
  history_.push_back(t);
  changes_.changed.clear();
  const RuleId id = t == tree_.root() ? no_node : rule_of(t);
  collect(t);
  changes_.gone = inner_;
  for (const TreeNode inner : inner_) nodes_[inner].state = State::gone;
  if (t == tree_.root()) return changes_;  // `finish` makes the start rule

  ++rules_[id].frequency;
  for (const TreeNode leaf : leaves_) holders_.attach(leaf, t);
  const std::uint32_t removed = std::exchange(nodes_[t].leaves, 1) - 1;
  nodes_[t].state = State::leaf;
  nodes_[t].degree = rules_[id].omega;

  TreeNode above = tree_.parent(t);
  for (; is_candidate(above); above = tree_.parent(above)) {
    nodes_[above].leaves -= removed;
    nodes_[above].rule = no_node;
    changes_.changed.push_back(above);
  }
  if (above == no_node) return changes_;
  nodes_[above].leaves -= removed;
  while (promote(above)) {
    changes_.changed.push_back(above);
    const TreeNode parent = tree_.parent(above);
    if (parent == no_node) break;
    --nodes_[parent].large_children;
    nodes_[parent].leaves += nodes_[above].leaves;
    above = parent;
  }
  return changes_;
}

Grammar Contraction::finish() && {
  if (tree_.size() == 1) return {{Rule{0, 1, {RuleNode{}}, {}}}, {start_rule}, {0}};
  keep_members(tree_.root());
  draft_.frequency = 1;
  Grammar grammar{{}, {start_rule}, {}};
  grammar.rules.push_back(std::move(draft_));

  std::vector<RuleId> renamed(rules_.size(), no_node);
  std::vector<TreeNode> pending;
  const auto expand = [&](TreeNode t, RuleId id) {
    const auto members =
        std::span(members_).subspan(nodes_[t].first_member, grammar.rules[id].size());
    pending.insert(pending.end(), members.rbegin(), members.rend());
  };
  expand(tree_.root(), start_rule);
  while (!pending.empty()) {
    const TreeNode t = pending.back();
    pending.pop_back();
    if (tree_.is_leaf(t)) {
      grammar.terminals.push_back(t);
      continue;
    }
    RuleId& id = renamed[nodes_[t].rule];
    if (id == no_node) {
      id = static_cast<RuleId>(grammar.rules.size());
      grammar.rules.push_back(std::move(rules_[nodes_[t].rule]));
    }
    grammar.derivation.push_back(id);
    expand(t, id);
  }
  return grammar;
}

}  // namespace cnrg
