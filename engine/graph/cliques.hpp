#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/prefetch.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// A graph renumbered by rising degree. Looking only at a node's higher neighbours, of which
/// there are at most √(2m), finds each small subgraph once (Chiba and Nishizeki 1985).
class RankedGraph {
 public:
  explicit RankedGraph(const Graph& original);

  const Graph& graph() const { return graph_; }
  /// The new number of an original node.
  Node rank(Node original) const { return ranks_[original]; }

  std::span<const Node> lower(Node v) const {
    return graph_.neighbors(v).first(graph_.degree(v) - higher(v).size());
  }
  std::span<const Node> higher(Node v) const {
    return {higher_.data() + first_edge_[v], higher_.data() + first_edge_[v + 1]};
  }
  /// The edge from v to `higher(v)[i]` has the number `first_edge(v) + i`.
  std::uint32_t first_edge(Node v) const { return first_edge_[v]; }
  /// The number of the edge between two original nodes. O(log degree).
  std::uint32_t edge_between(Node a, Node b) const;

  /// For a loop that takes each edge in turn to the `higher` list of its higher end.
  [[gnu::always_inline]] void look_past(std::uint32_t edge) const {
    look_ahead<Node>(first_edge_, higher_, std::span(higher_).subspan(edge), [](Node) {});
  }

 private:
  std::vector<Node> ranks_;
  Graph graph_;
  std::vector<std::uint32_t> first_edge_;
  std::vector<Node> higher_;
};

/// Lists the triangles of a ranked graph by their lowest node.
class TriangleFinder {
 public:
  struct Triangle {
    /// The places of the other two nodes in `higher(lowest)`.
    std::uint32_t middle;
    std::uint32_t top;
    /// The edge between those two.
    std::uint32_t far_edge;
  };

  explicit TriangleFinder(const RankedGraph& ranked)
      : ranked_(ranked), marks_(ranked.graph().node_count(), 0), places_(marks_.size()) {}

  /// Valid until the next call.
  std::span<const Triangle> from(Node lowest);

  /// Adds to `counts` each node's share in the 4-cliques that start at `lowest`, given its
  /// triangles.
  void count_four_cliques(Node lowest, std::span<const Triangle> triangles,
                          std::span<std::uint64_t> counts);

 private:
  const RankedGraph& ranked_;
  std::vector<std::uint8_t> marks_;
  std::vector<std::uint32_t> places_;  // of the marked nodes
  std::vector<Triangle> found_;
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint64_t> shares_;
};

/// Each node's sum of its neighbours' degrees.
std::vector<std::uint64_t> neighbor_degree_sums(const Graph& graph);

}  // namespace cnrg
