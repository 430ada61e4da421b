#include <gmock/gmock.h>

#include <cmath>

#include "graph/partition.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

struct Learnt {
  explicit Learnt(Graph graph, std::uint32_t mu = 4, const std::string& clusterer = "leiden")
      : source(std::move(graph)),
        grammar(grammar_of(source, mu, 1, clusterer)),
        targets(measure_targets(source)) {}

  Sample draw(std::string_view name, std::string_view effort = "0.05",
              std::string_view max_overlap = "1") const {
    const Settings settings = settings_of("cnrg_guided", {{"max_overlap", std::string(max_overlap)},
                                                          {"effort", std::string(effort)}});
    const Network network = plain(source);
    return find_generator(name).draw(
        {&grammar, nullptr, [&]() -> const Targets& { return targets; }, &network}, settings, 7,
        {});
  }

  double overlap(const Sample& sample) const {
    return static_cast<double>(shared_edge_count(source, sample.graph.simple())) /
           static_cast<double>(source.edge_count());
  }

  /// Σ |t − t*| / Σ t* over the nodes.
  double triangle_error(const Sample& sample) const {
    const auto triangles = triangles_by_node(sample.graph.simple());
    double error = 0;
    double total = 0;
    for (Node v = 0; v < source.node_count(); ++v) {
      error +=
          std::abs(static_cast<double>(triangles[v]) - static_cast<double>(targets.triangles[v]));
      total += static_cast<double>(targets.triangles[v]);
    }
    return error / total;
  }

  Graph source;
  Grammar grammar;
  Targets targets;
};

TEST(KeptModels, KeepEveryDegreeAndEveryRule) {
  Rng rng(1);
  for (int round = 0; round < 12; ++round) {
    const Learnt learnt(varied_graph(40, rng), 2 + rng.below(4));
    const std::vector<Node> place = inverse(learnt.grammar.terminals);
    for (const Sample& sample : {learnt.draw("cnrg_ordered"), learnt.draw("cnrg_guided", "0.02")}) {
      std::vector<MultiEdge> edges;
      std::vector<std::uint32_t> degrees(learnt.source.node_count(), 0);
      for (const auto [u, v, multiplicity] : sample.graph.edges()) {
        edges.push_back({place[u], place[v], multiplicity});
        for (const Node end : {u, v}) degrees[end] += multiplicity;
      }
      merge_parallel_edges(edges, learnt.source.node_count());
      EXPECT_EQ(replay(learnt.grammar, learnt.grammar.derivation, edges), edges);
      for (Node v = 0; v < degrees.size(); ++v) EXPECT_EQ(degrees[v], learnt.source.degree(v));
    }
  }
}

TEST(KeptModels, GiveBackAGraphThatHasOnlyOneSimpleWiring) {
  for (const Graph& graph : {path(2), clique(12), star(50), copies(clique(3), 5)}) {
    for (const char* name : {"cnrg_ordered", "cnrg_guided"})
      EXPECT_EQ(Learnt(graph).draw(name).graph, plain(graph));
  }
}

TEST(Guided, ComesCloserToTheTrianglesThanOrdered) {
  const Learnt learnt(*catalog_graph("lesmis"), 2, "conductance");
  EXPECT_LT(learnt.triangle_error(learnt.draw("cnrg_guided", "0.5")),
            learnt.triangle_error(learnt.draw("cnrg_ordered")) / 2);
}

TEST(Guided, MeetsMaxOverlapOrSaysThatItCannot) {
  const Learnt learnt(*catalog_graph("lesmis"), 2, "random");
  const Sample free = learnt.draw("cnrg_guided");
  const Sample held = learnt.draw("cnrg_guided", "0.05", "0.2");
  EXPECT_GT(learnt.overlap(free), 0.25);
  EXPECT_LE(learnt.overlap(held), 0.2);
  EXPECT_EQ(held.warning, "");
  EXPECT_THAT(Learnt(clique(6)).draw("cnrg_guided", "0.05", "0.5").warning,
              ::testing::HasSubstr("cannot reach max_overlap 0.5: the degrees hold 1.000"));
}

TEST(Guided, WidensItsScopesToReachALimitThatTheRulesForbid) {
  // Rules of up to four nodes hold most of a sparse graph's edges in place.
  const Learnt learnt(grid(9, 9));
  EXPECT_GT(learnt.overlap(learnt.draw("cnrg_ordered")), 0.4);
  const Sample sample = learnt.draw("cnrg_guided", "0.05", "0.05");
  EXPECT_LE(learnt.overlap(sample), 0.05);
  EXPECT_EQ(sample.warning, "");
  EXPECT_EQ(components(sample.graph.simple()).count, 1);
  for (Node v = 0; v < 81; ++v) EXPECT_EQ(sample.graph.simple().degree(v), learnt.source.degree(v));
}

TEST(ModelBits, CountAllThatAModelKeeps) {
  // A house: a roof of three nodes, on a floor of two.
  Learnt learnt(graph_of("1-2 1-3 2-3 2-4 3-5 4-5"));
  learnt.grammar = {{{0, 1, {{true, 0}, {true, 0}}, {{0, 1, 2}}},
                     {2, 1, {{false, 0}, {false, 1}, {false, 1}}, {{0, 1}, {0, 2}, {1, 2}}},
                     {2, 1, {{false, 1}, {false, 1}}, {{0, 1}}}},
                    {0, 1, 2},
                    {0, 1, 2, 3, 4}};
  // For each rule: γ(ω + 1) + γ(f), its nodes, its edges and matrix, and its boundary degrees.
  const double lg3 = std::log2(3);
  const double rules = (2 + 3 + 8 + 2) + (4 + lg3 + 3 + lg3 + 21 + 7) + (4 + 3 + 8 + 6);
  // Twice, one of two rules for ω = 2; and twice, which of two nodes takes which boundary edge.
  const double derivation = 2;
  const double wiring = 2;
  // γ(x + 1) of the triangles 1 1 1 0 0, the neighbour sums 6 7 7 5 5, and the totals 1 0 0.
  const double targets = 11 + 29 + 5;
  EXPECT_DOUBLE_EQ(*learnt.draw("cnrg").model_bits, rules);
  EXPECT_DOUBLE_EQ(*learnt.draw("cnrg_exact").model_bits, rules);
  EXPECT_DOUBLE_EQ(*learnt.draw("cnrg_ordered").model_bits, rules + derivation);
  EXPECT_DOUBLE_EQ(*learnt.draw("cnrg_guided").model_bits, rules + derivation + targets);
  EXPECT_DOUBLE_EQ(*learnt.draw("cnrg_guided", "0.05", "0.9").model_bits,
                   rules + derivation + wiring + targets);
}

TEST(LargeOrdered, LosesAlmostNoEdgeOfThePaperGraphs) {
  for (const std::string& name : paper_graph_names()) {
    auto source = catalog_graph(name);
    if (!source) GTEST_SKIP() << name << " is not in CNRG_DATA";
    const Learnt learnt(std::move(*source));
    EXPECT_GE(1000 * learnt.draw("cnrg_ordered").graph.simple().edge_count(),
              998 * learnt.source.edge_count())
        << name;
  }
}

}  // namespace
}  // namespace cnrg::testing
