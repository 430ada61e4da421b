#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "core/random.hpp"
#include "graph/graph.hpp"

namespace cnrg {

/// Draws places in a list in proportion to their weights, in O(log size).
class WeightedChoice {
 public:
  void add(double weight) { sums_.push_back(total() + weight); }
  double total() const { return sums_.empty() ? 0 : sums_.back(); }

  /// The total must be positive.
  std::uint32_t draw(Rng& rng) const {
    const auto found = std::upper_bound(sums_.begin(), sums_.end() - 1, rng.unit() * total());
    return static_cast<std::uint32_t>(found - sums_.begin());
  }

 private:
  std::vector<double> sums_;
};

/// One number for an unordered pair of nodes.
constexpr std::uint64_t pair_key(Node u, Node v) {
  return std::uint64_t{std::min(u, v)} << 32 | std::max(u, v);
}

/// The numbers below `count` in a random order.
inline std::vector<Node> random_order(Node count, Rng& rng) {
  std::vector<Node> order(count);
  std::iota(order.begin(), order.end(), 0U);
  rng.shuffle(order);
  return order;
}

}  // namespace cnrg
