// Local clustering coefficients (Watts and Strogatz 1998). O(m^1.5), where Boost.Graph tries every
// pair of a node's neighbours; `tools/bench kernels` times both.

#include "graph/motifs.hpp"
#include "metrics/distribution.hpp"

namespace cnrg {
namespace {

Distribution measure_clustering(const Profile& profile, const Cancel& cancel) {
  const std::vector<std::uint64_t> triangles = triangles_by_node(profile.graph(), cancel);
  std::vector<double> values(triangles.size(), 0);
  for (Node v = 0; v < values.size(); ++v) {
    const double degree = profile.graph().degree(v);
    if (degree >= 2) values[v] = static_cast<double>(2 * triangles[v]) / (degree * (degree - 1));
  }
  return Distribution::of_values(std::move(values));
}

constexpr Statistic<Distribution> node_clustering{"clustering", measure_clustering};

Scores score_clustering(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  constexpr std::string_view why = "a graph has no nodes";
  const Distribution& values = graphs.other.get(node_clustering, cancel);
  return {
      values.empty() ? Score{"mean_clustering", {}, why} : Score{"mean_clustering", values.mean()},
      ks_score("clustering_ks", graphs, node_clustering, why, cancel)};
}

}  // namespace

std::vector<Metric> clustering_metrics() {
  using enum Output::Role;
  return {{{"clustering", "the nodes' clustering coefficients", 1},
           score_clustering,
           {{"mean_clustering", "Mean clustering", property, 0, 1},
            {"clustering_ks", "Clustering KS distance", distance, 0, 1}}}};
}

}  // namespace cnrg
