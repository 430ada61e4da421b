// Canonical order for whole graphs, and for large rules such as a start rule.
//
// A backtracking search is slow on what real graphs are full of: thousands of leaves on a hub,
// cliques, copies of one small piece. So first colour each node by its neighbourhood. Edges that
// join two colours completely then say nothing that the colours do not, and without them the
// graph falls into pieces. Each piece is ordered alone, and equal pieces are interchangeable.

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "graph/canonical_order.hpp"
#include "graph/cliques.hpp"
#include "graph/partition.hpp"

namespace cnrg {
namespace {

constexpr int refinement_rounds = 8;
constexpr int nesting_limit = 4;

/// Ranks nodes by colour and neighbourhood; nodes that tie form a cell.
struct Cells {
  std::vector<std::uint64_t> rank;                     // the number of nodes in earlier cells
  std::vector<Node> size;                              // by rank
  std::vector<std::pair<std::uint64_t, Node>> sorted;  // cell after cell, with the last hashes

  explicit Cells(const ColoredGraph& graph)
      : rank(graph.size()), size(graph.size(), 0), sorted(graph.size()) {
    std::vector<std::uint64_t> hashes(graph.colors.begin(), graph.colors.end());
    for (Node v = 0; v < graph.size(); ++v) sorted[v].second = v;
    size[0] = graph.size();
    Node count = rerank(hashes);
    for (int round = 0; round < refinement_rounds && count < graph.size(); ++round) {
      std::fill(hashes.begin(), hashes.end(), 0);
      for (const auto [u, v, multiplicity] : graph.edges) {
        hashes[u] += mix(rank[v], multiplicity);
        hashes[v] += mix(rank[u], multiplicity);
      }
      const Node finer = rerank(hashes);
      if (std::exchange(count, finer) == finer) break;
    }
  }

  /// Divides each cell by the hashes, and returns how many there are then.
  Node rerank(std::span<const std::uint64_t> hashes) {
    Node count = 0;
    for (Node begin = 0, end = 0; begin < sorted.size(); begin = end) {
      end = begin + std::exchange(size[begin], 0);
      const auto cell = std::span(sorted).subspan(begin, end - begin);
      for (auto& [hash, v] : cell) hash = hashes[v];
      if (cell.size() > 1)
        std::ranges::sort(cell, {}, [](const auto& entry) { return entry.first; });
      for (Node i = begin, first = begin; i < end; ++i) {
        if (sorted[i].first != sorted[first].first) first = i;
        rank[sorted[i].second] = first;
        count += size[first]++ == 0 ? 1 : 0;
      }
    }
    return count;
  }
};

/// Leaves out each set of edges that joins two cells, or one to itself, completely and with one
/// multiplicity. It counts them, so a collision of hashes cannot make it wrong.
std::vector<MultiEdge> telling_edges(const ColoredGraph& graph, const Cells& cells) {
  std::vector<std::pair<MultiEdge, MultiEdge>> sorted;  // between cells, between nodes
  for (const MultiEdge& edge : graph.edges) {
    const auto a = static_cast<Node>(std::min(cells.rank[edge.u], cells.rank[edge.v]));
    const auto b = static_cast<Node>(std::max(cells.rank[edge.u], cells.rank[edge.v]));
    if (cells.size[a] > 1 || cells.size[b] > 1) sorted.push_back({{a, b, edge.multiplicity}, edge});
  }
  std::sort(sorted.begin(), sorted.end());
  std::vector<MultiEdge> kept;
  for (std::size_t begin = 0, end = 0; begin < sorted.size(); begin = end) {
    const MultiEdge kind = sorted[begin].first;
    while (end < sorted.size() && sorted[end].first == kind) ++end;
    const std::uint64_t size = cells.size[kind.u];
    if (end - begin == (kind.u == kind.v ? size * (size - 1) / 2 : size * cells.size[kind.v]))
      continue;
    for (std::size_t i = begin; i < end; ++i) kept.push_back(sorted[i].second);
  }
  return kept;
}

struct Effort {
  const Cancel& cancel;
  Node search_limit;
};

struct Piece {
  // Equal for isomorphic pieces.
  std::vector<std::uint64_t> colors;
  std::vector<MultiEdge> edges;

  std::vector<Node> nodes;  // of the whole graph, in canonical order
};

std::vector<Node> order_by_pieces(const ColoredGraph& graph, int nesting, const Effort& effort);

// NOLINTNEXTLINE(misc-no-recursion): `nesting_limit` bounds it.
Piece ordered_piece(std::span<const Node> nodes, std::span<const MultiEdge> edges,
                    const Cells& cells, int nesting, const Effort& effort) {
  Piece piece{{}, {edges.begin(), edges.end()}, {}};
  for (const Node v : nodes) piece.colors.push_back(cells.rank[v]);
  const std::vector<Node> order = order_by_pieces({piece.colors, piece.edges}, nesting, effort);
  const std::vector<Node> position = inverse(order);
  for (const Node i : order) piece.nodes.push_back(nodes[i]);
  std::sort(piece.colors.begin(), piece.colors.end());
  for (MultiEdge& edge : piece.edges)
    edge = {position[edge.u], position[edge.v], edge.multiplicity};
  merge_parallel_edges(piece.edges, static_cast<Node>(nodes.size()));
  return piece;
}

// NOLINTNEXTLINE(misc-no-recursion)
std::vector<Node> order_by_pieces(const ColoredGraph& graph, int nesting, const Effort& effort) {
  std::vector<Node> order(graph.size());
  if (graph.size() <= small_graph_size) {
    small_canonical_order(graph, order);
    return order;
  }
  effort.cancel.check();
  Cells cells(graph);
  const std::vector<MultiEdge> edges = telling_edges(graph, cells);
  std::vector<Edge> links;
  links.reserve(edges.size());
  for (const MultiEdge& edge : edges) links.push_back({edge.u, edge.v});
  const Partition partition = components(Graph(graph.size(), links));
  if (partition.count == 1 || (nesting == nesting_limit && !edges.empty())) {
    if (graph.size() <= effort.search_limit)
      return nauty_canonical_order({cells.rank, edges}, effort.cancel);
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, {}, [&](Node v) { return cells.rank[v]; });
    return order;
  }

  const Buckets<Node> nodes = members(partition);
  const std::vector<Node> place = inverse(nodes.items());
  const Buckets<MultiEdge> piece_edges(partition.count, [&](auto put) {
    for (const auto [u, v, multiplicity] : edges) {
      const Node first = nodes.start(partition.part[u]);
      put(partition.part[u], MultiEdge{place[u] - first, place[v] - first, multiplicity});
    }
  });
  // A cell fills from its end: first with lone nodes, in any order, then piece by piece.
  const auto put = [&](Node v) { order[cells.rank[v] + --cells.size[cells.rank[v]]] = v; };
  std::vector<Piece> pieces;
  for (Node part = 0; part < partition.count; ++part) {
    if (nodes[part].size() == 1) {
      put(nodes[part][0]);
    } else {
      pieces.push_back(ordered_piece(nodes[part], piece_edges[part], cells, nesting + 1, effort));
    }
  }
  std::sort(pieces.begin(), pieces.end(), [](const Piece& a, const Piece& b) {
    return std::tie(a.colors, a.edges) < std::tie(b.colors, b.edges);
  });
  for (const Piece& piece : pieces) std::ranges::for_each(piece.nodes, put);
  return order;
}

}  // namespace

std::vector<Node> canonical_order(const ColoredGraph& graph, const Cancel& cancel,
                                  Node search_limit) {
  return order_by_pieces(graph, 0, {cancel, search_limit});
}

Graph canonical_form(const Graph& graph, const Cancel& cancel, Node search_limit) {
  std::vector<std::uint64_t> colors = neighbor_degree_sums(graph);
  for (Node v = 0; v < graph.node_count(); ++v)
    colors[v] = ~(std::uint64_t{graph.degree(v)} << 32 | colors[v]);
  const std::vector<MultiEdge> edges = Multigraph(graph).edges();
  return renumbered(graph, inverse(canonical_order({colors, edges}, cancel, search_limit)),
                    graph.node_count());
}

}  // namespace cnrg
