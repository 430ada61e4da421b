// The metrics that need only degrees, triangles or edges.

#include "graph/motifs.hpp"
#include "metrics/distribution.hpp"

namespace cnrg {
namespace {

constexpr Statistic<Distribution> degree_distribution{
    "degrees", [](const Profile& profile, const Cancel& /*cancel*/) {
      std::vector<std::uint64_t> counts(profile.graph().max_degree() + 1, 0);
      for (Node v = 0; v < profile.graph().node_count(); ++v) ++counts[profile.graph().degree(v)];
      return Distribution::of_counts(counts);
    }};

Scores score_degree_ks(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  return {ks_score("degree_ks", graphs, degree_distribution, "a graph has no nodes", cancel)};
}

Scores score_transitivity(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  const Graph& graph = graphs.other.graph();
  const std::vector<std::uint64_t> triangles = triangles_by_node(graph, cancel);
  std::uint64_t closed = 0;
  std::uint64_t wedges = 0;
  for (Node v = 0; v < graph.node_count(); ++v) {
    const std::uint64_t degree = graph.degree(v);
    closed += triangles[v];
    wedges += degree * (degree - 1) / 2;
  }
  if (wedges == 0) return {{"transitivity", {}, "no node has two neighbours"}};
  return {{"transitivity", static_cast<double>(closed) / static_cast<double>(wedges)}};
}

Scores score_assortativity(const Comparison& graphs, std::uint64_t /*seed*/,
                           const Cancel& /*cancel*/) {
  // Newman (2002), in whole numbers, so that a variance of 0 is exactly 0.
  const Graph& graph = graphs.other.graph();
  const std::vector<std::uint64_t> neighbor_sums = neighbor_degree_sums(graph);
  const __int128_t ends = graph.targets().size();
  __int128_t sum = 0;
  __int128_t squares = 0;
  __int128_t products = 0;
  for (Node v = 0; v < graph.node_count(); ++v) {
    const __int128_t degree = graph.degree(v);
    sum += degree * degree;
    squares += degree * degree * degree;
    products += degree * neighbor_sums[v];
  }
  const __int128_t variance = ends * squares - sum * sum;
  if (variance == 0) return {{"assortativity", {}, "all edge ends have the same degree"}};
  return {{"assortativity",
           static_cast<double>(ends * products - sum * sum) / static_cast<double>(variance)}};
}

Scores score_edge_overlap(const Comparison& graphs, std::uint64_t /*seed*/,
                          const Cancel& /*cancel*/) {
  const Graph& source = graphs.source.graph();
  if (!graphs.nodes_correspond)
    return {{"edge_overlap", {}, "the nodes do not correspond to the source's"}};
  if (source.edge_count() == 0) return {{"edge_overlap", {}, "the source has no edges"}};
  return {{"edge_overlap", static_cast<double>(shared_edge_count(source, graphs.other.graph())) /
                               static_cast<double>(source.edge_count())}};
}

}  // namespace

std::vector<Metric> structure_metrics() {
  using enum Output::Role;
  return {{{"degree_ks", "Kolmogorov-Smirnov distance of the degrees", 1},
           score_degree_ks,
           {{"degree_ks", "Degree KS distance", distance, 0, 1}}},
          {{"transitivity", "the share of wedges that are closed", 1},
           score_transitivity,
           {{"transitivity", "Transitivity", property, 0, 1}}},
          {{"assortativity", "the correlation of degrees along edges", 1},
           score_assortativity,
           {{"assortativity", "Assortativity", property, -1, 1}}},
          {{"edge_overlap", "the share of the source's edges that are present", 1},
           score_edge_overlap,
           {{"edge_overlap", "Share of the source's edges that are present", copying, 0, 1}}}};
}

}  // namespace cnrg
