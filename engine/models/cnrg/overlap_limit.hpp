#pragma once

#include <cstddef>
#include <span>

#include "models/cnrg/ends.hpp"

namespace cnrg {

/// Holds down how many of the source's edges a wiring has, by putting a price on each. The price
/// rises while there are too many and falls while there are not, so it settles where the limit is
/// just met, and the edges given up are those that the objective misses least.
/// Threads change copies that lie side by side, so each has a cache line of its own.
class alignas(64) OverlapLimit {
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

  /// Prices only this part of the excess, for one of several who shed it at once.
  void share(double part);
  /// Takes over the gains of such copies of this limit, and their mean price.
  void gather(std::span<const OverlapLimit> copies);

  /// Source edges beyond the limit; negative where there is room.
  std::ptrdiff_t excess() const { return excess_; }

 private:
  const Graph& source_;
  std::ptrdiff_t excess_;
  /// The part of it that is left to others.
  double excused_ = 0;
  double scale_;
  double price_;
};

}  // namespace cnrg
