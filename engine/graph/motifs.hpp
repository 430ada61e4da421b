#pragma once

#include <cstdint>
#include <vector>

#include "core/cancel.hpp"
#include "graph/cliques.hpp"

namespace cnrg {

/// The patterns that have to be listed to count all graphlets on up to four nodes. They need not
/// be induced. Nodes and edges are numbered as in the ranked graph.
struct Motifs {
  std::vector<std::uint32_t> edge_triangles;
  std::vector<std::uint64_t> cliques;
  /// Over a node's triangles, the other triangles on the edge opposite to it.
  std::vector<std::uint64_t> opposite;
  std::vector<std::uint64_t> cycles;
};

/// O(m^1.5), and a word operation for every 64 candidates to a 4-clique.
Motifs list_motifs(const RankedGraph& ranked, const Cancel& cancel = {});

/// The first of those alone.
std::vector<std::uint32_t> triangles_by_edge(const RankedGraph& ranked, const Cancel& cancel = {});

/// How many triangles each node is in. O(m^1.5).
std::vector<std::uint64_t> triangles_by_node(const Graph& graph, const Cancel& cancel = {});

/// How many sets of four nodes induce each graphlet that has a 4-cycle. The other graphlets'
/// counts follow from these, the degrees and the triangles.
struct Quads {
  std::uint64_t cycles = 0;
  std::uint64_t diamonds = 0;
  std::uint64_t cliques = 0;

  bool operator==(const Quads&) const = default;
};

struct Census {
  /// By node.
  std::vector<std::uint64_t> triangles;
  Quads quads;
};

/// In about half the time of `list_motifs`.
Census take_census(const Graph& graph, const Cancel& cancel = {});

}  // namespace cnrg
