// Spectral clustering (Ng, Jordan and Weiss 2002): k-means on the rows of the normalised
// adjacency's k leading eigenvectors, each row scaled to length 1.

#include <algorithm>
#include <cmath>

#include "cluster/clusterer.hpp"
#include "cluster/k_means.hpp"
#include "linalg/eigenpairs.hpp"

namespace cnrg {
namespace {

/// k = ⌊√(s/2)⌋ takes time of the order s · k² = s², so a very large part is first cut coarsely.
std::size_t cluster_count(Node size) {
  constexpr Node very_large = 50'000;
  if (size > very_large) return 16;
  return std::max<std::size_t>(2, static_cast<std::size_t>(std::sqrt(size / 2.0)));
}

Points unit_rows(const Eigenpairs& pairs, Node size) {
  const std::size_t k = pairs.values.size();
  Points points{k, std::vector<double>(size * k)};
  for (Node v = 0; v < size; ++v) {
    double squares = 0;
    for (std::size_t i = 0; i < k; ++i)
      squares += pairs.vectors[i * size + v] * pairs.vectors[i * size + v];
    // Never 0: the leading eigenvector of a connected graph has no zero entry.
    const double length = std::sqrt(squares);
    for (std::size_t i = 0; i < k; ++i)
      points.coordinates[v * k + i] = pairs.vectors[i * size + v] / length;
  }
  return points;
}

}  // namespace

Divider spectral_divider(const Cancel& cancel, const Settings& /*settings*/) {
  return [cancel](const Graph& part, Rng& rng) {
    if (Partition pieces = components(part); pieces.count > 1 || part.node_count() < 2)
      return pieces;
    const std::size_t k = cluster_count(part.node_count());
    const Eigenpairs pairs =
        largest_eigenpairs(lazy_normalized_adjacency(part), k, rng.next(), cancel);
    return partition_by_label(k_means(unit_rows(pairs, part.node_count()), k, rng, cancel));
  };
}

}  // namespace cnrg
