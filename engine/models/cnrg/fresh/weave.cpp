#include "models/cnrg/fresh/weave.hpp"

#include <algorithm>

#include "graph/partition.hpp"

namespace cnrg {
namespace {

/// The share of the edges that should join two layers, unless that would cost more than this.
constexpr double crossing_share = 0.1;
constexpr double most_weaving_cost = 2;
constexpr double first_weaving_cost = 0.125;

}  // namespace

void weave(Annealer& annealer, std::span<const Node> origins, const Buckets<Node>& copies, Rng& rng,
           const Cancel& cancel) {
  const Ends& ends = annealer.ends();
  std::vector<bool> crossed(ends.size(), false);
  const auto may_cross = [&](Slot slot) {
    // Where a module is the whole layer, no edge leaves it, so any may.
    const Scope scope = ends.scope(slot);
    return !crossed[slot] && (scope != ends.scope(ends.mate(slot)) || scope.size == copies.size());
  };
  double left = crossing_share * ends.size();
  for (double cost = first_weaving_cost; cost <= most_weaving_cost; cost *= 2) {
    for (std::size_t i = 0; i < ends.size() && left > 0; ++i) {
      cancel.check_at(i);
      const Slot slot = rng.below(ends.size());
      if (!may_cross(slot)) continue;
      const auto twins = copies[origins[ends.terminal(slot)]];
      const Node twin = twins.empty() ? no_node : twins[rng.below(twins.size())];
      if (twin == no_node || ends.degree(twin) == 0) continue;
      const Slot other = ends.random_at(twin, rng);
      if (!may_cross(other) || !annealer.try_anywhere(ends.swap_of(slot, other), cost)) continue;
      for (const Slot end : {slot, other, ends.mate(slot), ends.mate(other)}) crossed[end] = true;
      left -= 4;
    }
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
