#include "grammar/canonical.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace cnrg {
namespace {

constexpr std::uint64_t nonterminal_bit = std::uint64_t{1} << 32;

void canonicalize(Rule& rule, std::vector<Node>& order, std::span<std::uint64_t> colors,
                  std::span<Node> position) {
  const Node size = rule.size();
  for (Node v = 0; v < size; ++v) {
    colors[v] = (rule.nodes[v].nonterminal ? nonterminal_bit : 0) | rule.nodes[v].boundary_degree;
  }
  const ColoredGraph graph{colors.first(size), rule.edges};
  if (size <= small_graph_size) {
    order.resize(size);
    small_canonical_order(graph, order);
  } else {
    order = canonical_order(graph);
  }
  for (Node i = 0; i < size; ++i) {
    const std::uint64_t color = colors[order[i]];
    rule.nodes[i] = {color >= nonterminal_bit, static_cast<std::uint32_t>(color)};
    position[order[i]] = i;
  }
  for (MultiEdge& edge : rule.edges) edge = {position[edge.u], position[edge.v], edge.multiplicity};
  merge_parallel_edges(rule.edges, size);
}

/// Each item's place among the distinct ones, which does not depend on their order.
template <class Item>
std::vector<std::uint64_t> ranks_of(const std::vector<Item>& items) {
  std::vector<Item> sorted = items;
  std::ranges::sort(sorted);
  std::vector<std::uint64_t> ranks;
  ranks.reserve(items.size());
  for (const Item& item : items)
    ranks.push_back(std::ranges::lower_bound(sorted, item) - sorted.begin());
  return ranks;
}

/// The search takes only undirected labels. So the edges between two nodes are labelled as the one
/// of lower colour sees them. Where the colours tie and the views differ, a node stands in the
/// middle, with a label for each half. Those nodes have the highest colour, and so come last.
std::vector<Node> typed_order(const Rule& rule) {
  std::vector<std::tuple<bool, std::uint32_t, Color, EndCounts>> looks;
  for (Node v = 0; v < rule.size(); ++v) {
    const RuleNode& node = rule.nodes[v];
    looks.emplace_back(node.nonterminal, node.boundary_degree, node.color, rule.boundary_ends[v]);
  }
  std::vector<std::uint64_t> colors = ranks_of(looks);
  std::vector<Edge> pairs;
  std::vector<EndCounts> views;  // from u and from v
  for (std::size_t i = 0; i < rule.edges.size(); ++i) {
    const auto [u, v, multiplicity] = rule.edges[i];
    if (pairs.empty() || pairs.back() != Edge{u, v}) pairs.push_back({u, v});
    views.resize(2 * pairs.size());
    views[views.size() - 2][rule.edge_types[i]] = multiplicity;
    views.back()[mate_type(rule.edge_types[i])] = multiplicity;
  }
  const std::vector<std::uint64_t> labels = ranks_of(views);
  const auto label = [&](std::size_t i) { return static_cast<std::uint32_t>(labels[i] + 1); };
  std::vector<MultiEdge> edges;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [u, v] = pairs[i];
    const auto middle = static_cast<Node>(colors.size());
    if (labels[2 * i] == labels[2 * i + 1] || colors[u] != colors[v]) {
      edges.push_back({u, v, label(colors[u] < colors[v] ? 2 * i : 2 * i + 1)});
      continue;
    }
    edges.insert(edges.end(), {{u, middle, label(2 * i)}, {v, middle, label(2 * i + 1)}});
    colors.push_back(rule.size());
  }
  std::vector<Node> order = canonical_order({colors, edges});
  order.resize(rule.size());
  return order;
}

void canonicalize_typed(Rule& rule, std::vector<Node>& order) {
  merge_bundles(rule);
  order = typed_order(rule);
  const std::vector<RuleNode> nodes = rule.nodes;
  const std::vector<EndCounts> boundary_ends = rule.boundary_ends;
  for (Node i = 0; i < rule.size(); ++i) {
    rule.nodes[i] = nodes[order[i]];
    rule.boundary_ends[i] = boundary_ends[order[i]];
  }
  const std::vector<Node> position = inverse(order);
  for (MultiEdge& edge : rule.edges) edge = {position[edge.u], position[edge.v], edge.multiplicity};
  merge_bundles(rule);
}

}  // namespace

void canonicalize(Rule& rule, std::vector<Node>& order) {
  if (rule.typed()) {
    canonicalize_typed(rule, order);
  } else if (rule.size() <= small_graph_size) {
    std::array<std::uint64_t, small_graph_size> colors{};
    std::array<Node, small_graph_size> position{};
    canonicalize(rule, order, colors, position);
  } else {
    std::vector<std::uint64_t> colors(rule.size());
    std::vector<Node> position(rule.size());
    canonicalize(rule, order, colors, position);
  }
}

}  // namespace cnrg
