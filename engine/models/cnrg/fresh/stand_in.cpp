#include "models/cnrg/fresh/stand_in.hpp"

#include <algorithm>
#include <cmath>

#include "models/cnrg/fresh/path_length.hpp"
#include "models/cnrg/pilot.hpp"
#include "models/cnrg/simple_wiring.hpp"

namespace cnrg {
namespace {

constexpr int deals_compared = 3;

constexpr double most_first_size = 220;
constexpr double pilot_overlap = 0.48;
constexpr double shrunk_overlap = 0.4;
/// Larger modules are not worth it for less novelty than this.
constexpr double least_gain = 0.015;
/// What steering can mend.
constexpr double pilot_path_error = 0.1;

}  // namespace

StandIn::StandIn(const Grammar& grammar, const Hierarchy& hierarchy, const Targets& targets,
                 const Cancel& cancel)
    : hierarchy_(hierarchy), targets_(targets), cancel_(cancel) {
  Rng rng(0);
  const auto deal = [&] {
    return strictly_simple(wire_simply(grammar, grammar.derivation, rng, cancel), rng, cancel);
  };
  wiring_ = deal();
  graph_ = pilot(1);

  const auto length_of = [&](const Wiring& wiring) {
    return spaced_path_length(wiring.graph().simple(), cancel);
  };
  double uniform = 0;
  double in_runs = 0;
  for (int i = 0; i < deals_compared; ++i) {
    wiring_ = deal();
    uniform += length_of(wiring_);
    in_runs += length_of(
        without_parallel_edges(wire_in_runs(grammar, grammar.derivation, rng), rng, cancel));
  }
  // Annealing lengthens the paths of a clustered graph, and runs those of a thin one. The stand-in
  // has only the first, so it is credited with half of the second.
  if (uniform > 0)
    path_length_ = std::max(in_runs / deals_compared,
                            spaced_path_length(graph_, cancel) * std::sqrt(in_runs / uniform));
}

Graph StandIn::pilot(Node size) const {
  return pilot_graph(wiring_, hierarchy_, size, targets_, cancel_);
}

double StandIn::overlap(const Graph& other) const {
  return static_cast<double>(shared_edge_count(graph_, other)) /
         static_cast<double>(std::max<std::size_t>(graph_.edge_count(), 1));
}

Node StandIn::module_size() const {
  const Node n = graph_.node_count();
  const double root = std::sqrt(3 * static_cast<double>(graph_.edge_count()));
  Node size = std::min(static_cast<Node>(std::clamp(root, 1.0, most_first_size)), n);
  Graph tried = pilot(size);
  if (overlap(tried) > pilot_overlap) {
    const double most = std::max(pilot_overlap, overlap(pilot(n)) + least_gain);
    return hierarchy_.first_size(
        size, [&](Node other) { return overlap(other == size ? tried : pilot(other)) <= most; });
  }
  while (size > 1 && std::abs(spaced_path_length(tried, cancel_) - path_length_) >
                         pilot_path_error * path_length_) {
    tried = pilot(size * 2 / 3);
    if (overlap(tried) > shrunk_overlap) break;
    size = size * 2 / 3;
  }
  return size;
}

}  // namespace cnrg
