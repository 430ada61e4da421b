// Components, and bridges by Boost.Graph. O(n + m).

#include "metrics/components.hpp"

#include <algorithm>
#include <boost/graph/biconnected_components.hpp>
#include <boost/property_map/function_property_map.hpp>

#include "graph/boost.hpp"
#include "graph/partition.hpp"
#include "metrics/metric.hpp"

namespace cnrg {
namespace {

/// A bridge is a biconnected component of one edge.
std::ptrdiff_t count_bridges(const Graph& graph) {
  // Boost names each edge's component once, so the names need only be listed.
  std::vector<std::size_t> blocks;
  const auto listed = boost::make_function_property_map<Edge>(
      [&](Edge /*edge*/) -> std::size_t& { return blocks.emplace_back(); });
  std::vector<std::uint32_t> sizes(boost::biconnected_components(graph, listed), 0);
  for (const std::size_t block : blocks) ++sizes[block];
  return std::ranges::count(sizes, 1U);
}

Scores score_components(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  const Graph& graph = graphs.other.graph();
  const Buckets<Node>& parts = graphs.other.get(component_members, cancel);
  std::vector<double> sizes(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) sizes[i] = static_cast<double>(parts[i].size());
  cancel.check();
  return {{"components", sizes.size()},
          sizes.empty() ? Score{"largest_share", {}, "the graph has no nodes"}
                        : Score{"largest_share", std::ranges::max(sizes) / graph.node_count()},
          {"bridges", count_bridges(graph)}};
}

}  // namespace

const Statistic<Buckets<Node>> component_members{
    "components",
    [](const Profile& graph, const Cancel&) { return members(components(graph.graph())); }};

std::vector<Metric> component_metrics() {
  using enum Output::Role;
  // The components are no count: a connected graph should stay in one piece at any scale.
  return {{{"components", "the components, the largest one's share, and the bridges", 1},
           score_components,
           {{"components", "Components", property},
            {"largest_share", "Share of the nodes in the largest component", property, 0, 1},
            {"bridges", "Bridges", count}}}};
}

}  // namespace cnrg
