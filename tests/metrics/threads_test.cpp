#include <gtest/gtest.h>

#include "cluster/clusterer.hpp"
#include "core/parallel.hpp"
#include "metrics/metric.hpp"
#include "metrics/orbits.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

TEST(LargeThreads, AGraphThatIsSharedOutGivesTheSameBits) {
  // Large enough that Leiden's passes, the orbits and the sparse products are split between
  // threads.
  Rng rng(1);
  const auto skewed = [&] { return rng.below(1 + rng.below(1 + rng.below(40'000))); };
  std::vector<Edge> edges(400'000);
  for (Edge& edge : edges) edge = {skewed(), rng.below(40'000)};
  const Multigraph graph(Graph(40'000, edges));
  const Profile alone(graph);
  const Profile shared(graph);
  const auto scores_on = [&](std::size_t threads, const Profile& other) {
    std::vector<double> values;
    with_threads(threads, [&] {
      for (const char* name : {"gcd", "lambda"})
        values.push_back(*find_metric(name).score({alone, other}, 1, {})[0].value);
    });
    return values;
  };
  scores_on(1, alone);
  EXPECT_EQ(scores_on(3, shared), std::vector(2, 0.0));
  const auto tree_on = [&](std::size_t threads) {
    std::optional<Dendrogram> tree;
    with_threads(threads, [&] { tree = cluster(graph.simple(), find_clusterer("leiden"), 1); });
    return *tree;
  };
  EXPECT_TRUE(tree_on(1) == tree_on(3));
  const auto orbits_on = [&](std::size_t threads) {
    std::vector<Orbits> orbits;
    with_threads(threads, [&] { orbits = count_orbits(graph.simple()); });
    return orbits;
  };
  EXPECT_TRUE(orbits_on(1) == orbits_on(3));
}

}  // namespace
}  // namespace cnrg::testing
