#pragma once

#include <cstddef>

#include "models/cnrg/ends.hpp"

namespace cnrg {

/// Holds down how many of the source's edges a wiring has, by putting a price on each. The price
/// rises while there are too many and falls while there are not, so it settles where the limit is
/// just met, and the edges given up are those that the objective misses least.
class OverlapLimit {
 public:
  /// `source` is numbered by terminal, and at most `most` of its edges are wanted.
  OverlapLimit(const Ends& ends, const Graph& source, std::size_t most);

  /// How many more source edges there would be after the swap.
  int gain(const Swap& swap) const {
    const auto has = [&](Node u, Node v) { return source_.has_edge(u, v) ? 1 : 0; };
    return has(swap.z, swap.y) + has(swap.x, swap.w) - has(swap.x, swap.y) - has(swap.z, swap.w);
  }
  void add(int gain) { excess_ += gain; }

  double price() const { return price_; }
  void adjust_price();

  /// Source edges beyond the limit; negative where there is room.
  std::ptrdiff_t excess() const { return excess_; }

 private:
  const Graph& source_;
  std::ptrdiff_t excess_;
  double scale_;
  double price_;
};

}  // namespace cnrg
