#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <vector>

#include "models/cnrg/ends.hpp"

namespace cnrg {

/// A run of terminals, counted round from some origin, with the edges whose earlier end is among
/// them. Terminals are numbered depth first, so it is mostly whole subtrees. Swaps within different
/// regions never meet in an edge or make the same one, and so can be made side by side.
struct Region {
  static Region whole(const Ends& ends) { return {0, 0, ends.node_count() - 1, 1}; }

  /// Unsigned subtraction puts the terminals before the origin last, and in their order.
  bool holds(Node u, Node v) const {
    return std::min(u - origin, v - origin) - (first - origin) <= last - first;
  }
  /// Both its old edges and both its new ones. One branch is quicker here than four.
  bool holds(const Swap& swap) const {
    const std::array all{holds(swap.x, swap.y), holds(swap.z, swap.w), holds(swap.z, swap.y),
                         holds(swap.x, swap.w)};
    return std::bit_cast<std::uint32_t>(all) == 0x01010101;
  }

  Node origin;
  Node first;
  Node last;
  /// Its share of all edges.
  double part;
};

/// At most `count` regions, which hold each edge once and about equally many. O(n + m).
std::vector<Region> cut_into_regions(const Ends& ends, std::size_t count, Node origin);

}  // namespace cnrg
