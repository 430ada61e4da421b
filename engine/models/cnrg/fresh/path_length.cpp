#include "models/cnrg/fresh/path_length.hpp"

#include <algorithm>
#include <cmath>

#include "models/cnrg/reconnect.hpp"

namespace cnrg {
namespace {

constexpr Node measuring_starts = 128;
constexpr Node steering_starts = 16;
/// About how well a grammar tells its source's path length. Nearer than this is no better.
constexpr double path_tolerance = 0.03;
constexpr int steering_rounds = 40;
constexpr double first_path_cost = 0.05;
constexpr double path_cost_growth = 1.1;

/// Sets the distances from `start`, and returns the nodes reached, nearest first.
std::vector<Node> search_from(const Graph& graph, Node start, std::vector<Node>& distances) {
  distances.assign(graph.node_count(), no_node);
  distances[start] = 0;
  std::vector<Node> order{start};
  for (std::size_t at = 0; at < order.size(); ++at) {
    for (const Node next : graph.neighbors(order[at])) {
      if (distances[next] != no_node) continue;
      distances[next] = distances[order[at]] + 1;
      order.push_back(next);
    }
  }
  return order;
}

/// The shortest paths from a few terminals. They foretell what a swap does to the distances of its
/// four nodes, and so of all that lies behind those.
class Routes {
 public:
  Routes(const Graph& graph, Rng& rng, const Cancel& cancel)
      : stops_(std::size_t{graph.node_count()} * steering_starts) {
    const std::size_t n = graph.node_count();
    const std::size_t offset = rng.below(n);
    for (Node i = 0; i < steering_starts; ++i) {
      cancel.check();
      add(graph, i, static_cast<Node>((i * n + offset) / steering_starts));
    }
  }

  /// The change in the mean distance.
  double change(const Swap& swap) const {
    const auto [first, second, x, y, z, w] = swap;
    return (change_at(x, y, w) + change_at(y, x, z) + change_at(z, w, y) + change_at(w, z, x)) /
           pairs_;
  }

 private:
  struct Stop {
    float distance = 0;
    /// How many nodes are reached through it, itself included.
    float load = 0;
    /// Its distance without one of the neighbours that are nearer.
    float fallback = 0;
  };

  Stop& stop(Node v, Node i) { return stops_[std::size_t{v} * steering_starts + i]; }

  void add(const Graph& graph, Node i, Node start) {
    std::vector<Node> distances;
    const std::vector<Node> order = search_from(graph, start, distances);
    pairs_ += static_cast<double>(order.size());
    for (std::size_t at = order.size() - 1; at > 0; --at) {
      const Node v = order[at];
      float nearer = 0;
      bool level = false;
      for (const Node other : graph.neighbors(v)) {
        nearer += distances[other] < distances[v] ? 1.0F : 0.0F;
        level |= distances[other] == distances[v];
      }
      Stop& own = stop(v, i);
      own.distance = static_cast<float>(distances[v]);
      own.load += 1;
      own.fallback = nearer > 1 ? own.distance : level ? own.distance + 1 : HUGE_VALF;
      for (const Node other : graph.neighbors(v)) {
        if (distances[other] < distances[v]) stop(other, i).load += own.load / nearer;
      }
    }
  }

  double change_at(Node v, Node lost, Node gained) const {
    const auto row = [&](Node u) { return &stops_[std::size_t{u} * steering_starts]; };
    double sum = 0;
    for (Node i = 0; i < steering_starts; ++i) {
      const Stop& own = row(v)[i];
      const float without = row(lost)[i].distance < own.distance ? own.fallback : own.distance;
      sum += own.load * (std::min(without, row(gained)[i].distance + 1) - own.distance);
    }
    return sum;
  }

  std::vector<Stop> stops_;
  double pairs_ = 0;
};

}  // namespace

double spaced_path_length(const Graph& graph, const Cancel& cancel) {
  const std::size_t starts = std::min(graph.node_count(), measuring_starts);
  std::vector<Node> distances;
  double sum = 0;
  double pairs = 0;
  for (std::size_t i = 0; i < starts; ++i) {
    cancel.check();
    const auto order =
        search_from(graph, static_cast<Node>(i * graph.node_count() / starts), distances);
    for (const Node v : order) sum += distances[v];
    pairs += static_cast<double>(order.size() - 1);
  }
  return pairs == 0 ? 0 : sum / pairs;
}

void steer_path_length(Annealer& annealer, double wanted, std::span<const Node> pieces, Rng& rng,
                       const Cancel& cancel) {
  const Ends& ends = annealer.ends();
  double cost = first_path_cost;
  for (int round = 0; round < steering_rounds; ++round, cost *= path_cost_growth) {
    const Graph graph = ends.graph();
    const double gap = wanted - spaced_path_length(graph, cancel);
    if (std::abs(gap) <= path_tolerance * wanted) return;
    const Routes routes(graph, rng, cancel);
    // The routes go stale as the graph changes, so a round aims only half way.
    double left = std::abs(gap) / 2;
    const double worthwhile = left / std::sqrt(ends.size()) / (1 + round);
    for (Slot i = 0; i < ends.size() && left > 0; ++i) {
      cancel.check_at(i);
      const Slot slot = rng.below(ends.size());
      const Swap swap = ends.swap_of(slot, ends.random_in_scope(slot, rng));
      if (!ends.allows(swap)) continue;
      const double gain = gap > 0 ? routes.change(swap) : -routes.change(swap);
      if (gain > worthwhile && gain < std::abs(gap) && annealer.try_swap(swap, cost)) left -= gain;
    }
    reconnect(annealer, pieces, any_cost, rng, cancel);
  }
}

}  // namespace cnrg
