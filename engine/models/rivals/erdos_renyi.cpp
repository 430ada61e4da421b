// G(n, m) (Erdős and Rényi 1959), drawn in O(m) but for a nearly complete graph.
// The fit is one column: n and m.

#include <unordered_set>

#include "models/bits.hpp"
#include "models/rivals/scaling.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

Fit fit_erdos_renyi(const Graph& source, const Settings& /*settings*/, std::uint64_t /*seed*/,
                    const Cancel& /*cancel*/) {
  const Node n = source.node_count();
  const auto m = static_cast<std::uint32_t>(source.edge_count());
  return {count_bits(n) + count_bits(m), {{n, m}}};
}

Multigraph draw_erdos_renyi(const Fit& fit, double scale, std::uint64_t seed,
                            const Cancel& cancel) {
  const Node n = scaled_nodes(fit.columns[0][0], scale);
  const auto m = std::min<std::uint64_t>(scaled_count(fit.columns[0][1], scale), pairs_among(n));
  Rng rng(seed);
  std::unordered_set<std::uint64_t> taken(m);
  std::vector<Edge> edges;
  // Even a complete graph takes only about m ln m draws.
  for (std::size_t step = 0; edges.size() < m; ++step) {
    cancel.check_at(step);
    const Node u = rng.below(n);
    const Node v = rng.below(n);
    if (u != v && taken.insert(pair_key(u, v)).second) edges.push_back({u, v});
  }
  return {n, edges};
}

}  // namespace

Generator erdos_renyi_model() {
  return {{"erdos_renyi", "a uniform graph with the same node and edge counts", 1, 0.1, only_scale},
          Nodes::fresh,
          from_fit(draw_erdos_renyi),
          fit_erdos_renyi,
          0.01,
          {"count_edge"}};
}

}  // namespace cnrg
