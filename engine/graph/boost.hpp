#pragma once

// Makes `Graph` a graph of each read-only kind that Boost.Graph's algorithms ask for.
// It stands apart because Boost's headers are slow to compile.

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/iterator_facade.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <boost/property_map/property_map.hpp>
#include <utility>

#include "graph/graph.hpp"

namespace cnrg {

/// Turns a neighbour of `from` into the edge that leads to it.
struct EdgeFrom {
  Node from = 0;
  Edge operator()(Node to) const { return {from, to}; }
};

/// Visits each edge once, from its lower end.
class EdgeIterator
    : public boost::iterator_facade<EdgeIterator, Edge, boost::forward_traversal_tag, Edge> {
 public:
  EdgeIterator() = default;
  /// At the first edge from this place in `graph.targets()` on.
  EdgeIterator(const Graph& graph, std::size_t slot) : graph_(&graph), slot_(slot) { settle(); }

  Edge dereference() const { return {from_, graph_->targets()[slot_]}; }
  bool equal(const EdgeIterator& other) const { return slot_ == other.slot_; }
  void increment() {
    ++slot_;
    settle();
  }

 private:
  void settle() {
    for (; slot_ < graph_->targets().size(); ++slot_) {
      while (graph_->offsets()[from_ + 1] <= slot_) ++from_;
      if (from_ < graph_->targets()[slot_]) return;
    }
  }

  const Graph* graph_ = nullptr;
  std::size_t slot_ = 0;
  Node from_ = 0;
};

}  // namespace cnrg

// NOLINTBEGIN(readability-identifier-naming): Boost fixes these names.
template <>
struct boost::graph_traits<cnrg::Graph> {
  struct traversal_category : vertex_list_graph_tag,
                              edge_list_graph_tag,
                              incidence_graph_tag,
                              adjacency_graph_tag,
                              adjacency_matrix_tag {};
  using vertex_descriptor = cnrg::Node;
  using edge_descriptor = cnrg::Edge;
  using directed_category = undirected_tag;
  using edge_parallel_category = disallow_parallel_edge_tag;
  using vertex_iterator = counting_iterator<cnrg::Node>;
  using adjacency_iterator = const cnrg::Node*;
  using out_edge_iterator = transform_iterator<cnrg::EdgeFrom, const cnrg::Node*>;
  using edge_iterator = cnrg::EdgeIterator;
  using edges_size_type = std::size_t;
  using vertices_size_type = cnrg::Node;
  using degree_size_type = std::uint32_t;

  static vertex_descriptor null_vertex() { return cnrg::no_node; }
};

template <>
struct boost::graph_traits<const cnrg::Graph> : graph_traits<cnrg::Graph> {};

template <>
struct boost::property_map<cnrg::Graph, boost::vertex_index_t> {
  using type = typed_identity_property_map<cnrg::Node>;
  using const_type = type;
};
// NOLINTEND(readability-identifier-naming)

namespace cnrg {

inline Node num_vertices(const Graph& graph) { return graph.node_count(); }
inline std::size_t num_edges(const Graph& graph) { return graph.edge_count(); }
inline Node source(Edge edge, const Graph& /*graph*/) { return edge.u; }
inline Node target(Edge edge, const Graph& /*graph*/) { return edge.v; }
inline std::uint32_t out_degree(Node v, const Graph& graph) { return graph.degree(v); }

inline auto vertices(const Graph& graph) {
  using Iterator = boost::counting_iterator<Node>;
  return std::pair(Iterator(0), Iterator(graph.node_count()));
}

inline auto edges(const Graph& graph) {
  return std::pair(EdgeIterator(graph, 0), EdgeIterator(graph, graph.targets().size()));
}

inline auto edge(Node u, Node v, const Graph& graph) {
  return std::pair(Edge{u, v}, graph.has_edge(u, v));
}

inline auto adjacent_vertices(Node v, const Graph& graph) {
  const Node* first = graph.neighbors(v).data();
  return std::pair(first, first + graph.degree(v));
}

inline auto out_edges(Node v, const Graph& graph) {
  const auto [first, last] = adjacent_vertices(v, graph);
  return std::pair(boost::make_transform_iterator(first, EdgeFrom{v}),
                   boost::make_transform_iterator(last, EdgeFrom{v}));
}

inline auto get(boost::vertex_index_t /*property*/, const Graph& /*graph*/) {
  return boost::typed_identity_property_map<Node>();
}

}  // namespace cnrg
