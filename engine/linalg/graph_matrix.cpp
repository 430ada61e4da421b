#include <algorithm>
#include <cmath>

#include "core/parallel.hpp"
#include "linalg/eigenpairs.hpp"

namespace cnrg {

void GraphMatrix::multiply(const double* x, double* y) const {
  constexpr std::size_t entries_per_task = 250'000;
  const auto offsets = graph.offsets();
  const auto targets = graph.targets();
  const std::size_t n = graph.node_count();
  const std::size_t chunks = 1 + targets.size() / entries_per_task;
  parallel_for(chunks, [&](std::size_t chunk) {
    for (std::size_t u = n * chunk / chunks, end = n * (chunk + 1) / chunks; u < end; ++u) {
      double sum = diagonal[u] * x[u];
      for (std::size_t slot = offsets[u]; slot < offsets[u + 1]; ++slot)
        sum += entries[slot] * x[targets[slot]];
      y[u] = sum;
    }
  });
}

GraphMatrix laplacian(const Graph& graph, const Multigraph* weights) {
  GraphMatrix matrix{graph, std::vector<double>(graph.node_count()),
                     std::vector<double>(graph.targets().size(), -1), 0};
  const bool weighted = weights != nullptr && weights->has_parallel_edges();
  for (Node u = 0; u < graph.node_count(); ++u) {
    std::uint64_t degree = graph.degree(u);
    for (std::size_t slot = graph.offsets()[u]; weighted && slot < graph.offsets()[u + 1]; ++slot) {
      matrix.entries[slot] *= weights->multiplicity(slot);
      degree += weights->multiplicity(slot) - 1;
    }
    matrix.diagonal[u] = static_cast<double>(degree);
    matrix.bound = std::max(matrix.bound, 2 * matrix.diagonal[u]);  // Gershgorin
  }
  return matrix;
}

GraphMatrix lazy_normalized_adjacency(const Graph& graph) {
  GraphMatrix matrix{graph, std::vector<double>(graph.node_count(), 1.0), {}, 2};
  matrix.entries.reserve(graph.targets().size());
  for (Node u = 0; u < graph.node_count(); ++u) {
    for (const Node v : graph.neighbors(u)) {
      matrix.entries.push_back(1 / std::sqrt(1.0 * graph.degree(u) * graph.degree(v)));
    }
  }
  return matrix;
}

}  // namespace cnrg
