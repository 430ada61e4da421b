// Spectral clustering (Ng, Jordan and Weiss 2002): k-means on the rows of the normalised
// adjacency's k leading eigenvectors, each row scaled to length 1.

#include <algorithm>
#include <cmath>
#include <numeric>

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

Points unit_rows(std::vector<float> rows, std::size_t k) {
  for (std::size_t first = 0; first < rows.size(); first += k) {
    const auto row = std::span(rows).subspan(first, k);
    const float length = std::sqrt(std::inner_product(row.begin(), row.end(), row.begin(), 0.0F));
    if (length == 0) continue;
    for (float& x : row) x /= length;
  }
  return {k, std::move(rows)};
}

}  // namespace

Divider spectral_divider(const Cancel& cancel, const Settings& /*settings*/) {
  return [cancel](const Graph& part, Rng& rng) {
    if (Partition pieces = components(part); pieces.count > 1 || part.node_count() < 2)
      return pieces;
    const std::size_t k = cluster_count(part.node_count());
    const Points points =
        unit_rows(leading_subspace(lazy_normalized_adjacency(part), k, rng.next(), cancel), k);
    return partition_by_label(k_means(points, k, rng, cancel));
  };
}

}  // namespace cnrg
