#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/cancel.hpp"
#include "core/random.hpp"
#include "graph/partition.hpp"

namespace cnrg {

/// A graph divided into B blocks, with its description length under the degree-corrected block
/// model: the likelihood of Karrer and Newman (2011) in its microcanonical form, and uniform
/// priors on the blocks, the edge counts and the degrees (Peixoto 2017). Takes O(n + B²) memory.
class BlockState {
 public:
  /// The table of lg x! that all states of one graph share.
  static std::vector<double> factorial_table(const Graph& graph, const Cancel& cancel);

  /// The graph, which has nodes, and the table must outlive the state.
  BlockState(const Graph& graph, Partition blocks, std::span<const double> lg_factorials);

  const Partition& blocks() const { return blocks_; }
  std::uint32_t edges_between(Node r, Node s) const { return edges_[cell(r, s)]; }

  /// The blocks, the edge counts and the degrees.
  double model_bits() const;
  /// Those, and the graph given them.
  double bits() const;

  /// Offers each node a few other blocks, and returns the change in `bits`. At temperature 0 a
  /// node takes the best; above it, it may take a worse one. No block is emptied. O(n + m).
  double sweep(double temperature, Rng& rng, const Cancel& cancel);

  /// The change in `bits` if two blocks were one, but for the terms that depend on B alone. O(B).
  double merge_change(Node r, Node s) const;

 private:
  /// A node's edges to one block.
  struct Tie {
    Node block;
    std::uint32_t edges;
  };

  std::size_t cell(Node r, Node s) const { return std::size_t{r} * blocks_.count + s; }
  void add_edges(Node r, Node s, std::int64_t edges);
  double block_bits(std::uint32_t size, std::uint32_t volume) const;
  double move_change(Node v, Node to, std::span<const Tie> ties) const;
  void move(Node v, Node to, std::span<const Tie> ties);

  const Graph* graph_;
  Partition blocks_;
  std::span<const double> lg_factorials_;
  std::vector<std::uint32_t> sizes_;
  std::vector<std::uint32_t> volumes_;
  std::vector<std::uint32_t> edges_;  // symmetric; an edge inside a block counts once
};

}  // namespace cnrg
