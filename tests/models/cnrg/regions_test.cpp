// Annealing in regions, here on graphs far smaller than those that usually get it.

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "core/parallel.hpp"
#include "models/cnrg/annealer.hpp"
#include "models/cnrg/family.hpp"
#include "models/cnrg/simple_wiring.hpp"
#include "support/graphs.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

struct Trial {
  explicit Trial(const Network& network, std::uint64_t seed = 1)
      : source(network), grammar(grammar_of(network, 4, seed)), by_node(measure_targets(network)) {
    targets = targets_by_terminal({&grammar, nullptr, [&]() -> const Targets& { return by_node; }});
    Rng rng(seed);
    start = strictly_simple(wire_at_random(grammar, grammar.derivation, rng), rng);
  }

  static Schedule schedule(Schedule usual, bool divided) {
    if (divided) usual.divided_edges = 1;
    return usual;
  }

  Wiring annealed(bool divided, double effort, std::uint64_t seed = 1) const {
    Rng rng(seed);
    const Cancel never;
    Annealer annealer(start, targets, schedule(narrow_schedule, divided), rng, never);
    annealer.anneal(effort);
    return annealer.ends().wiring();
  }

  double misfit(const Wiring& wiring) const {
    Objective objective(Ends(wiring), targets);
    objective.include_quads();
    return objective.value();
  }

  Network source;
  Grammar grammar;
  Targets by_node;
  Targets targets;
  Wiring start;
};

/// Each end as its terminal and type.
std::vector<std::pair<Node, EndType>> typed_ends(const Wiring& wiring) {
  std::vector<std::pair<Node, EndType>> ends;
  for (std::size_t end = 0; end < wiring.terminals.size(); ++end)
    ends.emplace_back(wiring.terminals[end], wiring.type(end));
  std::ranges::sort(ends);
  return ends;
}

TEST(Regions, HoldEachEdgeOnceAndNoPairTwice) {
  Rng rng(1);
  for (int round = 0; round < 60; ++round) {
    const Graph graph = varied_graph(30, rng);
    const Node n = graph.node_count();
    Wiring wiring{n, {}, {}};
    for (const auto [u, v] : graph.edges()) {
      for (const Node end : {u, v}) wiring.add_end(end, {0, n}, 0);
    }
    const std::size_t count = 2 + round % 3;
    const std::vector<Region> regions = cut_into_regions(Ends(wiring), count, rng.below(n));
    EXPECT_LE(regions.size(), count);
    for (Node u = 0; u < n; ++u) {
      for (Node v = 0; v < u; ++v) {
        const auto holders = std::ranges::count_if(
            regions, [&](const Region& region) { return region.holds(u, v); });
        EXPECT_LE(holders, 1);
        EXPECT_TRUE(holders == 1 || !graph.has_edge(u, v));
      }
    }
    const auto edges = static_cast<double>(graph.edge_count());
    for (const Region& region : regions) {
      const auto held = static_cast<double>(
          std::ranges::count_if(graph.edges(), [&](Edge e) { return region.holds(e.u, e.v); }));
      EXPECT_DOUBLE_EQ(region.part, held / edges);
      EXPECT_LE(held, edges / static_cast<double>(count) + graph.max_degree());
    }
  }
}

TEST(Regions, KeepTypedDegreesAndASimpleGraphOnAnyThreads) {
  Rng rng(2);
  for (const Features features :
       {Features{0}, Features{with_direction | with_classes}, Features{with_sides}}) {
    int changed = 0;
    for (int round = 0; round < 10; ++round) {
      Trial trial(varied_network(30, features, rng), round);
      // Within their own scopes, many of these graphs have only one wiring.
      if (round % 2 == 1) std::ranges::fill(trial.start.scopes, Scope{0, trial.start.node_count});
      Wiring alone;
      Wiring shared;
      with_threads(1, [&] { alone = trial.annealed(true, 0.4); });
      with_threads(3, [&] { shared = trial.annealed(true, 0.4); });
      EXPECT_EQ(alone.terminals, shared.terminals);
      EXPECT_EQ(typed_ends(alone), typed_ends(trial.start));
      EXPECT_EQ(alone.graph().simple().edge_count(), trial.start.edge_count());
      for (std::size_t end = 0; end < alone.terminals.size(); ++end)
        EXPECT_TRUE(alone.scopes[end].contains(alone.terminals[end]));
      changed += alone.graph() != trial.start.graph() ? 1 : 0;
    }
    EXPECT_GT(changed, 0);
  }
}

TEST(Regions, AnEndDrawsEachOfItsTypeAtAnotherTerminalOfItsScopeAndNoOther) {
  Rng rng(4);
  for (int round = 0; round < 12; ++round) {
    const Features features = round < 6 ? Features{0} : Features{with_direction};
    Ends ends(Trial(varied_network(12, features, rng), round).start);
    const Region region = cut_into_regions(ends, 1 + round % 2, 0).back();
    ends.keep_draws_to(region);
    for (Slot slot = 0; slot < ends.size(); ++slot) {
      std::set<Slot> expected;
      for (Slot other = 0; other < ends.size(); ++other) {
        const Node v = ends.terminal(other);
        if (v != ends.terminal(slot) && ends.scope(slot).contains(v) &&
            ends.type(other) == ends.type(slot) && region.holds(v, ends.neighbor(other)))
          expected.insert(other);
      }
      if (expected.empty()) expected.insert(slot);
      std::set<Slot> drawn;
      for (std::size_t i = 0; i < 20 * expected.size(); ++i)
        drawn.insert(ends.random_elsewhere(slot, rng));
      ASSERT_EQ(drawn, expected);
    }
  }
}

TEST(LargeRegions, KeepEveryRuleAndComeAboutAsCloseAsOneChain) {
  const Trial trial(plain(*catalog_graph("lesmis")));
  ASSERT_EQ(trial.start.edge_count(), trial.grammar.edge_count());
  double divided = 0;
  double whole = 0;
  for (int seed = 0; seed < 8; ++seed) {
    const Wiring wiring = trial.annealed(true, 1, seed);
    const std::vector<MultiEdge> edges = wiring.graph().edges();
    EXPECT_EQ(replay(trial.grammar, trial.grammar.derivation, edges), edges);
    divided += trial.misfit(wiring) / 8;
    whole += trial.misfit(trial.annealed(false, 1, seed)) / 8;
  }
  EXPECT_GT(trial.misfit(trial.start) - divided, 0.9 * (trial.misfit(trial.start) - whole));
}

TEST(LargeRegions, CountTheSourceEdgesThatTheyShedTogether) {
  Rng rng(3);
  Trial trial(plain(random_graph(120, 0.2, rng)));
  const Graph source = trial.start.graph().simple();
  const std::size_t most = source.edge_count() / 10;
  for (Scope& scope : trial.start.scopes) scope = {0, source.node_count()};
  const Cancel never;
  Annealer annealer(trial.start, trial.targets, Trial::schedule(wide_schedule, true), rng, never);
  annealer.limit_overlap(source, most);
  annealer.anneal(1);
  EXPECT_LT(shared_edge_count(source, annealer.ends().graph()), most + most / 2);
  EXPECT_EQ(annealer.meet_limit(), 0U);
  EXPECT_LE(shared_edge_count(source, annealer.ends().graph()), most);
}

}  // namespace
}  // namespace cnrg::testing
