#include "models/summarizers/vog/vog.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "models/sampling.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

TEST(Vog, CodeLengthsAreThePapers) {
  EXPECT_NEAR(universal_bits(1), 1.518567, 1e-6);
  EXPECT_NEAR(universal_bits(16), 1.518567 + 4 + 2 + 1, 1e-6);
  EXPECT_NEAR(membership_bits({Shape::clique, {0, 1, 2}}, 10), universal_bits(3) + std::log2(120),
              1e-9);
  EXPECT_NEAR(membership_bits({Shape::star, {0}, {1, 2}}, 10),
              universal_bits(2) + std::log2(10 * 36), 1e-9);
  EXPECT_NEAR(membership_bits({Shape::chain, {0, 1, 2}}, 10),
              universal_bits(2) + std::log2(10 * 9 * 8), 1e-9);
  EXPECT_NEAR(membership_bits({Shape::core, {0, 1}, {2, 3, 4}}, 10),
              universal_bits(2) + universal_bits(3) + std::log2(45 * 56), 1e-9);
}

std::set<Edge> cells_of(const Structure& structure) {
  std::set<Edge> cells;
  const auto put = [&](Node u, Node v) {
    if (u != v) cells.insert({std::min(u, v), std::max(u, v)});
  };
  for (std::size_t i = 0; i < structure.left.size(); ++i) {
    if (structure.shape == Shape::chain) {
      if (i > 0) put(structure.left[i - 1], structure.left[i]);
      continue;
    }
    for (const Node v : structure.right.empty() ? structure.left : structure.right)
      put(structure.left[i], v);
  }
  return cells;
}

double naive_matrix_bits(const Graph& graph, const std::set<Edge>& cells) {
  if (cells.empty()) return 0;
  std::map<bool, double> counts;
  for (const auto [u, v] : cells) ++counts[graph.has_edge(u, v)];
  const auto all = static_cast<double>(cells.size());
  double bits = std::log2(all);
  for (const auto& [value, count] : counts) bits -= count * std::log2(count / all);
  return bits;
}

/// With every cell in a set.
double naive_cover_bits(const Graph& graph, const std::vector<Structure>& structures) {
  const std::vector<Edge> all = clique(graph.node_count()).edges();
  std::set<Edge> open(all.begin(), all.end());
  std::set<Edge> claimed;
  std::map<Shape, double> uses;
  const auto count = static_cast<double>(structures.size());
  double bits = universal_bits(structures.size() + 1);
  for (int i = 1; i <= 5; ++i) bits += std::log2((count + i) / i);
  for (const Structure& structure : structures) {
    ++uses[structure.shape];
    std::set<Edge> unsettled;
    for (const Edge cell : cells_of(structure)) {
      if (open.erase(cell) + claimed.erase(cell) > 0)
        (structure.is_near() ? unsettled : claimed).insert(cell);
    }
    bits += membership_bits(structure, graph.node_count()) + naive_matrix_bits(graph, unsettled);
  }
  for (const auto& [shape, times] : uses) bits -= times * std::log2(times / count);
  return bits + naive_matrix_bits(graph, open) + naive_matrix_bits(graph, claimed);
}

TEST(Vog, OverlappingStructuresCostWhatTheirCellsDo) {
  Rng rng(1);
  for (int round = 0; round < 30; ++round) {
    const Graph graph = random_graph(round < 3 ? 90 : 15, rng.unit(), rng);
    Cover cover(graph, {});
    for (int step = 0; step < 6; ++step) {
      Structure structure{Shape::near_clique, random_order(graph.node_count(), rng)};
      std::vector<Node>& left = structure.left;
      left.resize(3 + rng.below(graph.node_count() - 3));
      const auto spokes = graph.neighbors(left[0]);
      if (rng.below(2) == 0) {
        const Node cut = 1 + rng.below(left.size() - 1);
        structure = {
            Shape::near_core, {left.begin(), left.begin() + cut}, {left.begin() + cut, left.end()}};
      } else if (!spokes.empty() && rng.below(2) == 0) {
        structure = {Shape::star, {left[0]}, {spokes.begin(), spokes.end()}};
      }
      const double foreseen = cover.bits_with(structure);
      cover.add(structure);
      EXPECT_EQ(cover.bits(), foreseen);
      EXPECT_NEAR(cover.bits(), naive_cover_bits(graph, cover.structures()), 1e-6);
    }
  }
}

TEST(Vog, TheSummaryCostsWhatItsCellsDoAndNoMoreThanNone) {
  Rng rng(2);
  for (int round = 0; round < 60; ++round) {
    const Graph graph = varied_graph(50, rng);
    const Cover cover = vog(graph, rng, {});
    EXPECT_NEAR(cover.bits(), naive_cover_bits(graph, cover.structures()), 1e-6);
    EXPECT_LE(cover.bits(), naive_cover_bits(graph, {}) + 1e-6);
  }
}

/// Whether a structure of this shape has just the nodes from `first` up to `end`.
bool has_structure(const Cover& cover, Shape shape, Node first, Node end) {
  return std::ranges::any_of(cover.structures(), [&](const Structure& structure) {
    std::set<Node> nodes(structure.left.begin(), structure.left.end());
    nodes.insert(structure.right.begin(), structure.right.end());
    return structure.shape == shape && nodes.size() == end - first && *nodes.begin() == first &&
           *nodes.rbegin() == end - 1;
  });
}

TEST(Vog, NamesASpokeByItsShape) {
  Rng rng(3);
  const auto thinned = [&](const Graph& graph) {
    std::vector<Edge> edges = graph.edges();
    std::erase_if(edges, [&](Edge) { return rng.below(10) < 3; });
    return Graph(graph.node_count(), edges);
  };
  const std::map<Shape, Graph> planted{{Shape::clique, clique(20)},
                                       {Shape::near_clique, thinned(clique(30))},
                                       {Shape::core, biclique(10, 15)},
                                       {Shape::near_core, thinned(biclique(20, 20))},
                                       {Shape::star, star(40)}};
  for (const auto& [shape, piece] : planted) {
    // Hub 0 holds 70 leaves, a path of 60 nodes that will be the giant, and the piece.
    std::vector<Edge> edges = star(71).edges();
    for (Node v = 72; v < 131; ++v) edges.push_back({v - 1, v});
    edges.push_back({0, 131});
    for (const auto [u, v] : piece.edges()) edges.push_back({131 + u, 131 + v});
    const Node n = 131 + piece.node_count();
    EXPECT_TRUE(has_structure(vog(Graph(n, edges), rng, {}), shape, 131, n))
        << static_cast<int>(shape);
  }
}

TEST(Vog, NamesAGraphThatIsOneChainOrCore) {
  Rng rng(6);
  EXPECT_TRUE(has_structure(vog(path(300), rng, {}), Shape::chain, 0, 300));
  EXPECT_TRUE(has_structure(vog(biclique(20, 30), rng, {}), Shape::core, 0, 50));
}

TEST(Vog, FindsCliquesAndStarsPlantedInNoise) {
  Rng rng(5);
  std::vector<Edge> edges = random_graph(2000, 0.0005, rng).edges();
  std::erase_if(edges, [](Edge edge) { return edge.u % 100 == 0 || edge.v % 100 == 0; });
  for (Node first = 0; first < 1000; first += 100) {
    for (const auto [u, v] : (first < 500 ? clique(15) : star(60)).edges())
      edges.push_back({first + u, first + v});
  }
  const Cover cover = vog(Graph(2000, edges), rng, {});
  // A piece is a hub's whole neighbourhood, so a clique comes with a few nodes of the noise.
  for (Node first = 0; first < 500; first += 100) {
    EXPECT_TRUE(std::ranges::any_of(cover.structures(), [&](const Structure& found) {
      const auto planted = [&](Node v) { return v >= first && v < first + 15; };
      return found.right.empty() && found.left.size() <= 20 &&
             std::ranges::count_if(found.left, planted) == 15;
    })) << first;
  }
  for (Node first = 500; first < 1000; first += 100)
    EXPECT_TRUE(has_structure(cover, Shape::star, first, first + 61)) << first;
}

TEST(Vog, FindsNothingInARandomGraph) {
  Rng rng(4);
  EXPECT_EQ(vog(random_graph(200, 0.05, rng), rng, {}).structures().size(), 0U);
}

}  // namespace
}  // namespace cnrg::testing
