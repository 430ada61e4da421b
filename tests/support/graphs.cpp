#include "support/graphs.hpp"

#include <algorithm>

#include "core/environment.hpp"
#include "core/prefetch.hpp"
#include "core/text.hpp"
#include "experiment/catalog.hpp"
#include "experiment/dataset.hpp"

namespace cnrg::testing {
namespace {

template <class Joined>
Graph by_pairs(Node nodes, Joined joined) {
  std::vector<Edge> edges;
  for (Node u = 0; u < nodes; ++u) {
    for (Node v = u + 1; v < nodes; ++v) {
      if (joined(u, v)) edges.push_back({u, v});
    }
  }
  return {nodes, edges};
}

Graph preferential(Node nodes, Node links, Rng& rng) {
  std::vector<Edge> edges{{0, 1}};
  for (Node v = 2; v < nodes; ++v) {
    for (Node link = 0; link < links; ++link) {
      const Edge old = edges[rng.below(edges.size())];
      edges.push_back({rng.below(2) == 0 ? old.u : old.v, v});
    }
  }
  return {nodes, edges};
}

}  // namespace

Graph graph_of(std::string_view edges) {
  std::vector<Edge> list;
  Node nodes = 0;
  for (const std::string_view pair : split(edges, ' ')) {
    const auto ends = split(pair, '-');
    const auto number = [&](std::size_t end) {
      return static_cast<Node>(parse_integer(ends.at(end)).value());
    };
    list.push_back({number(0) - 1, number(1) - 1});
    nodes = std::max({nodes, number(0), number(1)});
  }
  return {nodes, list};
}

Graph path(Node nodes) { return grid(1, nodes); }
Graph star(Node leaves) { return biclique(1, leaves); }

Graph cycle(Node nodes) {
  std::vector<Edge> edges = path(nodes).edges();
  edges.push_back({0, nodes - 1});
  return {nodes, edges};
}

Graph clique(Node nodes) {
  return by_pairs(nodes, [](Node, Node) { return true; });
}

Graph biclique(Node left, Node right) {
  std::vector<Edge> edges;
  for (Node u = 0; u < left; ++u) {
    for (Node v = 0; v < right; ++v) edges.push_back({u, left + v});
  }
  return {left + right, edges};
}

Graph grid(Node rows, Node columns) {
  std::vector<Edge> edges;
  for (Node v = 0; v < rows * columns; ++v) {
    if (v % columns > 0) edges.push_back({v - 1, v});
    if (v >= columns) edges.push_back({v - columns, v});
  }
  return {rows * columns, edges};
}

Graph hypercube(Node dimension) {
  return by_pairs(1U << dimension, [](Node u, Node v) { return ((u ^ v) & ((u ^ v) - 1)) == 0; });
}

Graph copies(const Graph& piece, Node count) {
  const Node size = piece.node_count();
  std::vector<Edge> edges;
  for (const auto [u, v] : piece.edges()) {
    for (Node copy = 0; copy < count; ++copy) edges.push_back({copy * size + u, copy * size + v});
  }
  return {size * count, edges};
}

Graph random_graph(Node nodes, double chance, Rng& rng) {
  return by_pairs(nodes, [&](Node, Node) { return rng.unit() < chance; });
}

Graph uncached_graph() {
  constexpr Node n = 18'000;
  static_assert(n > cached_nodes);
  Rng rng(1);
  std::vector<Edge> edges;
  for (Node v = 0; v < n; ++v) {
    for (int i = 0; i < 2; ++i) edges.push_back({v, rng.below(n / 900) * 900 + v % 900});
    if (v % 4 == 0) edges.push_back({v, rng.below(n)});
  }
  return {n, edges};
}

Graph varied_graph(Node most, Rng& rng) {
  const Node nodes = 2 + rng.below(most - 1);
  const Node block = 2 + rng.below(6);
  Graph graph;
  switch (rng.below(5)) {
    case 0:
      graph = random_graph(nodes, 2.5 / nodes, rng);
      break;
    case 1:
      graph = random_graph(nodes, rng.unit(), rng);
      break;
    case 2:
      graph = by_pairs(nodes, [&](Node u, Node v) {
        return rng.unit() < (u / block == v / block ? 0.85 : 1.5 / nodes);
      });
      break;
    case 3:
      graph = preferential(nodes, 1 + rng.below(3), rng);
      break;
    default:
      graph = copies(random_graph(std::min(block, nodes), 0.7, rng), std::max(1U, nodes / block));
  }
  return graph.edge_count() > 0 ? graph : path(nodes);
}

Network varied_network(Node most, Features features, Rng& rng) {
  GraphKind kind{(features & with_direction) != 0, (features & with_sides) != 0,
                 (features & with_weights) != 0};
  if ((features & with_classes) != 0) kind.classes = {"a \"b\"", "c", "é<&"};
  for (;;) {
    const Graph graph = varied_graph(most, rng);
    std::vector<Color> colors(kind.typed() ? graph.node_count() : 0);
    const std::uint32_t classes = kind.classes.empty() ? 1 : 1 + rng.below(3);
    for (Color& color : colors) {
      // Apart, since compilers differ in the order in which they evaluate arguments.
      const Side side = kind.bipartite ? Side(1 + rng.below(2)) : Side::none;
      color = color_of(rng.below(classes), side);
    }
    const std::uint32_t ways = kind.directed ? 1 + rng.below(3) : 1;
    EdgeRows rows;
    for (const auto [u, v] : graph.edges()) {
      if (kind.bipartite && side_of(colors[u]) == side_of(colors[v])) continue;
      const std::uint32_t way = rng.below(ways);
      if (way != 1) rows.edges.push_back({u, v});
      if (way != 0) rows.edges.push_back({v, u});
    }
    while (kind.weighted && rows.weights.size() < rows.edges.size())
      rows.weights.push_back(0.1 * rng.below(9) - 0.2);
    if (!rows.edges.empty()) return {kind, graph.node_count(), colors, rows};
  }
}

std::optional<Graph> catalog_graph(const std::string& name) {
  const auto folder = environment("CNRG_DATA");
  const bool bundled = catalog_entry(name)->url.empty();
  if (!bundled && !(folder && std::filesystem::exists(*folder + "/" + name + ".txt")))
    return std::nullopt;
  return load_dataset({name}, "").graph.simple();
}

const std::vector<std::string>& paper_graph_names() {
  static const std::vector<std::string> names{"eucore",   "polblogs", "openflights", "grqc",
                                              "gnutella", "wikivote", "pgp"};
  return names;
}

}  // namespace cnrg::testing
