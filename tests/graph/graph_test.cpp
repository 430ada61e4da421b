#include <gtest/gtest.h>

#include <boost/graph/connected_components.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <map>
#include <numeric>

#include "graph/boost.hpp"
#include "graph/multigraph.hpp"
#include "graph/partition.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

BOOST_CONCEPT_ASSERT((boost::VertexListGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::EdgeListGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::IncidenceGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::AdjacencyGraphConcept<Graph>));

TEST(Graph, RenumberingALargeOneMovesEachEdge) {
  const Graph graph = uncached_graph();
  Rng rng(1);
  std::vector<Node> number(graph.node_count());
  std::iota(number.begin(), number.end(), 3U);
  rng.shuffle(number);
  for (int round = 0; round < 2; ++round) {
    std::vector<Edge> edges;
    for (const auto [u, v] : graph.edges()) {
      if (number[u] != no_node && number[v] != no_node) edges.push_back({number[u], number[v]});
    }
    const Node size = graph.node_count() + 5;
    EXPECT_TRUE(renumbered(graph, number, size) == Graph(size, edges));
    for (Node v = 0; v < graph.node_count(); v += 20) number[v] = no_node;
  }
}

TEST(Multigraph, CountsEachPairAsAMapDoes) {
  Rng rng(1);
  for (int round = 0; round < 100; ++round) {
    const Node n = 1 + rng.below(20);
    std::vector<Edge> rows(rng.below(150));
    std::vector<MultiEdge> loose;
    std::map<Edge, std::uint32_t> counts;
    for (Edge& row : rows) {
      row = {rng.below(n), rng.below(n)};
      if (row.u == row.v) continue;
      ++counts[{std::min(row.u, row.v), std::max(row.u, row.v)}];
      loose.push_back({row.u, row.v, 1});
    }
    std::vector<MultiEdge> expected;
    for (const auto& [edge, count] : counts) expected.push_back({edge.u, edge.v, count});

    const Multigraph graph(n, rows);
    EXPECT_EQ(graph.edges(), expected);
    EXPECT_EQ(graph.simple().edge_count(), counts.size());
    EXPECT_EQ(from_sorted_edges(n, expected), graph);
    merge_parallel_edges(loose, n);
    EXPECT_EQ(loose, expected);
  }
}

TEST(BoostAdapter, ListsEachEdgeOnce) {
  for (const Graph& graph : {Graph(), Graph(3, {}), graph_of("2-5 5-3 3-2 7-3"), clique(5)}) {
    const auto [first, last] = edges(graph);
    EXPECT_EQ(std::vector<Edge>(first, last), graph.edges());
  }
}

TEST(Components, AgreeWithBoost) {
  Rng rng(2);
  for (int round = 0; round < 50; ++round) {
    const Graph graph = varied_graph(60, rng);
    std::vector<Node> expected(graph.node_count());
    const Node count = boost::connected_components(graph, expected.data());
    EXPECT_EQ(components(graph).part, expected);
    EXPECT_EQ(components(graph).count, count);
  }
}

TEST(Components, TheLargestIsTheFirstAmongEquals) {
  const Graph graph = graph_of("1-2 3-5 5-7 4-6 6-8");
  EXPECT_EQ(largest_component(graph), (std::vector<Node>{2, 4, 6}));
  EXPECT_EQ(induced_subgraph(graph, largest_component(graph)), path(3));
  EXPECT_TRUE(largest_component(Graph()).empty());
  EXPECT_EQ(largest_component(path(1)).size(), 1U);
}

TEST(ContentKey, GoesByNodesAndEdgesAndNotByTheirOrder) {
  EXPECT_EQ(content_key(graph_of("1-2 2-3")), content_key(graph_of("3-2 2-1 1-2")));
  EXPECT_NE(content_key(graph_of("1-2 2-3")), content_key(graph_of("1-2 1-3")));
  EXPECT_NE(content_key(graph_of("1-2")), content_key(graph_of("1-2 3-3")));
}

}  // namespace
}  // namespace cnrg::testing
