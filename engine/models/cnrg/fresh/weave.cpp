#include "models/cnrg/fresh/weave.hpp"

#include <algorithm>

#include "graph/partition.hpp"

namespace cnrg {
namespace {

constexpr double weaving_cost = 0.25;

}  // namespace

void weave(Annealer& annealer, std::span<const Node> origins, const Buckets<Node>& copies, Rng& rng,
           const Cancel& cancel) {
  const Ends& ends = annealer.ends();
  // Where a module is the whole layer, no edge leaves it, so any may.
  const auto may_cross = [&](Slot slot) {
    return ends.scope(slot) != ends.scope(ends.mate(slot)) ||
           ends.scope(slot).size == copies.size();
  };
  for (std::size_t i = 0; i < 2 * std::size_t{ends.size()}; ++i) {
    cancel.check_at(i);
    const Slot slot = rng.below(ends.size());
    const auto twins = copies[origins[ends.terminal(slot)]];
    if (twins.size() < 2 || !may_cross(slot)) continue;
    const Node twin = twins[rng.below(twins.size())];
    if (ends.degree(twin) == 0) continue;
    const Slot other = ends.random_at(twin, rng);
    if (may_cross(other)) annealer.try_anywhere(ends.swap_of(slot, other), weaving_cost);
  }
}

Graph joined_up(Graph graph, std::span<const Node> piece, Rng& rng) {
  const Partition parts = components(graph);
  Buckets<Node> groups(parts.count, [&](auto put) {
    for (const Node v : piece) put(parts.part[v], v);
  });
  std::vector<Edge> edges;
  std::vector<Node> free;  // of the components joined so far
  for (Node part = 0; part < parts.count; ++part) {
    std::span<Node> nodes = groups[part];
    if (nodes.empty()) continue;
    rng.shuffle(nodes);
    std::ranges::stable_sort(nodes, {}, [&](Node v) { return graph.degree(v); });
    if (!free.empty()) {
      std::swap(free[rng.below(free.size())], free.back());
      edges.push_back({free.back(), nodes[0]});
      free.pop_back();
      if (nodes.size() > 1) nodes = nodes.subspan(1);
    }
    for (const Node v : nodes) {
      if (graph.degree(v) == graph.degree(nodes[0])) free.push_back(v);
    }
  }
  if (edges.empty()) return graph;
  std::ranges::copy(graph.edges(), std::back_inserter(edges));
  return {graph.node_count(), edges};
}

}  // namespace cnrg
