// DeltaCon (Koutra, Vogelstein and Faloutsos 2013): compares the square roots of the affinities
// S = (I + ε²D − εA)⁻¹, a block of columns at a time, so that no n × n matrix is ever held.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/parallel.hpp"
#include "core/random.hpp"
#include "graph/canonical_order.hpp"
#include "metrics/affinities.hpp"
#include "metrics/metric.hpp"

namespace cnrg {
namespace {

struct DeltaCon {
  double euclidean = 0;
  double l1 = 0;
};

// Two graphs have no names in common, so nodes are matched by their places in canonical form.
constexpr Statistic<Graph> matching_form{"canonical form",
                                         [](const Profile& graph, const Cancel& cancel) {
                                           return canonical_form(graph.graph(), cancel);
                                         }};

/// Canonical too, unless thousands of nodes look alike, as in a large regular graph or lattice.
constexpr Statistic<Graph> quick_matching_form{"quick canonical form",
                                               [](const Profile& graph, const Cancel& cancel) {
                                                 return canonical_form(graph.graph(), cancel, 2000);
                                               }};

/// With the columns of S added up by `groups`, of which there are `count`.
DeltaCon distances(const Comparison& graphs, const Statistic<Graph>& form,
                   std::span<const Node> groups, Node count, const Cancel& cancel) {
  const auto n = static_cast<Node>(groups.size());
  const Graph a(n, graphs.source.get(form, cancel).edges());
  const Graph b(n, graphs.other.get(form, cancel).edges());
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
    return distances(graphs, matching_form, groups, static_cast<Node>(groups.size()), own);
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
  // Each sample gets groups of its own, so that an interval covers the estimate's error too.
  Rng(mix(seed, content_key(graphs.other.get(quick_matching_form, cancel)).low)).shuffle(groups);
  return {
      {"deltacon_fast", distances(graphs, quick_matching_form, groups, count, cancel).euclidean}};
}

}  // namespace

std::vector<Metric> deltacon_metrics() {
  return {{{"deltacon", "rooted Euclidean distance of node affinities", 2, 0.02},
           score_deltacon,
           {{"deltacon", "DeltaCon"}},
           Growth::quadratic,
           50'000,
           "deltacon_fast"},
          {{"deltacon_l1", "deltacon as a sum of absolute differences", 2, 0.02},
           score_deltacon_l1,
           {{"deltacon_l1", "L1 DeltaCon"}},
           Growth::quadratic,
           50'000,
           "deltacon_fast"},
          {{"deltacon_fast", "deltacon over 32 groups of nodes, in linear time", 2, 1},
           score_deltacon_fast,
           {{"deltacon_fast", "Grouped DeltaCon"}}}};
}

}  // namespace cnrg
