#include "graph/graph.hpp"

#include <algorithm>
#include <numeric>

#include "core/buckets.hpp"
#include "core/prefetch.hpp"
#include "graph/multigraph.hpp"

namespace cnrg {

Graph::Graph(Node node_count, std::span<const Edge> edges)
    : Graph(Multigraph(node_count, edges).take_simple()) {}

Graph Graph::from_lists(std::vector<std::uint32_t> offsets, std::vector<Node> targets) {
  Graph graph;
  graph.offsets_ = std::move(offsets);
  graph.targets_ = std::move(targets);
  return graph;
}

std::uint32_t Graph::max_degree() const {
  std::uint32_t most = 0;
  for (Node v = 0; v < node_count(); ++v) most = std::max(most, degree(v));
  return most;
}

bool Graph::has_edge(Node u, Node v) const {
  if (degree(u) > degree(v)) std::swap(u, v);
  return std::ranges::binary_search(neighbors(u), v);
}

std::vector<Edge> Graph::edges() const {
  std::vector<Edge> list;
  list.reserve(edge_count());
  for (Node u = 0; u < node_count(); ++u) {
    for (const Node v : neighbors(u)) {
      if (u < v) list.push_back({u, v});
    }
  }
  return list;
}

Key content_key(const Graph& graph) {
  return KeyBuilder().add(graph.offsets()).add(graph.targets()).key();
}

Graph renumbered(const Graph& graph, std::span<const Node> number, Node node_count) {
  const bool keeps_all = std::ranges::count(number, no_node) == 0;
  const auto is_kept = [&](Node v) { return number[v] != no_node; };
  std::vector<Node> old(node_count, no_node);
  std::vector<std::uint32_t> offsets(node_count + 2, 0);
  for (Node u = 0; u < graph.node_count(); ++u) {
    if (!is_kept(u)) continue;
    old[number[u]] = u;
    offsets[number[u] + 2] =
        keeps_all ? graph.degree(u)
                  : static_cast<Node>(std::ranges::count_if(graph.neighbors(u), is_kept));
  }
  std::erase(old, no_node);
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  std::vector<Node> targets(offsets.back());
  // Visiting the new numbers in order leaves every list sorted.
  for (std::size_t i = 0; i < old.size(); ++i) {
    if (look_ahead(graph.offsets(), graph.targets(), std::span(old).subspan(i),
                   [&](Node v) { __builtin_prefetch(&number[v]); }) &&
        keeps_all) {
      for (const Node v : graph.neighbors(old[i + 2])) __builtin_prefetch(&offsets[number[v] + 1]);
      for (const Node v : graph.neighbors(old[i + 1]))
        __builtin_prefetch(&targets[offsets[number[v] + 1]]);
    }
    const Node u = number[old[i]];
    for (const Node v : graph.neighbors(old[i])) {
      if (is_kept(v)) targets[offsets[number[v] + 1]++] = u;
    }
  }
  offsets.pop_back();
  return Graph::from_lists(std::move(offsets), std::move(targets));
}

std::size_t shared_edge_count(const Graph& a, const Graph& b) {
  return std::ranges::count_if(
      a.edges(), [&](Edge e) { return e.v < b.node_count() && b.has_edge(e.u, e.v); });
}

std::vector<Node> by_rising_degree(const Graph& graph) {
  return Buckets<Node>(graph.max_degree() + 1,
                       [&](auto put) {
                         for (Node v = 0; v < graph.node_count(); ++v) put(graph.degree(v), v);
                       })
      .items();
}

std::vector<Node> inverse(std::span<const Node> order) {
  std::vector<Node> position(order.size());
  for (Node i = 0; i < order.size(); ++i) position[order[i]] = i;
  return position;
}

}  // namespace cnrg
