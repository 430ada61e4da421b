#pragma once

#include <span>
#include <vector>

#include "graph/multigraph.hpp"

namespace cnrg {

/// What SUBDUE compresses, and what it finds: a multigraph with loops, whose nodes have label 0 if
/// they are the source's and label i if they stand for the i-th substructure.
struct LabeledGraph {
  std::vector<std::uint32_t> labels;
  /// Each bundle once, with u ≤ v.
  std::vector<MultiEdge> edges;

  Node size() const { return static_cast<Node>(labels.size()); }
  auto operator<=>(const LabeledGraph&) const = default;
};

/// A pattern and its instances, which share no node.
struct Substructure {
  /// Its edges are in order.
  LabeledGraph pattern;
  /// For each instance in turn, the graph's node for each of the pattern's.
  std::vector<Node> nodes;

  std::size_t instance_count() const { return nodes.size() / pattern.size(); }
  std::span<const Node> instance(std::size_t i) const {
    return std::span(nodes).subspan(i * pattern.size(), pattern.size());
  }
};

LabeledGraph unlabeled(const Graph& graph);

/// The code of Cook and Holder (1994): the nodes' labels, the rows of the adjacency matrix, and the
/// edges. `label_count` includes the one label of all edges. O(n + m).
double labeled_graph_bits(const LabeledGraph& graph, std::uint32_t label_count);

struct Compression {
  LabeledGraph graph;
  /// For each edge end at an instance, which of its nodes that was.
  double attachment_bits = 0;
};

/// Makes each instance one node with this label; those come first. Edges inside an instance that
/// the pattern lacks become loops. O(n + m).
Compression compress(const LabeledGraph& graph, const Substructure& substructure,
                     std::uint32_t label);

}  // namespace cnrg
