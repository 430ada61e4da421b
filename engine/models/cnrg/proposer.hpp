#pragma once

#include <cstdint>
#include <vector>

#include "models/cnrg/objective.hpp"

namespace cnrg {

/// Where an annealing looks for its swaps.
struct Aim {
  /// A node's share of the proposals grows as this power of its degree.
  double degree_power;
  /// It also grows with its misfit, and is half of the most at this many times the mean misfit.
  double focus;
  /// For each pair of random proposals, how many would close a triangle at a node that lacks some.
  double closing;
  /// Whether as many would close a 4-cycle, while there are too few. In a bipartite graph they do.
  bool closes_cycles;
};

/// Goes round a region's nodes in order, which keeps a large graph's work in the cache, and
/// proposes swaps at those that fit worst. In a dense community most pairs of ends cannot change
/// places, so it sifts them in batches, without a branch for each.
class Proposer {
 public:
  /// The region must not be empty when it is asked for a swap.
  Proposer(const Objective& objective, const Region& region, const Aim& aim);

  /// Often one that the objective allows and the region holds, but the caller must ask.
  Swap next(Rng& rng);

  /// In the units of `Objective::work`.
  std::uint64_t work() const;

 private:
  struct Pair {
    Slot first = 0;
    Slot second = 0;
  };

  /// A node with edges in the region.
  struct Stop {
    Node node;
    /// Of the proposals.
    float share;
    /// Its run of `slots_`.
    std::uint32_t first;
    std::uint32_t count;
  };

  void visit_nodes(Rng& rng);
  void find_partners(Rng& rng);
  void close_at(Node y, Node beside, Rng& rng);
  template <class Test>
  Slot find_slot(Node v, Rng& rng, Test test);

  const Ends& ends_;
  const Objective& objective_;
  Region region_;
  Aim aim_;
  std::vector<Stop> round_;
  std::vector<Slot> slots_;  // those of the region's edges
  std::size_t visited_ = 0;
  /// The misfit of the last round of the nodes, and of this one so far.
  double last_misfit_ = 0;
  double misfit_ = 0;
  /// Fractions of a proposal, carried from node to node.
  double random_due_ = 0;
  double triangles_due_ = 0;
  double cycles_due_ = 0;
  std::vector<Slot> unpaired_;
  std::vector<Pair> pairs_;
  std::uint64_t steps_ = 0;
};

}  // namespace cnrg
