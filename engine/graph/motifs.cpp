#include "graph/motifs.hpp"

#include <algorithm>
#include <atomic>

#include "core/parallel.hpp"

namespace cnrg {
namespace {

using Counts = std::vector<std::uint64_t>;

std::uint64_t pairs_of(std::uint64_t n) { return n * (n - 1) / 2; }

/// Deals the nodes out to the threads in rising order, a few at a time.
class NodeQueue {
 public:
  NodeQueue(const Graph& graph, const Cancel& cancel)
      : size_(graph.node_count()), cancel_(cancel) {}

  template <class Visit>
  void drain(Visit visit) {
    constexpr std::size_t batch = 32;
    for (std::size_t first = next_.fetch_add(batch); first < size_;
         first = next_.fetch_add(batch)) {
      cancel_.check();
      for (std::size_t v = first; v < std::min(size_, first + batch); ++v)
        visit(static_cast<Node>(v));
    }
  }

 private:
  std::size_t size_;
  const Cancel& cancel_;
  std::atomic<std::size_t> next_ = 0;
};

void count_cliques(const RankedGraph& ranked, NodeQueue& nodes, Motifs& found) {
  TriangleFinder finder(ranked);
  nodes.drain([&](Node v) {
    const auto triangles = finder.from(v);
    for (const auto& [middle, top, far_edge] : triangles) {
      ++found.edge_triangles[ranked.first_edge(v) + middle];
      ++found.edge_triangles[ranked.first_edge(v) + top];
      ++found.edge_triangles[far_edge];
    }
    finder.count_four_cliques(v, triangles, found.cliques);
  });
}

void count_opposite(const RankedGraph& ranked, std::span<const std::uint32_t> on_edge,
                    NodeQueue& nodes, Counts& opposite) {
  TriangleFinder finder(ranked);
  nodes.drain([&](Node v) {
    const auto higher = ranked.higher(v);
    for (const auto& [middle, top, far_edge] : finder.from(v)) {
      opposite[v] += on_edge[far_edge] - 1;
      opposite[higher[middle]] += on_edge[ranked.first_edge(v) + top] - 1;
      opposite[higher[top]] += on_edge[ranked.first_edge(v) + middle] - 1;
    }
  });
}

/// Finds each 4-cycle from its highest node, as two wedges that reach the same far node. Counts it
/// for that node, or `for_all` four.
void count_cycles(const RankedGraph& ranked, NodeQueue& nodes, bool for_all, Counts& cycles) {
  const Graph& graph = ranked.graph();
  std::vector<std::uint32_t> wedges(graph.node_count(), 0);
  std::vector<std::uint32_t> below(graph.node_count());  // neighbours under the current top
  for (Node v = 0; v < graph.node_count(); ++v)
    below[v] = static_cast<std::uint32_t>(ranked.lower(v).size());
  std::vector<Node> reached(graph.node_count() + 1);
  nodes.drain([&](Node top) {
    std::size_t count = 0;
    std::uint64_t closed = 0;
    auto coming = graph.targets().subspan(graph.offsets()[top]);
    for (const Node side : ranked.lower(top)) {
      if (look_ahead(graph.offsets(), graph.targets(), coming, [](Node) {})) {
        __builtin_prefetch(&below[coming[8]]);
        for (const Node far : graph.neighbors(coming[2]).first(below[coming[2]]))
          __builtin_prefetch(&wedges[far]);
      }
      coming = coming.subspan(1);
      const auto neighbors = graph.neighbors(side);
      while (neighbors[below[side]] < top) ++below[side];  // past other threads' tops
      for (const Node far : neighbors.first(below[side]++)) {
        reached[count] = far;
        closed += wedges[far];
        count += wedges[far]++ == 0 ? 1 : 0;
      }
    }
    cycles[top] += closed;
    if (for_all) {
      for (const Node side : ranked.lower(top)) {
        std::uint64_t others = 0;
        for (const Node far : graph.neighbors(side).first(below[side] - 1))
          others += wedges[far] - 1;
        cycles[side] += others;
      }
      for (const Node far : std::span(reached).first(count)) cycles[far] += pairs_of(wedges[far]);
    }
    for (const Node far : std::span(reached).first(count)) wedges[far] = 0;
  });
}

template <class Column>
void add_into_first(std::vector<Motifs>& shares, Column Motifs::*column) {
  Column& total = shares[0].*column;
  for (const Motifs& share : std::span(shares).subspan(1))
    std::ranges::transform(total, share.*column, total.begin(), std::plus());
}

/// Unless `by_node`, leaves out `opposite`, and counts each cycle at one node only.
Motifs find_motifs(const RankedGraph& ranked, bool by_node, const Cancel& cancel) {
  // Each thread counts into arrays of its own, so their number is bounded.
  constexpr std::size_t edges_per_thread = 150'000;
  constexpr std::size_t most_threads = 16;
  const Graph& graph = ranked.graph();
  std::vector<Motifs> shares(
      std::min({thread_count(), most_threads, 1 + graph.edge_count() / edges_per_thread}));
  NodeQueue lowest(graph, cancel);
  NodeQueue highest(graph, cancel);
  parallel_for(shares.size(), [&](std::size_t i) {
    const Counts zeros(graph.node_count(), 0);
    shares[i] = {std::vector<std::uint32_t>(graph.edge_count(), 0), zeros, zeros, zeros};
    count_cliques(ranked, lowest, shares[i]);
    count_cycles(ranked, highest, by_node, shares[i].cycles);
  });
  add_into_first(shares, &Motifs::edge_triangles);
  NodeQueue again(graph, cancel);
  parallel_for(shares.size(), [&](std::size_t i) {
    if (by_node) count_opposite(ranked, shares[0].edge_triangles, again, shares[i].opposite);
  });
  for (const auto column : {&Motifs::cliques, &Motifs::opposite, &Motifs::cycles})
    add_into_first(shares, column);
  return std::move(shares[0]);
}

}  // namespace

Motifs list_motifs(const RankedGraph& ranked, const Cancel& cancel) {
  return find_motifs(ranked, true, cancel);
}

Census take_census(const Graph& graph, const Cancel& cancel) {
  const RankedGraph ranked(graph);
  const Motifs motifs = find_motifs(ranked, false, cancel);
  Counts twice(graph.node_count(), 0);
  for (Node u = 0, edge = 0; u < graph.node_count(); ++u) {
    for (const Node v : ranked.higher(u)) {
      twice[u] += motifs.edge_triangles[edge];
      twice[v] += motifs.edge_triangles[edge++];
    }
  }
  Counts triangles(graph.node_count());
  for (Node v = 0; v < graph.node_count(); ++v) triangles[v] = twice[ranked.rank(v)] / 2;

  std::uint64_t cliques = 0;
  std::uint64_t cycles = 0;
  std::uint64_t diamonds = 0;
  for (const std::uint64_t count : motifs.cliques) cliques += count;
  for (const std::uint64_t count : motifs.cycles) cycles += count;
  for (const std::uint32_t count : motifs.edge_triangles) diamonds += pairs_of(count);
  cliques /= 4;
  diamonds -= 6 * cliques;
  return {std::move(triangles), {cycles - diamonds - 3 * cliques, diamonds, cliques}};
}

}  // namespace cnrg
