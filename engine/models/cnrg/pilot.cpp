#include "models/cnrg/pilot.hpp"

#include "models/cnrg/reconnect.hpp"

namespace cnrg {
namespace {

constexpr double pilot_effort = 0.15;

}  // namespace

Graph pilot_graph(const Wiring& wiring, const Hierarchy& hierarchy, Node size,
                  const Targets& targets, const Cancel& cancel) {
  Rng rng(0);
  Annealer annealer(hierarchy.widened(wiring, size), targets, wide_schedule, rng, cancel);
  annealer.shape(pilot_effort);
  annealer.refine(pilot_effort / 2);
  reconnect(annealer, hierarchy.pieces().part, any_cost, rng, cancel);
  return annealer.ends().graph();
}

}  // namespace cnrg
