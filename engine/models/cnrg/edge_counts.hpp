#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "graph/graph.hpp"

namespace cnrg {

/// The multiplicities of a changing multigraph, in one table with linear probing.
class EdgeCounts {
 public:
  /// There must never be more than `most` distinct edges.
  explicit EdgeCounts(std::size_t most)
      : entries_(std::bit_ceil(2 * most + 2)), mask_(entries_.size() - 1) {}

  std::uint32_t count(Node u, Node v) const { return entries_[find(ordered(u, v))].count; }

  /// Returns the new count.
  std::uint32_t add(Node u, Node v, std::uint32_t copies = 1) {
    Entry& entry = entries_[find(ordered(u, v))];
    entry.edge = ordered(u, v);
    return entry.count += copies;
  }

  void remove(Node u, Node v, std::uint32_t copies = 1) {
    std::size_t gap = find(ordered(u, v));
    if ((entries_[gap].count -= copies) > 0) return;
    // Entries that passed this place on their way in move back, so no search stops short of them.
    for (std::size_t at = (gap + 1) & mask_; entries_[at].count > 0; at = (at + 1) & mask_) {
      if (((at - home(entries_[at].edge)) & mask_) < ((at - gap) & mask_)) continue;
      std::swap(entries_[gap], entries_[at]);
      gap = at;
    }
  }

 private:
  struct Entry {
    Edge edge;
    std::uint32_t count = 0;
  };

  static Edge ordered(Node u, Node v) { return {std::min(u, v), std::max(u, v)}; }
  std::size_t home(Edge edge) const { return mix(std::uint64_t{edge.u} << 32 | edge.v) & mask_; }

  std::size_t find(Edge edge) const {
    std::size_t at = home(edge);
    while (entries_[at].count > 0 && entries_[at].edge != edge) at = (at + 1) & mask_;
    return at;
  }

  std::vector<Entry> entries_;
  std::size_t mask_;
};

}  // namespace cnrg
