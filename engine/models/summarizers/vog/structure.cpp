#include "models/summarizers/vog/structure.hpp"

#include <algorithm>
#include <numeric>

#include "models/bits.hpp"

namespace cnrg {
namespace {

constexpr int side_passes = 5;

struct BreadthFirstTree {
  std::vector<Node> order;
  std::vector<Node> parent;
};

BreadthFirstTree breadth_first_tree(const Graph& graph, Node root) {
  BreadthFirstTree tree{{root}, std::vector<Node>(graph.node_count(), no_node)};
  tree.parent[root] = root;
  for (std::size_t next = 0; next < tree.order.size(); ++next) {
    const Node u = tree.order[next];
    for (const Node v : graph.neighbors(u)) {
      if (tree.parent[v] != no_node) continue;
      tree.parent[v] = u;
      tree.order.push_back(v);
    }
  }
  return tree;
}

/// Sides by the parity of the distance from the hub; then nodes cross while most of their
/// neighbours are on their own side.
Structure as_core(const Graph& graph, const BreadthFirstTree& from_hub) {
  std::vector<bool> on_right(graph.node_count(), true);
  for (const Node v : from_hub.order) on_right[v] = !on_right[from_hub.parent[v]];
  for (int pass = 0; pass < side_passes; ++pass) {
    for (const Node u : from_hub.order) {
      const std::size_t alike = std::ranges::count_if(
          graph.neighbors(u), [&](Node v) { return on_right[v] == on_right[u]; });
      if (2 * alike > graph.degree(u)) on_right[u] = !on_right[u];
    }
  }
  Structure core{Shape::core, {}};
  std::size_t across = 0;
  for (Node u = 0; u < graph.node_count(); ++u) {
    (on_right[u] ? core.right : core.left).push_back(u);
    if (on_right[u])
      across += std::ranges::count_if(graph.neighbors(u), [&](Node v) { return !on_right[v]; });
  }
  if (across < core.left.size() * core.right.size()) core.shape = Shape::near_core;
  return core;
}

/// A shortest path from a remote node to the node farthest from it, extended at both ends.
Structure as_chain(const Graph& graph, Node remote) {
  const BreadthFirstTree tree = breadth_first_tree(graph, remote);
  std::vector<Node> path{tree.order.back()};
  while (path.back() != remote) path.push_back(tree.parent[path.back()]);
  std::vector<bool> used(graph.node_count(), false);
  for (const Node v : path) used[v] = true;
  for (int end = 0; end < 2; ++end) {
    while (true) {
      const auto neighbors = graph.neighbors(path.back());
      const auto next = std::ranges::find_if(neighbors, [&](Node v) { return !used[v]; });
      if (next == neighbors.end()) break;
      used[path.emplace_back(*next)] = true;
    }
    std::ranges::reverse(path);
  }
  return {Shape::chain, path};
}

}  // namespace

std::vector<Structure> readings(const Graph& piece) {
  std::vector<Node> all(piece.node_count());
  std::iota(all.begin(), all.end(), 0U);
  const Node hub = *std::ranges::max_element(all, {}, [&](Node v) { return piece.degree(v); });
  const BreadthFirstTree from_hub = breadth_first_tree(piece, hub);
  const bool complete = piece.edge_count() == pairs_among(all.size());
  return {{complete ? Shape::clique : Shape::near_clique, all},
          {Shape::star, {hub}, {piece.neighbors(hub).begin(), piece.neighbors(hub).end()}},
          as_chain(piece, from_hub.order.back()),
          as_core(piece, from_hub)};
}

double membership_bits(const Structure& structure, Node node_count) {
  const std::size_t left = structure.left.size();
  const std::size_t right = structure.right.size();
  const double nodes = subset_bits(node_count, left) + subset_bits(node_count - left, right);
  if (structure.shape == Shape::chain) return universal_bits(left - 1) + nodes + lg_factorial(left);
  if (structure.shape == Shape::star) return universal_bits(right) + nodes;
  return universal_bits(left) + (right > 0 ? universal_bits(right) : 0) + nodes;
}

double universal_bits(std::size_t x) {
  double bits = lg(2.865064);
  for (auto term = static_cast<double>(x); (term = lg(term)) > 0;) bits += term;
  return bits;
}

}  // namespace cnrg
