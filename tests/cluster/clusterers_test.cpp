#include <gtest/gtest.h>
#include <igraph.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "cluster/clusterer.hpp"
#include "cluster/k_means.hpp"
#include "cluster/modularity.hpp"
#include "core/parallel.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

Partition divide_once(std::string_view clusterer, const Graph& graph, std::uint64_t seed) {
  Rng rng(seed);
  return find_clusterer(clusterer).make_divider({}, {})(graph, rng);
}

double modularity(const Graph& graph, const Partition& partition) {
  const auto m = static_cast<double>(graph.edge_count());
  std::vector<double> volumes(partition.count, 0);
  double total = 0;
  for (const auto [u, v] : graph.edges()) {
    total += partition.part[u] == partition.part[v] ? 1 / m : 0;
    ++volumes[partition.part[u]];
    ++volumes[partition.part[v]];
  }
  for (const double volume : volumes) total -= volume * volume / (4 * m * m);
  return total;
}

double igraph_modularity_of(std::string_view clusterer, const Graph& graph, std::uint64_t seed) {
  std::vector<igraph_integer_t> ends;
  for (const auto [u, v] : graph.edges()) ends.insert(ends.end(), {u, v});
  igraph_vector_int_t view;
  igraph_t peer;
  igraph_create(&peer, igraph_vector_int_view(&view, ends.data(), std::ssize(ends)),
                graph.node_count(), false);
  igraph_rng_seed(igraph_rng_default(), seed);
  igraph_vector_int_t membership;
  igraph_vector_int_init(&membership, 0);
  if (clusterer == "leiden") {
    std::vector<double> degrees;
    for (Node v = 0; v < graph.node_count(); ++v) degrees.push_back(graph.degree(v));
    igraph_vector_t weights;
    igraph_community_leiden(
        &peer, nullptr, igraph_vector_view(&weights, degrees.data(), std::ssize(degrees)),
        1.0 / static_cast<double>(ends.size()), 0.01, false, 2, &membership, nullptr, nullptr);
  } else {
    igraph_community_multilevel(&peer, nullptr, 1, &membership, nullptr, nullptr);
  }
  double value = 0;
  igraph_modularity(&peer, &membership, nullptr, 1, false, &value);
  igraph_vector_int_destroy(&membership);
  igraph_destroy(&peer);
  return value;
}

void expect_within_a_percent_of_igraph(const std::string& name, int seeds) {
  const auto graph = catalog_graph(name);
  if (!graph) GTEST_SKIP() << name << " is not in CNRG_DATA";
  for (const char* clusterer : {"leiden", "louvain"}) {
    double ours = 0;
    double theirs = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
      ours += modularity(*graph, divide_once(clusterer, *graph, seed));
      theirs += igraph_modularity_of(clusterer, *graph, seed);
    }
    ::testing::Test::RecordProperty(name + "_" + clusterer, std::to_string(ours / theirs));
    EXPECT_NEAR(ours / theirs, 1, 0.01) << clusterer << " on " << name;
  }
}

TEST(LargeModularity, IsWithinAPercentOfIgraphsOnTheBundledGraphs) {
  for (const char* name : {"karate", "lesmis"}) expect_within_a_percent_of_igraph(name, 200);
}

TEST(LargeModularity, IsWithinAPercentOfIgraphsOnThePapersGraphs) {
  for (const std::string& name : paper_graph_names()) expect_within_a_percent_of_igraph(name, 20);
}

TEST(Modularity, ReachesTheOptimumOfTinyGraphsDespiteTies) {
  const Graph bow_tie = graph_of("1-2 1-3 2-3 3-4 3-5 4-5");
  const Graph triangles = graph_of("1-2 1-3 2-3 3-4 4-5 4-6 5-6");
  for (const char* clusterer : {"leiden", "louvain"}) {
    for (int seed = 0; seed < 30; ++seed) {
      EXPECT_NEAR(modularity(bow_tie, divide_once(clusterer, bow_tie, seed)), 1.0 / 9, 1e-12);
      EXPECT_EQ(divide_once(clusterer, triangles, seed).part,
                (std::vector<Node>{0, 0, 0, 1, 1, 1}));
      EXPECT_NEAR(modularity(triangles, divide_once(clusterer, triangles, seed)), 5.0 / 14, 1e-12);
    }
  }
}

TEST(Modularity, FetchingAheadLeavesThePartsOfThePlainLoops) {
  const auto digest = [graph = uncached_graph()](std::string_view clusterer) {
    std::uint64_t hash = 0;
    for (const Node part : divide_once(clusterer, graph, 1).part) hash = mix(hash, part);
    return hash;
  };
  // From revision 1 as it was released, which has one order of work for every size.
  EXPECT_EQ(digest("leiden"), 0x1456d030ee9b5207U);
  EXPECT_EQ(digest("louvain"), 0x416afaf83c3e8515U);
}

TEST(Modularity, AGraphIsIndivisibleJustIfEveryCutLowersIt) {
  Rng rng(7);
  std::vector<Graph> graphs{clique(11), star(10), biclique(2, 3)};
  while (graphs.size() < 150)
    graphs.push_back(random_graph(3 + rng.below(7), 0.5 + rng.unit() / 2, rng));
  int indivisible = 0;
  for (const Graph& graph : graphs) {
    const auto total = static_cast<double>(graph.targets().size());
    for (const double resolution : {0.5, 1.0, 1.25}) {
      bool all_lower = true;
      for (unsigned set = 1; set < 1U << (graph.node_count() - 1); ++set) {
        double cut = 0;
        double volume = 0;
        for (const auto [u, v] : graph.edges()) {
          cut += (set >> u ^ set >> v) & 1;
          volume += (set >> u & 1) + (set >> v & 1);
        }
        all_lower &= cut * total > resolution * volume * (total - volume);
      }
      EXPECT_EQ(is_indivisible(graph, MergeGain::of(std::ssize(graph.targets()), resolution)),
                all_lower);
      indivisible += all_lower ? 1 : 0;
    }
  }
  EXPECT_GT(indivisible, 100);
  EXPECT_LT(indivisible, 350);
}

TEST(Leiden, PartsAreConnected) {
  Rng rng(1);
  for (int round = 0; round < 60; ++round) {
    const Graph graph = varied_graph(80, rng);
    const Buckets<Node> parts = members(divide_once("leiden", graph, round));
    for (std::size_t part = 0; part < parts.size(); ++part)
      EXPECT_EQ(components(induced_subgraph(graph, parts[part])).count, 1U);
  }
}

TEST(Conductance, CutsAtTheMedianOfTheFiedlerVector) {
  EXPECT_EQ(divide_once("conductance", graph_of("1-2 2-3 3-4 3-5 2-6"), 1).part,
            (std::vector<Node>{0, 0, 1, 1, 1, 0}));
  const Partition halves = divide_once("conductance", path(400), 1);
  for (Node v = 0; v < 400; ++v) EXPECT_EQ(halves.part[v], v / 200);
}

TEST(Spectral, FindsARingOfCliques) {
  // 128 nodes make k = 8.
  std::vector<Edge> edges = copies(clique(16), 8).edges();
  for (Node i = 0; i < 8; ++i) edges.push_back({16 * i, (16 * i + 17) % 128});
  const Partition found = divide_once("spectral", Graph(128, edges), 1);
  for (Node v = 0; v < 128; ++v) EXPECT_EQ(found.part[v], v / 16);
}

TEST(KMeans, LeavesEachPointWithTheNearestMean) {
  Rng rng(2);
  for (const auto [dimension, k] : {Edge{1, 2}, {3, 16}, {11, 17}, {19, 35}}) {
    constexpr std::size_t count = 301;
    Points points{dimension, std::vector<float>(count * dimension)};
    for (float& x : points.coordinates) x = static_cast<float>(rng.unit());
    const std::vector<std::uint32_t> labels = k_means(points, k, rng);
    std::map<std::uint32_t, std::vector<double>> means;
    for (std::size_t i = 0; i < count; ++i) {
      const auto size = static_cast<double>(std::ranges::count(labels, labels[i]));
      means[labels[i]].resize(dimension, 0);
      for (std::size_t d = 0; d < dimension; ++d) means[labels[i]][d] += points[i][d] / size;
    }
    ASSERT_EQ(means.size(), k);
    const auto distance = [&](std::size_t i, std::uint32_t label) {
      double sum = 0;
      for (std::size_t d = 0; d < points.dimension; ++d)
        sum += std::pow(points[i][d] - means[label][d], 2);
      return sum;
    };
    for (std::size_t i = 0; i < count; ++i) {
      for (std::uint32_t other = 0; other < k; ++other)
        ASSERT_LE(distance(i, labels[i]), distance(i, other) + 1e-5) << i;
    }
  }
}

TEST(Spectral, BothDivideByComponentsFirst) {
  for (const char* clusterer : {"conductance", "spectral"}) {
    EXPECT_EQ(divide_once(clusterer, graph_of("1-2 2-3 3-4 5-6 7-7"), 1).part,
              (std::vector<Node>{0, 0, 0, 0, 1, 1, 2}));
  }
}

TEST(Random, MakesHalvesThatDifferBySeed) {
  std::set<std::vector<Node>> seen;
  for (int seed = 0; seed < 10; ++seed) {
    const Partition halves = divide_once("random", path(40), seed);
    EXPECT_EQ(members(halves)[0].size(), 20U);
    seen.insert(halves.part);
  }
  EXPECT_EQ(seen.size(), 10U);
}

TEST(Dendrogram, APartThatCannotBeDividedTakesItsNodesAsLeaves) {
  const Dendrogram tree =
      cluster(graph_of("1-2 1-3 2-3 3-4 4-5 4-6 5-6"), find_clusterer("leiden"), 1);
  EXPECT_EQ(tree, Dendrogram(6, {6, 6, 6, 7, 7, 7, 8, 8, no_node}));
  EXPECT_EQ(cluster(path(1), find_clusterer("leiden"), 1).size(), 1U);
}

TEST(LargeDendrogram, DoesNotDependOnTheThreads) {
  const Graph graph = copies(grid(40, 45), 3);
  for (const Clusterer& clusterer : clusterers()) {
    std::vector<Dendrogram> trees;
    for (const int threads : {1, 5})
      with_threads(threads, [&] { trees.push_back(cluster(graph, clusterer, 7)); });
    EXPECT_TRUE(trees[0] == trees[1]) << clusterer.name;
  }
}

}  // namespace
}  // namespace cnrg::testing
