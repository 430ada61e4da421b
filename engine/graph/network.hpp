#pragma once

#include <span>
#include <vector>

#include "graph/kind.hpp"
#include "graph/multigraph.hpp"

namespace cnrg {

/// Edges as a file lists them: each arc of a directed graph, and each copy of a parallel edge.
struct EdgeRows {
  std::vector<Edge> edges;
  /// One for each edge, or none.
  std::vector<double> weights{};
};

/// A multigraph, its *skeleton*, with any of direction, sides, classes and weights. In the skeleton
/// of a directed graph, two opposite arcs are one edge. A weighted graph has no parallel edges.
class Network : public Multigraph {
 public:
  Network() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): a multigraph is a network with nothing more.
  Network(Multigraph skeleton) : Multigraph(std::move(skeleton)) {}

  /// Drops loops, and adds up the weights of repeats. `colors` is by node, and empty unless the
  /// kind is typed. Throws `InputError` if they do not suit the kind. O(n + m log m).
  Network(GraphKind kind, Node node_count, std::vector<Color> colors, const EdgeRows& rows);

  const GraphKind& kind() const { return kind_; }
  const std::vector<Color>& colors() const { return colors_; }
  Color color(Node v) const { return colors_.empty() ? 0 : colors_[v]; }

  /// Of the edge to `simple().targets()[slot]`.
  Way way(std::size_t slot) const { return ways_.empty() ? Way::both : ways_[slot]; }
  /// How many arcs lead there; in an undirected graph, the multiplicity.
  std::uint32_t arcs(std::size_t slot) const {
    return arcs_.empty() ? multiplicity(slot) : arcs_[slot];
  }

  /// The distinct arcs of a directed graph, and otherwise the distinct edges.
  std::size_t tie_count() const;

  /// Pair by pair, in the order of `edges()`: the arcs up and then those down. An undirected edge
  /// starts on the left side, or else at its lower node.
  EdgeRows rows() const;

  /// Without parallel edges.
  Network simplified() const;

  bool operator==(const Network&) const = default;

 private:
  GraphKind kind_;
  std::vector<Color> colors_;
  // By slot, and empty where the kind has none.
  std::vector<Way> ways_;
  std::vector<std::uint32_t> arcs_;
  std::vector<double> weights_;
};

/// The place of v among u's neighbours in `graph.targets()`. O(log degree).
std::size_t slot_of(const Graph& graph, Node u, Node v);

/// A digest of a simple network. That of a plain one is its graph's.
Key content_key(const Network& network);

/// How many arcs lead from one class to another. An undirected edge is an arc each way.
struct MixingCell {
  std::uint32_t from;
  std::uint32_t to;
  std::uint64_t arcs;

  auto operator<=>(const MixingCell&) const = default;
};

/// The cells that are not 0, in order. Parallel edges count once.
std::vector<MixingCell> mixing_matrix(const Network& network);

/// The shares of the arcs that lie within a class: as they are, and by chance alone.
struct Homophily {
  explicit Homophily(std::span<const MixingCell> mixing);

  /// Newman (2003). It needs `by_chance` to be under 1.
  double assortativity() const { return (observed - by_chance) / (1 - by_chance); }

  double arcs = 0;
  double observed = 1;
  double by_chance = 1;
};

}  // namespace cnrg
