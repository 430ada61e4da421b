#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <numeric>

#include "graph/canonical_order.hpp"
#include "metrics/sizes.hpp"
#include "metrics/spectra.hpp"
#include "support/errors.hpp"
#include "support/graphs.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

std::map<std::string_view, Score> all_scores(const Graph& source, const Multigraph& other) {
  const Profile first{Multigraph(source)};
  const Profile second(other);
  const Comparison graphs(first, second, true);
  std::map<std::string_view, Score> found;
  for (const Metric& metric : metrics()) {
    for (const Score& score : metric.score(graphs, 1, {})) found.emplace(score.name, score);
  }
  return found;
}

void expect_scores(const Graph& source, const Graph& other,
                   const std::map<std::string_view, double>& expected) {
  const auto found = all_scores(source, Multigraph(other));
  for (const auto& [name, value] : expected)
    EXPECT_NEAR(found.at(name).value.value(), value, 1e-6) << name;
  for (const auto& [name, score] : found)
    EXPECT_TRUE(score.value ? std::isfinite(*score.value) : !score.reason.empty()) << name;
}

TEST(Metrics, OfAPathAgainstATriangle) {
  expect_scores(path(3), clique(3),
                {{"lambda", 0.2},
                 {"lambda_full", 2},
                 {"gcd", 2.828427},
                 {"deltacon", 0.486830},
                 {"deltacon_l1", 1.031443},
                 {"deltacon_fast", 0.486830},
                 {"degree_ks", 2.0 / 3},
                 {"transitivity", 1},
                 {"edge_overlap", 1},
                 {"graphlet_error", (0.5 + 1 + 1) / 9}});
}

TEST(Metrics, OfACycleAgainstAPathHaveNoNaN) {
  expect_scores(cycle(6), path(6),
                {{"lambda", 0.126795},
                 {"gcd", 0.744209},
                 {"assortativity", -0.25},
                 {"edge_overlap", 5.0 / 6}});
}

TEST(Metrics, OfATriangleAgainstTwo) {
  expect_scores(clique(3), copies(clique(3), 2),
                {{"lambda", 0.424264}, {"gcd", 0}, {"gcd11", 0}, {"degree_ks", 0}});
}

TEST(Metrics, OfAGraphWithoutEdgesAreFiniteOrExplained) {
  expect_scores(path(2), Graph(5, {}), {{"lambda", 0.2}, {"degree_ks", 1}, {"edge_overlap", 0}});
}

TEST(Metrics, AGraphIsNoDistanceFromItself) {
  const Graph graph = *catalog_graph("lesmis");
  const auto found = all_scores(graph, Multigraph(graph));
  for (const char* name :
       {"lambda", "lambda_multi", "lambda_full", "gcd", "gcd11", "graphlet_error", "deltacon",
        "deltacon_l1", "deltacon_fast", "degree_ks"}) {
    EXPECT_EQ(found.at(name).value, 0) << name;
  }
}

Graph shuffled(const Graph& graph, Rng& rng) {
  std::vector<Node> number(graph.node_count());
  std::iota(number.begin(), number.end(), 0U);
  rng.shuffle(number);
  return renumbered(graph, number, graph.node_count());
}

TEST(Metrics, RenamingNodesChangesNothingButTheOverlapAndSeededEstimates) {
  Rng rng(5);
  // A path and a star of four nodes tie for the largest component, in edges too.
  std::vector<Graph> graphs{graph_of("1-2 2-3 3-4 5-6 5-7 5-8"), grid(4, 5), hypercube(4),
                            cycle(30)};
  while (graphs.size() < 14) graphs.push_back(varied_graph(30, rng));
  for (std::size_t i = 0; i < graphs.size(); ++i) {
    const Graph& other = graphs[(i + 3) % graphs.size()];
    const auto before = all_scores(graphs[i], Multigraph(other));
    for (const auto& [name, score] :
         all_scores(shuffled(graphs[i], rng), Multigraph(shuffled(other, rng)))) {
      if (name == "edge_overlap" || name == "modularity") continue;
      EXPECT_NEAR(score.value.value_or(-9), before.at(name).value.value_or(-9), 1e-6) << name << i;
    }
  }
}

TEST(Metrics, DeltaConStopsInALongSearchForTheMatching) {
  const std::atomic<bool> stop = true;
  const Multigraph ring(cycle(40));
  const std::vector<MultiEdge> edges = ring.edges();
  const std::vector<std::uint64_t> colors(40, 0);
  EXPECT_THROW(nauty_canonical_order({colors, edges}, Cancel(stop)), Cancelled);
  EXPECT_EQ(nauty_canonical_order({colors, edges}).size(), 40U);
}

TEST(Metrics, OnlyLambdaMultiSeesParallelEdges) {
  // One edge has the eigenvalue 2, and three parallel ones have 6.
  const auto found = all_scores(path(2), Multigraph(3, std::vector<Edge>{{0, 1}, {1, 0}, {0, 1}}));
  EXPECT_NEAR(*found.at("lambda").value, 0, 1e-12);
  EXPECT_NEAR(*found.at("lambda_multi").value, 0.4, 1e-12);
  EXPECT_EQ(found.at("count_edge").value, 1);
}

TEST(Metrics, WhatIsUndefinedIsNullWithTheReason) {
  const Score assortativity = all_scores(path(3), Multigraph(cycle(9))).at("assortativity");
  EXPECT_FALSE(assortativity.value);
  EXPECT_EQ(assortativity.reason, "all edge ends have the same degree");
  EXPECT_FALSE(all_scores(path(3), Multigraph(path(2))).at("transitivity").value);
  EXPECT_FALSE(grammar_scores(grammar_of(clique(5))).back().value);  // entropy_ratio
}

TEST(Metrics, ASizeLimitNamesTheMetricThatScales) {
  EXPECT_THAT(error_of([] { check_size_limit(find_metric("lambda_full"), "g", 33'696); }),
              ::testing::HasSubstr("use lambda,"));
  EXPECT_THAT(error_of([] { check_size_limit(find_metric("deltacon"), "g", 100'000); }),
              ::testing::HasSubstr("use deltacon_fast"));
  EXPECT_EQ(error_of([] { check_size_limit(find_metric("deltacon"), "pgp", 10'680); }), "no error");
}

TEST(LargeSpectra, OfACycleACliqueAndAPath) {
  const auto top = [](const Graph& graph) {
    return Profile(Multigraph(graph)).get(top_spectrum, {});
  };
  const std::vector<double> ring = top(cycle(500));
  EXPECT_THAT(std::vector(ring.begin(), ring.begin() + 5),
              ::testing::Pointwise(::testing::DoubleNear(1e-8),
                                   {4.0, 3.99984209, 3.99984209, 3.99936838, 3.99936838}));
  EXPECT_THAT(top(clique(30)),
              ::testing::Pointwise(::testing::DoubleNear(1e-9), std::vector(10, 30.0)));
  EXPECT_NEAR(top(path(2000))[0], 3.99999753, 1e-8);
}

}  // namespace
}  // namespace cnrg::testing
