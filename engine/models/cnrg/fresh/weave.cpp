#include "models/cnrg/fresh/weave.hpp"

#include <algorithm>
#include <array>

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
      const Slot other = ends.random_like(slot, {twin, 1}, rng);
      if (!may_cross(other) || !annealer.try_anywhere(ends.swap_of(slot, other), cost)) continue;
      for (const Slot end : {slot, other, ends.mate(slot), ends.mate(other)}) crossed[end] = true;
      left -= 4;
    }
  }
}

void join_up(Wiring& wiring, const Partition& parts, std::span<const Node> piece, Rng& rng) {
  const std::vector<std::uint32_t> degrees = wiring.degrees();
  Buckets<Node> groups(parts.count, [&](auto put) {
    for (const Node v : piece) put(parts.part[v], v);
  });
  // Of the components joined so far, by side: the nodes that should get an edge, and one that can.
  std::array<std::vector<Node>, 3> free;
  std::array<Node, 3> fallback{no_node, no_node, no_node};
  const auto own = [&](Node v) { return static_cast<std::size_t>(wiring.side(v)); };
  const auto other = [&](Node v) { return static_cast<std::size_t>(opposite(wiring.side(v))); };
  std::vector<std::span<Node>> waiting;
  for (Node part = 0; part < parts.count; ++part) {
    if (!groups[part].empty()) waiting.push_back(groups[part]);
  }
  // A lone node has only one side, and so could not take on all others.
  if (wiring.side(0) != Side::none)
    std::stable_partition(waiting.begin(), waiting.end(),
                          [](std::span<Node> nodes) { return nodes.size() > 1; });
  for (std::span<Node> nodes : waiting) {
    rng.shuffle(nodes);
    std::ranges::stable_sort(nodes, {}, [&](Node v) { return degrees[v]; });
    std::vector<Node>& partners = free[other(nodes[0])];
    const Node last_resort = fallback[other(nodes[0])];
    for (const Node v : nodes) fallback[own(v)] = v;
    if (last_resort != no_node) {
      if (partners.empty()) partners.push_back(last_resort);
      std::swap(partners[rng.below(partners.size())], partners.back());
      wiring.join(partners.back(), nodes[0], rng);
      partners.pop_back();
      if (nodes.size() > 1) nodes = nodes.subspan(1);
    }
    std::array<std::uint32_t, 3> least{no_node, no_node, no_node};
    for (const Node v : nodes) {
      least[own(v)] = std::min(least[own(v)], degrees[v]);
      if (degrees[v] == least[own(v)]) free[own(v)].push_back(v);
    }
  }
}

}  // namespace cnrg
