// Betweenness (Brandes 2001) over all components, by Boost.Graph. O(n (n + m)).

#include <boost/graph/betweenness_centrality.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <cmath>

#include "graph/boost.hpp"
#include "metrics/distribution.hpp"

namespace cnrg {
namespace {

/// Each is a share of the pairs of other nodes. Empty if the paths cannot be counted.
Distribution measure_betweenness(const Profile& profile, const Cancel& cancel) {
  const Node n = profile.graph().node_count();
  std::vector<double> values(n);
  std::vector<std::vector<Edge>> incoming(n);
  std::vector<Node> distances(n);
  std::vector<double> dependencies(n);
  // Boost's default is a whole number, which a mesh of 20 by 20 would overflow.
  std::vector<double> paths(n);
  bool overflowed = false;
  std::size_t step = 0;
  // The algorithm takes no visitor, but each search adds to the value of every node that it met.
  const auto watched = boost::make_function_property_map<Node>([&](Node v) -> double& {
    cancel.check_at(step++);
    overflowed |= std::isinf(paths[v]);
    return values[v];
  });
  boost::brandes_betweenness_centrality(profile.graph(), watched, boost::dummy_property_map(),
                                        incoming.data(), distances.data(), dependencies.data(),
                                        paths.data(), get(boost::vertex_index, profile.graph()));
  if (overflowed) return {};
  const double pairs = n < 3 ? 1 : (n - 1.0) * (n - 2.0) / 2;
  for (double& value : values) value /= pairs;
  return Distribution::of_values(std::move(values));
}

constexpr Statistic<Distribution> node_betweenness{"betweenness", measure_betweenness};

Scores score_betweenness(const Comparison& graphs, std::uint64_t /*seed*/, const Cancel& cancel) {
  const bool empty =
      graphs.source.graph().node_count() == 0 || graphs.other.graph().node_count() == 0;
  return {ks_score("betweenness_ks", graphs, node_betweenness,
                   empty ? "a graph has no nodes" : "two nodes have over 1e308 shortest paths",
                   cancel)};
}

}  // namespace

std::vector<Metric> betweenness_metrics() {
  return {{{"betweenness", "Kolmogorov-Smirnov distance of the nodes' betweenness", 1, 0.03},
           score_betweenness,
           {{"betweenness_ks", "Betweenness KS distance", Output::Role::distance, 0, 1}},
           Growth::quadratic,
           50'000,
           "paths"}};
}

}  // namespace cnrg
