#include <gtest/gtest.h>

#include <map>

#include "models/rivals/kronecker/kronfit.hpp"
#include "models/sampling.hpp"
#include "support/models.hpp"

namespace cnrg::testing {
namespace {

/// By the definition, a coin for each pair, and with the nodes shuffled.
Graph naive_kronecker(const Initiator& initiator, std::uint32_t levels, Rng& rng) {
  const std::vector<Node> name = random_order(Node{1} << levels, rng);
  std::vector<Edge> edges;
  for (Node v = 0; v < name.size(); ++v) {
    for (Node u = 0; u < v; ++u) {
      double chance = 1;
      for (std::uint32_t bit = 0; bit < levels; ++bit)
        chance *= initiator[(u >> bit & 1) + (v >> bit & 1)];
      if (rng.unit() < chance) edges.push_back({name[u], name[v]});
    }
  }
  return {static_cast<Node>(name.size()), edges};
}

TEST(LargeKronecker, RecoversAKnownInitiator) {
  Rng rng(1);
  // The last has hubs that avoid each other, and the sampled placements are slow to find that.
  const std::map<Initiator, double> tolerances{
      {{0.9, 0.7, 0.3}, 0.04}, {{0.99, 0.55, 0.45}, 0.04}, {{0.8, 0.8, 0.15}, 0.08}};
  for (const auto& [truth, tolerance] : tolerances) {
    Initiator found = kronfit(naive_kronecker(truth, 10, rng), rng, {});
    if (found[0] < found[2]) std::swap(found[0], found[2]);  // the same model
    for (std::size_t i = 0; i < 3; ++i) EXPECT_NEAR(found[i], truth[i], tolerance) << truth[0];
  }
}

TEST(Kronecker, TheFastSamplerMatchesACoinForEachPair) {
  const Initiator initiator{0.95, 0.6, 0.3};
  const auto wedges = [](const Graph& graph) {
    double count = 0;
    for (const Node v : graph.targets()) count += graph.degree(v) - 1;
    return count;
  };
  Rng rng(2);
  double slow = 0;
  double fast = 0;
  for (int seed = 0; seed < 10; ++seed) {
    const Graph naive = naive_kronecker(initiator, 9, rng);
    const Fit fit{0, {{512, static_cast<Node>(naive.edge_count())}}, {0.95, 0.6, 0.3}};
    const Graph sample = draw_of("kronecker", fit, seed).take_simple();
    EXPECT_EQ(sample.edge_count(), naive.edge_count());
    slow += wedges(naive);
    fast += wedges(sample);
  }
  EXPECT_NEAR(fast / slow, 1, 0.05);
}

}  // namespace
}  // namespace cnrg::testing
