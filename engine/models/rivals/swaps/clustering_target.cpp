#include "models/rivals/swaps/clustering_target.hpp"

#include <cmath>
#include <utility>

#include "graph/motifs.hpp"
#include "models/bits.hpp"
#include "models/rivals/swaps/triangle_swapper.hpp"

namespace cnrg {
namespace {

constexpr int clustering_sweeps = 800;
/// From 3 to 0.2, which is where triangles form and then stop coming apart.
constexpr double first_temperature = 3;
constexpr double cooling = 0.9966;
/// Blind swaps are needed too: they build the dense cores, and take triangles away.
constexpr double closing_share = 0.7;
constexpr double close_enough = 0.005;

/// The nodes of one degree. Their clustering is their corners of triangles over their wedges.
struct DegreeClass {
  double wedges = 0;
  double wanted = 0;
  double surplus = 0;
  /// A swap moves more corners at a high degree, which would freeze first without this.
  double weight = 0;
  /// What the swap in question would add to the surplus.
  double change = 0;

  /// The square favours the degrees that lag furthest.
  double energy(double off) const { return weight * (std::abs(off) + off * off / (wanted + 1)); }
};

std::vector<DegreeClass> degree_classes(const Graph& graph, const Graph& source,
                                        const Cancel& cancel) {
  const std::vector<std::uint64_t> present = triangles_by_node(graph, cancel);
  const std::vector<std::uint64_t> wanted = triangles_by_node(source, cancel);
  std::vector<DegreeClass> classes(graph.max_degree() + 1);
  for (Node v = 0; v < graph.node_count(); ++v) {
    DegreeClass& own = classes[graph.degree(v)];
    own.wedges += static_cast<double>(pairs_among(graph.degree(v)));
    own.wanted += static_cast<double>(wanted[v]);
    own.surplus += static_cast<double>(present[v]) - static_cast<double>(wanted[v]);
    own.weight = 1 / std::sqrt(graph.degree(v) + 1.0);
  }
  return classes;
}

double clustering_error(std::span<const DegreeClass> classes) {
  double off = 0;
  double wanted = 0;
  for (const DegreeClass& own : classes) {
    if (own.wedges == 0) continue;
    off += std::abs(own.surplus) / own.wedges;
    wanted += own.wanted / own.wedges;
  }
  return wanted > 0 ? off / wanted : off;
}

}  // namespace

double anneal_clustering(Graph& graph, const Graph& source, Rng& rng, const Cancel& cancel) {
  std::vector<DegreeClass> classes = degree_classes(graph, source, cancel);
  TriangleSwapper edges(graph);
  std::vector<DegreeClass*> touched;
  std::vector<std::pair<DegreeClass*, double>> changes;
  double temperature = first_temperature;
  const auto try_swap = [&](const EndSwap& swap) {
    edges.list_changes(swap, [&](Node v, int corners) {
      DegreeClass& own = classes[graph.degree(v)];
      if (own.change == 0) touched.push_back(&own);
      own.change += corners;
    });
    double rise = 0;
    changes.clear();
    for (DegreeClass* own : touched) {
      rise += own->energy(own->surplus + own->change) - own->energy(own->surplus);
      changes.emplace_back(own, std::exchange(own->change, 0));
    }
    touched.clear();
    if (rise > 0 && rise > -temperature * std::log1p(-rng.unit())) return;
    edges.apply(swap);
    for (const auto& [own, change] : changes) own->surplus += change;
  };

  for (int left = clustering_sweeps; left > 0 && clustering_error(classes) > close_enough; --left) {
    for (std::size_t step = 0; step < std::max<std::size_t>(graph.edge_count(), 200); ++step) {
      cancel.check_at(step);
      const auto swap =
          rng.unit() < closing_share ? edges.propose_closing(rng) : edges.swapper().propose(rng);
      if (swap) try_swap(*swap);
    }
    temperature *= cooling;
  }
  graph = Graph(graph.node_count(), edges.swapper().edges());
  return clustering_error(classes);
}

}  // namespace cnrg
