#pragma once

#include <cstddef>
#include <vector>

#include "graph/graph.hpp"

namespace cnrg {

enum class Shape { clique, near_clique, core, near_core, star, chain };
inline constexpr std::size_t shape_count = 6;

/// A word of VoG's vocabulary. It describes an area of the adjacency matrix: the pairs within
/// `left` for the cliques, its consecutive nodes for a chain, and `left` × `right` for the
/// bipartite cores and a star, whose hub is on the left. A near shape spells out its area cell by
/// cell; the others claim that it is all edges, which must be true.
struct Structure {
  Shape shape = Shape::clique;
  std::vector<Node> left;
  std::vector<Node> right{};

  bool is_near() const { return shape == Shape::near_clique || shape == Shape::near_core; }
};

/// The ways to read a connected graph of at least three nodes as one structure. A clique or core
/// that lacks an edge is a near one. O(n + m).
std::vector<Structure> readings(const Graph& piece);

/// Saying which nodes, of `node_count`, the structure has and in which roles.
double membership_bits(const Structure& structure, Node node_count);

/// Rissanen's universal code for x ≥ 1.
double universal_bits(std::size_t x);

}  // namespace cnrg
