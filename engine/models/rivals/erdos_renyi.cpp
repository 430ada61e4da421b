// G(n, m) (Erdős and Rényi 1959), drawn in O(m) but for a nearly complete graph.
// The fit is one column: n, and the edges at each first type of port.

#include <unordered_set>

#include "models/bits.hpp"
#include "models/rivals/ports.hpp"
#include "models/rivals/scaling.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

Fit fit_erdos_renyi(const Network& source, const Settings& /*settings*/, std::uint64_t /*seed*/,
                    const Cancel& /*cancel*/) {
  const Node n = source.simple().node_count();
  const Ports ports(source);
  const Graph graph = port_graph(source);
  Fit fit{count_bits(n), {{n}}};
  for (const EndType type : ports.first_types()) {
    std::uint32_t ends = 0;
    for (const Node port : ports.of_type(type)) ends += graph.degree(port);
    fit.model_bits +=
        count_bits(fit.columns[0].emplace_back(type == mate_type(type) ? ends / 2 : ends));
  }
  // The nodes are all alike, so only the number of each colour is kept.
  const GraphKind& kind = source.kind();
  fit.model_bits +=
      composition_bits(n, std::max<std::size_t>(kind.classes.size(), 1) * (kind.bipartite ? 2 : 1));
  return fit;
}

Network draw_erdos_renyi(const Fit& fit, const Network& source, double scale, std::uint64_t seed,
                         const Cancel& cancel) {
  const Node n = scaled_nodes(fit.columns[0][0], scale);
  Rng rng(seed);
  const std::vector<std::uint64_t> colors(source.colors().begin(), source.colors().end());
  const Ports ports(source, colors.empty() ? std::vector<Node>(n) : repeated_nodes(colors, n, rng));
  std::vector<Edge> edges;
  auto count = fit.columns[0].begin();
  for (const EndType type : ports.first_types()) {
    const std::vector<Node> from = ports.of_type(type);
    const std::vector<Node> to = ports.of_type(mate_type(type));
    const std::uint64_t pairs =
        source.kind().bipartite ? from.size() * to.size() : pairs_among(n) << ports.shift();
    const auto m = std::min<std::uint64_t>(scaled_count(*++count, scale), pairs);
    std::unordered_set<std::uint64_t> taken(m);
    // Even a complete graph takes only about m ln m draws.
    for (std::size_t step = 0; taken.size() < m; ++step) {
      cancel.check_at(step);
      const Node u = from[rng.below(from.size())];
      const Node v = to[rng.below(to.size())];
      if ((u ^ v) >> ports.shift() != 0 && taken.insert(pair_key(u, v)).second)
        edges.push_back({u, v});
    }
  }
  return ports.network(std::move(edges));
}

}  // namespace

Generator erdos_renyi_model() {
  return {{"erdos_renyi", "a uniform graph with the same node and edge counts", 1, 0.1, only_scale,
           with_types},
          Nodes::fresh,
          from_fit(draw_erdos_renyi),
          fit_erdos_renyi,
          0.01,
          {"count_edge"}};
}

}  // namespace cnrg
