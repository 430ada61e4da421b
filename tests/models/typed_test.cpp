// What each model keeps of a directed, bipartite, classed or weighted graph.

#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "graph/partition.hpp"
#include "models/cnrg/objective.hpp"
#include "models/cnrg/simple_wiring.hpp"
#include "models/cnrg/weights.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

/// By node: its colour, its arcs out and in with their repeats, and its mutual pairs.
std::vector<std::array<std::uint32_t, 4>> node_facts(const Network& network,
                                                     bool with_mutual = true) {
  std::vector<std::array<std::uint32_t, 4>> facts(network.simple().node_count());
  for (Node v = 0; v < facts.size(); ++v) facts[v][0] = network.color(v);
  const std::vector<Edge> arcs = network.rows().edges;
  const std::set<Edge> present(arcs.begin(), arcs.end());
  for (const auto [u, v] : arcs) {
    ++facts[u][1];
    ++facts[v][network.kind().directed ? 2 : 1];
    facts[u][3] += with_mutual && present.contains({v, u}) ? 1 : 0;
  }
  return facts;
}

template <class T>
std::vector<T> in_order(std::vector<T> items) {
  std::ranges::sort(items);
  return items;
}

// A `Network` with an edge within a side cannot be made, so a sample of the right kind has none.
TEST(TypedModels, KeepWhatTheySayAtAnyScale) {
  Rng rng(1);
  for (Features features = 1; features < 32; ++features) {
    const Network source = varied_network(24, features % 16, rng);
    const Grammar grammar = grammar_of(source);
    for (const Generator& model : generators()) {
      if (model.keeps == 0 && features != 15) continue;
      const bool scales =
          model.keeps != 0 && std::ranges::count(model.options, "scale", &Option::name) > 0;
      for (const std::string scale : {"1", "0.4", "2.5"}) {
        if (scale != "1" && !scales) continue;
        SCOPED_TRACE(::testing::Message() << model.name << ' ' << features << ' ' << scale);
        const Network sample = any_sample(model.name, source, grammar, 1,
                                          scales ? OptionTexts{{"scale", scale}} : OptionTexts{})
                                   .graph;
        EXPECT_EQ(sample.kind().features(), features % 16 & model.keeps);
        if (model.keeps == 0 || model.name == "cnrg" || scale != "1") continue;
        EXPECT_EQ(in_order(sample.colors()), in_order(source.colors()));
        if (model.nodes == Nodes::kept) {
          EXPECT_EQ(sample.colors(), source.colors());
        }
      }
    }
  }
}

TEST(TypedModels, KeepTheDegreesOfEachType) {
  Rng rng(2);
  for (unsigned round = 0; round < 42; ++round) {
    const Network source = varied_network(30, 1 + round % 7, rng);
    const Grammar grammar = grammar_of(source);
    const auto draw = [&](std::string_view model, const OptionTexts& options = {}) {
      return any_sample(model, source, grammar, round, options).graph;
    };
    SCOPED_TRACE(round);
    EXPECT_EQ(node_facts(draw("cnrg_guided")), node_facts(source));
    EXPECT_EQ(node_facts(draw("cnrg_guided", {{"max_overlap", "0.5"}})), node_facts(source));
    EXPECT_EQ(in_order(node_facts(draw("cnrg_fresh"))), in_order(node_facts(source)));
    EXPECT_EQ(node_facts(draw("cnrg_ordered"), false), node_facts(source, false));
    EXPECT_EQ(in_order(node_facts(draw("cnrg_exact"), false)), in_order(node_facts(source, false)));
    EXPECT_EQ(node_facts(draw("rewired"), false), node_facts(source, false));
    EXPECT_FALSE(draw("rewired").has_parallel_edges());
    EXPECT_EQ(draw("erdos_renyi").tie_count(), source.tie_count());
  }
}

TEST(LargeTypedModels, KeepTheDegreesOfADenseGraphWithFewOthersLikeIt) {
  Rng rng(6);
  for (int round = 0; round < 6; ++round) {
    EdgeRows rows;
    for (Node u = 0; u < 50; ++u) {
      for (Node v = 0; v < 50; ++v) {
        if (rng.unit() < 1.3 - (u + v) / 70.0) rows.edges.push_back({u, v});
      }
    }
    const Network source({true}, 50, std::vector<Color>(50), rows);
    EXPECT_TRUE(node_facts(any_sample("cnrg_guided", source, grammar_of(source), round).graph) ==
                node_facts(source))
        << round;
  }
}

TEST(TypedModels, DealTheSourcesWeights) {
  Rng rng(3);
  for (Features features = with_weights; features < 16; ++features) {
    const Network source = varied_network(30, features, rng);
    const Grammar grammar = grammar_of(source);
    const auto weights = in_order(source.rows().weights);
    for (const char* model : {"cnrg_guided", "cnrg_fresh"})
      EXPECT_EQ(in_order(any_sample(model, source, grammar, 1).graph.rows().weights), weights)
          << model << features;
    for (const double weight : any_sample("cnrg", source, grammar, 1).graph.rows().weights)
      EXPECT_TRUE(std::ranges::binary_search(weights, weight));
  }
}

TEST(TypedModels, WeightsFindTheirPlacesAgainOnAStar) {
  EdgeRows rows;
  for (Node leaf = 1; leaf <= 40; ++leaf) {
    rows.edges.push_back({0, leaf});
    rows.weights.push_back(1 << leaf * 7 % 11);
  }
  const Network source({.weighted = true}, 41, {}, rows);
  std::vector<Node> same(41);
  std::iota(same.begin(), same.end(), 0U);
  Rng rng(4);
  EXPECT_TRUE(with_guided_weights(plain(source.simple()), in_order(rows.weights),
                                  measure_targets(source), same, 4, rng, {}) == source);
}

TEST(TypedModels, AConnectedSourceGivesAConnectedSampleAtAnyScale) {
  for (const Graph& graph : {path(12), star(9), grid(4, 5)}) {
    std::vector<Color> colors;
    for (Node v = 0; v < graph.node_count(); ++v) {
      const Node first = graph.neighbors(v)[0];
      colors.push_back(color_of(0, v == 0 ? Side::left : opposite(side_of(colors.at(first)))));
    }
    const Network source({true, true}, graph.node_count(), colors, {graph.edges()});
    for (const char* scale : {"0.5", "3", "4.5"}) {
      const Sample sample =
          any_sample("cnrg_fresh", source, grammar_of(source), 1, {{"scale", scale}});
      EXPECT_EQ(components(sample.graph.simple()).count, 1) << graph.node_count() << ' ' << scale;
    }
  }
}

TEST(TypedModels, TheObjectiveEqualsANewOneAfterAnySwaps) {
  Rng rng(5);
  int made = 0;
  for (int round = 0; round < 20; ++round) {
    const Network source = varied_network(22, with_direction | with_classes, rng);
    const Grammar grammar = grammar_of(source, 2, 1, "random");
    const Targets targets = measure_targets(source);  // by node, but any will do
    Objective objective(
        Ends(strictly_simple(wire_at_random(grammar, grammar.derivation, rng), rng)), targets);
    const Ends& ends = objective.ends();
    for (int i = 0; i < 300; ++i) {
      const Swap swap = ends.swap_of(rng.below(ends.size()), rng.below(ends.size()));
      if (swap.proper() && objective.stays_simple(swap))
        made += objective.try_swap(swap, i % 2 * 1e9) ? 1 : 0;
    }
    EXPECT_NEAR(objective.value(), Objective(ends, targets).value(), 1e-6);
  }
  EXPECT_GT(made, 200);
}

TEST(TypedModels, IndependentArcsKeepTheDegreesOnAverage) {
  // Each node sends to the next three, and all send to node 0 as well.
  EdgeRows rows;
  for (Node v = 1; v < 200; ++v) {
    for (const Node to : {v % 199 + 1, (v + 1) % 199 + 1, (v + 2) % 199 + 1})
      rows.edges.push_back({v, to});
    if (v % 2 == 0) rows.edges.push_back({v, 0});
  }
  const Network source({true}, 200, std::vector<Color>(200), rows);
  for (const char* model : {"chung_lu", "dcsbm"}) {
    const Fit fit = find_generator(model).fit(source, {}, 1, {});
    std::array<double, 2> hub{};
    for (int seed = 0; seed < 40; ++seed) {
      const auto facts = node_facts(
          find_generator(model).draw({.fit = &fit, .source = &source}, {}, seed, {}).graph);
      hub = {hub[0] + facts[0][1], hub[1] + facts[0][2] / 40.0};
    }
    EXPECT_EQ(hub[0], 0) << model;
    EXPECT_NEAR(hub[1], 99, 5) << model;
  }
  EXPECT_EQ(node_facts(rival_sample("dcsbm", source, 1, {{"simple", "1"}}).graph, false),
            node_facts(source, false));
  const Network noisy = rival_sample("rewired", source, 1, {{"overlap", "0.6"}}).graph;
  EXPECT_NEAR(static_cast<double>(shared_edge_count(source.simple(), noisy.simple())), 0.6 * 696,
              2);
}

}  // namespace
}  // namespace cnrg::testing
