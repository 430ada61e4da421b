#include <fmt/format.h>

#include <array>
#include <set>

#include "core/files.hpp"
#include "io/formats.hpp"
#include "io/reading.hpp"
#include "io/write.hpp"
#include "support/graphs.hpp"
#include "support/scratch.hpp"

namespace cnrg::testing {
namespace {

/// Distinct and sorted, and made of all that some format treats specially.
std::vector<std::string> awkward_labels(Node count, Rng& rng) {
  static constexpr std::array pieces{"a",   "source",    "target", "1",    "1.0", "007", "NA",
                                     "x y", ",",         ";",      "|",    "\"",  "'",   "#",
                                     "%",   "&amp;",     "<",      "]",    "\\",  "{",   "é",
                                     "😀",   "*Vertices", "graph[", "<?xml"};
  std::set<std::string> labels{"b"};  // so that the order is not numeric
  while (labels.size() < count) {
    std::string label;
    for (std::uint32_t left = 1 + rng.below(3); left > 0; --left)
      label += pieces[rng.below(pieces.size())];
    labels.insert(label);
  }
  return {labels.begin(), labels.end()};
}

TEST(RoundTrip, EachWriterKeepsLabelsParallelEdgesAndIsolatedNodes) {
  Rng rng(1);
  for (int round = 0; round < 300; ++round) {
    const Node n = 2 + rng.below(12);
    std::vector<Edge> edges(rng.below(2 * n));
    for (Edge& edge : edges) edge = {rng.below(n), rng.below(n)};
    const Multigraph graph(n, edges);
    const auto labels = round % 3 == 0 ? std::vector<std::string>() : awkward_labels(n, rng);
    for (const GraphFormat& format : input_formats()) {
      if (format.write == nullptr) continue;
      const std::string text = format.write(graph, labels);
      SCOPED_TRACE(text);
      const EdgeTable table = parse_graph(text, "g");
      ASSERT_EQ(make_network(table, "g"), Network(graph));
      if (!labels.empty()) {
        ASSERT_EQ(table.labels, labels);
      }
    }
  }
}

TEST(RoundTrip, MetisAndPajekGiveTheGraphThatWasSaved) {
  Rng rng(2);
  for (int round = 0; round < 100; ++round) {
    const Graph graph = varied_graph(30, rng);
    std::string metis = fmt::format("{} {}\n", graph.node_count(), graph.edge_count());
    std::string pajek = fmt::format("*Vertices {}\n*Arcslist\n", graph.node_count());
    for (Node u = 0; u < graph.node_count(); ++u) {
      std::string neighbors;
      for (const Node v : graph.neighbors(u)) neighbors += fmt::format(" {}", v + 1);
      metis += neighbors + '\n';
      pajek += fmt::format("{}{}\n", u + 1, neighbors);
    }
    for (const EdgeTable& table : {parse_graph(metis, "g.graph"), parse_graph(pajek, "g")})
      ASSERT_EQ(Graph(static_cast<Node>(table.labels.size()), table.edges), graph) << metis;
  }
}

TEST(RoundTrip, AnEdgeListSavedAnyWayGivesTheSameNumberedGraph) {
  Rng rng(3);
  const auto pick = [&](std::initializer_list<const char*> choices) -> std::string {
    return choices.begin()[rng.below(choices.size())];
  };
  for (int round = 0; round < 500; ++round) {
    const Graph graph =
        graph_of(round % 2 == 0 ? "1-2 2-3 3-1 3-4 4-5 5-6 6-4 2-6" : "1-2 1-3 1-4 4-5");
    const std::string separator = pick({" ", "\t", ",", ";", ", "});
    const std::string end = pick({"", separator.c_str()}) + pick({"\n", "\r\n", "\r", "\n\n"});
    const std::string quote = pick({"", "\""});
    const std::string prefix =
        pick({"", "n", "é", separator == " " && quote.empty() ? "_" : "a b"});
    const bool weighted = rng.below(2) == 0;
    const auto row = [&](const std::string& a, const std::string& b, const std::string& c) {
      return quote + a + quote + separator + quote + b + quote + (weighted ? separator + c : "") +
             end;
    };
    std::string text = pick({"", "\ufeff"}) + pick({"", "# made by hand, in May\n"});
    if (rng.below(2) == 0)
      text += pick({"", "Table 1: friends, by year\n"}) + row("Source", "Target", "Weight");
    std::vector<Edge> edges = graph.edges();
    rng.shuffle(edges);
    for (auto [u, v] : edges) {
      if (rng.below(2) == 0) std::swap(u, v);
      text += row(prefix + std::to_string(u), prefix + std::to_string(v), "0.5");
    }
    SCOPED_TRACE(text);
    ASSERT_EQ(source_of(text).graph.simple(), graph);
  }
}

TEST(RoundTrip, ALongListWithSmallAndHugeIdsKeepsEveryRow) {
  Rng rng(4);
  const auto id = [&] { return std::to_string(rng.next() >> (1 + rng.below(63))); };
  std::vector<std::string> rows(5000);
  for (std::string& row : rows) row = id() + ' ' + id();
  const EdgeTable table = parse_graph(join(rows, "\n"), "g");
  std::vector<std::string> read;
  for (const auto [u, v] : table.edges) read.push_back(table.labels[u] + ' ' + table.labels[v]);
  EXPECT_EQ(read, rows);
  EXPECT_EQ(std::set(table.labels.begin(), table.labels.end()).size(), table.labels.size());
}

TEST(Writing, ARefusalLeavesTheOldFileAndNothingElse) {
  const Scratch scratch;
  const Multigraph graph(path(2));
  write_graph(scratch / "g.txt", graph);
  const std::vector<std::string> labels{"a", "two\nlines"};
  EXPECT_THAT(error_of([&] { write_graph(scratch / "g.txt", graph, labels); }),
              HasSubstr("control code"));
  EXPECT_THAT(error_of([&] { write_graph(scratch / "g.png", graph); }),
              HasSubstr("no graph format"));
  EXPECT_EQ(read_file(scratch / "g.txt"), "0 1\n");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch / ""), {}), 1);
}

}  // namespace
}  // namespace cnrg::testing
