// Chung and Lu (2002): nodes u and v are joined with chance min(1, d_u d_v / 2m). Drawn in
// O(n log n + m) by skipping over the pairs that fail (Miller and Hagberg 2011).
// The fit is one column: the ports' degrees.

#include <cmath>

#include "models/bits.hpp"
#include "models/degrees.hpp"
#include "models/rivals/ports.hpp"
#include "models/rivals/scaling.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

Fit fit_chung_lu(const Network& source, const Settings& /*settings*/, std::uint64_t /*seed*/,
                 const Cancel& /*cancel*/) {
  const Graph graph = port_graph(source);
  const Node n = source.simple().node_count();
  const std::size_t m = graph.edge_count();
  return {count_bits(n) + count_bits(m) + composition_bits(2 * m, graph.node_count()) +
              color_bits(source.kind(), n),
          {degree_sequence(graph)}};
}

/// Adds the edges between the ports of this type and those of its mate.
void add_independent_edges(const Ports& ports, EndType type, std::span<const std::uint32_t> degrees,
                           std::vector<Edge>& edges, Rng& rng, const Cancel& cancel) {
  const auto by_falling_degree = [&](EndType wanted) {
    std::vector<Node> order = ports.of_type(wanted);
    std::erase_if(order, [&](Node v) { return degrees[v] == 0; });
    std::ranges::stable_sort(order, std::greater(), [&](Node v) { return degrees[v]; });
    return order;
  };
  const std::vector<Node> from = by_falling_degree(type);
  const std::vector<Node> to = by_falling_degree(mate_type(type));
  double volume = 0;
  for (const Node v : to) volume += degrees[v];
  for (std::size_t i = 0; i < from.size(); ++i) {
    cancel.check_at(i);
    // Chances only fall along a row, so the last one seen bounds all that follow.
    double bound = 1;
    for (std::size_t j = type == mate_type(type) ? i + 1 : 0; j < to.size(); ++j) {
      if (bound < 1) {
        const double skipped = std::log1p(-rng.unit()) / std::log1p(-bound);
        if (skipped >= static_cast<double>(to.size() - j)) break;
        j += static_cast<std::size_t>(skipped);
      }
      const double chance = std::min(1.0, degrees[from[i]] / volume * degrees[to[j]]);
      if (rng.unit() * bound < chance) edges.push_back({from[i], to[j]});
      bound = chance;
    }
  }
}

Network draw_chung_lu(const Fit& fit, const Network& source, double scale, std::uint64_t seed,
                      const Cancel& cancel) {
  Rng rng(seed);
  const std::vector<std::uint32_t>& own = fit.columns[0];
  const unsigned shift = Ports(source).shift();
  std::vector<std::uint64_t> ranks(own.size() >> shift, 0);
  for (Node port = 0; port < own.size(); ++port)
    ranks[port >> shift] += std::uint64_t{source.color(port >> shift)} << 32 | own[port];
  const std::vector<Node> originals =
      repeated_nodes(ranks, scaled_nodes(static_cast<Node>(ranks.size()), scale), rng);
  const Ports ports(source, originals);
  std::vector<std::uint32_t> degrees(ports.count());
  for (Node port = 0; port < ports.count(); ++port)
    degrees[port] = own[ports.original(port, originals)];
  std::vector<Edge> edges;
  for (const EndType type : ports.first_types())
    add_independent_edges(ports, type, degrees, edges, rng, cancel);
  return ports.network(std::move(edges));
}

}  // namespace

Generator chung_lu_model() {
  return {{"chung_lu", "independent edges that keep each node's degree on average", 1, 0.1,
           only_scale, with_types},
          Nodes::kept,
          from_fit(draw_chung_lu),
          fit_chung_lu,
          0.01,
          {"degree_ks", "count_edge", "in_degree_ks", "out_degree_ks"}};
}

}  // namespace cnrg
