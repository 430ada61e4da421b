// The weights, and their sums at each node. O(m log m).

#include <algorithm>

#include "core/buckets.hpp"
#include "metrics/distribution.hpp"

namespace cnrg {
namespace {

Distribution measure_strengths(const Profile& profile, const Cancel& /*cancel*/) {
  const EdgeRows rows = profile.network().rows();
  Buckets<double> at_nodes(profile.graph().node_count(), [&](auto put) {
    for (std::size_t i = 0; i < rows.edges.size(); ++i) {
      for (const Node v : {rows.edges[i].u, rows.edges[i].v}) put(v, rows.weights[i]);
    }
  });
  std::vector<double> sums(at_nodes.size(), 0);
  for (std::size_t v = 0; v < sums.size(); ++v) {
    // In order of size, so that the names of the nodes have no bearing on the rounding.
    std::ranges::sort(at_nodes[v]);
    for (const double weight : at_nodes[v]) sums[v] += weight;
  }
  return Distribution::of_values(std::move(sums));
}

constexpr Statistic<Distribution> node_strengths{"strengths", measure_strengths};
constexpr Statistic<Distribution> edge_weights{
    "weights", [](const Profile& profile, const Cancel& /*cancel*/) {
      return Distribution::of_values(profile.network().rows().weights);
    }};

Scores score_weight_ks(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  return {ks_score("weight_ks", graphs, edge_weights, "a graph has no edges", cancel)};
}

Scores score_strength_ks(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  return {ks_score("strength_ks", graphs, node_strengths, "a graph has no nodes", cancel)};
}

}  // namespace

std::vector<Metric> weight_metrics() {
  using enum Output::Role;
  return {
      feature_metric({.name = "weight_ks",
                      .summary = "Kolmogorov-Smirnov distance of the weights",
                      .keeps = with_weights},
                     score_weight_ks, {{"weight_ks", "Weight KS distance", distance, 0, 1}}),
      feature_metric({.name = "strength_ks",
                      .summary = "Kolmogorov-Smirnov distance of the nodes' total weights",
                      .keeps = with_weights},
                     score_strength_ks, {{"strength_ks", "Strength KS distance", distance, 0, 1}})};
}

}  // namespace cnrg
