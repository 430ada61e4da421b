// What every rival must do, whatever its method.

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/parallel.hpp"
#include "metrics/metric.hpp"
#include "models/summarizers/summarizer.hpp"
#include "store/codecs.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"

namespace cnrg::testing {
namespace {

std::vector<Graph> odd_graphs() {
  std::vector<Graph> graphs{path(2),
                            star(300),
                            clique(20),
                            path(700),
                            biclique(3, 30),
                            copies(clique(3), 40),
                            Graph(40, clique(4).edges()),
                            Graph(600, path(2).edges())};
  Rng rng(1);
  for (int round = 0; round < 8; ++round) graphs.push_back(varied_graph(30, rng));
  return graphs;
}

Multigraph drawn_from(const Generator& model, const Fit& fit, const Network& source,
                      std::uint64_t seed) {
  return model.draw({.fit = &fit, .source = &source}, {}, seed, {}).graph;
}

TEST(Generators, KeepTheNodeCountOfOddGraphs) {
  for (const Generator& baseline : generators()) {
    if (baseline.fit == nullptr) continue;
    for (const Graph& graph : odd_graphs()) {
      const Network source = plain(graph);
      const Node n = graph.node_count();
      SCOPED_TRACE(::testing::Message() << baseline.name << " on " << n << " nodes");
      const Fit fit = baseline.fit(source, {}, 1, {});
      const Sample sample = baseline.draw({.fit = &fit, .source = &source}, {}, 2, {});
      EXPECT_TRUE(std::isfinite(sample.model_bits.value()) && sample.model_bits > 0);
      const Node drawn = sample.graph.simple().node_count();
      EXPECT_GE(drawn, n);
      EXPECT_LE(drawn, baseline.name == "kronecker" ? std::bit_ceil(n) : n);
    }
  }
}

TEST(Generators, DependOnTheSeedAlone) {
  Rng rng(2);
  const Network source = plain(random_graph(70, 0.06, rng));
  for (const Generator& baseline : generators()) {
    if (baseline.fit == nullptr) continue;
    SCOPED_TRACE(baseline.name);
    const Fit fit = baseline.fit(source, {}, 1, {});
    const Multigraph sample = drawn_from(baseline, fit, source, 2);
    with_threads(3, [&] {
      EXPECT_TRUE(baseline.fit(source, {}, 1, {}) == fit);
      EXPECT_TRUE(drawn_from(baseline, decode_fit(encode_fit(fit)), source, 2) == sample);
    });
    EXPECT_FALSE(drawn_from(baseline, fit, source, 3) == sample);
  }
}

TEST(Generators, AreSteeredByMetricsThatExist) {
  for (const Generator& model : generators()) {
    for (const std::string_view name : model.steered_by)
      EXPECT_TRUE(find_output(name) != nullptr ||
                  std::ranges::count(metrics(), name, &Metric::name) == 1)
          << name;
  }
}

TEST(Summarizers, GiveOddGraphsASizeThatDependsOnTheSeedAlone) {
  for (const Summarizer& summarizer : summarizers()) {
    for (const Graph& source : odd_graphs()) {
      SCOPED_TRACE(::testing::Message() << summarizer.name << " on " << source.node_count());
      const SummarySize size = summarizer.summarize(source, 1, {});
      EXPECT_TRUE(std::isfinite(size.model_bits) && size.model_bits >= 0);
      EXPECT_TRUE(std::isfinite(size.graph_bits) && size.graph_bits >= 0);
      with_threads(
          3, [&] { EXPECT_EQ(summarizer.summarize(source, 1, {}).model_bits, size.model_bits); });
    }
  }
}

TEST(Rivals, StopWhenCancelled) {
  const Network source = plain(grid(20, 20));
  const std::atomic<bool> stop = true;
  for (const Generator& baseline : generators()) {
    if (baseline.fit == nullptr) continue;
    SCOPED_TRACE(baseline.name);
    const Fit fit = baseline.fit(source, {}, 1, {});
    EXPECT_THROW(baseline.draw({.fit = &fit, .source = &source}, {}, 1, Cancel(stop)), Cancelled);
    // These only count, or not even that.
    if (baseline.fit == fit_nothing || baseline.name == "erdos_renyi" ||
        baseline.name == "chung_lu")
      continue;
    EXPECT_THROW(baseline.fit(source, {}, 1, Cancel(stop)), Cancelled);
  }
  for (const Summarizer& summarizer : summarizers())
    EXPECT_THROW(summarizer.summarize(source.simple(), 1, Cancel(stop)), Cancelled)
        << summarizer.name;
}

}  // namespace
}  // namespace cnrg::testing
