#include "models/cnrg/fresh/shaping.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/parallel.hpp"
#include "models/cnrg/fresh/selection.hpp"
#include "models/cnrg/simple_wiring.hpp"

namespace cnrg {
namespace {

struct Shaper {
  Layer dealt(Rng& rng) const {
    const Wiring wiring = wire_simply(grammar, grammar.derivation, rng, cancel);
    Layer layer{hierarchy.widened(wiring, request.module_size), targets,
                std::vector<Node>(wiring.node_count)};
    std::iota(layer.origins.begin(), layer.origins.end(), 0U);
    return layer;
  }

  /// Of fewer than 2n nodes. A part goes with a whole layer, which has room for its hubs' edges.
  Layer shaped(Node nodes, std::size_t edges, Rng& rng) const {
    Layer layer = dealt(rng);
    const std::vector<std::uint32_t> degrees = layer.wiring.degrees();
    if (const Node extra = nodes % grammar.node_count(); extra > 0) {
      const auto chosen = select_terminals(hierarchy, layer.wiring, targets, extra,
                                           request.module_size, nodes - 1, rng);
      const std::size_t share = edges - (nodes > extra ? layer.wiring.edge_count() : 0);
      Layer part = part_of(dealt(rng), chosen, share, rng);
      if (nodes > extra) part.append(layer);
      layer = std::move(part);
    }
    layer.make_simple(edges, degrees, rng, cancel);
    Annealer annealer(layer.wiring, layer.targets, fresh_schedule(request), rng, cancel);
    annealer.shape(request.effort);
    layer.wiring = annealer.ends().wiring();
    return layer;
  }

  const Grammar& grammar;
  const Hierarchy& hierarchy;
  const Targets& targets;
  const FreshRequest& request;
  const Cancel& cancel;
};

}  // namespace

Schedule fresh_schedule(const FreshRequest& request) {
  Schedule schedule = wide_schedule;
  if (request.scale > 1) schedule.divided_edges = std::numeric_limits<std::size_t>::max();
  return schedule;
}

Layer shaped_layers(const Grammar& grammar, const Hierarchy& hierarchy, const Targets& targets,
                    const FreshRequest& request, Rng& rng, const Cancel& cancel) {
  const Node n = grammar.node_count();
  const std::size_t m = grammar.edge_count();
  const Node nodes = std::max(static_cast<Node>(std::round(request.scale * n)), std::min(n, 2U));
  const auto edges = static_cast<std::size_t>(std::round(request.scale * static_cast<double>(m)));
  const Node others = std::max(nodes / n, 1U) - 1;
  const Node first_nodes = nodes - others * n;
  // Rounding may give the nodes a whole layer that the edges fall short of, or give a tree a cycle.
  std::size_t first_edges = std::max(edges - others * m, nodes >= n ? m : 0);
  if (m < n) first_edges = std::min<std::size_t>(first_edges, first_nodes - 1);

  const Shaper shaper{grammar, hierarchy, targets, request, cancel};
  std::vector<Layer> layers(others + 1);
  const std::uint64_t seed = rng.next();
  parallel_for(layers.size(), [&](std::size_t i) {
    Rng own(seed + i);
    layers[i] = i == 0 ? shaper.shaped(first_nodes, first_edges, own) : shaper.shaped(n, m, own);
  });
  Layer all;
  all.wiring.terminals.reserve(2 * (first_edges + others * m));
  all.wiring.scopes.reserve(2 * (first_edges + others * m));
  for (Layer& layer : layers) all.append(std::exchange(layer, {}));
  return all;
}

}  // namespace cnrg
