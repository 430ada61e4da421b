// The modularity of a Leiden partition, for which Boost.Graph has no algorithm.

#include "metrics/modularity.hpp"

#include "cluster/clusterer.hpp"
#include "metrics/metric.hpp"

namespace cnrg {
namespace {

Scores score_modularity(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  const Graph& graph = graphs.other.graph();
  if (graph.edge_count() == 0) return {{"modularity", {}, "the graph has no edges"}};
  // With a fixed seed, a graph has one value, whatever it is compared with.
  Rng rng(1);
  return {{"modularity", modularity(graph, leiden_divider(cancel)(graph, rng))}};
}

}  // namespace

double modularity(const Graph& graph, const Partition& communities) {
  const auto ends = static_cast<std::int64_t>(graph.targets().size());
  std::vector<std::int64_t> volumes(communities.count, 0);
  std::int64_t sum = 0;
  for (Node u = 0; u < graph.node_count(); ++u) {
    volumes[communities.part[u]] += graph.degree(u);
    for (const Node v : graph.neighbors(u))
      sum += communities.part[u] == communities.part[v] ? ends : 0;
  }
  for (const std::int64_t volume : volumes) sum -= volume * volume;
  return static_cast<double>(sum) / static_cast<double>(ends * ends);
}

std::vector<Metric> modularity_metrics() {
  return {{{"modularity", "the modularity of a Leiden partition", 1, 0.5},
           score_modularity,
           {{"modularity", "Modularity", Output::Role::property, -0.5, 1}}}};
}

}  // namespace cnrg
