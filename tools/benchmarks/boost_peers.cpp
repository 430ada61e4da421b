#include "boost_peers.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/clustering_coefficient.hpp>
#include <numeric>

#include "graph/boost.hpp"

namespace cnrg::bench {

double boost_searches(const Graph& graph, std::span<const Node> starts) {
  double sum = 0;
  for (const Node start : starts) {
    std::vector<Node> lengths(graph.node_count(), 0);
    boost::breadth_first_search(graph, start,
                                boost::visitor(boost::make_bfs_visitor(boost::record_distances(
                                    lengths.data(), boost::on_tree_edge()))));
    sum = std::accumulate(lengths.begin(), lengths.end(), sum);
  }
  return sum;
}

double boost_mean_clustering(const Graph& graph) {
  double sum = 0;
  for (Node v = 0; v < graph.node_count(); ++v) sum += boost::clustering_coefficient(graph, v);
  return sum / graph.node_count();
}

}  // namespace cnrg::bench
