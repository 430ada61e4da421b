// Louvain (Blondel, Guillaume, Lambiotte and Lefebvre 2008): move nodes until none gains, make
// each community a node, and repeat until nothing merges.

#include "cluster/clusterer.hpp"
#include "cluster/modularity.hpp"

namespace cnrg {
namespace {

class Louvain {
 public:
  Louvain(const Cancel& cancel, double resolution) : resolution_(resolution), moves_(cancel) {}

  Partition operator()(const Graph& graph, Rng& rng) {
    network_.assign(graph, resolution_);
    Partition result;
    fill_in_order(result.part, graph.node_count());
    while (true) {
      fill_in_order(community_, network_.size());
      while (moves_.move_nodes(network_, community_, rng)) {
      }
      result.count = moves_.renumber(community_);
      for (Node& part : result.part) part = community_[part];
      if (result.count == network_.size()) return result;
      moves_.aggregate(network_, community_, result.count, coarse_);
      std::swap(network_, coarse_);
    }
  }

 private:
  double resolution_;
  ModularityMoves moves_;
  WeightedGraph network_;
  WeightedGraph coarse_;
  std::vector<Node> community_;
};

}  // namespace

Divider louvain_divider(const Cancel& cancel, const Settings& settings) {
  return Louvain(cancel, settings[resolution_option]);
}

}  // namespace cnrg
