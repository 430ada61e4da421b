#pragma once

// The parts of the objective for classes and for direction. Each first foretells a swap's `rise`,
// and then may be told to `accept` that swap.

#include <array>
#include <span>
#include <vector>

#include "grammar/targets.hpp"
#include "models/cnrg/edge_counts.hpp"
#include "models/cnrg/ends.hpp"
#include "models/cnrg/term.hpp"

namespace cnrg {

/// χ of each cell of the mixing matrix, and the error in the arcs within classes, which with the
/// degrees fix the assortativity.
class MixingTerms {
 public:
  MixingTerms(const Ends& ends, std::span<const MixingCell> wanted);

  double value() const;
  double rise(const Ends& ends, const Swap& swap);
  void accept();
  /// As `Term::share`.
  void share(double part);

 private:
  std::size_t cell_of(std::uint32_t from, std::uint32_t to) const {
    return (from * class_count_ + to) % cells_.size();
  }
  void add(Color from, Color to, Way way, double arcs);

  std::size_t class_count_ = 0;
  /// With very many classes, cells share places.
  std::vector<Term> cells_;
  Term within_;
  std::vector<std::pair<std::size_t, double>> changes_;
  double within_change_ = 0;
};

/// χ of the count of each closed triad. With the degrees, they fix the open ones.
class TriadTerms {
 public:
  /// `wanted` is scaled to this many triangles.
  TriadTerms(const Ends& ends, const ClosedTriads& wanted, double triangles, const Cancel& cancel);

  double value() const;
  /// `corners` has the common neighbours of x–y, z–w, z–y and x–w before the swap.
  double rise(const Ends& ends, const Swap& swap,
              const std::array<std::span<const Node>, 4>& corners);
  void accept(const Ends& ends, const Swap& swap);
  /// As `Term::share`.
  void share(double part);

 private:
  /// `ways_` holds one more than the way from an edge's lower node, as if it were a count.
  static std::uint32_t code(Node u, Node v, Way way) {
    return 1 + static_cast<std::uint32_t>(u < v ? way : reversed(way));
  }
  Way way(Node u, Node v) const {
    const auto stored = static_cast<Way>(ways_.count(u, v) - 1);
    return u < v ? stored : reversed(stored);
  }

  EdgeCounts ways_;
  std::array<Term, closed_triad_count> terms_;
  std::array<int, closed_triad_count> changes_{};
};

}  // namespace cnrg
