#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/prefetch.hpp"
#include "models/cnrg/edge_counts.hpp"
#include "models/cnrg/exact_derivation.hpp"
#include "models/cnrg/objective.hpp"
#include "models/cnrg/proposer.hpp"
#include "models/cnrg/simple_wiring.hpp"
#include "support/graphs.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

/// Looks at every set of three and of four nodes.
Targets recount(const Graph& graph) {
  const Node n = graph.node_count();
  Targets found{std::vector<std::uint64_t>(n, 0), std::vector<std::uint64_t>(n, 0), {}};
  std::vector<std::vector<int>> a(n, std::vector<int>(n, 0));
  for (const auto [u, v] : graph.edges()) {
    a[u][v] = a[v][u] = 1;
    found.neighbor_degrees[u] += graph.degree(v);
    found.neighbor_degrees[v] += graph.degree(u);
  }
  const auto count_fours = [&](Node i, Node j, Node k) {
    for (Node l = 0; l < k; ++l) {
      std::array degrees{a[i][j] + a[i][k] + a[i][l], a[j][i] + a[j][k] + a[j][l],
                         a[k][i] + a[k][j] + a[k][l], a[l][i] + a[l][j] + a[l][k]};
      std::ranges::sort(degrees);
      found.quads.cycles += degrees == std::array{2, 2, 2, 2} ? 1 : 0;
      found.quads.diamonds += degrees == std::array{2, 2, 3, 3} ? 1 : 0;
      found.quads.cliques += degrees[0] == 3 ? 1 : 0;
    }
  };
  for (Node i = 0; i < n; ++i) {
    for (Node j = 0; j < i; ++j) {
      for (Node k = 0; k < j; ++k) {
        for (const Node v : {i, j, k})
          found.triangles[v] += a[i][j] + a[j][k] + a[i][k] == 3 ? 1 : 0;
        count_fours(i, j, k);
      }
    }
  }
  return found;
}

/// The sum that models/cnrg/objective.hpp states.
double objective_by_the_book(const Graph& graph, const Targets& wanted, bool with_quads) {
  const auto real = [](auto number) { return static_cast<double>(number); };
  const auto chi = [&](auto a, auto b) {
    return (real(a) - real(b)) * (real(a) - real(b)) / (real(b) + 1);
  };
  const Targets now = recount(graph);
  double sum = 0;
  std::array<double, 4> totals{};
  for (Node v = 0; v < graph.node_count(); ++v) {
    const double d = graph.degree(v);
    const double t = real(wanted.triangles[v]);
    const double c = d < 2 ? 0 : std::min(1.0, t / (d * (d - 1) / 2));
    sum += chi(now.triangles[v], t) * (t + 1) / (t * (1 - 0.95 * c) + 1);
    sum += 0.1 * chi(now.neighbor_degrees[v], wanted.neighbor_degrees[v]);
    totals[0] += real(now.triangles[v]) / 3;
    totals[1] += t / 3;
    totals[3] += d * real(wanted.neighbor_degrees[v]) / 2;
  }
  for (const auto [u, v] : graph.edges()) totals[2] += graph.degree(u) * graph.degree(v);
  sum += 3 * chi(totals[0], totals[1]) + 0.1 * chi(totals[2], totals[3]);
  if (!with_quads) return sum;
  return sum + chi(now.quads.cycles, wanted.quads.cycles) +
         chi(now.quads.diamonds, wanted.quads.diamonds) +
         chi(now.quads.cliques, wanted.quads.cliques);
}

Swap random_swap(const Ends& ends, Rng& rng) {
  const Slot slot = rng.below(ends.size());
  return ends.swap_of(slot, ends.random_in_scope(slot, rng));
}

TEST(Targets, AreThoseOfBruteForce) {
  Rng rng(1);
  for (int round = 0; round < 20; ++round) {
    const Graph graph = varied_graph(22, rng);
    EXPECT_EQ(measure_targets(graph), recount(graph));
  }
}

TEST(Targets, OfManyCopiesAreThoseOfOne) {
  Rng rng(5);
  const Graph piece = random_graph(20, 0.3, rng);
  constexpr Node count = cached_nodes / 20 + 1;
  const Targets one = recount(piece);
  const Targets all = measure_targets(copies(piece, count));
  for (Node v = 0; v < 20 * count; ++v) ASSERT_EQ(all.triangles[v], one.triangles[v % 20]);
  EXPECT_EQ(all.quads, (Quads{count * one.quads.cycles, count * one.quads.diamonds,
                              count * one.quads.cliques}));
}

TEST(Swaps, EachKeepsAWiringThatTheGrammarCanProduce) {
  Rng rng(2);
  int made = 0;
  for (int round = 0; round < 16; ++round) {
    const Grammar grammar = grammar_of(varied_graph(30, rng), 2 + rng.below(4), round);
    const Derivation derivation = exact_derivation(grammar, rng);
    Ends ends(wire_at_random(grammar, derivation, rng));
    for (int i = 0; i < 60; ++i) {
      const Swap swap = random_swap(ends, rng);
      if (!ends.allows(swap)) continue;
      ends.apply(swap);
      ++made;
      const auto edges = ends.wiring().graph().edges();
      ASSERT_EQ(replay(grammar, derivation, edges), edges);
    }
  }
  EXPECT_GT(made, 100);
}

TEST(Objective, EqualsARecountAfterAnySwaps) {
  Rng rng(3);
  int made = 0;
  for (int round = 0; round < 24; ++round) {
    // The isolated nodes of every other round leave the small nodes without a row of the matrix.
    const Graph source = varied_graph(22, rng);
    const Grammar grammar = grammar_of(source, 2, round, round % 3 == 0 ? "leiden" : "random");
    Wiring wiring = without_parallel_edges(wire_at_random(grammar, grammar.derivation, rng), rng);
    const Graph start = wiring.graph().simple();
    if (start.edge_count() < source.edge_count()) continue;
    const Targets wanted =
        recount(renumbered(source, inverse(grammar.terminals), source.node_count()));
    Targets padded = wanted;
    wiring.node_count += round % 2 * 1500;
    padded.triangles.resize(wiring.node_count, 0);
    padded.neighbor_degrees.resize(wiring.node_count, 0);
    Objective objective(Ends(wiring), padded);
    const Ends& ends = objective.ends();
    for (int i = 0; i < 200; ++i) {
      if (i == 100) objective.include_quads();
      const Swap swap = random_swap(ends, rng);
      if (!objective.allows(swap)) continue;
      ASSERT_TRUE(objective.may_allow(swap));
      const double allowance = i % 2 == 0 ? 0 : 1e9;
      const double before = objective.value();
      made += objective.try_swap(swap, allowance) ? 1 : 0;
      EXPECT_LE(objective.value(), before + allowance + 1e-6);
      if (i % 5 != 0) continue;
      if (i % 35 == 0) objective.restart();
      const Graph now(source.node_count(), ends.wiring().graph().simple().edges());
      ASSERT_EQ(now.edge_count(), source.edge_count());
      ASSERT_NEAR(objective.value(), objective_by_the_book(now, wanted, i >= 100), 1e-6);
    }
  }
  EXPECT_GT(made, 200);
}

TEST(Proposer, SoonFindsTheOneSwapThatMendsTwoCliques) {
  const Graph source = copies(clique(30), 2);
  Wiring wiring{60, {}, {}};
  for (const auto [u, v] : source.edges()) {
    // 0–1 and 30–31 become 0–30 and 1–31.
    const Edge edge = Edge{u, v} == Edge{0, 1}     ? Edge{0, 30}
                      : Edge{u, v} == Edge{30, 31} ? Edge{1, 31}
                                                   : Edge{u, v};
    for (const Node end : {edge.u, edge.v}) wiring.add_end(end, {0, 60}, 0);
  }
  const Targets targets = measure_targets(source);
  for (int seed = 0; seed < 5; ++seed) {
    Rng rng(seed);
    Objective objective(Ends(wiring), targets);
    const Ends& ends = objective.ends();
    Proposer proposer(objective, Region::whole(ends), {0.7, 2, 1, false});
    // Only a few of the 1.5 million pairs of ends are right, and each draw costs some work.
    while (objective.value() > 0 && proposer.work() < 100'000) {
      if (const Swap swap = proposer.next(rng); objective.allows(swap)) objective.try_swap(swap, 0);
    }
    EXPECT_TRUE(ends.graph() == source) << seed;
  }
}

TEST(EdgeCounts, AgreeWithAMap) {
  Rng rng(4);
  EdgeCounts counts(45);
  std::map<std::pair<Node, Node>, std::uint32_t> expected;
  for (int i = 0; i < 5000; ++i) {
    const Node u = rng.below(9);
    const Node v = u + 1 + rng.below(9 - u);
    std::uint32_t& count = expected[{u, v}];
    ASSERT_EQ(counts.count(v, u), count);
    if (count > 0 && rng.below(3) > 0) {
      counts.remove(u, v);
      --count;
    } else {
      ASSERT_EQ(counts.add(v, u), ++count);
    }
  }
}

}  // namespace
}  // namespace cnrg::testing
