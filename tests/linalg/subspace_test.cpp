#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <numeric>

#include "core/parallel.hpp"
#include "graph/partition.hpp"
#include "linalg/solvers.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

/// Checks that the estimate is orthonormal, and returns its sum of the normalised Laplacian's form.
/// No vectors have a smaller sum than the eigenvectors.
double relaxed_cut(const Graph& graph, std::size_t count) {
  const auto rows = filtered_subspace(lazy_normalized_adjacency(graph), count, 1, {}).value();
  double cut = 0;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      double product = 0;
      for (Node v = 0; v < graph.node_count(); ++v)
        product += rows[v * count + i] * rows[v * count + j];
      EXPECT_NEAR(product, i == j ? 1 : 0, 2e-3);
    }
    const auto at = [&](Node v) { return rows[v * count + i] / std::sqrt(graph.degree(v)); };
    for (const auto [u, v] : graph.edges()) cut += std::pow(at(u) - at(v), 2);
  }
  return cut;
}

TEST(LeadingSubspace, CutsWithinAPercentOfTheDenseSolversEigenvectors) {
  Rng rng(1);
  const Graph sparse = random_graph(200, 0.012, rng);
  for (const Graph& graph :
       {induced_subgraph(sparse, largest_component(sparse)), random_graph(130, 0.3, rng),
        grid(11, 13), cycle(150), star(120), clique(90), biclique(3, 100), hypercube(7)}) {
    const std::vector<double> values = all_eigenvalues(lazy_normalized_adjacency(graph));
    for (const int count : {2, 8, 17}) {
      const double least = 2 * count - std::accumulate(values.begin(), values.begin() + count, 0.0);
      EXPECT_NEAR(relaxed_cut(graph, count) / least, 1, 0.01)
          << graph.node_count() << ", " << count;
    }
  }
}

TEST(LargeLeadingSubspace, FindsTheWavesOfALongPath) {
  constexpr Node n = 5000;
  double least = 0;
  for (int j = 0; j < 50; ++j) least += 1 - std::cos(std::numbers::pi * j / (n - 1));
  EXPECT_NEAR(relaxed_cut(path(n), 50) / least, 1, 0.05);
}

TEST(LargeLeadingSubspace, DoesNotDependOnTheThreads) {
  const Graph graph = uncached_graph();
  std::vector<std::vector<float>> found;
  for (const int threads : {1, 3})
    with_threads(threads, [&] { found.push_back(leading_subspace(laplacian(graph), 12, 1)); });
  EXPECT_TRUE(found[0] == found[1]);
}

}  // namespace
}  // namespace cnrg::testing
