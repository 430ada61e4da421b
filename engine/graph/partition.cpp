#include "graph/partition.hpp"

#include <algorithm>

#include "core/prefetch.hpp"
#include "graph/canonical_order.hpp"

namespace cnrg {
namespace {

/// Breadth first, so that the nodes to come are known. With no `labels`, every edge joins.
Partition flood(const Graph& graph, std::span<const Node> labels) {
  Partition result{std::vector<Node>(graph.node_count(), no_node), 0};
  std::vector<Node> queue;
  queue.reserve(graph.node_count());
  for (Node start = 0, head = 0; start < graph.node_count(); ++start) {
    if (result.part[start] != no_node) continue;
    result.part[start] = result.count;
    for (queue.push_back(start); head < queue.size(); ++head) {
      look_ahead(graph.offsets(), graph.targets(), std::span(queue).subspan(head), [&](Node v) {
        __builtin_prefetch(&result.part[v]);
        if (!labels.empty()) __builtin_prefetch(&labels[v]);
      });
      for (const Node v : graph.neighbors(queue[head])) {
        if (result.part[v] != no_node || (!labels.empty() && labels[v] != labels[start])) continue;
        result.part[v] = result.count;
        queue.push_back(v);
      }
    }
    ++result.count;
  }
  return result;
}

std::span<const Node> first_by_shape(const Graph& graph,
                                     std::span<const std::span<const Node>> pieces) {
  std::vector<Node> place(graph.node_count());
  std::vector<Edge> least;
  std::span<const Node> first;
  for (const std::span<const Node> piece : pieces) {
    for (Node i = 0; i < piece.size(); ++i) place[piece[i]] = i;
    std::vector<Edge> edges;
    for (const Node u : piece) {
      for (const Node v : graph.neighbors(u)) edges.push_back({place[u], place[v]});
    }
    edges = canonical_form(Graph(static_cast<Node>(piece.size()), edges)).edges();
    if (!first.empty() && !(edges < least)) continue;
    least = std::move(edges);
    first = piece;
  }
  return first;
}

}  // namespace

Partition partition_by_label(std::vector<Node> labels) {
  std::vector<Node> number(labels.size(), no_node);
  Node count = 0;
  for (Node& label : labels) {
    if (number[label] == no_node) number[label] = count++;
    label = number[label];
  }
  return {std::move(labels), count};
}

Buckets<Node> members(const Partition& partition) {
  return {partition.count, [&](auto put) {
            for (Node v = 0; v < partition.part.size(); ++v) put(partition.part[v], v);
          }};
}

Partition components(const Graph& graph) { return flood(graph, {}); }

Partition connected_pieces(const Graph& graph, std::span<const Node> labels) {
  return flood(graph, labels);
}

std::vector<Node> largest_component(const Graph& graph) {
  return largest_component(graph, members(components(graph)));
}

std::vector<Node> largest_component(const Graph& graph, const Buckets<Node>& parts) {
  std::vector<std::span<const Node>> tied;
  std::pair<std::size_t, std::size_t> most;  // nodes, edge ends
  for (std::size_t part = 0; part < parts.size(); ++part) {
    std::pair<std::size_t, std::size_t> size{parts[part].size(), 0};
    for (const Node v : parts[part]) size.second += graph.degree(v);
    if (size > most) tied.clear();
    most = std::max(most, size);
    if (size == most) tied.emplace_back(parts[part]);
  }
  if (tied.empty()) return {};
  const std::span<const Node> chosen = tied.size() == 1 ? tied[0] : first_by_shape(graph, tied);
  return {chosen.begin(), chosen.end()};
}

Graph induced_subgraph(const Graph& graph, std::span<const Node> nodes) {
  std::vector<Node> number(graph.node_count(), no_node);
  for (Node i = 0; i < nodes.size(); ++i) number[nodes[i]] = i;
  return renumbered(graph, number, static_cast<Node>(nodes.size()));
}

}  // namespace cnrg
