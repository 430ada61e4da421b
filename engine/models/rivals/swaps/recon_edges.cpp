#include "models/rivals/swaps/recon_edges.hpp"

#include <numeric>

#include "models/rivals/swaps/swapper.hpp"

namespace cnrg {
namespace {

/// Mending ends after so many rounds in a row without a gain.
constexpr int idle_mending_rounds = 500;

std::vector<Edge> havel_hakimi(std::span<const std::uint32_t> degrees) {
  struct Need {
    std::uint32_t edges;
    Node node;
  };
  std::vector<Need> needs;
  for (Node v = 0; v < degrees.size(); ++v) needs.push_back({degrees[v], v});
  std::ranges::stable_sort(needs, std::greater(), &Need::edges);
  std::vector<Edge> edges;
  for (std::span left(needs); !left.empty();) {
    const Need hub = left.front();
    left = left.subspan(1);
    while (!left.empty() && left.back().edges == 0) left = left.first(left.size() - 1);
    const auto count = std::min<std::ptrdiff_t>(hub.edges, std::ssize(left));
    if (count == 0) break;
    // Of those tied for the last places, taking the hindmost keeps the order.
    const std::uint32_t tied = left[count - 1].edges;
    const std::span ahead(left.begin(),
                          std::ranges::lower_bound(left, tied, std::greater(), &Need::edges));
    const std::span level(left.begin(),
                          std::ranges::upper_bound(left, tied, std::greater(), &Need::edges));
    for (const std::span<Need> taken : {ahead, level.last(count - ahead.size())}) {
      for (Need& need : taken) {
        edges.push_back({hub.node, need.node});
        --need.edges;
      }
    }
  }
  return edges;
}

}  // namespace

Graph graph_with_degrees(std::span<const std::uint32_t> degrees, Rng& rng, const Cancel& cancel) {
  Graph graph(static_cast<Node>(degrees.size()), havel_hakimi(degrees));
  shuffle_edges(graph, {}, rng, cancel);
  return graph;
}

std::vector<Edge> join_communities(std::vector<Node> ends, std::span<const Node> community,
                                   Rng& rng, const Cancel& cancel) {
  rng.shuffle(ends);
  std::vector<Edge> pairs;
  for (std::size_t i = 1; i < ends.size(); i += 2) pairs.push_back({ends[i - 1], ends[i]});
  Swapper swapper(pairs);
  const auto make = [&](const std::optional<EndSwap>& swap) {
    if (!swap || community[swap->x] == community[swap->v] ||
        community[swap->u] == community[swap->y])
      return false;
    swapper.apply(*swap);
    return true;
  };
  walk(pairs.size(), cancel, [&] { return make(swapper.propose(rng)); });

  // No swap makes a fault, so few are left. Between two communities, only a fault can mend one.
  const auto sound = [&](std::uint32_t edge) {
    const Node u = swapper.at(2 * edge);
    const Node v = swapper.at(2 * edge + 1);
    return community[u] != community[v] && swapper.copies(u, v) == 1;
  };
  std::vector<std::uint32_t> faults(pairs.size());
  std::iota(faults.begin(), faults.end(), 0U);
  for (int idle = 0; idle < idle_mending_rounds && !faults.empty(); ++idle) {
    if (std::erase_if(faults, sound) > 0) idle = 0;
    for (std::size_t i = 0; i < faults.size(); ++i) {
      cancel.check_at(i);
      const std::uint32_t other =
          idle % 2 == 0 ? faults[rng.below(faults.size())] : rng.below(pairs.size());
      const std::uint32_t sides = rng.below(4);
      make(swapper.between(2 * faults[i] + sides / 2, 2 * other + sides % 2));
    }
  }
  return swapper.edges();
}

}  // namespace cnrg
