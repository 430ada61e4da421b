#include "report/graph_layout.hpp"

#include <algorithm>
#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/topology.hpp>
#include <cmath>

#include "core/random.hpp"
#include "graph/boost.hpp"
#include "graph/partition.hpp"

namespace cnrg {
namespace {

/// Boost's own topologies have walls, along which nodes pile up, and a far slower norm.
struct OpenPlane : boost::convex_topology<2> {
  mutable Rng rng{1};

  /// Never 0, since Boost divides by it even where the forces on a node cancel.
  static double norm(const point_difference& d) {
    return std::sqrt(d[0] * d[0] + d[1] * d[1] + 1e-30);
  }
  double distance(const point& a, const point& b) const { return norm(difference(a, b)); }
  static point bound(const point& at) { return at; }

  static point_difference extent() {
    point_difference sides;
    sides[0] = sides[1] = 1;
    return sides;
  }

  point random_point() const {
    point at;
    at[0] = rng.unit() - 0.5;
    at[1] = rng.unit() - 0.5;
    return at;
  }
};

}  // namespace

std::vector<Node> part_around(const Graph& graph, Node start, Node count) {
  std::vector<Node> part{start};
  std::vector<bool> seen(graph.node_count());
  seen[start] = true;
  for (std::size_t i = 0; i < part.size(); ++i) {
    for (const Node v : graph.neighbors(part[i])) {
      if (part.size() == count) return part;
      if (!seen[v]) part.push_back(v);
      seen[v] = true;
    }
  }
  return part;
}

std::vector<Node> typical_part(const Graph& graph, Node count) {
  if (graph.node_count() == 0) return {};
  std::vector<Node> nodes = largest_component(graph);
  const auto middle = nodes.begin() + std::ssize(nodes) / 2;
  std::ranges::nth_element(nodes, middle, {},
                           [&](Node v) { return std::pair(graph.degree(v), v); });
  return part_around(graph, *middle, count);
}

std::vector<Point> force_layout(const Graph& graph, std::span<const Point> start) {
  const Node count = graph.node_count();
  if (count < 2) return std::vector<Point>(count);
  const double side = std::sqrt(count);
  const bool placed = start.size() == count;
  const OpenPlane plane;
  std::vector<OpenPlane::point> places(count);
  for (Node v = 0; v < count; ++v) {
    const OpenPlane::point any = plane.random_point();
    places[v][0] = placed ? start[v].x : side * any[0];
    places[v][1] = placed ? start[v].y : side * any[1];
  }
  std::vector<OpenPlane::point_difference> moves(count);
  // Separate pieces repel each other only nearby, and a weak pull keeps them in the picture.
  const std::vector<Node> piece = components(graph).part;
  const auto repulsion = [&](Node u, Node v, double /*k*/, double d, const Graph& /*graph*/) {
    return (piece[u] == piece[v] ? 1 : 4 / (4 + d * d)) / d - 0.3 * d / count;
  };
  // The denser the graph, the slacker its edges, so that its size depends on its nodes alone.
  const double stiffness = count / std::max<double>(count, static_cast<double>(graph.edge_count()));
  const auto attraction = [&](Edge /*edge*/, double /*k*/, double d, const Graph& /*graph*/) {
    return stiffness * d * d;
  };
  const auto cooling = [heat = side / (placed ? 12 : 3)]() mutable {
    return (heat *= 0.955) < 0.02 ? 0 : heat;
  };
  boost::fruchterman_reingold_force_directed_layout(graph, places.data(), plane, attraction,
                                                    repulsion, boost::all_force_pairs(), cooling,
                                                    moves.data());
  std::vector<Point> points;
  for (const auto& place : places) points.push_back({place[0], place[1]});
  return points;
}

}  // namespace cnrg
