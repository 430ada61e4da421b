#pragma once

#include <algorithm>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "graph/graph.hpp"
#include "graph/kind.hpp"

namespace cnrg {

inline constexpr std::string_view weights_ignored = "weights ignored (`weights` keeps them)";
inline constexpr std::string_view directions_ignored = "directions ignored (`directed` keeps them)";
inline constexpr std::string_view sides_ignored = "sides ignored (`bipartite` keeps them)";

/// What a graph file holds, before anything is merged or dropped.
struct EdgeTable {
  /// In label order (numeric where all are whole numbers), so that the order of lines in the
  /// file has no bearing on any result.
  std::vector<std::string> labels;
  /// One for each row, loops and repeats included.
  std::vector<Edge> edges;
  /// What the reader skipped or assumed, for the user to see.
  std::vector<std::string> notes;
  /// Set if the first row may be a header or an edge that touches no other. It is the error for
  /// a use of the table in which that matters.
  std::string doubt{};

  /// A row is an arc.
  bool directed = false;
  /// The rows that the file declares to have no direction; listed only if direction is asked for.
  std::vector<std::size_t> undirected_rows{};
  // Each of these is empty unless it was asked for.
  std::vector<double> weights{};  // by row
  std::vector<Side> sides{};      // by node
  /// By node, and empty for a node that has none.
  std::vector<std::string> classes{};

  void declare_undirected() {
    undirected_rows.resize(edges.size());
    std::iota(undirected_rows.begin(), undirected_rows.end(), 0U);
  }
  bool has_note(std::string_view note) const { return std::ranges::count(notes, note) > 0; }
  void note_once(std::string_view note) {
    if (!has_note(note)) notes.emplace_back(note);
  }
};

}  // namespace cnrg
