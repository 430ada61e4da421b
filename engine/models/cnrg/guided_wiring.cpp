#include "models/cnrg/guided_wiring.hpp"

#include <algorithm>

#include "models/cnrg/edge_counts.hpp"
#include "models/cnrg/pilot.hpp"
#include "models/cnrg/reconnect.hpp"
#include "models/cnrg/simple_wiring.hpp"

namespace cnrg {
namespace {

/// A price sheds about this share of the edges that annealing would keep, at little cost in
/// fidelity. For more, wider scopes cost less.
constexpr double priced_share = 0.2;

/// Keeps one edge of each bundle, pinned in place so that the bundle stays one, and returns the
/// others.
Wiring set_parallel_edges_aside(Wiring& wiring) {
  const std::vector<Node>& ends = wiring.terminals;
  EdgeCounts counts(ends.size() / 2);
  std::vector<bool> surplus;
  for (std::size_t end = 0; end < ends.size(); end += 2)
    surplus.push_back(counts.add(ends[end], ends[end + 1]) > 1);
  Wiring kept = wiring.bare();
  Wiring aside = kept;
  for (std::size_t end = 0; end < ends.size(); ++end) {
    Wiring& side = surplus[end / 2] ? aside : kept;
    side.copy_end(wiring, end);
    if (counts.count(ends[end], ends[end ^ 1]) > 1) side.scopes.back() = {ends[end], 1};
  }
  wiring = std::move(kept);
  return aside;
}

}  // namespace

Wiring guide_wiring(Wiring wiring, const Targets& targets, double effort, Rng& rng,
                    const Cancel& cancel) {
  // Two opposite arcs would be a mutual edge, so here the degrees count for more than the rules.
  if (wiring.typed()) wiring = strictly_simple(wiring, rng, cancel);
  const Wiring aside = set_parallel_edges_aside(wiring);
  Annealer annealer(wiring, targets, narrow_schedule, rng, cancel);
  annealer.anneal(effort);
  wiring = annealer.ends().wiring();
  for (std::size_t end = 0; end < aside.terminals.size(); ++end) wiring.copy_end(aside, end);
  return wiring;
}

Limited guide_within_limit(const Wiring& wiring, const Hierarchy& hierarchy, const Targets& targets,
                           double effort, const Graph& source, std::size_t most_shared, Rng& rng,
                           const Cancel& cancel) {
  const Wiring simple = strictly_simple(wiring, rng, cancel);
  Node size = hierarchy.first_size(1, [&](Node tried) {
    const Graph pilot = pilot_graph(simple, hierarchy, tried, targets, cancel);
    return (1 - priced_share) * static_cast<double>(shared_edge_count(source, pilot)) <=
           static_cast<double>(most_shared);
  });
  for (;; size *= 4) {
    Annealer annealer(hierarchy.widened(simple, size), targets, wide_schedule, rng, cancel);
    annealer.limit_overlap(source, most_shared);
    annealer.anneal(effort);
    reconnect(annealer, hierarchy.pieces().part, any_cost, rng, cancel);
    const std::size_t excess = annealer.meet_limit();
    if (excess == 0 || hierarchy.modules(size) == hierarchy.modules(wiring.node_count))
      return {annealer.ends().wiring(), size, excess};
  }
}

}  // namespace cnrg
