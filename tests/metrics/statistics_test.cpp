// The statistics that no model aims at. tests/end_to_end/test_statistics.py has igraph's values.

#include <gtest/gtest.h>

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/clustering_coefficient.hpp>
#include <map>

#include "graph/boost.hpp"
#include "metrics/metric.hpp"
#include "metrics/shells.hpp"
#include "models/sampling.hpp"
#include "support/graphs.hpp"

namespace cnrg::testing {
namespace {

constexpr std::array statistic_names{"paths",      "cores",      "betweenness", "components",
                                     "clustering", "modularity", "portrait",    "reidentified"};

using Values = std::map<std::string_view, std::optional<double>>;

/// Also holds each metric to the outputs and bounds that it declares.
Values values_of(const Graph& source, const Graph& other,
                 std::span<const char* const> names = statistic_names, std::uint64_t seed = 1) {
  const Profile first{Multigraph(source)};
  const Profile second{Multigraph(other)};
  Values values;
  for (const char* name : names) {
    const Metric& metric = find_metric(name);
    const Scores scores = metric.score({first, second}, seed, {});
    EXPECT_TRUE(std::ranges::equal(scores, metric.outputs, {}, &Score::name, &Output::name));
    for (const auto& [output, value, reason] : scores) {
      const Output& declared = *find_output(output);
      EXPECT_TRUE(value ? *value >= declared.least && *value <= declared.most : !reason.empty())
          << output;
      values[output] = value;
    }
  }
  return values;
}

TEST(Statistics, OfNoNodeAreUndefinedButForTheCounts) {
  for (const auto& [name, value] : values_of(Graph(), Graph()))
    EXPECT_EQ(value, name == "components" || name == "bridges" ? std::optional(0.0) : std::nullopt)
        << name;
  const Values against_none = values_of(Graph(), path(3));
  EXPECT_EQ(against_none.at("path_length"), 4.0 / 3);
  EXPECT_FALSE(against_none.at("path_ks"));
  EXPECT_EQ(values_of(path(3), Graph()).at("reidentified"), 0);
}

TEST(Statistics, OfOneNode) {
  const Values expected{
      {"path_length", {}}, {"effective_diameter", {}}, {"path_ks", {}},      {"max_core", 0},
      {"core_ks", 0},      {"betweenness_ks", 0},      {"components", 1},    {"largest_share", 1},
      {"bridges", 0},      {"mean_clustering", 0},     {"clustering_ks", 0}, {"modularity", {}},
      {"portrait", 0},     {"reidentified", 1}};
  EXPECT_EQ(values_of(Graph(1, {}), Graph(1, {})), expected);
}

TEST(Statistics, DoNotDependOnTheNamesOfTheNodes) {
  Rng rng(1);
  // In the first two, many nodes' betweenness is the same sum, added up in different orders.
  std::vector<Graph> graphs{hypercube(5), grid(6, 7)};
  while (graphs.size() < 20) graphs.push_back(varied_graph(40, rng));
  for (const Graph& graph : graphs) {
    const Node n = graph.node_count();
    Values same = values_of(graph, graph);
    Values renamed = values_of(graph, renumbered(graph, random_order(n, rng), n));
    renamed["modularity"] = same["modularity"];
    EXPECT_EQ(renamed, same);
    for (const auto& [name, value] : same)
      EXPECT_TRUE(find_output(name)->role != Output::Role::distance || value.value_or(0) == 0);
  }
}

TEST(LargeStatistics, ASeededEstimateBelongsToTheGraphAlone) {
  constexpr std::array seeded{"paths", "modularity"};
  const Graph mesh = grid(60, 60);
  const Values own = values_of(mesh, mesh, seeded, 1);
  const Values beside = values_of(cycle(5), mesh, seeded, 2);
  EXPECT_EQ(own.at("path_ks"), 0);
  EXPECT_EQ(own.at("path_length"), beside.at("path_length"));
  EXPECT_EQ(own.at("modularity"), beside.at("modularity"));
  EXPECT_EQ(values_of(mesh, cycle(5), seeded).at("path_ks"), beside.at("path_ks"));
  // The mean distance in a square mesh is two thirds of its side.
  EXPECT_NEAR(*own.at("path_length"), 40, 0.4);
}

TEST(LargeStatistics, BetweennessIsUndefinedWhereThePathsCannotBeCounted) {
  // Each square of the chain doubles the paths between its ends.
  const auto against_an_edge = [](Node squares) {
    std::vector<Edge> links;
    for (Node v = 0; v < 3 * squares; v += 3)
      links.insert(links.end(), {{v, v + 1}, {v, v + 2}, {v + 1, v + 3}, {v + 2, v + 3}});
    return values_of(path(2), Graph(3 * squares + 1, links), std::array{"betweenness"});
  };
  EXPECT_EQ(against_an_edge(100).at("betweenness_ks"), 1);
  EXPECT_FALSE(against_an_edge(1024).at("betweenness_ks"));
}

TEST(Statistics, StopWhenCancelled) {
  const Profile graph{Multigraph(grid(20, 20))};
  const std::atomic<bool> stop = true;
  for (const char* name : statistic_names)
    EXPECT_THROW(find_metric(name).score({graph, graph}, 1, Cancel(stop)), Cancelled) << name;
}

TEST(Statistics, ShellsAreThoseOfBoostsSearch) {
  Rng rng(2);
  for (int round = 0; round < 20; ++round) {
    const Graph graph = varied_graph(100, rng);
    std::vector<Node> starts = random_order(graph.node_count(), rng);
    starts.resize(std::min(starts.size(), ShellSearch::width));
    std::vector<ShellSearch::Shell> expected(1);
    for (std::size_t i = 0; i < starts.size(); ++i) {
      std::vector<Node> lengths(graph.node_count(), 0);
      boost::breadth_first_search(graph, starts[i],
                                  boost::visitor(boost::make_bfs_visitor(boost::record_distances(
                                      lengths.data(), boost::on_tree_edge()))));
      expected.resize(std::max<std::size_t>(expected.size(), std::ranges::max(lengths) + 1));
      for (const Node length : lengths) ++expected[length][i];
      expected[0][i] = 1;
    }
    ShellSearch search(graph);
    search.from(std::span(starts).last(1), {});  // must leave nothing behind
    EXPECT_TRUE(std::ranges::equal(search.from(starts, {}), expected));
  }
}

TEST(Statistics, MeanClusteringIsBoosts) {
  Rng rng(3);
  for (int round = 0; round < 20; ++round) {
    const Graph graph = varied_graph(50, rng);
    double sum = 0;
    for (Node v = 0; v < graph.node_count(); ++v) sum += boost::clustering_coefficient(graph, v);
    EXPECT_NEAR(*values_of(graph, graph, std::array{"clustering"}).at("mean_clustering"),
                sum / graph.node_count(), 1e-12);
  }
}

}  // namespace
}  // namespace cnrg::testing
