#include "graph/motifs.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "core/dispatch.hpp"
#include "core/parallel.hpp"

namespace cnrg {
namespace {

using Counts = std::vector<std::uint64_t>;

std::uint64_t pairs_of(std::uint64_t n) { return n * (n - 1) / 2; }

CNRG_CLONED void add_pairs(const std::uint32_t* counts, std::size_t size, std::uint64_t* sums) {
  for (std::size_t i = 0; i < size; ++i) sums[i] += std::uint64_t{counts[i]} * (counts[i] - 1) / 2;
}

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

enum class Wanted { triangles, totals, all };

/// What one thread counts.
class Share {
 public:
  Share(const RankedGraph& ranked, Wanted wanted)
      : ranked_(ranked), graph_(ranked.graph()), wanted_(wanted) {}

  Motifs& found() { return found_; }

  void count_cliques(NodeQueue& nodes) {
    found_.edge_triangles.assign(graph_.edge_count(), 0);
    if (wanted_ != Wanted::triangles) found_.cliques.assign(graph_.node_count(), 0);
    if (wanted_ == Wanted::all)
      kept_.reserve(kept_per_edge * std::min(graph_.edge_count(), cached_edges));
    TriangleFinder finder(ranked_);
    nodes.drain([&](Node v) {
      const auto triangles = finder.from(v);
      if (triangles.empty()) return;
      std::uint32_t* const on_edge = found_.edge_triangles.data();
      std::uint32_t* const own = on_edge + ranked_.first_edge(v);
      for (const auto [middle, top, far_edge] : triangles) {
        ++own[middle];
        ++own[top];
        ++on_edge[far_edge];
      }
      if (wanted_ != Wanted::triangles) finder.count_four_cliques(v, triangles, found_.cliques);
      if (wanted_ != Wanted::all) return;
      const bool fits = kept_.size() + triangles.size() <= kept_.capacity();
      if (fits) kept_.insert(kept_.end(), triangles.begin(), triangles.end());
      lowest_.emplace_back(v, fits ? triangles.size() : 0);
    });
  }

  /// Goes over this share's triangles again, now that all shares have counted theirs.
  void count_opposite(std::span<const std::uint32_t> on_edge, const Cancel& cancel) {
    Counts& opposite = found_.opposite = Counts(graph_.node_count(), 0);
    TriangleFinder finder(ranked_);
    std::span<const TriangleFinder::Triangle> kept = kept_;
    for (const auto& [v, count] : lowest_) {
      if (count == 0) cancel.check();
      const auto higher = ranked_.higher(v);
      const auto own = on_edge.subspan(ranked_.first_edge(v));
      std::uint64_t at_lowest = 0;
      for (const auto [middle, top, far_edge] : count > 0 ? kept.first(count) : finder.from(v)) {
        at_lowest += on_edge[far_edge] - 1;
        opposite[higher[middle]] += own[top] - 1;
        opposite[higher[top]] += own[middle] - 1;
      }
      opposite[v] += at_lowest;
      kept = kept.subspan(count);
    }
  }

  /// Finds each 4-cycle from its highest node, as two wedges that reach the same far node. Counts
  /// it for that node, or if all is wanted for all four.
  void count_cycles(NodeQueue& nodes) {
    found_.cycles.assign(graph_.node_count(), 0);
    std::vector<std::uint32_t> wedges(graph_.node_count(), 0);
    std::vector<std::uint32_t> below(graph_.node_count());  // neighbours under the current top
    for (Node v = 0; v < graph_.node_count(); ++v)
      below[v] = static_cast<std::uint32_t>(ranked_.lower(v).size());
    std::vector<std::span<const Node>> lists;  // each side's far nodes
    nodes.drain([&](Node top) {
      if (ranked_.lower(top).size() < 2) return;
      lists.clear();
      auto coming = graph_.targets().subspan(graph_.offsets()[top]);
      std::size_t count = 0;
      for (const Node side : ranked_.lower(top)) {
        if (look_ahead(graph_.offsets(), graph_.targets(), coming, [](Node) {}))
          __builtin_prefetch(&below[coming[8]]);
        coming = coming.subspan(1);
        const auto neighbors = graph_.neighbors(side);
        while (neighbors[below[side]] < top) ++below[side];  // past the tops not seen here
        count += lists.emplace_back(neighbors.first(below[side]++)).size();
      }
      close_wedges(top, lists, count, wedges.data());
    });
  }

 private:
  /// Up to this many triangles are kept for the second pass, and the rest are found again.
  static constexpr std::size_t kept_per_edge = 8;
  static constexpr std::size_t cached_edges = 250'000;

  void close_wedges(Node top, std::span<const std::span<const Node>> lists, std::size_t count,
                    std::uint32_t* wedges) {
    Counts& cycles = found_.cycles;
    std::uint64_t closed = 0;
    for (const auto fars : lists) {
      for (const Node far : fars) closed += wedges[far]++;
    }
    cycles[top] += closed;
    const bool shared = wanted_ == Wanted::all && closed > 0;
    for (std::size_t i = 0; shared && i < lists.size(); ++i) {
      std::uint64_t through = 0;
      for (const Node far : lists[i]) through += wedges[far];
      cycles[ranked_.lower(top)[i]] += through - lists[i].size();
    }
    // With many wedges, one sweep over all nodes is quicker than following them again.
    if (count > top / 4) {
      if (shared) add_pairs(wedges, top, cycles.data());
      std::fill_n(wedges, top, 0);
      return;
    }
    for (const auto fars : lists) {
      for (const Node far : fars) {
        if (shared) cycles[far] += pairs_of(wedges[far]);
        wedges[far] = 0;
      }
    }
  }

  const RankedGraph& ranked_;
  const Graph& graph_;
  Wanted wanted_;
  Motifs found_;
  std::vector<TriangleFinder::Triangle> kept_;
  /// The nodes that are lowest in some triangle, and how many of those are kept: all or none.
  std::vector<std::pair<Node, std::size_t>> lowest_;
};

template <class Column>
void add_into_first(std::vector<Share>& shares, Column Motifs::*column) {
  Column& total = shares[0].found().*column;
  for (Share& share : std::span(shares).subspan(1))
    std::ranges::transform(total, std::exchange(share.found().*column, {}), total.begin(),
                           std::plus());
}

/// What is not wanted is left empty.
Motifs find_motifs(const RankedGraph& ranked, Wanted wanted, const Cancel& cancel) {
  // Each thread counts into arrays of its own, so their number is bounded.
  constexpr std::size_t edges_per_thread = 150'000;
  constexpr std::size_t most_threads = 16;
  const Graph& graph = ranked.graph();
  std::vector shares(
      std::min({thread_count(), most_threads, 1 + graph.edge_count() / edges_per_thread}),
      Share(ranked, wanted));
  NodeQueue lowest(graph, cancel);
  parallel_for(shares.size(), [&](std::size_t i) { shares[i].count_cliques(lowest); });
  add_into_first(shares, &Motifs::edge_triangles);
  NodeQueue highest(graph, cancel);
  parallel_for(shares.size(), [&](std::size_t i) {
    if (wanted == Wanted::all) shares[i].count_opposite(shares[0].found().edge_triangles, cancel);
    if (wanted != Wanted::triangles) shares[i].count_cycles(highest);
  });
  for (const auto column : {&Motifs::cliques, &Motifs::opposite, &Motifs::cycles})
    add_into_first(shares, column);
  return std::move(shares[0].found());
}

/// By original node.
Counts node_triangles(const RankedGraph& ranked, std::span<const std::uint32_t> on_edge) {
  const Node n = ranked.graph().node_count();
  Counts twice(n, 0);
  for (Node u = 0, edge = 0; u < n; ++u) {
    for (const Node v : ranked.higher(u)) {
      twice[u] += on_edge[edge];
      twice[v] += on_edge[edge++];
    }
  }
  Counts triangles(n);
  for (Node v = 0; v < n; ++v) triangles[v] = twice[ranked.rank(v)] / 2;
  return triangles;
}

}  // namespace

Motifs list_motifs(const RankedGraph& ranked, const Cancel& cancel) {
  return find_motifs(ranked, Wanted::all, cancel);
}

std::vector<std::uint32_t> triangles_by_edge(const RankedGraph& ranked, const Cancel& cancel) {
  return find_motifs(ranked, Wanted::triangles, cancel).edge_triangles;
}

std::vector<std::uint64_t> triangles_by_node(const Graph& graph, const Cancel& cancel) {
  const RankedGraph ranked(graph);
  return node_triangles(ranked, triangles_by_edge(ranked, cancel));
}

Census take_census(const Graph& graph, const Cancel& cancel) {
  const RankedGraph ranked(graph);
  const Motifs motifs = find_motifs(ranked, Wanted::totals, cancel);
  std::uint64_t cliques = 0;
  std::uint64_t cycles = 0;
  std::uint64_t diamonds = 0;
  for (const std::uint64_t count : motifs.cliques) cliques += count;
  for (const std::uint64_t count : motifs.cycles) cycles += count;
  for (const std::uint32_t count : motifs.edge_triangles) diamonds += pairs_of(count);
  cliques /= 4;
  diamonds -= 6 * cliques;
  return {node_triangles(ranked, motifs.edge_triangles),
          {cycles - diamonds - 3 * cliques, diamonds, cliques}};
}

}  // namespace cnrg
