#include <gtest/gtest.h>

#include "cluster/clusterer.hpp"
#include "cluster/modularity.hpp"

namespace cnrg::testing {
namespace {

// Fortunato and Barthélemy's ring of 30 five-cliques. Each has a volume of 22 and the whole 660, so
// two neighbours gain by merging just while the resolution is below 660 / 22² = 1.3636.
TEST(Resolution, PartsARingOfCliquesJustWhereArithmeticSays) {
  std::vector<Edge> edges;
  for (Node v = 0; v < 150; ++v) {
    for (Node u = v - v % 5; u < v; ++u) edges.push_back({u, v});
    if (v % 5 == 4) edges.push_back({v, (v + 1) % 150});
  }
  const Graph ring(150, edges);
  for (const char* name : {"leiden", "louvain"}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const auto parts = [&](const char* resolution) {
        Settings settings;
        settings.set(resolution_option, resolution);
        Rng rng(seed);
        return find_clusterer(name).make_divider({}, settings)(ring, rng).count;
      };
      EXPECT_EQ(parts("1.3637"), 30U) << name;
      EXPECT_LT(parts("1.3636"), 30U) << name;
      EXPECT_LE(parts("0.01"), 3U) << name;
      EXPECT_EQ(parts("100"), 150U) << name;
    }
  }
}

TEST(Resolution, StaysNearlyExactWhereItsDecimalsWouldOverflow) {
  for (const double resolution : {0.010001, 1.234567, 99.999999}) {
    constexpr std::int64_t volume = 200'000'000;
    const MergeGain gain = MergeGain::of(volume, resolution);
    EXPECT_NEAR(volume * static_cast<double>(gain.volume_cost) /
                    static_cast<double>(gain.edge_worth) / resolution,
                1, 1e-6);
    EXPECT_GT(gain(volume, 0, 0), 0);
    EXPECT_LT(gain(0, volume, volume), 0);
  }
}

}  // namespace
}  // namespace cnrg::testing
