#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "grammar/targets.hpp"
#include "models/cnrg/adjacency.hpp"
#include "models/cnrg/region.hpp"
#include "models/cnrg/typed_terms.hpp"

namespace cnrg {

/// How far a simple wiring is from its targets, kept up to date over swaps. With
/// χ(a, a*) = (a − a*)² / (a* + 1), it is the sum of
///
///  - for each node's triangles, (t − t*)² / (t* (1 − 0.95 c*) + 1), with c* its clustering in the
///    source: nearly the binomial variance, so that a node inside a clique is held tightly;
///  - 0.1 χ of each node's sum of neighbours' degrees;
///  - 3 χ of the triangles in all, and 0.1 χ of Σ d(u) d(v) over the edges;
///  - after `include_quads`, χ of the induced 4-cycles, of the diamonds and of the 4-cliques;
///  - where the targets have them, the `MixingTerms` and the `TriadTerms`.
///
/// With the degrees, these nearly fix the counts of all graphlets on up to four nodes.
class Objective {
 public:
  /// The targets are by terminal, and must outlive this. `strictness` multiplies the first term
  /// where c* is 0 or 1: there, one triangle decides whether the node is in whole kinds of graphlet
  /// at all. Its fourth power multiplies the triangles' total where none is wanted.
  Objective(Ends ends, const Targets& targets, double strictness = 1, const Cancel& cancel = {});

  const Ends& ends() const { return ends_; }
  /// Keeps to the region's edges, and to its part of the errors in the totals. A node's own errors
  /// stay whole: most are so small that no swap would mend a part.
  void keep_to(const Region& region);
  /// Takes the edges of a copy that kept to another region. A `restart` must follow.
  void adopt(const Objective& copy, const Region& region) { ends_.adopt(copy.ends_, region); }
  /// Counts all terms anew, and keeps to no region.
  void restart(const Cancel& cancel = {});

  /// These terms cost a walk of two steps for each swap, so they are left until the rest fits.
  void include_quads(const Cancel& cancel = {});

  /// The grammar allows the swap, and it makes no parallel edge.
  bool allows(const Swap& swap) const { return ends_.allows(swap) && stays_simple(swap); }
  /// True of every swap that it allows, and of few others. It has no branch to mispredict.
  bool may_allow(const Swap& swap) const {
    const auto [first, second, x, y, z, w] = swap;
    const std::array<bool, 8> needs{ends_.scope(second).contains(x),
                                    ends_.scope(first).contains(z),
                                    x != z,
                                    y != w,
                                    z != y,
                                    x != w,
                                    !adjacency_.surely_joined(z, y),
                                    !adjacency_.surely_joined(x, w)};
    unsigned all = 1;
    for (const bool holds : needs) all &= holds ? 1U : 0U;
    return all != 0;
  }
  bool stays_simple(const Swap& swap) const {
    return !joined(swap.z, swap.y) && !joined(swap.x, swap.w);
  }
  bool joined(Node u, Node v) const { return adjacency_.joined(ends_, u, v); }

  /// Makes a proper swap that stays simple, and says so, unless it raises the objective by more
  /// than `allowance`, or its cheaper terms by clearly more.
  bool try_swap(const Swap& swap, double allowance);
  /// See `Ends`.
  void exchange_scopes(const Swap& swap) { ends_.exchange_scopes(swap); }

  bool lacks_triangles(Node v) const { return nodes_[v].triangles.error < 0; }
  /// False until `include_quads`.
  bool lacks_cycles() const { return quads_[0].error < 0; }

  /// A node's own terms.
  double value_at(Node v) const {
    return nodes_[v].triangles.value() + nodes_[v].neighbor_degrees.value();
  }
  /// O(n).
  double value() const;

  /// The steps taken so far, in units of about one neighbour visited.
  std::uint64_t work() const { return work_; }

 private:
  struct NodeTerms {
    Term triangles;
    Term neighbor_degrees;
  };

  struct Change {
    Node node;
    std::int32_t triangles;
  };

  using QuadChange = std::array<std::int64_t, 3>;

  void count_terms(const Cancel& cancel);
  void set_quads(const Quads& now);
  std::int64_t list_triangle_changes(const Swap& swap);
  void add_quads_owed_to(Node u, Node v, std::int64_t sign, QuadChange& change);
  bool try_with_quads(const Swap& swap, double allowance);

  Ends ends_;
  Adjacency adjacency_;
  const Targets& targets_;
  double strictness_;
  std::vector<NodeTerms> nodes_;
  Term triangles_;
  Term degree_products_;
  std::array<Term, 3> quads_;
  bool with_quads_ = false;
  std::optional<MixingTerms> mixing_;
  std::optional<TriadTerms> triads_;
  std::uint64_t work_ = 0;

  std::vector<Node> touched_;
  std::array<std::span<const Node>, 4> corners_;  // in `touched_`, by edge of the last swap
  std::vector<std::int32_t> gains_;               // by node; all zero between swaps
  std::vector<Change> changes_;
  std::size_t change_count_ = 0;
  std::vector<std::uint64_t> sides_;  // by node; all zero between swaps
};

}  // namespace cnrg
