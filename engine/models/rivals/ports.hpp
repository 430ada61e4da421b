#pragma once

// The rivals take direction and sides by one device. A node of a directed graph becomes two
// *ports*, one that sends and one that receives, and any other node is one. An undirected edge then
// joins two ports of mate types. Mutual edges are left to chance, as in the usual null models.

#include "graph/network.hpp"

namespace cnrg {

class Ports {
 public:
  /// Of nodes that copy these of the source, in class and side.
  Ports(const Network& source, std::span<const Node> originals);
  explicit Ports(const Network& source);

  /// A port's number, shifted down by this, is its node's.
  unsigned shift() const { return kind_.directed ? 1 : 0; }
  Node count() const { return node_count_ << shift(); }
  EndType type(Node port) const {
    return end_type(!kind_.directed ? Way::both
                    : port % 2 == 0 ? Way::out
                                    : Way::in,
                    colors_.empty() ? Side::none : side_of(colors_[port >> shift()]));
  }
  /// The source's port that this one copies.
  Node original(Node port, std::span<const Node> originals) const {
    return originals[port >> shift()] << shift() | (port & shift());
  }

  /// Those that the ports can have, and one of each pair of mates among them.
  std::vector<EndType> types() const;
  std::vector<EndType> first_types() const;
  /// In order.
  std::vector<Node> of_type(EndType wanted) const;

  /// The network whose ports these edges join. An edge within a node is dropped.
  Network network(std::vector<Edge> edges) const;

 private:
  GraphKind kind_;
  Node node_count_;
  std::vector<Color> colors_;
};

/// The edges between the ports of a simple network.
Graph port_graph(const Network& network);

}  // namespace cnrg
