#include "models/summarizers/subdue/labeled_graph.hpp"

#include <algorithm>

#include "core/buckets.hpp"
#include "core/tally.hpp"
#include "models/bits.hpp"

namespace cnrg {

LabeledGraph unlabeled(const Graph& graph) {
  LabeledGraph result{std::vector<std::uint32_t>(graph.node_count(), 0), {}};
  for (const auto [u, v] : graph.edges()) result.edges.push_back({u, v});
  return result;
}

double labeled_graph_bits(const LabeledGraph& graph, std::uint32_t label_count) {
  const Node n = graph.size();
  std::vector<std::uint32_t> ones(n, 0);
  std::uint32_t most_ones = 0;
  std::uint32_t thickest = 0;
  double edges = 0;
  for (const MultiEdge& edge : graph.edges) {
    most_ones = std::max(most_ones, ++ones[edge.u]);
    thickest = std::max(thickest, edge.multiplicity);
    edges += edge.multiplicity;
  }
  std::vector<Node> rows_with(most_ones + 1, 0);
  for (const std::uint32_t count : ones) ++rows_with[count];
  double bits = lg(n) + n * lg(label_count) + (n + 1) * lg(most_ones + 1);
  for (std::uint32_t count = 1; count <= most_ones; ++count) {
    if (rows_with[count] > 0) bits += rows_with[count] * subset_bits(n, count);
  }
  return bits + edges * (1 + lg(label_count)) +
         static_cast<double>(graph.edges.size() + 1) * lg(thickest);
}

Compression compress(const LabeledGraph& graph, const Substructure& substructure,
                     std::uint32_t label) {
  const auto instances = static_cast<Node>(substructure.instance_count());
  LabeledGraph result{std::vector<std::uint32_t>(instances, label), {}};
  std::vector<Node> number(graph.size(), no_node);
  for (Node i = 0; i < instances; ++i) {
    for (const Node v : substructure.instance(i)) number[v] = i;
  }
  for (Node v = 0; v < graph.size(); ++v) {
    if (number[v] != no_node) continue;
    number[v] = result.size();
    result.labels.push_back(graph.labels[v]);
  }
  const Buckets<std::pair<Node, std::uint32_t>> rows(result.size(), [&](auto put) {
    for (const MultiEdge& edge : graph.edges) {
      const auto [u, v] = std::minmax(number[edge.u], number[edge.v]);
      put(u, {v, edge.multiplicity});
    }
  });

  std::uint32_t absorbed = 0;
  for (const MultiEdge& edge : substructure.pattern.edges) absorbed += edge.multiplicity;
  Tally bundles;
  bundles.reserve(result.size());
  result.edges.reserve(graph.edges.size());
  double attached_ends = 0;
  for (Node u = 0; u < result.size(); ++u) {
    for (const auto& [v, multiplicity] : rows[u]) bundles.add(v, multiplicity);
    bundles.drain([&](Node v, std::uint32_t multiplicity) {
      if (u < instances && v == u) multiplicity -= absorbed;
      if (multiplicity > 0) result.edges.push_back({u, v, multiplicity});
      if (u < instances) attached_ends += (v < instances ? 2 : 1) * multiplicity;
    });
  }
  return {std::move(result), attached_ends * lg(substructure.pattern.size())};
}

}  // namespace cnrg
