#include "cluster/fiedler.hpp"

#include <algorithm>
#include <cmath>

#include "cluster/modularity.hpp"
#include "linalg/eigenpairs.hpp"

namespace cnrg {
namespace {

constexpr int smoothing_steps = 12;

struct Level {
  WeightedGraph network;
  /// Each node's node at the next level.
  std::vector<Node> group;
};

/// Groups as Louvain does, since tight groups are what the slowest modes are nearly constant on.
std::vector<Level> coarsen(const Graph& graph, Node coarse_size, Rng& rng, const Cancel& cancel) {
  ModularityMoves moves(cancel);
  std::vector<Level> levels(1);
  levels[0].network.assign(graph);
  while (levels.back().network.size() > coarse_size) {
    auto& [network, group] = levels.back();
    fill_in_order(group, network.size());
    moves.move_nodes(network, group, rng);
    const Node count = moves.renumber(group);
    if (count < 2 || count == network.size()) break;
    Level next;
    moves.aggregate(network, group, count, next.network);
    levels.push_back(std::move(next));
  }
  return levels;
}

/// The slowest mode of a random walk on the network: its Fiedler vector over √volume.
std::vector<double> slowest_mode(const WeightedGraph& network, Rng& rng, const Cancel& cancel) {
  std::vector<MultiEdge> edges;
  for (Node u = 0; u < network.size(); ++u) {
    network.for_each_arc(u, [&](Node v, std::uint32_t weight) {
      if (u < v) edges.push_back({u, v, weight});
    });
  }
  merge_parallel_edges(edges, network.size());
  const Multigraph weights = from_sorted_edges(network.size(), edges);
  GraphMatrix matrix{weights.simple(), std::vector<double>(network.size(), 2.0), {}, 2};
  for (Node u = 0; u < network.size(); ++u) {
    const double volume = network.volumes[u];
    for (const Node v : weights.simple().neighbors(u)) {
      const double weight = weights.multiplicity(matrix.entries.size());
      matrix.entries.push_back(weight / std::sqrt(volume * network.volumes[v]));
      matrix.diagonal[u] -= weight / volume;
    }
  }
  const Eigenpairs pairs = largest_eigenpairs(matrix, 2, rng.next(), cancel);
  std::vector<double> mode(network.size());
  for (Node v = 0; v < network.size(); ++v)
    mode[v] = pairs.vector(1)[v] / std::sqrt(network.volumes[v]);
  return mode;
}

/// Steps of the lazy walk, which damp all modes but the slow ones.
void smooth(const WeightedGraph& network, std::vector<double>& mode, const Cancel& cancel) {
  std::vector<double> next(mode.size());
  for (int step = 0; step < smoothing_steps; ++step) {
    cancel.check();
    for (Node u = 0; u < network.size(); ++u) {
      double pull = 0;
      network.for_each_arc(
          u, [&](Node v, std::uint32_t weight) { pull += weight * (mode[v] - mode[u]); });
      next[u] = mode[u] + pull / (2.0 * network.volumes[u]);
    }
    mode.swap(next);
  }
}

}  // namespace

std::vector<double> fiedler_vector(const Graph& graph, Rng& rng, const Cancel& cancel) {
  const Eigenpairs pairs =
      largest_eigenpairs(lazy_normalized_adjacency(graph), 2, rng.next(), cancel);
  return {pairs.vector(1).begin(), pairs.vector(1).end()};
}

std::vector<double> multilevel_fiedler_vector(const Graph& graph, Node coarse_size, Rng& rng,
                                              const Cancel& cancel) {
  std::vector<Level> levels = coarsen(graph, coarse_size, rng, cancel);
  std::vector<double> mode = slowest_mode(levels.back().network, rng, cancel);
  for (levels.pop_back(); !levels.empty(); levels.pop_back()) {
    std::vector<double> finer;
    for (const Node group : levels.back().group) finer.push_back(mode[group]);
    smooth(levels.back().network, finer, cancel);
    mode = std::move(finer);
  }
  for (Node v = 0; v < graph.node_count(); ++v) mode[v] *= std::sqrt(graph.degree(v));
  return mode;
}

}  // namespace cnrg
