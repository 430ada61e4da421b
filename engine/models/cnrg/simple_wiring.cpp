#include "models/cnrg/simple_wiring.hpp"

#include "models/cnrg/edge_counts.hpp"
#include "models/cnrg/ends.hpp"

namespace cnrg {
namespace {

// Tries come in bouts, of one for each end and some more. The search ends after a bout that
// removes less than this share of what is left.
constexpr double least_progress = 0.02;
constexpr std::size_t extra_tries = 50'000;
constexpr std::size_t most_tries_each = 2000;
constexpr int most_bouts = 50;
constexpr std::size_t first_reach = 256;
constexpr std::size_t stirring_tries_per_end = 100;

class Untangler {
 public:
  Untangler(const Wiring& wiring, Rng& rng) : ends_(wiring), counts_(ends_.size() / 2), rng_(rng) {
    for (Slot slot = 0; slot < ends_.size(); ++slot) {
      if (slot < ends_.mate(slot) && counts_.add(ends_.terminal(slot), ends_.neighbor(slot)) > 1)
        surplus_.push_back(slot);
    }
    left_ = surplus_.size();
  }

  void untangle(const Cancel& cancel) {
    for (int bout = 0; bout < most_bouts && left_ > 0; ++bout) {
      const auto before = static_cast<double>(left_);
      try_all(std::min(ends_.size() + extra_tries, most_tries_each * left_), cancel);
      if (static_cast<double>(left_) > (1 - least_progress) * before) break;
    }
  }

  /// Goes on without regard to scopes, with partners from further and further away.
  void untangle_anyhow(const Cancel& cancel) {
    for (reach_ = first_reach; left_ > 0 && reach_ < 4 * (first_reach + ends_.size()); reach_ *= 4)
      untangle(cancel);
  }

  /// In a dense graph, types leave a parallel edge no way out until the edges beside it have moved.
  void untangle_stirring(const Cancel& cancel) {
    stirring_ = true;
    try_all(std::min(stirring_tries_per_end * ends_.size() + 4 * extra_tries,
                     50 * most_tries_each * left_),
            cancel);
    stirring_ = false;
  }

  Wiring wiring() const { return ends_.wiring(); }

 private:
  void try_all(std::size_t most_tries, const Cancel& cancel) {
    std::vector<Slot> round;
    for (std::size_t tries = 0; tries < most_tries && !surplus_.empty();) {
      round.clear();
      round.swap(surplus_);
      for (const Slot slot : round) {
        cancel.check_at(++tries);
        if (!is_parallel(slot)) continue;
        if (stirring_) stir(ends_.terminal(slot));
        if (stirring_) stir(ends_.neighbor(slot));
        try_to_move(rng_.below(2) == 0 ? slot : ends_.mate(slot));
      }
    }
  }
  bool is_parallel(Slot slot) const {
    return counts_.count(ends_.terminal(slot), ends_.neighbor(slot)) > 1;
  }

  Slot partner(Slot slot) {
    if (reach_ == 0) return ends_.random_in_scope(slot, rng_);
    const std::size_t first = slot - std::min<std::size_t>(slot, reach_);
    return static_cast<Slot>(first) +
           rng_.below(std::min<std::size_t>(slot + reach_, ends_.size()) - first);
  }

  bool allows(const Swap& swap) const { return reach_ == 0 ? ends_.allows(swap) : swap.proper(); }
  int parallels_made(const Swap& swap) const {
    return (counts_.count(swap.z, swap.y) > 0 ? 1 : 0) +
           (counts_.count(swap.x, swap.w) > 0 ? 1 : 0);
  }

  void apply(const Swap& swap) {
    ends_.apply(swap);
    if (reach_ > 0) ends_.exchange_scopes(swap);
    counts_.remove(swap.x, swap.y);
    counts_.remove(swap.z, swap.w);
    if (counts_.add(swap.x, swap.w) > 1) surplus_.push_back(swap.first);
    if (counts_.add(swap.z, swap.y) > 1) surplus_.push_back(swap.second);
  }

  void try_to_move(Slot slot) {
    const Swap swap = ends_.swap_of(slot, partner(slot));
    if (!allows(swap)) return surplus_.push_back(slot);
    const int gone = is_parallel(swap.second) ? 2 : 1;
    const int made = parallels_made(swap);
    if (made > gone) return surplus_.push_back(slot);
    left_ -= gone - made;
    apply(swap);
  }

  /// Tries to give the node another neighbour, leaving all parallel edges as they are.
  void stir(Node v) {
    const Slot slot = ends_.mate(ends_.random_at(v, rng_));
    const Swap swap = ends_.swap_of(slot, partner(slot));
    if (allows(swap) && parallels_made(swap) == 0 && !is_parallel(swap.first) &&
        !is_parallel(swap.second))
      apply(swap);
  }

  Ends ends_;
  EdgeCounts counts_;
  Rng& rng_;
  /// An end of all edges but one in each bundle, and some that have since become single.
  std::vector<Slot> surplus_;
  bool stirring_ = false;
  std::size_t left_ = 0;   // edges less distinct edges
  std::size_t reach_ = 0;  // in slots; 0 keeps to the scopes
};

}  // namespace

Wiring without_parallel_edges(const Wiring& wiring, Rng& rng, const Cancel& cancel) {
  Untangler untangler(wiring, rng);
  untangler.untangle(cancel);
  return untangler.wiring();
}

Wiring wire_simply(const Grammar& grammar, const Derivation& derivation, Rng& rng,
                   const Cancel& cancel) {
  return without_parallel_edges(wire_at_random(grammar, derivation, rng), rng, cancel);
}

Wiring strictly_simple(const Wiring& wiring, Rng& rng, const Cancel& cancel) {
  Untangler untangler(wiring, rng);
  untangler.untangle(cancel);
  untangler.untangle_anyhow(cancel);
  if (wiring.typed()) untangler.untangle_stirring(cancel);
  const Wiring tangled = untangler.wiring();
  EdgeCounts counts(tangled.edge_count());
  Wiring simple = wiring.bare();
  for (std::size_t end = 0; end < tangled.terminals.size(); end += 2) {
    if (counts.add(tangled.terminals[end], tangled.terminals[end + 1]) > 1) continue;
    for (const std::size_t at : {end, end + 1}) simple.copy_end(tangled, at);
  }
  return simple;
}

}  // namespace cnrg
