#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/cancel.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// Breadth-first searches from many starts at once, each a bit of a word (Then et al. 2014). A node
/// is visited once for each distinct distance from the starts, so in a small world they cost little
/// more than a few searches, and never more visits than one search each. `tools/bench kernels` sets
/// it beside Boost.Graph's.
class ShellSearch {
 public:
  static constexpr std::size_t width = 64;
  /// How many nodes lie at one distance from each start.
  using Shell = std::array<Node, width>;

  explicit ShellSearch(const Graph& graph) : graph_(graph), marks_(graph.node_count()) {}

  /// The shells at distance 0, 1, ... from at most `width` distinct nodes. Valid until the next
  /// call.
  std::span<const Shell> from(std::span<const Node> starts, const Cancel& cancel);

  /// The nodes counted and the edge ends visited so far.
  std::uint64_t work() const { return work_; }

 private:
  struct Marks {
    std::uint64_t seen = 0;
    /// The searches that get here in the coming step.
    std::uint64_t arriving = 0;
  };

  const Graph& graph_;
  std::vector<Marks> marks_;
  std::vector<Shell> shells_;
  std::uint64_t work_ = 0;
};

}  // namespace cnrg
