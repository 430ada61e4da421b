#pragma once

// The moves that Louvain and Leiden share. Gains are whole numbers (modularity times 2m²), so
// ties are exact and every accepted move is real progress: the search always ends.

#include <cstdint>
#include <span>
#include <vector>

#include "core/cancel.hpp"
#include "core/prefetch.hpp"
#include "core/random.hpp"
#include "core/tally.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// What modularity gains when two groups become one, times a constant.
struct MergeGain {
  std::int64_t edge_worth = 0;
  std::int64_t volume_cost = 1;

  /// The resolution counts to six decimals; on a graph too large for that, to 1 / total_volume.
  static MergeGain of(std::int64_t total_volume, double resolution);

  std::int64_t operator()(std::int64_t edges, std::int64_t volume, std::int64_t other) const {
    return edges * edge_worth - volume_cost * volume * other;
  }
};

/// A weighted graph whose nodes stand for groups of the original nodes.
struct WeightedGraph {
  struct Arc {
    Node to;
    std::uint32_t weight;
  };

  /// Where each group is one node, this stands in for `offsets` and `arcs`.
  const Graph* original = nullptr;
  std::vector<std::uint32_t> offsets;
  std::vector<Arc> arcs;
  /// The sum of original degrees in each node, so edges inside a node count too.
  std::vector<std::uint32_t> volumes;
  MergeGain gain;

  /// The graph must outlive its use here.
  void assign(const Graph& graph, double resolution = 1);
  Node size() const { return static_cast<Node>(volumes.size()); }
  std::size_t arc_count() const {
    return original != nullptr ? original->targets().size() : arcs.size();
  }
  std::uint32_t arc_count(Node v) const {
    return original != nullptr ? volumes[v] : offsets[v + 1] - offsets[v];
  }

  /// Calls `visit(to, weight)`.
  template <class Visit>
  [[gnu::always_inline]] void for_each_arc(Node v, Visit visit) const {
    if (original != nullptr) {
      for (const Node to : original->neighbors(v)) visit(to, 1U);
    } else {
      for (const auto [to, weight] :
           std::span(arcs.data() + offsets[v], arcs.data() + offsets[v + 1]))
        visit(to, weight);
    }
  }

  /// As `cnrg::look_ahead`, to the neighbours' labels, and then calls `fetch(label)`.
  template <class Fetch>
  [[gnu::always_inline]] void look_ahead(std::span<const Node> coming, std::span<const Node> labels,
                                         Fetch fetch) const {
    if (size() < cached_nodes || coming.size() <= 16) return;
    __builtin_prefetch(&volumes[coming[8]]);
    __builtin_prefetch(&labels[coming[8]]);
    if (original != nullptr) {
      cnrg::look_ahead(original->offsets(), original->targets(), coming,
                       [&](Node to) { __builtin_prefetch(&labels[to]); });
      for (const Node to : original->neighbors(coming[2])) fetch(labels[to]);
    } else {
      cnrg::look_ahead<Arc>(offsets, arcs, coming,
                            [&](Arc arc) { __builtin_prefetch(&labels[arc.to]); });
      for (std::size_t at = offsets[coming[2]]; at < offsets[coming[2] + 1]; ++at)
        fetch(labels[arcs[at].to]);
    }
  }
};

/// True only if every division of the graph lowers its modularity, so that any search ends with
/// one part. It knows cliques, stars and all graphs of a few nodes, as most of the last parts are.
bool is_indivisible(const Graph& graph, const MergeGain& gain);

/// Into how many parts to cut a pass over the network, to run them in parallel. Each needs scratch
/// memory for every node, so there are few.
std::size_t share_count(const WeightedGraph& network);

/// Sets `nodes` to 0, 1, ..., size - 1.
void fill_in_order(std::vector<Node>& nodes, Node size);

/// Holds the scratch memory of the moves, which thousands of small parts reuse.
class ModularityMoves {
 public:
  explicit ModularityMoves(const Cancel& cancel) : cancel_(cancel) {}

  /// Moves each node to its best community, and revisits the neighbours of those that move.
  /// Returns whether any did.
  bool move_nodes(const WeightedGraph& network, std::vector<Node>& community, Rng& rng);

  /// Renumbers the communities from 0, and returns how many there are.
  Node renumber(std::vector<Node>& community);

  /// Makes `coarse` the network with one node for each of the `count` groups.
  void aggregate(const WeightedGraph& network, std::span<const Node> group, Node count,
                 WeightedGraph& coarse);

 private:
  /// Appends the arcs of these groups, and notes each one's volume and count of arcs in `coarse`.
  void gather(const WeightedGraph& network, std::span<const Node> group, Node begin, Node end,
              Tally& tally, std::vector<WeightedGraph::Arc>& arcs, WeightedGraph& coarse) const;

  Cancel cancel_;
  Tally tally_;
  std::vector<std::uint32_t> volumes_;
  std::vector<Node> sizes_;
  std::vector<Node> unused_;
  std::vector<Node> queue_;
  std::vector<char8_t> queued_;  // a write to a plain byte would reload every pointer
  std::vector<Node> first_;
  std::vector<Node> members_;
};

}  // namespace cnrg
