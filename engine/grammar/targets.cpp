#include "grammar/targets.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "grammar/description_length.hpp"

namespace cnrg {
namespace {

std::vector<double> standardized(std::vector<double> values) {
  if (std::ranges::adjacent_find(values, std::not_equal_to()) == values.end())
    return std::vector<double>(values.size(), 0);
  const double mean =
      std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  for (double& value : values) value -= mean;
  const double length =
      std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0));
  for (double& value : values) value /= length;
  return values;
}

void measure_weights(const Network& source, Targets& targets, const Cancel& cancel) {
  const auto [edges, weights] = source.rows();
  const std::size_t ports = source.kind().directed ? 2 : 1;
  std::vector<double>& means = targets.mean_weights;
  means.assign(ports * source.simple().node_count(), 0);
  std::vector<double> degrees = means;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    for (const std::size_t port : {ports * edges[i].u, ports * edges[i].v + ports - 1}) {
      means[port] += weights[i];
      ++degrees[port];
    }
  }
  for (std::size_t port = 0; port < means.size(); ++port)
    means[port] /= std::max(degrees[port], 1.0);
  const std::vector<double> ranks = weight_ranks(weights);
  targets.weight_closure = std::inner_product(
      ranks.begin(), ranks.end(), closures(source.simple(), edges, cancel).begin(), 0.0);
}

}  // namespace

std::vector<double> weight_ranks(std::span<const double> weights) {
  std::vector<double> sorted(weights.begin(), weights.end());
  std::ranges::sort(sorted);
  std::vector<double> ranks;
  ranks.reserve(weights.size());
  for (const double weight : weights) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), weight);
    ranks.push_back(static_cast<double>((first - sorted.begin()) + (last - sorted.begin())));
  }
  return standardized(std::move(ranks));
}

std::vector<double> closures(const Graph& graph, std::span<const Edge> edges,
                             const Cancel& cancel) {
  const RankedGraph ranked(graph);
  const std::vector<std::uint32_t> common = triangles_by_edge(ranked, cancel);
  std::vector<double> values;
  values.reserve(edges.size());
  for (const auto [u, v] : edges) values.push_back(std::log1p(common[ranked.edge_between(u, v)]));
  return standardized(std::move(values));
}

Targets measure_targets(const Graph& source, const Cancel& cancel) {
  Census census = take_census(source, cancel);
  return {std::move(census.triangles), neighbor_degree_sums(source), census.quads};
}

Targets measure_targets(const Network& source, const Cancel& cancel) {
  Targets targets = measure_targets(source.simple(), cancel);
  if (source.kind().directed) targets.triads = count_closed_triads(source, cancel);
  if (!source.kind().classes.empty()) targets.mixing = mixing_matrix(source);
  if (source.kind().weighted) measure_weights(source, targets, cancel);
  return targets;
}

double target_bits(const Targets& targets) {
  const auto [cycles, diamonds, cliques] = targets.quads;
  std::uint64_t bits = gamma_bits(cycles + 1) + gamma_bits(diamonds + 1) + gamma_bits(cliques + 1);
  for (const std::uint64_t value : targets.triangles) bits += gamma_bits(value + 1);
  for (const std::uint64_t value : targets.neighbor_degrees) bits += gamma_bits(value + 1);
  if (targets.triads != ClosedTriads{}) {
    for (const std::uint64_t count : targets.triads) bits += gamma_bits(count + 1);
  }
  for (const auto [from, to, arcs] : targets.mixing)
    bits += gamma_bits(from + 1ULL) + gamma_bits(to + 1ULL) + gamma_bits(arcs);
  if (!targets.mean_weights.empty()) bits += 64 * (targets.mean_weights.size() + 1);
  return static_cast<double>(bits);
}

}  // namespace cnrg
