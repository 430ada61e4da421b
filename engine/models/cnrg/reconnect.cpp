#include "models/cnrg/reconnect.hpp"

#include "core/disjoint_sets.hpp"

namespace cnrg {
namespace {

constexpr double first_cost = 0.1;
/// From here on, every other try leaves the scope.
constexpr double roaming_cost = 1;
constexpr int joining_tries = 16;

/// A random spanning forest. The edges outside it are spare: no component needs them.
class Forest {
 public:
  Forest(const Ends& ends, std::span<const Node> pieces, Rng& rng)
      : ends_(ends),
        pieces_(pieces),
        sets_(ends.node_count()),
        spare_(ends.size(), true),
        largest_(ends.node_count(), no_node) {
    for (const bool last : {false, true}) {
      for (Slot slot = 0; slot < ends.size(); ++slot) {
        if (ends.mate(slot) < slot || !spare_[slot] || (!last && rng.below(2) == 0)) continue;
        if (join(ends.terminal(slot), ends.neighbor(slot))) {
          mark(slot, false);
        } else if (last) {
          spares_.push_back(slot);
        }
      }
    }
    std::vector<Node> sizes(ends.node_count(), 0);
    for (Node v = 0; v < ends.node_count(); ++v) {
      const Node root = sets_.find(v);
      Node& largest = largest_[pieces[v]];
      ++sizes[root];
      if (largest == no_node || sizes[root] > sizes[largest]) largest = root;
    }
  }

  bool has_spares() const { return !spares_.empty(); }
  bool is_stray(Node v) { return sets_.find(v) != sets_.find(largest_[pieces_[v]]); }

  /// Any end that might do for this one.
  Slot far_partner(Slot slot, Rng& rng) const {
    if (spare_[slot]) return rng.below(ends_.size());
    const Slot other = spares_[rng.below(spares_.size())];
    return rng.below(2) == 0 ? other : ends_.mate(other);
  }

  bool would_join(const Swap& swap) {
    return (spare_[swap.first] || spare_[swap.second]) && pieces_[swap.x] == pieces_[swap.z] &&
           sets_.find(swap.x) != sets_.find(swap.z);
  }

  void follow(const Swap& swap) {
    const bool both = spare_[swap.first] && spare_[swap.second];
    mark(swap.first, false);
    mark(swap.second, both);
    join(swap.x, swap.z);
  }

 private:
  void mark(Slot slot, bool spare) { spare_[slot] = spare_[ends_.mate(slot)] = spare; }

  bool join(Node u, Node v) {
    u = sets_.find(u);
    v = sets_.find(v);
    sets_.attach(std::max(u, v), std::min(u, v));
    return u != v;
  }

  const Ends& ends_;
  std::span<const Node> pieces_;
  DisjointSets sets_;
  std::vector<bool> spare_;    // by slot
  std::vector<Slot> spares_;   // as they were at first
  std::vector<Node> largest_;  // by piece, a node of its largest component
};

}  // namespace

void reconnect(Annealer& annealer, std::span<const Node> pieces, double most_cost, Rng& rng,
               const Cancel& cancel) {
  const Ends& ends = annealer.ends();
  bool strays = true;
  for (double cost = first_cost; cost <= most_cost && std::exchange(strays, false); cost *= 2) {
    Forest forest(ends, pieces, rng);
    for (Slot slot = 0; slot < ends.size() && forest.has_spares(); ++slot) {
      cancel.check_at(slot);
      for (int i = 0; i < joining_tries && forest.is_stray(ends.terminal(slot)); ++i) {
        strays = true;
        const bool far = cost >= roaming_cost && i % 2 == 1;
        const Swap swap = ends.swap_of(
            slot, far ? forest.far_partner(slot, rng) : ends.random_in_scope(slot, rng));
        if (forest.would_join(swap) &&
            (far ? annealer.try_anywhere(swap, cost) : annealer.try_swap(swap, cost)))
          forest.follow(swap);
      }
    }
  }
}

}  // namespace cnrg
