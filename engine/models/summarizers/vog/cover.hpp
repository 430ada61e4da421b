#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/cancel.hpp"
#include "models/summarizers/vog/structure.hpp"

namespace cnrg {

/// A list of structures over a graph, with the length of the list and of the errors it leaves
/// (Koutra, Kang, Vreeken and Faloutsos 2015). The areas may overlap, and may have far more cells
/// than the graph has edges, so cells without an edge are only counted.
class Cover {
 public:
  /// The graph must outlive the cover.
  Cover(const Graph& graph, const Cancel& cancel);

  const std::vector<Structure>& structures() const { return structures_; }
  double bits() const { return bits_of(totals_); }

  /// O(its nodes' degrees), and a word for each 64 cells that it may share with other structures.
  double bits_with(const Structure& structure) { return bits_of(plan(structure).totals); }
  void add(const Structure& structure);

 private:
  /// An edge is in no area, claimed by a full shape, or spelt out by a near one, which is final.
  enum State : std::uint8_t { open, claimed, spelt };
  using Counts = std::array<std::uint64_t, 3>;  // by state

  struct Totals {
    Counts edges{};
    std::uint64_t open_gaps = 0;  // the cells without an edge that are in no area
    std::array<std::size_t, shape_count> shapes{};
    double structure_bits = 0;
  };

  struct Plan {
    Totals totals;
    /// Its edges, as places in `Graph::targets` in their lower nodes' lists.
    std::vector<std::uint32_t> slots;
  };

  struct Membership {
    std::uint32_t structure;
    bool on_right;
  };

  static double bits_of(const Totals& totals);
  Plan plan(const Structure& structure);
  std::vector<std::uint32_t> slots_in(const Structure& structure) const;
  std::uint64_t covered_gaps(const Structure& structure) const;

  const Graph& graph_;
  Cancel cancel_;
  std::vector<Structure> structures_;
  Totals totals_;
  std::vector<State> edge_states_;
  std::vector<std::vector<Membership>> memberships_;  // by node, in the near shapes
  std::vector<Node> column_of_;                       // by node, in the structure being planned
};

}  // namespace cnrg
