// Stochastic Kronecker graphs (Leskovec et al. 2010), drawn by the fast sampler: each edge descends
// k times into a quarter of the matrix, and is drawn again if it lands on a taken cell. O(m log n).
// Fitting is O(n + m). The fit is one column, n and m, and the initiator as the reals.

#include <cmath>
#include <unordered_set>

#include "models/bits.hpp"
#include "models/rivals/kronecker/kronfit.hpp"
#include "models/rivals/scaling.hpp"
#include "models/sampling.hpp"

namespace cnrg {
namespace {

constexpr int entry_bits = 16;

/// Without a limit, an initiator with nearly all its weight on fewer than m cells would never end.
constexpr std::size_t draws_per_edge = 100;

/// Fitting added isolated nodes, and this takes as many away, if there are as many.
Graph without_padding(const Graph& graph, Node wanted) {
  std::vector<Node> number(graph.node_count(), no_node);
  Node kept = 0;
  for (Node v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) > 0) number[v] = kept++;
  }
  return renumbered(graph, number, std::max(kept, wanted));
}

Fit fit_kronecker(const Network& network, const Settings& /*settings*/, std::uint64_t seed,
                  const Cancel& cancel) {
  const Graph& source = network.simple();
  const Node n = source.node_count();
  const auto m = static_cast<std::uint32_t>(source.edge_count());
  Fit fit{count_bits(n) + count_bits(m) + 3 * entry_bits, {{n, m}}};
  Rng rng(seed);
  for (const double entry : kronfit(source, rng, cancel))
    fit.reals.push_back(std::ldexp(std::round(std::ldexp(entry, entry_bits)), -entry_bits));
  return fit;
}

Network draw_kronecker(const Fit& fit, const Network& /*source*/, double scale, std::uint64_t seed,
                       const Cancel& cancel) {
  const Node n = scaled_nodes(fit.columns[0][0], scale);
  const auto m = std::min<std::uint64_t>(scaled_count(fit.columns[0][1], scale), pairs_among(n));
  const std::uint32_t levels = kronecker_levels(n);
  WeightedChoice quarters;
  for (const std::size_t entry : {0, 1, 1, 2}) quarters.add(fit.reals[entry]);
  Rng rng(seed);
  std::unordered_set<std::uint64_t> taken(m);
  std::vector<Edge> edges;
  for (std::size_t draw = 0; edges.size() < m && draw < draws_per_edge * m; ++draw) {
    cancel.check_at(draw);
    Edge edge;
    for (std::uint32_t level = 0; level < levels; ++level) {
      const std::uint32_t quarter = quarters.draw(rng);
      edge = {2 * edge.u + quarter / 2, 2 * edge.v + quarter % 2};
    }
    if (edge.u != edge.v && taken.insert(pair_key(edge.u, edge.v)).second) edges.push_back(edge);
  }
  return Multigraph(without_padding(Graph(Node{1} << levels, edges), n));
}

}  // namespace

Generator kronecker_model() {
  return {{"kronecker", "a stochastic Kronecker graph from a 2 x 2 initiator fitted by KronFit", 1,
           0.1, only_scale},
          Nodes::fresh,
          from_fit(draw_kronecker),
          fit_kronecker,
          20,
          {"count_edge"}};
}

}  // namespace cnrg
