#include "models/rivals/ports.hpp"

namespace cnrg {

Ports::Ports(const Network& source, std::span<const Node> originals)
    : kind_(source.kind().unweighted()), node_count_(static_cast<Node>(originals.size())) {
  if (!kind_.typed()) return;
  for (const Node v : originals) colors_.push_back(source.color(v));
}

Ports::Ports(const Network& source)
    : kind_(source.kind().unweighted()),
      node_count_(source.simple().node_count()),
      colors_(source.colors()) {}

std::vector<EndType> Ports::types() const {
  std::vector<EndType> all = kind_.end_types();
  std::erase_if(all, [&](EndType type) { return kind_.directed && way_of(type) == Way::both; });
  return all;
}

std::vector<EndType> Ports::first_types() const {
  std::vector<EndType> first = types();
  std::erase_if(first, [](EndType type) { return type > mate_type(type); });
  return first;
}

std::vector<Node> Ports::of_type(EndType wanted) const {
  std::vector<Node> ports;
  for (Node port = 0; port < count(); ++port) {
    if (type(port) == wanted) ports.push_back(port);
  }
  return ports;
}

Network Ports::network(std::vector<Edge> edges) const {
  if (kind_.directed) {
    for (Edge& edge : edges)
      edge = edge.u % 2 == 0 ? Edge{edge.u / 2, edge.v / 2} : Edge{edge.v / 2, edge.u / 2};
  }
  return {kind_, node_count_, colors_, {std::move(edges)}};
}

Graph port_graph(const Network& network) {
  if (!network.kind().directed) return network.simple();
  std::vector<Edge> edges = network.rows().edges;
  for (Edge& edge : edges) edge = {2 * edge.u, 2 * edge.v + 1};
  return {2 * network.simple().node_count(), edges};
}

}  // namespace cnrg
