#pragma once

// Direction and sides are one idea: an edge end has a type, which fixes that of the other end. Two
// opposite arcs are one mutual edge, so a directed graph is still a simple one with marked ends.

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "core/features.hpp"

namespace cnrg {

/// How an edge runs, seen from one end. An undirected edge runs `both` ways.
enum class Way : std::uint8_t { both, out, in };
enum class Side : std::uint8_t { none, left, right };

/// A way, and the side of the node at that end. It is 0 in a plain graph.
using EndType = std::uint8_t;
inline constexpr EndType end_type_count = 9;

/// How many edge ends there are of each type.
using EndCounts = std::array<std::uint32_t, end_type_count>;

constexpr EndType end_type(Way way, Side side) {
  return static_cast<EndType>(3 * static_cast<int>(side) + static_cast<int>(way));
}
constexpr Way way_of(EndType type) { return static_cast<Way>(type % 3); }
constexpr Side side_of_end(EndType type) { return static_cast<Side>(type / 3); }
constexpr Way reversed(Way way) { return static_cast<Way>((3 - static_cast<int>(way)) % 3); }
constexpr Side opposite(Side side) { return static_cast<Side>((3 - static_cast<int>(side)) % 3); }

/// The type at the edge's other end.
constexpr EndType mate_type(EndType type) {
  return end_type(reversed(way_of(type)), opposite(side_of_end(type)));
}

/// A node's class and side. It is 0 in a plain graph.
using Color = std::uint32_t;

constexpr Color color_of(std::uint32_t node_class, Side side) {
  return 3 * node_class + static_cast<Color>(side);
}
constexpr std::uint32_t class_of(Color color) { return color / 3; }
constexpr Side side_of(Color color) { return static_cast<Side>(color % 3); }

/// What a graph has besides its edges.
struct GraphKind {
  bool directed = false;
  bool bipartite = false;
  bool weighted = false;
  /// Distinct, and by class number. Empty without classes.
  std::vector<std::string> classes{};

  Features features() const {
    return (directed ? with_direction : 0) | (bipartite ? with_sides : 0) |
           (classes.empty() ? 0 : with_classes) | (weighted ? with_weights : 0);
  }
  /// Whether its nodes have colours and its ends types.
  bool typed() const { return (features() & with_types) != 0; }

  /// Those that its edges can have, in order.
  std::vector<EndType> end_types() const;
  bool allows(Color color) const;

  /// The same without weights.
  GraphKind unweighted() const { return {directed, bipartite, false, classes}; }

  bool operator==(const GraphKind&) const = default;
};

}  // namespace cnrg
