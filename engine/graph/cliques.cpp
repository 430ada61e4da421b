#include "graph/cliques.hpp"

#include <algorithm>
#include <bit>

#include "core/dispatch.hpp"

namespace cnrg {
namespace {

/// For each edge of a small graph, adds its triangles to both its ends.
CNRG_CLONED void add_common_neighbors(std::span<const TriangleFinder::Triangle> edges,
                                      const std::uint64_t* rows, std::size_t words,
                                      std::uint64_t* sums) {
  for (const auto& edge : edges) {
    std::uint64_t common = 0;
    for (std::size_t word = 0; word < words; ++word) {
      common += std::popcount(rows[edge.middle * words + word] & rows[edge.top * words + word]);
    }
    sums[edge.middle] += common;
    sums[edge.top] += common;
  }
}

}  // namespace

RankedGraph::RankedGraph(const Graph& original)
    : ranks_(inverse(by_rising_degree(original))),
      graph_(renumbered(original, ranks_, original.node_count())),
      first_edge_{0} {
  higher_.reserve(graph_.edge_count());
  for (Node v = 0; v < graph_.node_count(); ++v) {
    const auto neighbors = graph_.neighbors(v);
    higher_.insert(higher_.end(), std::ranges::upper_bound(neighbors, v), neighbors.end());
    first_edge_.push_back(static_cast<std::uint32_t>(higher_.size()));
  }
}

std::uint32_t RankedGraph::edge_between(Node a, Node b) const {
  const Node low = std::min(rank(a), rank(b));
  const auto at = std::ranges::lower_bound(higher(low), std::max(rank(a), rank(b)));
  return first_edge(low) + static_cast<std::uint32_t>(at - higher(low).begin());
}

std::span<const TriangleFinder::Triangle> TriangleFinder::from(Node lowest) {
  const auto higher = ranked_.higher(lowest);
  if (higher.size() < 2) return {};
  const std::size_t most = higher.size() * (higher.size() - 1) / 2 + 1;
  if (found_.size() < most) found_.resize(most);
  std::uint8_t* const marks = marks_.data();
  for (std::uint32_t i = 0; i < higher.size(); ++i) {
    marks[higher[i]] = 1;
    places_[higher[i]] = i;
  }
  Triangle* end = found_.data();
  const Node* const tops = ranked_.higher(0).data();
  for (std::uint32_t middle = 0; middle + 1 < higher.size(); ++middle) {
    ranked_.look_past(ranked_.first_edge(lowest) + middle);
    const std::uint32_t last = ranked_.first_edge(higher[middle] + 1);
    for (std::uint32_t edge = ranked_.first_edge(higher[middle]); edge < last; ++edge) {
      // Written either way, since a branch here cannot be predicted.
      end->middle = middle;
      end->far_edge = edge;
      end += marks[tops[edge]];
    }
  }
  const std::span triangles(found_.data(), end);
  for (Triangle& triangle : triangles) triangle.top = places_[tops[triangle.far_edge]];
  for (const Node v : higher) marks[v] = 0;
  return triangles;
}

void TriangleFinder::count_four_cliques(Node lowest, std::span<const Triangle> triangles,
                                        std::span<std::uint64_t> counts) {
  // They are the triangles among the higher neighbours, whose edges are `triangles`.
  if (triangles.size() < 3) return;
  const auto higher = ranked_.higher(lowest);
  const std::size_t words = (higher.size() + 63) / 64;
  bits_.assign(higher.size() * words, 0);
  shares_.assign(higher.size(), 0);
  for (const auto& [a, b, edge] : triangles) {
    bits_[a * words + b / 64] |= std::uint64_t{1} << (b % 64);
    bits_[b * words + a / 64] |= std::uint64_t{1} << (a % 64);
  }
  add_common_neighbors(triangles, bits_.data(), words, shares_.data());
  std::uint64_t total = 0;
  for (std::size_t i = 0; i < higher.size(); ++i) {
    counts[higher[i]] += shares_[i] / 2;
    total += shares_[i];
  }
  counts[lowest] += total / 6;
}

std::vector<std::uint64_t> neighbor_degree_sums(const Graph& graph) {
  std::vector<std::uint64_t> sums(graph.node_count(), 0);
  for (Node u = 0; u < graph.node_count(); ++u) {
    for (const Node v : graph.neighbors(u)) sums[u] += graph.degree(v);
  }
  return sums;
}

}  // namespace cnrg
