// Halves a part at the median of its normalised Laplacian's Fiedler vector.

#include <algorithm>
#include <numeric>

#include "cluster/clusterer.hpp"
#include "cluster/fiedler.hpp"

namespace cnrg {

Divider conductance_divider(const Cancel& cancel, const Settings& /*settings*/) {
  return [cancel](const Graph& part, Rng& rng) {
    if (Partition pieces = components(part); pieces.count > 1 || part.node_count() < 2)
      return pieces;
    // In a larger part the low eigenvalues crowd together, and an exact solve is far from linear.
    constexpr Node exact_limit = 20'000;
    const std::vector<double> fiedler =
        part.node_count() <= exact_limit
            ? fiedler_vector(part, rng, cancel)
            : multilevel_fiedler_vector(part, exact_limit / 4, rng, cancel);

    // By rank, so that nodes tied at the median cannot leave one side empty.
    std::vector<Node> order(part.node_count());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, {}, [&](Node v) { return std::pair(fiedler[v], v); });
    std::vector<Node> side(order.size(), 0);
    for (std::size_t rank = order.size() / 2; rank < order.size(); ++rank) side[order[rank]] = 1;
    return partition_by_label(std::move(side));
  };
}

}  // namespace cnrg
