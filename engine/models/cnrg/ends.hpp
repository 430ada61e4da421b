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
};

/// A wiring as neighbour lists, which changes only by the swaps that its grammar allows. They keep
/// every terminal's degree and every rule of the derivation.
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

  /// A uniform one among the slots of the terminals in the end's scope.
  Slot random_in_scope(Slot slot, Rng& rng) const {
    const auto [first, count] = scope(slot);
    return first_[first] + rng.below(first_[first + count] - first_[first]);
  }
  Slot random_at(Node v, Rng& rng) const { return first_[v] + rng.below(degree(v)); }

  Swap swap_of(Slot first, Slot second) const {
    return {first, second, terminal(first), neighbor(first), terminal(second), neighbor(second)};
  }

  /// Each end's new terminal is in its scope, and the graph would change.
  bool allows(const Swap& swap) const {
    return scope(swap.second).contains(swap.x) && scope(swap.first).contains(swap.z) &&
           swap.x != swap.z && swap.y != swap.w;
  }

  void apply(const Swap& swap);

  Wiring wiring() const;

 private:
  struct Seat {
    Node terminal;
    Slot mate;
    Scope scope;
  };

  std::vector<Slot> first_;
  std::vector<Seat> seats_;
  std::vector<Node> neighbors_;
};

}  // namespace cnrg
