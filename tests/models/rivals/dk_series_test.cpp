#include <gmock/gmock.h>

#include <bit>
#include <cmath>
#include <map>

#include "graph/motifs.hpp"
#include "models/degrees.hpp"
#include "models/rivals/swaps/triangle_swapper.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"

namespace cnrg::testing {
namespace {

std::map<Edge, int> joint_degrees(const Graph& graph) {
  std::map<Edge, int> counts;
  for (Node u = 0; u < graph.node_count(); ++u) {
    for (const Node v : graph.neighbors(u)) ++counts[{graph.degree(u), graph.degree(v)}];
  }
  return counts;
}

/// Every graph with the source's degrees, by trying each set of pairs.
std::vector<Graph> graphs_with_degrees_of(const Graph& source) {
  const std::vector<Edge> pairs = clique(source.node_count()).edges();
  std::vector<Graph> found;
  for (std::uint32_t set = 0; set < 1U << pairs.size(); ++set) {
    if (std::popcount(set) != static_cast<int>(source.edge_count())) continue;
    std::vector<Edge> chosen;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if ((set >> i & 1) != 0) chosen.push_back(pairs[i]);
    }
    const Graph graph(source.node_count(), chosen);
    if (degree_sequence(graph) == degree_sequence(source)) found.push_back(graph);
  }
  return found;
}

void expect_uniform(std::string_view model, const Graph& source, const std::vector<Graph>& all) {
  ASSERT_GT(all.size(), 5U);
  constexpr double each = 400;
  std::vector<double> counts(all.size(), 0);
  for (std::uint64_t seed = 0; seed < 400 * all.size(); ++seed) {
    const Graph sample = rival_sample(model, source, seed).graph.take_simple();
    ++counts.at(std::ranges::find(all, sample) - all.begin());
  }
  double chi_squared = 0;
  for (const double count : counts) chi_squared += (count - each) * (count - each) / each;
  const double freedom = static_cast<double>(all.size()) - 1;
  EXPECT_LT(chi_squared, freedom + 4 * std::sqrt(2 * freedom)) << model;
}

TEST(LargeDkSeries, RewiredAndDk2AreUniform) {
  // The graphs with these degrees differ in how many swaps they allow. The second is dense.
  for (const char* text : {"1-2 2-3 3-1 1-4 4-5 2-6", "1-2 1-3 1-4 1-5 2-3 2-4 2-6 3-5 4-6"}) {
    const Graph source = graph_of(text);
    expect_uniform("rewired", source, graphs_with_degrees_of(source));
  }
  const Graph source = graph_of("1-2 2-3 3-1 1-4 4-5 5-6");
  std::vector<Graph> all = graphs_with_degrees_of(source);
  EXPECT_GT(
      std::erase_if(
          all, [&](const Graph& graph) { return joint_degrees(graph) != joint_degrees(source); }),
      0U);
  expect_uniform("dk2", source, all);
}

TEST(DkSeries, KeepTheDegreesAndThenTheJointDegrees) {
  Rng rng(1);
  std::vector<Graph> sources{Graph(), Graph(1, {}), Graph(4, {})};
  while (sources.size() < 10) sources.push_back(varied_graph(25, rng));
  for (const Graph& source : sources) {
    for (const std::string_view model : {"rewired", "dk2", "dk25"}) {
      const Graph sample = rival_sample(model, source, 1).graph.take_simple();
      EXPECT_EQ(degree_sequence(sample), degree_sequence(source));
      EXPECT_TRUE(model == "rewired" || joint_degrees(sample) == joint_degrees(source));
    }
  }
}

TEST(DkSeries, HoldTheSourcesEdges) {
  // γ(5 + 1) + γ(4 + 1) + lg C(10, 4)
  for (const char* model : {"rewired", "dk2", "dk25"})
    EXPECT_NEAR(*rival_sample(model, path(5), 1).model_bits, 5 + 5 + std::log2(210), 1e-9);
}

TEST(Rewired, StopsAtTheOverlapOrSaysThatItCannot) {
  const Graph source = grid(20, 20);
  for (const auto& [text, left] : {std::pair("1", 760U), {"0.6", 456U}, {"5%", 38U}}) {
    const Sample sample = rival_sample("rewired", source, 1, {{"overlap", text}});
    // A swap takes two edges at once.
    EXPECT_THAT(shared_edge_count(source, sample.graph.simple()), ::testing::AnyOf(left, left - 1));
    EXPECT_EQ(degree_sequence(sample.graph.simple()), degree_sequence(source));
    EXPECT_EQ(sample.warning, "");
  }
  EXPECT_THAT(rival_sample("rewired", star(9), 1, {{"overlap", "0.5"}}).warning,
              ::testing::HasSubstr("the sample has 1.000"));
  EXPECT_THAT(rival_sample("rewired", star(9), 1).warning, ::testing::HasSubstr("is the source"));
}

TEST(Rewired, MixesANearlyCompleteGraph) {
  // A clique less a matching. Another matching shares about half an edge with that one.
  std::vector<Edge> pairs = clique(100).edges();
  std::erase_if(pairs, [](Edge edge) { return edge.u / 2 == edge.v / 2; });
  const Graph source(100, pairs);
  const Sample sample = rival_sample("rewired", source, 1);
  EXPECT_LE(shared_edge_count(source, sample.graph.simple()), pairs.size() - 45);
  EXPECT_EQ(sample.warning, "");
}

TEST(Dk25, ASwapsChangesAreThoseOfCountingAgain) {
  Rng rng(2);
  // The hub is looked up in, where the others are scanned.
  std::vector<Edge> pairs = random_graph(90, 0.04, rng).edges();
  for (Node v = 0; v < 70; ++v) pairs.push_back({v, 89});
  for (const Graph& source : {Graph(90, pairs), random_graph(14, 0.4, rng)}) {
    TriangleSwapper swaps(source);
    const auto corners = [&] {
      const auto triangles = triangles_by_node(Graph(source.node_count(), swaps.swapper().edges()));
      std::vector<std::int64_t> sums(source.max_degree() + 1, 0);
      for (Node v = 0; v < triangles.size(); ++v) sums[source.degree(v)] += triangles[v];
      return sums;
    };
    std::vector<std::int64_t> tracked = corners();
    for (int made = 0; made < 300;) {
      const auto swap = made % 2 == 0 ? swaps.propose_closing(rng) : swaps.swapper().propose(rng);
      if (!swap) continue;
      swaps.list_changes(*swap, [&](Node v, int change) { tracked[source.degree(v)] += change; });
      swaps.apply(*swap);
      ASSERT_EQ(tracked, corners());
      ++made;
    }
  }
}

}  // namespace
}  // namespace cnrg::testing
