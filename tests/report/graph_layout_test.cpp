#include "report/graph_layout.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace cnrg {
namespace {

double gap(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

TEST(GraphLayout, SetsTwoLinkedCliquesApart) {
  std::vector<Edge> edges{{0, 1}};
  for (Node u = 0; u < 16; ++u) {
    for (Node v = u + 2; v < 16; v += 2) edges.push_back({u, v});
  }
  const std::vector<Point> places = force_layout(Graph(16, edges));
  std::array<Point, 2> centers;
  for (Node v = 0; v < 16; ++v) centers[v % 2] = centers[v % 2] + places[v] * 0.125;
  for (Node v = 0; v < 16; ++v)
    EXPECT_LT(gap(places[v], centers[v % 2]), gap(places[v], centers[1 - v % 2]));
}

TEST(GraphLayout, GivesEachNodeAPlaceOfItsOwnEvenWithoutEdges) {
  for (const Node count : {0, 1, 2, 30}) {
    const std::vector<Point> places = force_layout(Graph(count, {}));
    ASSERT_EQ(places.size(), count);
    for (Node u = 0; u < count; ++u) {
      EXPECT_LT(gap(places[u], {}), 20);
      for (Node v = 0; v < u; ++v) EXPECT_GT(gap(places[u], places[v]), 0.3);
    }
  }
}

TEST(GraphLayout, APartIsABallInTheLargestComponent) {
  // The edge 0-1, and the path from 2 to 20, whose inner nodes have the median degree.
  std::vector<Edge> edges{{0, 1}};
  for (Node v = 2; v < 20; ++v) edges.push_back({v, v + 1});
  EXPECT_EQ(typical_part(Graph(21, edges), 5), (std::vector<Node>{10, 9, 11, 8, 12}));
  EXPECT_EQ(part_around(Graph(21, edges), 0, 5), (std::vector<Node>{0, 1}));
  EXPECT_TRUE(typical_part(Graph(), 5).empty());
}

}  // namespace
}  // namespace cnrg
