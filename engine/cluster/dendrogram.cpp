#include "cluster/dendrogram.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace cnrg {
namespace {

void require(bool holds) {
  if (!holds) throw InputError("the parents do not make a dendrogram");
}

/// The place of the last of the rising `values` that is at most `limit`, found without a branch.
std::size_t last_at_most(std::span<const Node> values, Node limit) {
  std::size_t at = 0;
  for (std::size_t left = values.size(); left > 1; left -= left / 2)
    at += values[at + left / 2] <= limit ? left / 2 : 0;
  return at;
}

}  // namespace

Dendrogram::Dendrogram(Node leaf_count, std::vector<TreeNode> parents)
    : leaf_count_(leaf_count),
      parents_(std::move(parents)),
      depths_(size(), 0),
      leaves_(size(), 0),
      first_leaves_(size(), 0) {
  require(leaf_count > 0 && size() >= leaf_count && parents_.back() == no_node);
  for (TreeNode t = 0; t < root(); ++t) {
    require(parent(t) > t && parent(t) < size() && !is_leaf(parent(t)));
  }
  children_ = Buckets<TreeNode>(size(), [&](auto put) {
    for (TreeNode t = 0; t < root(); ++t) put(parent(t), t);
  });
  for (TreeNode t = 0; t < size(); ++t) {
    require(is_leaf(t) || children(t).size() >= 2);
    if (is_leaf(t)) leaves_[t] = 1;
    if (t != root()) leaves_[parent(t)] += leaves_[t];
  }
  for (TreeNode t = root(); !is_leaf(t); --t) {
    Node next = first_leaves_[t];
    for (const TreeNode child : children(t)) {
      depths_[child] = depths_[t] + 1;
      first_leaves_[child] = next;
      next += leaves_[child];
    }
  }
}

Buckets<MultiEdge> edges_by_ancestor(const Dendrogram& tree, const Graph& graph) {
  const Node n = tree.leaf_count();
  std::vector<Node> leaf_at(n);
  for (Node v = 0; v < n; ++v) leaf_at[tree.first_leaf(v)] = v;

  std::vector<MultiEdge> found(graph.edge_count() + 1);  // the ancestor is in the multiplicity
  std::size_t count = 0;
  // The path from the root to the current leaf, and the first leaf under each node of it.
  std::vector<TreeNode> path;
  std::vector<Node> firsts;
  for (Node position = 0; position < n; ++position) {
    const Node u = leaf_at[position];
    const std::size_t kept = path.size();
    for (TreeNode t = tree.parent(u); t != no_node && tree.first_leaf(t) == position;
         t = tree.parent(t))
      path.push_back(t);
    std::reverse(path.begin() + static_cast<std::ptrdiff_t>(kept), path.end());
    firsts.resize(path.size(), position);

    const std::size_t first = count;
    for (const Node v : graph.neighbors(u)) {
      found[count] = {v, u, tree.first_leaf(v)};
      count += tree.first_leaf(v) < position ? 1 : 0;
    }
    for (MultiEdge& edge : std::span(found).subspan(first, count - first))
      edge.multiplicity = path[last_at_most(std::span(firsts).first(kept), edge.multiplicity)];
    while (!path.empty() && firsts[path.size() - 1] + tree.leaves(path.back()) == position + 1)
      path.pop_back();
    firsts.resize(path.size());
  }
  found.pop_back();
  return {tree.size(), [&](auto put) {
            for (const auto [u, v, ancestor] : found) put(ancestor, MultiEdge{u, v, 1});
          }};
}

}  // namespace cnrg
