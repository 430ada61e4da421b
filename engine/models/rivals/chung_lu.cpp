// Chung and Lu (2002): nodes u and v are joined with chance min(1, d_u d_v / 2m). Drawn in
// O(n log n + m) by skipping over the pairs that fail (Miller and Hagberg 2011).
// The fit is one column: the degrees.

#include <cmath>

#include "models/bits.hpp"
#include "models/degrees.hpp"
#include "models/rivals/scaling.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

Fit fit_chung_lu(const Graph& source, const Settings& /*settings*/, std::uint64_t /*seed*/,
                 const Cancel& /*cancel*/) {
  const Node n = source.node_count();
  const std::size_t m = source.edge_count();
  return {count_bits(n) + count_bits(m) + composition_bits(2 * m, n), {degree_sequence(source)}};
}

Multigraph draw_chung_lu(const Fit& fit, double scale, std::uint64_t seed, const Cancel& cancel) {
  Rng rng(seed);
  const std::vector<std::uint64_t> own(fit.columns[0].begin(), fit.columns[0].end());
  std::vector<std::uint32_t> degrees;
  for (const Node v : repeated_nodes(own, scaled_nodes(static_cast<Node>(own.size()), scale), rng))
    degrees.push_back(fit.columns[0][v]);
  const double volume = std::accumulate(degrees.begin(), degrees.end(), 0.0);
  std::vector<Node> order;
  for (Node v = 0; v < degrees.size(); ++v) {
    if (degrees[v] > 0) order.push_back(v);
  }
  std::ranges::stable_sort(order, std::greater(), [&](Node v) { return degrees[v]; });

  std::vector<Edge> edges;
  for (std::size_t i = 0; i < order.size(); ++i) {
    cancel.check_at(i);
    // Chances only fall along a row, so the last one seen bounds all that follow.
    double bound = 1;
    for (std::size_t j = i + 1; j < order.size(); ++j) {
      if (bound < 1) {
        const double skipped = std::log1p(-rng.unit()) / std::log1p(-bound);
        if (skipped >= static_cast<double>(order.size() - j)) break;
        j += static_cast<std::size_t>(skipped);
      }
      const double chance = std::min(1.0, degrees[order[i]] / volume * degrees[order[j]]);
      if (rng.unit() * bound < chance) edges.push_back({order[i], order[j]});
      bound = chance;
    }
  }
  return {static_cast<Node>(degrees.size()), edges};
}

}  // namespace

Generator chung_lu_model() {
  return {
      {"chung_lu", "independent edges that keep each node's degree on average", 1, 0.1, only_scale},
      Nodes::kept,
      from_fit(draw_chung_lu),
      fit_chung_lu,
      0.01,
      {"degree_ks", "count_edge"}};
}

}  // namespace cnrg
