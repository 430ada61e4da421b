#include "models/rivals/swaps/swapper.hpp"

#include "models/bits.hpp"

namespace cnrg {
namespace {

Graph complement(const Graph& graph) {
  std::vector<Edge> absent;
  for (Node u = 0; u < graph.node_count(); ++u) {
    auto next = graph.neighbors(u).begin();
    for (Node v = 0; v < u; ++v) {
      if (next != graph.neighbors(u).end() && *next == v) {
        ++next;
      } else {
        absent.push_back({u, v});
      }
    }
  }
  return {graph.node_count(), absent};
}

}  // namespace

Swapper::Swapper(std::span<const Edge> edges, std::vector<Node> groups, unsigned shift)
    : groups_(std::move(groups)), shift_(shift), counts_(edges.size()) {
  ends_.reserve(2 * edges.size());
  for (const auto [u, v] : edges) {
    ends_.insert(ends_.end(), {u, v});
    counts_.add(u, v);
  }
  if (groups_.empty()) return;
  ends_in_ = {std::ranges::max(groups_) + 1, [&](auto put) {
                for (std::uint32_t end = 0; end < ends_.size(); ++end)
                  put(groups_[ends_[end]], end);
              }};
}

std::vector<Edge> Swapper::edges() const {
  std::vector<Edge> edges(edge_count());
  for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = {ends_[2 * i], ends_[2 * i + 1]};
  return edges;
}

void Swapper::apply(const EndSwap& swap) {
  counts_.remove(swap.u, swap.v);
  counts_.remove(swap.x, swap.y);
  counts_.add(swap.x, swap.v);
  counts_.add(swap.u, swap.y);
  std::swap(ends_[swap.a], ends_[swap.b]);
}

Mixed shuffle_edges(Graph& graph, std::vector<Node> groups, Rng& rng, const Cancel& cancel,
                    unsigned shift) {
  // A swap of two edges is also a swap of two absent ones, and among the fewer, more are allowed.
  const bool dense = 2 * graph.edge_count() > pairs_among(graph.node_count());
  Swapper swapper(dense ? complement(graph).edges() : graph.edges(), std::move(groups), shift);
  const Mixed mixed = walk(swapper.edge_count(), cancel, [&] {
    const auto swap = swapper.propose(rng);
    if (swap) swapper.apply(*swap);
    return swap.has_value();
  });
  graph = Graph(graph.node_count(), swapper.edges());
  if (dense) graph = complement(graph);
  return mixed;
}

}  // namespace cnrg
