// Graphlet correlation distance (Yaveroğlu et al. 2014) and graphlet counts.

#include <algorithm>
#include <cmath>

#include "graph/partition.hpp"
#include "metrics/components.hpp"
#include "metrics/correlation.hpp"
#include "metrics/metric.hpp"
#include "metrics/orbits.hpp"

namespace cnrg {
namespace {

constexpr Statistic<std::vector<Orbits>> node_orbits{
    "orbits",
    [](const Profile& graph, const Cancel& cancel) { return count_orbits(graph.graph(), cancel); }};

/// The upper triangle of the graphlet correlation matrix of the largest component.
std::vector<double> correlate(const Profile& graph, std::initializer_list<std::size_t> chosen,
                              bool row_of_ones, const Cancel& cancel) {
  const std::vector<Orbits>& orbits = graph.get(node_orbits, cancel);
  const std::vector<Node> nodes =
      largest_component(graph.graph(), graph.get(component_members, cancel));
  std::vector<std::vector<std::uint64_t>> columns;
  for (const std::size_t orbit : chosen) {
    auto& column = columns.emplace_back(nodes.size() + (row_of_ones ? 1 : 0), 1);
    for (std::size_t row = 0; row < nodes.size(); ++row) column[row] = orbits[nodes[row]][orbit];
  }
  return spearman_correlations(columns);
}

std::vector<double> correlate15(const Profile& graph, const Cancel& cancel) {
  return correlate(graph, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14}, false, cancel);
}

std::vector<double> correlate11(const Profile& graph, const Cancel& cancel) {
  return correlate(graph, {0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11}, true, cancel);
}

Scores score_graphlets(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  const auto other = count_graphlets(graphs.other.get(node_orbits, cancel));
  const auto source = count_graphlets(graphs.source.get(node_orbits, cancel));
  double error = 0;
  for (std::size_t i = 0; i < source.size(); ++i) {
    const double wanted = graphs.scale * source[i].count;
    error += std::abs(other[i].count - wanted) / std::max(wanted, 1.0);
  }
  Scores scores{{"graphlet_error", error / static_cast<double>(source.size())}};
  for (const auto& [name, count] : other) scores.push_back({name, count});
  return scores;
}

}  // namespace

std::vector<Metric> graphlet_metrics() {
  std::vector<Output> counts{{"graphlet_error", "Graphlet error"}};
  for (const auto& [name, count] : count_graphlets({}))
    counts.push_back({name, name, Output::Role::count});
  return {{{"gcd", "graphlet correlation distance over 15 orbits", 2},
           euclidean_score("gcd", {"correlations15", correlate15}),
           {{"gcd", "GCD"}}},
          {{"gcd11", "graphlet correlation distance over 11 orbits", 2},
           euclidean_score("gcd11", {"correlations11", correlate11}),
           {{"gcd11", "GCD-11"}}},
          {{"graphlets", "nine graphlet counts and their mean relative error", 1},
           score_graphlets,
           counts}};
}

}  // namespace cnrg
