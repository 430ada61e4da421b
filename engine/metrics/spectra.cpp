// Distances between Laplacian spectra. A spectrum is the union of its components', and taking
// them one by one spares the solver the repeated eigenvalues of many equal small pieces.

#include "metrics/spectra.hpp"

#include <algorithm>
#include <numeric>

#include "linalg/eigenpairs.hpp"
#include "metrics/components.hpp"
#include "metrics/correlation.hpp"
#include "metrics/metric.hpp"

namespace cnrg {
namespace {

constexpr std::size_t top_count = 10;
constexpr std::size_t long_count = 50;

/// The subgraph of a whole component, whose nodes `place` numbers in a row.
Multigraph piece_of(const Multigraph& whole, bool weighted, std::span<const Node> nodes,
                    std::span<const Node> place) {
  const Graph& graph = whole.simple();
  std::vector<std::uint32_t> offsets(nodes.size() + 1, 0);
  for (std::size_t i = 0; i < nodes.size(); ++i)
    offsets[i + 1] = offsets[i] + graph.degree(nodes[i]);
  std::vector<Node> targets(offsets.back());
  std::vector<std::uint32_t> weights(weighted ? targets.size() : 0);
  const Node first = place[nodes[0]];
  std::size_t at = 0;
  for (const Node u : nodes) {
    for (std::size_t slot = graph.offsets()[u]; slot < graph.offsets()[u + 1]; ++slot, ++at) {
      targets[at] = place[graph.targets()[slot]] - first;
      if (weighted) weights[at] = whole.multiplicity(slot);
    }
  }
  return {Graph::from_lists(std::move(offsets), std::move(targets)), std::move(weights)};
}

/// Calls `visit` with each component's Laplacian, the largest component first.
template <class Visit>
void for_each_laplacian(const Profile& graph, bool weighted, const Cancel& cancel, Visit visit) {
  const Multigraph& whole = graph.network();
  const Buckets<Node>& parts = graph.get(component_members, cancel);
  if (parts.size() == 1) return visit(laplacian(whole.simple(), weighted ? &whole : nullptr));

  const std::vector<Node> place = inverse(parts.items());
  std::vector<Node> order(parts.size());
  std::iota(order.begin(), order.end(), 0U);
  std::ranges::stable_sort(order, std::greater(), [&](Node part) { return parts[part].size(); });
  for (const Node part : order) {
    const Multigraph piece = piece_of(whole, weighted, parts[part], place);
    visit(laplacian(piece.simple(), &piece));
  }
}

std::vector<double> largest_values(const Profile& graph, bool weighted, std::size_t count,
                                   const Cancel& cancel) {
  std::vector<double> top;
  for_each_laplacian(graph, weighted, cancel, [&](const GraphMatrix& matrix) {
    if (top.size() == count && matrix.bound <= top.back()) return;
    // One fixed seed: the values do not depend on it, and a graph is then exactly 0 from itself.
    const std::vector<double> values = largest_eigenvalues(matrix, count, 1, cancel);
    top.insert(top.end(), values.begin(), values.end());
    std::sort(top.begin(), top.end(), std::greater());
    top.resize(std::min(top.size(), count));
  });
  return top;
}

std::vector<double> weighted_values(const Profile& graph, const Cancel& cancel) {
  if (!graph.network().has_parallel_edges()) return graph.get(top_spectrum, cancel);
  return largest_values(graph, true, top_count, cancel);
}

std::vector<double> fifty_values(const Profile& graph, const Cancel& cancel) {
  return largest_values(graph, false, long_count, cancel);
}

std::vector<double> all_values(const Profile& graph, const Cancel& cancel) {
  std::vector<double> all;
  for_each_laplacian(graph, false, cancel, [&](const GraphMatrix& matrix) {
    std::ranges::copy(all_eigenvalues(matrix, cancel), std::back_inserter(all));
  });
  std::sort(all.begin(), all.end(), std::greater());
  return all;
}

}  // namespace

const Statistic<std::vector<double>> top_spectrum{
    "top_spectrum", [](const Profile& graph, const Cancel& cancel) {
      return largest_values(graph, false, top_count, cancel);
    }};

std::vector<Metric> spectral_metrics() {
  return {{{"lambda", "distance of the ten largest Laplacian eigenvalues", 1, 0.4},
           euclidean_score("lambda", top_spectrum, top_count),
           {{"lambda", "λ-distance"}}},
          {{"lambda_multi", "lambda with parallel edges as weights", 1, 0.4},
           euclidean_score("lambda_multi", {"weighted_spectrum", weighted_values}, top_count),
           {{"lambda_multi", "Multigraph λ-distance"}}},
          {{"lambda50", "lambda over fifty eigenvalues, as in the CNRG paper", 1, 4},
           euclidean_score("lambda50", {"long_spectrum", fifty_values}, long_count),
           {{"lambda50", "λ-distance over 50"}}},
          {{"lambda_full", "distance of the whole Laplacian spectra", 1, 1e-4},
           euclidean_score("lambda_full", {"full_spectrum", all_values}),
           {{"lambda_full", "Full λ-distance"}},
           Growth::dense,
           12'000,
           "lambda"}};
}

}  // namespace cnrg
