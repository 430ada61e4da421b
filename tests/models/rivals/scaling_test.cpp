#include <gmock/gmock.h>

#include <cmath>

#include "graph/partition.hpp"
#include "models/degrees.hpp"
#include "models/rivals/scaling.hpp"
#include "models/rivals/swaps/recon_edges.hpp"
#include "support/errors.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"

namespace cnrg::testing {
namespace {

/// Ten communities of thirty nodes.
Graph planted_communities() {
  Rng rng(1);
  std::vector<Edge> pairs = clique(300).edges();
  std::erase_if(pairs, [&](Edge e) { return rng.unit() > (e.u / 30 == e.v / 30 ? 0.3 : 0.004); });
  return {300, pairs};
}

TEST(Scaling, RepeatsAllNodesAndThenAnEvenSpread) {
  Rng rng(1);
  const std::vector<std::uint64_t> ranks{9, 1, 8, 2};
  EXPECT_THAT(repeated_nodes(ranks, 6, rng),
              ::testing::AnyOf(::testing::ElementsAre(0, 1, 2, 3, 1, 2),
                               ::testing::ElementsAre(0, 1, 2, 3, 3, 0)));
  EXPECT_THAT(error_of([] { scaled_count(2'000'000, 1000); }), ::testing::HasSubstr("scale 1000"));
}

TEST(LargeScaling, GivesThatManyTimesTheNodesAndEdges) {
  const Graph source = planted_communities();
  for (const auto& [model, simple] : {std::pair<std::string, bool>("erdos_renyi", false),
                                      {"chung_lu", false},
                                      {"bter", false},
                                      {"dcsbm", false},
                                      {"dcsbm", true},
                                      {"kronecker", false},
                                      {"hrg", false},
                                      {"recon", false}}) {
    for (const double scale : {0.55, 2.5, 8.0}) {
      SCOPED_TRACE(model + " at " + std::to_string(scale));
      OptionTexts options{{"scale", std::to_string(scale)}};
      if (simple) options["simple"] = "1";
      const Multigraph sample = rival_sample(model, source, 1, options).graph;
      const double nodes = sample.simple().node_count() / (300 * scale);
      // Kronecker graphs have up to the next power of two.
      EXPECT_TRUE(model == "kronecker" ? nodes > 0.999 && nodes < 2 : std::abs(nodes - 1) < 1e-9)
          << nodes;
      double edges = 0;
      for (const MultiEdge& edge : sample.edges()) edges += edge.multiplicity;
      if (model == "hrg") continue;  // its edges are free
      EXPECT_NEAR(edges / (scale * static_cast<double>(source.edge_count())), 1, 0.1);
    }
  }
}

TEST(Scaling, OfTinyGraphsEndsAndSaysWhatGaveWay) {
  for (const char* model : {"erdos_renyi", "chung_lu", "bter", "dcsbm", "kronecker", "recon"}) {
    SCOPED_TRACE(model);
    for (const Graph& source : {Graph(1, {}), Graph(3, {}), path(2), star(12)}) {
      for (const char* scale : {"0.1", "1.5"})
        EXPECT_GE(rival_sample(model, source, 1, {{"scale", scale}}).graph.simple().node_count(),
                  1U);
    }
    // Four nodes have room for six edges.
    EXPECT_THAT(rival_sample(model, clique(40), 1, {{"scale", "0.1"}}).warning,
                ::testing::HasSubstr("of the 78 edges asked for"));
  }
}

TEST(Recon, AnyGraphsDegreesAreDealtInFull) {
  Rng rng(2);
  for (int round = 0; round < 20; ++round) {
    const std::vector<std::uint32_t> degrees = degree_sequence(varied_graph(25, rng));
    EXPECT_EQ(degree_sequence(graph_with_degrees(degrees, rng, {})), degrees);
  }
  EXPECT_EQ(graph_with_degrees(std::vector<std::uint32_t>{5, 5, 5}, rng, {}), clique(3));
}

TEST(Recon, KeepsEachNodesInnerAndOuterDegreeAndJoinsTheCopies) {
  const Graph source = planted_communities();
  const auto inner_and_outer = [](const Graph& graph, Node u) {
    const auto inner =
        std::ranges::count(graph.neighbors(u), u / 30, [](Node v) { return v / 30; });
    return std::pair(inner, graph.degree(u) - inner);
  };
  for (const Node scale : {1, 3}) {
    const Graph sample =
        rival_sample("recon", source, 1, {{"scale", std::to_string(scale)}}).graph.take_simple();
    ASSERT_EQ(sample.node_count(), 300 * scale);
    for (Node v = 0; v < sample.node_count(); ++v)
      ASSERT_EQ(inner_and_outer(sample, v), inner_and_outer(source, v % 300)) << v;
    // Three in ten pairs of a community are joined, so about as many edges recur by chance.
    EXPECT_LT(shared_edge_count(source, sample), source.edge_count() * 4 / 10);
    EXPECT_EQ(components(sample).count, 1U);
  }
}

TEST(Recon, JoinsTwoCommunitiesWithoutAFault) {
  Rng rng(3);
  const Graph wanted = biclique(4, 5);
  const std::vector<Node> ends(wanted.targets().begin(), wanted.targets().end());
  const std::vector<Node> sides{0, 0, 0, 0, 1, 1, 1, 1, 1};
  for (int round = 0; round < 20; ++round)
    EXPECT_EQ(Graph(9, join_communities(ends, sides, rng, {})), wanted);
}

TEST(Recon, CountsThePartitionAndBothDegrees) {
  // Two triangles and an edge between: n, the communities, their sizes and members, and then the
  // inner and the outer edges with their ends' nodes.
  EXPECT_NEAR(fit_of("recon", graph_of("1-2 2-3 3-1 4-5 5-6 6-4 3-4")).model_bits,
              5 + 3 + std::log2(5 * 20) + 5 + std::log2(6188) + 3 + std::log2(21), 1e-9);
}

}  // namespace
}  // namespace cnrg::testing
