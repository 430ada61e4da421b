#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/random.hpp"
#include "models/cnrg/wiring.hpp"

namespace cnrg {

/// Where an edge end sits. A terminal's slots are a run as long as its degree, and so are a
/// scope's.
using Slot = std::uint32_t;

/// The edges x–y and z–w, whose ends at x and z change places to give z–y and x–w.
struct Swap {
  Slot first, second;  // at x and at z
  Node x, y, z, w;

  /// It changes the graph, and makes no loop.
  bool proper() const { return x != z && y != w && z != y && x != w; }
};

struct Region;

/// A wiring as neighbour lists, which changes only by swaps. They keep every terminal's degree of
/// each type, and those that the grammar's own scopes allow keep every rule of the derivation.
class Ends {
 public:
  explicit Ends(const Wiring& wiring);

  Node node_count() const { return static_cast<Node>(first_.size() - 1); }
  Slot size() const { return first_.back(); }
  Slot first_slot(Node v) const { return first_[v]; }
  std::uint32_t degree(Node v) const { return first_[v + 1] - first_[v]; }
  std::span<const Node> neighbors(Node v) const {
    return {neighbors_.data() + first_[v], degree(v)};
  }

  Node terminal(Slot slot) const { return seats_[slot].terminal; }
  Node neighbor(Slot slot) const { return neighbors_[slot]; }
  Slot mate(Slot slot) const { return seats_[slot].mate; }
  Scope scope(Slot slot) const { return seats_[slot].scope; }

  EndType type(Slot slot) const { return types_.empty() ? 0 : types_[slot]; }
  Color color(Node v) const { return colors_.empty() ? 0 : colors_[v]; }
  bool is_bipartite() const { return side_of(color(0)) != Side::none; }

  /// A uniform one among the slots of its type in a run of terminals, or itself if there is none.
  Slot random_like(Slot slot, Scope among, Rng& rng) const {
    return draw(slot, among, {among.first, 0}, rng);
  }
  Slot random_in_scope(Slot slot, Rng& rng) const { return random_like(slot, scope(slot), rng); }
  /// In its scope, and at another terminal.
  Slot random_elsewhere(Slot slot, Rng& rng) const {
    return draw(slot, scope(slot), {terminal(slot), 1}, rng);
  }
  /// From now on it draws only the ends of this region's edges.
  void keep_draws_to(const Region& region);
  Slot random_at(Node v, Rng& rng) const { return first_[v] + rng.below(degree(v)); }

  /// Ends of different types cannot change places, so theirs is not proper.
  Swap swap_of(Slot first, Slot second) const {
    if (!types_.empty() && types_[first] != types_[second]) second = first;
    return {first, second, terminal(first), neighbor(first), terminal(second), neighbor(second)};
  }

  /// The swap is proper, and each end's new terminal is in its scope.
  bool allows(const Swap& swap) const {
    return scope(swap.second).contains(swap.x) && scope(swap.first).contains(swap.z) &&
           swap.proper();
  }

  void apply(const Swap& swap);
  /// Follows a swap that was not allowed, so that each end takes the scope of its new place.
  void exchange_scopes(const Swap& swap) {
    std::swap(seats_[swap.first].scope, seats_[swap.second].scope);
  }

  /// Takes the region's edges from a copy of these ends that has made swaps among them.
  void adopt(const Ends& copy, const Region& region);

  Wiring wiring() const;
  /// There must be no parallel edges.
  Graph graph() const;

 private:
  struct Seat {
    Node terminal;
    Slot mate;
    Scope scope;
  };

  /// As `random_like`, without a run of terminals inside the other.
  Slot draw(Slot slot, Scope among, Scope skipped, Rng& rng) const {
    const auto place = [&](auto start) {
      const Slot gap = start(skipped.first + skipped.size) - start(skipped.first);
      const Slot choices = start(among.first + among.size) - start(among.first) - gap;
      if (choices == 0) return size();
      const Slot at = start(among.first) + rng.below(choices);
      return at + (at >= start(skipped.first) ? gap : 0);
    };
    const std::size_t row = std::size_t{type(slot)} * node_count();
    const bool any = drawn_.size() == 0;
    const Slot at = any ? place([&](Node v) { return first_[v]; })
                        : place([&](Node v) { return drawn_.start(row + v); });
    if (at == size()) return slot;
    return any ? at : drawn_.items()[at];
  }

  std::vector<Slot> first_;
  std::vector<Seat> seats_;
  std::vector<Node> neighbors_;
  // Empty in a plain wiring. No swap changes them.
  std::vector<EndType> types_;
  std::vector<Color> colors_;
  /// The slots that `random_like` draws, by type and then by terminal. Empty if it may draw any.
  Buckets<Slot> drawn_;
};

}  // namespace cnrg
