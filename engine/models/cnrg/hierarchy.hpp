#pragma once

#include <functional>

#include "graph/partition.hpp"
#include "models/cnrg/wiring.hpp"

namespace cnrg {

/// How a grammar's own derivation groups its terminals.
class Hierarchy {
 public:
  /// O(n + the edges of the rule uses, without multiplicity).
  explicit Hierarchy(const Grammar& grammar);

  /// The source's components, as far as the rules tell them apart. A connected source has one
  /// piece, and a component is never split.
  const Partition& pieces() const { return pieces_; }

  /// The largest subtrees that have at most `size` terminals and lie in one piece, in order.
  std::vector<Scope> modules(Node size) const;

  /// Lets each end reach at least its whole module. The rules inside a module then no longer hold.
  Wiring widened(Wiring wiring, Node size) const;

  /// About the first module size from `least` on that is `enough`, by bisection, or else one at
  /// which the modules are as large as they get.
  Node first_size(Node least, const std::function<bool(Node size)>& enough) const;

 private:
  Partition pieces_;
  /// With the single terminals, each after all that it holds.
  std::vector<Scope> subtrees_;
};

}  // namespace cnrg
