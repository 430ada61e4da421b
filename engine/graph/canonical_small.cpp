// Individualisation and refinement (McKay 1981) for a handful of nodes. Nodes are ranked by colour
// and then by what their neighbours are; where ranks still tie, each choice is tried and the least
// adjacency matrix wins. Hashes only steer the search: whole matrices decide.

#include <algorithm>
#include <array>

#include "graph/canonical_order.hpp"

namespace cnrg {
namespace {

/// A node's rank is the number of nodes before it, so a tie of s nodes at r skips to r + s.
using Ranks = std::array<std::uint8_t, small_graph_size>;
using Keys = std::array<std::uint64_t, small_graph_size>;

/// Returns the number of distinct ranks.
Node rank_by(std::span<const std::uint64_t> keys, Ranks& ranks) {
  unsigned used = 0;
  Node distinct = 0;
  for (std::size_t v = 0; v < keys.size(); ++v) {
    unsigned before = 0;
    for (const std::uint64_t key : keys) before += key < keys[v] ? 1 : 0;
    ranks[v] = static_cast<std::uint8_t>(before);
    distinct += (used >> before & 1) ^ 1;
    used |= 1U << before;
  }
  return distinct;
}

class Search {
 public:
  explicit Search(const ColoredGraph& graph) : n_(graph.size()), edges_(graph.edges) {
    for (const auto [u, v, multiplicity] : edges_) matrix_[u][v] = matrix_[v][u] = multiplicity;
  }

  const Ranks& best() const { return best_; }

  // NOLINTNEXTLINE(misc-no-recursion): at most one level for each node.
  void explore(Ranks ranks, Node distinct) {
    distinct = refine(ranks, distinct);
    if (distinct == n_) return offer(ranks);

    std::array<Node, small_graph_size> tied{};
    const Node count = first_tie(ranks, tied);
    const std::uint8_t rank = ranks[tied[0]];
    const auto twin_of = [&](Node v) { return [this, v](Node u) { return are_twins(u, v); }; };
    if (std::all_of(tied.begin() + 1, tied.begin() + count, twin_of(tied[0]))) {
      for (Node i = 0; i < count; ++i) ranks[tied[i]] = static_cast<std::uint8_t>(rank + i);
      return explore(ranks, distinct + count - 1);
    }
    for (Node i = 0; i < count; ++i) {
      if (std::any_of(tied.begin(), tied.begin() + i, twin_of(tied[i]))) continue;
      for (Node j = 0; j < count; ++j)
        ranks[tied[j]] = static_cast<std::uint8_t>(j == i ? rank : rank + 1);
      explore(ranks, distinct + 1);
    }
  }

 private:
  Node refine(Ranks& ranks, Node distinct) const {
    while (distinct < n_) {
      Keys keys{};
      for (const auto [u, v, multiplicity] : edges_) {
        keys[u] += mix(ranks[v], multiplicity);
        keys[v] += mix(ranks[u], multiplicity);
      }
      for (Node v = 0; v < n_; ++v) keys[v] = std::uint64_t{ranks[v]} << 56 | keys[v] >> 8;
      const Node finer = rank_by({keys.data(), n_}, ranks);
      if (finer == distinct) break;
      distinct = finer;
    }
    return distinct;
  }

  Node first_tie(const Ranks& ranks, std::array<Node, small_graph_size>& tied) const {
    for (std::uint8_t rank = 0;; ++rank) {
      Node count = 0;
      for (Node v = 0; v < n_; ++v) {
        if (ranks[v] == rank) tied[count++] = v;
      }
      if (count > 1) return count;
    }
  }

  /// Exchanging twins changes nothing, so only one of them need be tried.
  bool are_twins(Node u, Node v) const {
    for (Node w = 0; w < n_; ++w) {
      if (w != u && w != v && matrix_[u][w] != matrix_[v][w]) return false;
    }
    return true;
  }

  void offer(const Ranks& ranks) {
    Ranks order{};
    for (Node v = 0; v < n_; ++v) order[ranks[v]] = static_cast<std::uint8_t>(v);
    if (found_ && !beats_best(order)) return;
    found_ = true;
    best_ = ranks;
    best_order_ = order;
  }

  bool beats_best(const Ranks& order) const {
    for (Node i = 1; i < n_; ++i) {
      for (Node j = 0; j < i; ++j) {
        const std::uint32_t mine = matrix_[order[i]][order[j]];
        const std::uint32_t theirs = matrix_[best_order_[i]][best_order_[j]];
        if (mine != theirs) return mine < theirs;
      }
    }
    return false;
  }

  Node n_;
  std::span<const MultiEdge> edges_;
  std::array<std::array<std::uint32_t, small_graph_size>, small_graph_size> matrix_{};
  bool found_ = false;
  Ranks best_{};
  Ranks best_order_{};
};

}  // namespace

void small_canonical_order(const ColoredGraph& graph, std::span<Node> order) {
  Ranks ranks{};
  if (const Node distinct = rank_by(graph.colors, ranks); distinct < graph.size()) {
    Search search(graph);
    search.explore(ranks, distinct);
    ranks = search.best();
  }
  for (Node v = 0; v < graph.size(); ++v) order[ranks[v]] = v;
}

}  // namespace cnrg
