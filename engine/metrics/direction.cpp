// The metrics of a directed graph. Parallel arcs count once.

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>
#include <cmath>

#include "core/text.hpp"
#include "graph/triads.hpp"
#include "metrics/distribution.hpp"

namespace cnrg {
namespace {

/// A rarer triad's count is mostly chance.
constexpr double least_triads = 100;

template <Way Excluded>
Distribution measure_arc_degrees(const Profile& profile, const Cancel& /*cancel*/) {
  const Graph& graph = profile.graph();
  std::vector<std::uint64_t> counts(graph.max_degree() + 1, 0);
  for (Node v = 0; v < graph.node_count(); ++v) {
    std::size_t degree = 0;
    for (std::size_t slot = graph.offsets()[v]; slot < graph.offsets()[v + 1]; ++slot)
      degree += profile.network().way(slot) != Excluded ? 1 : 0;
    ++counts[degree];
  }
  return Distribution::of_counts(counts);
}

constexpr Statistic<Distribution> in_degrees{"in_degrees", measure_arc_degrees<Way::out>};
constexpr Statistic<Distribution> out_degrees{"out_degrees", measure_arc_degrees<Way::in>};
constexpr Statistic<std::array<double, 16>> triad_counts{
    "triads", [](const Profile& profile, const Cancel& cancel) {
      return triad_census(profile.network(), cancel);
    }};

Scores score_in_degrees(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  return {ks_score("in_degree_ks", graphs, in_degrees, "a graph has no nodes", cancel)};
}

Scores score_out_degrees(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  return {ks_score("out_degree_ks", graphs, out_degrees, "a graph has no nodes", cancel)};
}

Scores score_reciprocity(const Comparison& graphs, std::uint64_t /*seed*/,
                         const Cancel& /*cancel*/) {
  const auto arcs = static_cast<double>(graphs.other.network().tie_count());
  const auto edges = static_cast<double>(graphs.other.graph().edge_count());
  if (arcs == 0) return {{"reciprocity", {}, "the graph has no arcs"}};
  return {{"reciprocity", 2 * (arcs - edges) / arcs}};
}

/// The counts' outputs, in the order of `triad_names`, and then the error's.
const std::vector<Output>& triad_outputs() {
  static const auto texts = [] {
    std::vector<std::array<std::string, 2>> names;
    for (const std::string_view name : triad_names)
      names.push_back({"triad_" + lower_case(name), "Triads " + std::string(name)});
    return names;
  }();
  static const auto outputs = [] {
    std::vector<Output> rows;
    for (const auto& [name, title] : texts) rows.push_back({name, title, Output::Role::count});
    rows.push_back({"triad_error", "Mean relative error of the triads"});
    return rows;
  }();
  return outputs;
}

Scores score_triads(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  const auto& other = graphs.other.get(triad_counts, cancel);
  const auto& source = graphs.source.get(triad_counts, cancel);
  Scores scores;
  double errors = 0;
  int counted = 0;
  for (std::size_t i = 0; i < other.size(); ++i) {
    const std::string_view name = triad_outputs()[i].name;
    scores.push_back(i < connected_triad_count || graphs.scale == 1
                         ? Score{name, other[i]}
                         : Score{name, {}, "it does not grow in step with the scale"});
    if (i >= connected_triad_count || source[i] < least_triads) continue;
    errors += std::abs(other[i] / (graphs.scale * source[i]) - 1);
    ++counted;
  }
  scores.push_back(
      counted > 0 ? Score{"triad_error", errors / counted}
                  : Score{"triad_error", {}, "no connected triad occurs 100 times in the source"});
  return scores;
}

Scores score_strong_components(const Comparison& graphs, std::uint64_t /*seed*/,
                               const Cancel& /*cancel*/) {
  const Graph& graph = graphs.other.graph();
  if (graph.node_count() == 0)
    return {{"strong_components", 0}, {"largest_strong_share", {}, "the graph has no nodes"}};
  std::vector<std::pair<Node, Node>> arcs;
  std::size_t slot = 0;
  for (Node u = 0; u < graph.node_count(); ++u) {
    for (const Node v : graph.neighbors(u)) {
      if (graphs.other.network().way(slot++) != Way::in) arcs.emplace_back(u, v);
    }
  }
  const boost::compressed_sparse_row_graph<> directed(boost::edges_are_sorted, arcs.begin(),
                                                      arcs.end(), graph.node_count());
  std::vector<std::size_t> parts(graph.node_count());
  std::vector<double> sizes(
      boost::strong_components(directed, boost::make_iterator_property_map(
                                             parts.begin(), get(boost::vertex_index, directed))),
      0);
  for (const std::size_t part : parts) ++sizes[part];
  return {{"strong_components", sizes.size()},
          {"largest_strong_share", std::ranges::max(sizes) / graph.node_count()}};
}

}  // namespace

std::vector<Metric> direction_metrics() {
  using enum Output::Role;
  const auto about = [](std::string_view name, std::string_view summary) {
    return About{.name = name, .summary = summary, .keeps = with_direction};
  };
  return {
      feature_metric(about("reciprocity", "the share of arcs whose opposite is there"),
                     score_reciprocity, {{"reciprocity", "Reciprocity", property, 0, 1}}),
      feature_metric(about("in_degree_ks", "Kolmogorov-Smirnov distance of the in-degrees"),
                     score_in_degrees, {{"in_degree_ks", "In-degree KS distance", distance, 0, 1}}),
      feature_metric(about("out_degree_ks", "Kolmogorov-Smirnov distance of the out-degrees"),
                     score_out_degrees,
                     {{"out_degree_ks", "Out-degree KS distance", distance, 0, 1}}),
      feature_metric(about("triads", "the triad census, and its error"), score_triads,
                     triad_outputs()),
      feature_metric(
          about("strong_components", "the strong components, and the largest one's share"),
          score_strong_components,
          {{"strong_components", "Strong components", count},
           {"largest_strong_share", "Share of the nodes in the largest strong component", property,
            0, 1}})};
}

}  // namespace cnrg
