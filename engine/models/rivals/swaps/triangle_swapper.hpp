#pragma once

#include "models/rivals/swaps/swapper.hpp"

namespace cnrg {

/// Swaps between nodes of equal degree, with the neighbour lists that tell which triangles a swap
/// makes and breaks.
class TriangleSwapper {
 public:
  /// `graph` must have an edge, and outlive this.
  explicit TriangleSwapper(const Graph& graph);

  const Swapper& swapper() const { return swapper_; }

  /// A swap whose new edge x–v closes a wedge. In a sparse graph, a blind one seldom does.
  std::optional<EndSwap> propose_closing(Rng& rng) const;

  /// Calls `change(node, triangles)` for the corners that the swap adds or takes away. As u and x
  /// have one degree, u may stand for either. O(that degree).
  template <class Change>
  void list_changes(const EndSwap& swap, Change change) {
    // u and x exchange v and y, and keep their other neighbours.
    for (const Node w : neighbors(swap.u)) --side_[w];
    for (const Node w : neighbors(swap.x)) ++side_[w];
    // If u and x are joined, neither is the third corner of a triangle that comes or goes.
    side_[swap.v] = side_[swap.y] = side_[swap.u] = side_[swap.x] = 0;
    for (const auto& [moved, sign] : {std::pair(swap.v, 1), std::pair(swap.y, -1)}) {
      int triangles = 0;
      const auto meet = [&, sign = sign](Node w) {
        triangles += sign * side_[w];
        change(w, sign * side_[w]);
      };
      if (graph_.degree(moved) <= scans_per_lookup * graph_.degree(swap.u)) {
        for (const Node w : neighbors(moved)) {
          if (side_[w] != 0) meet(w);
        }
      } else {
        for (const Node centre : {swap.u, swap.x}) {
          for (const Node w : neighbors(centre)) {
            if (side_[w] != 0 && swapper_.copies(moved, w) > 0) meet(w);
          }
        }
      }
      change(moved, triangles);
      change(swap.u, triangles);
    }
    for (const Node centre : {swap.u, swap.x}) {
      for (const Node w : neighbors(centre)) side_[w] = 0;
    }
  }

  void apply(const EndSwap& swap);

 private:
  static constexpr std::uint64_t scans_per_lookup = 16;

  std::span<const Node> neighbors(Node v) const {
    return {neighbors_.data() + graph_.offsets()[v], graph_.degree(v)};
  }

  const Graph& graph_;  // for its degrees and offsets
  Swapper swapper_;
  /// Each end has a slot in its node's list, which holds the node at the other end.
  std::vector<Node> neighbors_;
  std::vector<std::uint32_t> slot_of_;
  std::vector<std::uint32_t> end_in_;
  /// 1 for a neighbour of x alone, and −1 for one of u alone.
  std::vector<int> side_;
};

}  // namespace cnrg
