#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "support/graphs.hpp"
#include "support/models.hpp"

namespace cnrg::testing {
namespace {

/// Each pair must be joined in its share of the samples, to within 4.5 standard errors.
template <class Chance>
void expect_pair_chances(const char* model, const Fit& fit, Node n, Chance chance) {
  constexpr int samples = 5000;
  std::map<Edge, int> seen;
  for (int seed = 0; seed < samples; ++seed) {
    for (const Edge edge : draw_of(model, fit, seed).simple().edges()) ++seen[edge];
  }
  for (Node v = 0; v < n; ++v) {
    for (Node u = 0; u < v; ++u) {
      const double p = chance(u, v);
      EXPECT_NEAR((seen[{u, v}]), samples * p, 4.5 * std::sqrt(samples * p * (1 - p)))
          << u << "-" << v;
    }
  }
}

TEST(ErdosRenyi, SpreadsExactlyTheEdgeCountEvenly) {
  const Fit fit = fit_of("erdos_renyi", star(7));
  EXPECT_EQ(draw_of("erdos_renyi", fit, 1).simple().edge_count(), 7U);
  expect_pair_chances("erdos_renyi", fit, 8, [](Node, Node) { return 7.0 / 28; });
  EXPECT_EQ(fit.model_bits, 7 + 7);  // γ(9) + γ(8)
}

TEST(ChungLu, JoinsEachPairByTheProductOfItsDegrees) {
  // The two hubs' product is past 2m, and node 11 is isolated.
  const Graph source = graph_of("1-2 1-3 1-4 1-5 1-6 1-7 1-8 2-3 2-4 2-5 2-9 3-4 9-10 10-12");
  expect_pair_chances("chung_lu", fit_of("chung_lu", source), 12, [&](Node u, Node v) {
    return std::min(1.0, source.degree(u) * source.degree(v) / 28.0);
  });
}

TEST(ChungLu, KeepsExpectedDegrees) {
  const Graph source = copies(star(20), 100);
  const Fit fit = fit_of("chung_lu", source);
  std::map<std::uint32_t, double> ends;
  for (int seed = 0; seed < 20; ++seed) {
    const Graph sample = draw_of("chung_lu", fit, seed).take_simple();
    for (Node v = 0; v < source.node_count(); ++v) ends[source.degree(v)] += sample.degree(v);
  }
  EXPECT_NEAR(ends[20] / (20 * 100), 20, 0.4);
  EXPECT_NEAR(ends[1] / (20 * 2000), 1, 0.02);
}

double local_clustering(const Graph& graph, Node v) {
  double closed = 0;
  for (const Node a : graph.neighbors(v)) {
    for (const Node b : graph.neighbors(v)) closed += graph.has_edge(a, b) ? 1 : 0;
  }
  return closed / (graph.degree(v) * (graph.degree(v) - 1.0));
}

TEST(Bter, FitsTheCountAndClusteringOfEachDegree) {
  const Fit fit = fit_of("bter", graph_of("1-2 1-3 2-3 3-4 4-5"));
  EXPECT_EQ(fit.columns, (std::vector<std::vector<std::uint32_t>>{{1, 2, 3}, {1, 3, 1}}));
  EXPECT_EQ(fit.reals, (std::vector<double>{0, 2.0 / 3, 1.0 / 3}));
}

TEST(Bter, MatchesDegreesAndClusteringByDegree) {
  const Fit fit{0, {{1, 8, 20, 45}, {500, 1800, 1050, 920}}, {0, 0.6, 0.3, 0.1}};
  const Graph sample = draw_of("bter", fit, 1).take_simple();
  Node v = 0;
  for (std::size_t row = 0; row < 4; ++row) {
    const double count = fit.columns[1][row];
    double degree = 0;
    double clustering = 0;
    for (const Node end = v + fit.columns[1][row]; v < end; ++v) {
      degree += sample.degree(v) / count;
      if (sample.degree(v) > 1) clustering += local_clustering(sample, v) / count;
    }
    EXPECT_NEAR(degree / fit.columns[0][row], 1, 0.03);
    EXPECT_NEAR(clustering, fit.reals[row], 0.04);
  }
}

TEST(Bter, RedrawsSeparateCliquesExactly) {
  const Graph source = copies(clique(5), 30);
  EXPECT_TRUE(draw_of("bter", fit_of("bter", source), 1).simple() == source);
}

}  // namespace
}  // namespace cnrg::testing
