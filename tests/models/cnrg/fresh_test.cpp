#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/parallel.hpp"
#include "graph/partition.hpp"
#include "models/cnrg/family.hpp"
#include "models/cnrg/fresh/fresh_graph.hpp"
#include "models/cnrg/fresh/path_length.hpp"
#include "models/cnrg/reconnect.hpp"
#include "models/cnrg/simple_wiring.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

using ::testing::HasSubstr;

const Cancel no_cancel;

struct Original {
  explicit Original(Graph graph, const std::string& clusterer = "leiden")
      : source(std::move(graph)),
        grammar(grammar_of(source, 4, 1, clusterer)),
        targets(measure_targets(source)) {}

  Fitted fitted(bool with_source) const {
    return {&grammar, nullptr, [this]() -> const Targets& { return targets; },
            with_source ? &network : nullptr};
  }

  Sample draw(OptionTexts options, bool with_source = false) const {
    options.insert({"effort", "0.002"});
    return find_generator("cnrg_fresh")
        .draw(fitted(with_source), settings_of("cnrg_fresh", options), 7, {});
  }

  Graph source;
  Network network = plain(source);
  Grammar grammar;
  Targets targets;
};

std::vector<std::size_t> component_sizes(const Graph& graph) {
  const Partition parts = components(graph);
  std::vector<std::size_t> sizes(parts.count, 0);
  for (const Node part : parts.part) ++sizes[part];
  std::ranges::sort(sizes);
  return sizes;
}

std::vector<std::uint32_t> degree_list(const Graph& graph) {
  std::vector<std::uint32_t> degrees;
  for (const Node v : by_rising_degree(graph)) degrees.push_back(graph.degree(v));
  return degrees;
}

TEST(Hierarchy, FindsTheComponentsAndTilesThemWithModules) {
  Rng rng(1);
  for (int round = 0; round < 20; ++round) {
    const Original original(varied_graph(40, rng));
    const Hierarchy hierarchy(original.grammar);
    const Partition parts = components(source_by_terminal(original.fitted(true)));
    ASSERT_EQ(hierarchy.pieces().part, parts.part);
    const Node size = 1 + rng.below(20);
    Node next = 0;
    for (const Scope module : hierarchy.modules(size)) {
      EXPECT_EQ(module.first, next);
      EXPECT_LE(module.size, size);
      for (; module.contains(next); ++next) EXPECT_EQ(parts.part[next], parts.part[module.first]);
    }
    EXPECT_EQ(next, original.source.node_count());
  }
}

TEST(Wiring, InRunsKeepsEveryRule) {
  Rng rng(2);
  for (int round = 0; round < 20; ++round) {
    const Grammar grammar = grammar_of(varied_graph(40, rng));
    const auto edges = wire_in_runs(grammar, grammar.derivation, rng).graph().edges();
    EXPECT_EQ(replay(grammar, grammar.derivation, edges), edges);
  }
}

TEST(Fresh, KeepsTheDegreesAndComponentsAtScaleOne) {
  Rng rng(3);
  for (int round = 0; round < 12; ++round) {
    const Original original(varied_graph(30, rng));
    const Sample sample = original.draw({{"module_size", std::to_string(round * 3)}});
    EXPECT_FALSE(sample.graph.has_parallel_edges());
    EXPECT_EQ(degree_list(sample.graph.simple()), degree_list(original.source));
    EXPECT_EQ(component_sizes(sample.graph.simple()), component_sizes(original.source));
  }
}

/// The edges may differ from the scale's share only as far as a simple connected graph must.
void expect_its_size_in_one_piece(const Original& original, double scale) {
  const Sample sample = original.draw({{"scale", std::to_string(scale)}, {"module_size", "6"}});
  const Graph& graph = sample.graph.simple();
  const double nodes = std::max(2.0, std::round(scale * original.source.node_count()));
  const double share = scale * static_cast<double>(original.source.edge_count());
  ASSERT_EQ(graph.node_count(), nodes);
  EXPECT_EQ(components(graph).count, 1);
  EXPECT_NEAR(static_cast<double>(graph.edge_count()),
              std::clamp(share, nodes - 1, nodes * (nodes - 1) / 2), scale + 1 + 0.05 * share);
}

TEST(Fresh, IsConnectedAndOfItsSizeAtAnyScale) {
  for (const Graph& graph :
       {path(2), clique(3), path(9), cycle(8), star(11), clique(7), biclique(3, 5), grid(4, 5)}) {
    const Original original(graph);
    for (const double scale : {0.1, 0.5, 1.1, 2.5, 8.0}) {
      SCOPED_TRACE(::testing::Message() << graph.edge_count() << " edges at " << scale);
      expect_its_size_in_one_piece(original, scale);
    }
  }
}

TEST(LargeFresh, IsConnectedAndOfItsSizeForVariedSources) {
  Rng rng(4);
  for (int round = 0; round < 300; ++round) {
    const Graph any = varied_graph(60, rng);
    const Graph graph = induced_subgraph(any, largest_component(any));
    const double scale = round % 100 == 0 ? 1000 : (1 + rng.below(40)) / 10.0;
    SCOPED_TRACE(round);
    if (graph.edge_count() > 0)
      expect_its_size_in_one_piece(Original(graph, round % 3 == 1 ? "random" : "leiden"), scale);
    const Sample whole =
        Original(any).draw({{"scale", std::to_string(std::min(scale, 4.0))}, {"module_size", "9"}});
    EXPECT_FALSE(whole.graph.has_parallel_edges());
  }
}

TEST(Fresh, MultipliesSmallComponents) {
  const Sample sample = Original(copies(cycle(5), 3)).draw({{"scale", "4"}});
  EXPECT_EQ(component_sizes(sample.graph.simple()), std::vector<std::size_t>(12, 5));
}

TEST(Fresh, SaysWhatGaveWay) {
  EXPECT_EQ(Original(star(19)).draw({{"scale", "0.5"}}).warning,
            "at scale 0.5, 10 nodes cannot hold the source's degrees, so the largest is 9, not 19");
  // Half of K10 is K5, with 10 edges and 10 triangles.
  EXPECT_THAT(Original(clique(10)).draw({{"scale", "0.5"}}).warning,
              HasSubstr("it has 10 edges, not 23; it has 10 triangles, not 60"));
  EXPECT_THAT(Original(path(2)).draw({{"scale", "8"}}).warning, HasSubstr("15 edges, not 8"));
  EXPECT_EQ(Original(cycle(12)).draw({{"scale", "2"}}).warning, "");
}

TEST(Fresh, UsesTheSourceOnlyToMeasureTheOverlap) {
  const Original original(grid(6, 6));
  const Sample blind = original.draw({{"module_size", "8"}});
  const Sample measured = original.draw({{"module_size", "8"}}, true);
  EXPECT_EQ(blind.graph, measured.graph);
  EXPECT_FALSE(blind.overlap);
  EXPECT_FALSE(original.draw({{"module_size", "8"}, {"scale", "2"}}, true).overlap);

  Rng rng(7);
  const FreshGraph unnamed =
      fresh_graph(original.grammar, targets_by_terminal(original.fitted(true)), {1, 8, 0.002}, rng);
  const std::vector<Node>& names = original.grammar.terminals;
  double shared = 0;
  for (const auto [u, v] : unnamed.wiring.graph().simple().edges())
    shared += original.source.has_edge(names[u], names[v]) ? 1 : 0;
  EXPECT_EQ(measured.overlap, shared / 60);
  EXPECT_GT(original.draw({{"module_size", "1"}}, true).overlap,
            original.draw({{"module_size", "36"}}, true).overlap);
}

TEST(Fresh, NamesItsNodesInNoOrder) {
  // In the source and in the derivation, a path's neighbours have close numbers. At random they
  // differ by n / 3 on average, here with a standard deviation of 4.
  const Sample sample = Original(path(300)).draw({{"module_size", "4"}});
  double gaps = 0;
  for (const auto [u, v] : sample.graph.simple().edges()) gaps += v - u;
  EXPECT_NEAR(gaps / 299, 100, 16);
}

TEST(Fresh, IsTheSameOnAnyNumberOfThreads) {
  const Original original(grid(4, 4));
  std::array<Multigraph, 2> graphs;
  for (const std::size_t i : {0, 1})
    with_threads(1 + 2 * i, [&] {
      graphs[i] = original.draw({{"scale", "6.5"}, {"module_size", "6"}}).graph;
    });
  EXPECT_EQ(graphs[0], graphs[1]);
}

TEST(PathLength, IsSteeredEitherWay) {
  EXPECT_DOUBLE_EQ(spaced_path_length(path(20), {}), 7);  // (n + 1) / 3
  const Original original(grid(2, 50));
  const Hierarchy hierarchy(original.grammar);
  const Targets targets = targets_by_terminal(original.fitted(true));
  for (const double factor : {0.9, 1.1}) {
    // So small a graph often has no cheap swap left, so this is of the median.
    std::array<double, 9> shares{};
    for (std::size_t seed = 0; seed < shares.size(); ++seed) {
      Rng rng(seed);
      const Wiring wiring =
          strictly_simple(wire_at_random(original.grammar, original.grammar.derivation, rng), rng);
      Annealer annealer(hierarchy.widened(wiring, 25), targets, wide_schedule, rng, no_cancel);
      annealer.shape(0.05);
      reconnect(annealer, hierarchy.pieces().part, any_cost, rng, no_cancel);
      const double wanted = factor * spaced_path_length(annealer.ends().graph(), {});
      steer_path_length(annealer, wanted, hierarchy.pieces().part, rng, no_cancel);
      shares[seed] = spaced_path_length(annealer.ends().graph(), {}) / wanted;
      EXPECT_EQ(components(annealer.ends().graph()).count, 1);
    }
    std::ranges::sort(shares);
    EXPECT_NEAR(shares[shares.size() / 2], 1, 0.04) << factor;
  }
}

}  // namespace
}  // namespace cnrg::testing
