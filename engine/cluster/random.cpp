#include "cluster/clusterer.hpp"

namespace cnrg {

Divider random_divider(const Cancel& /*cancel*/, const Settings& /*settings*/) {
  return [](const Graph& part, Rng& rng) {
    std::vector<Node> side(part.node_count());
    for (Node v = 0; v < part.node_count(); ++v) side[v] = v % 2;
    rng.shuffle(side);
    return partition_by_label(std::move(side));
  };
}

}  // namespace cnrg
