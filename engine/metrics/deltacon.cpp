// DeltaCon (Koutra, Vogelstein and Faloutsos 2013): compares the square roots of the affinities
// S = (I + ε²D − εA)⁻¹, a block of columns at a time, so that no n × n matrix is ever held.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "core/parallel.hpp"
#include "core/random.hpp"
#include "graph/cliques.hpp"
#include "metrics/affinities.hpp"
#include "metrics/metric.hpp"

namespace cnrg {
namespace {

struct DeltaCon {
  double euclidean = 0;
  double l1 = 0;
};

/// The graph padded to `size` nodes and numbered by falling degree, then by falling sum of
/// neighbours' degrees: the matching between two graphs whose nodes have no common names.
Graph matched(const Graph& graph, Node size) {
  const std::vector<std::uint64_t> sums = neighbor_degree_sums(graph);
  std::vector<Node> order(graph.node_count());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::sort(order, {}, [&](Node v) { return std::tuple(~graph.degree(v), ~sums[v], v); });
  return renumbered(graph, inverse(order), size);
}

/// With the columns of S added up by `groups`, of which there are `count`.
DeltaCon distances(const Comparison& graphs, std::span<const Node> groups, Node count,
                   const Cancel& cancel) {
  const auto n = static_cast<Node>(groups.size());
  const Graph a = matched(graphs.source.graph(), n);
  const Graph b = matched(graphs.other.graph(), n);
  std::vector<DeltaCon> parts((count + affinity_columns - 1) / affinity_columns);
  parallel_for(parts.size(), [&](std::size_t block) {
    std::vector<AffinityRow> seeds(n, AffinityRow{});
    for (Node v = 0; v < n; ++v) {
      if (groups[v] / affinity_columns == block) seeds[v][groups[v] % affinity_columns] = 1;
    }
    const std::vector<AffinityRow> first = affinities(a, seeds, cancel);
    const std::vector<AffinityRow> second = affinities(b, std::move(seeds), cancel);
    DeltaCon sum;
    for (Node v = 0; v < n; ++v) {
      for (std::size_t column = 0; column < affinity_columns; ++column) {
        const double gap = std::sqrt(std::max(first[v][column], 0.0)) -
                           std::sqrt(std::max(second[v][column], 0.0));
        sum.euclidean += gap * gap;
        sum.l1 += std::abs(gap);
      }
    }
    parts[block] = sum;
  });
  DeltaCon total;
  for (const DeltaCon& part : parts) total = {total.euclidean + part.euclidean, total.l1 + part.l1};
  return {std::sqrt(total.euclidean), total.l1};
}

std::vector<Node> one_group_each(const Comparison& graphs) {
  std::vector<Node> groups(
      std::max(graphs.source.graph().node_count(), graphs.other.graph().node_count()));
  std::iota(groups.begin(), groups.end(), 0U);
  return groups;
}

const DeltaCon& exact(const Comparison& graphs, const Cancel& cancel) {
  return graphs.shared.get("deltacon", cancel, [&](const Cancel& own) {
    const std::vector<Node> groups = one_group_each(graphs);
    return distances(graphs, groups, static_cast<Node>(groups.size()), own);
  });
}

Scores score_deltacon(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  return {{"deltacon", exact(graphs, cancel).euclidean}};
}

Scores score_deltacon_l1(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  return {{"deltacon_l1", exact(graphs, cancel).l1}};
}

Scores score_deltacon_fast(const Comparison& graphs, std::uint64_t seed, const Cancel& cancel) {
  constexpr Node count = 32;
  std::vector<Node> groups = one_group_each(graphs);
  for (Node& group : groups) group %= count;
  Rng(seed).shuffle(groups);
  return {{"deltacon_fast", distances(graphs, groups, count, cancel).euclidean}};
}

}  // namespace

std::vector<Metric> deltacon_metrics() {
  return {{{"deltacon", "rooted Euclidean distance of node affinities", 1, 0.02},
           score_deltacon,
           {{"deltacon", "DeltaCon"}},
           Growth::quadratic,
           50'000,
           "deltacon_fast"},
          {{"deltacon_l1", "deltacon as a sum of absolute differences", 1, 0.02},
           score_deltacon_l1,
           {{"deltacon_l1", "L1 DeltaCon"}},
           Growth::quadratic,
           50'000,
           "deltacon_fast"},
          {{"deltacon_fast", "deltacon over 32 groups of nodes, in linear time", 1, 1},
           score_deltacon_fast,
           {{"deltacon_fast", "Grouped DeltaCon"}}}};
}

}  // namespace cnrg
