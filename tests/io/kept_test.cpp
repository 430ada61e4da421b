// Reading and writing direction, sides, classes and weights.

#include <fmt/format.h>

#include "core/files.hpp"
#include "io/edge_list.hpp"
#include "io/formats.hpp"
#include "io/reading.hpp"
#include "support/graphs.hpp"
#include "support/scratch.hpp"

namespace cnrg::testing {
namespace {

/// "a>b:2 a=x": the rows with any weights, and the classes; or else the error.
std::string kept_text(std::string_view bytes, const ReadOptions& options,
                      const std::string& file = "g") {
  try {
    const auto [graph, labels, notes] = source_of(bytes, file, options);
    const EdgeRows rows = graph.rows();
    std::vector<std::string> words;
    for (const auto [u, v] : rows.edges) {
      const std::string weight =
          rows.weights.empty() ? "" : fmt::format(":{}", rows.weights[words.size()]);
      words.push_back(labels[u] + (graph.kind().directed ? '>' : '-') + labels[v] + weight);
    }
    for (Node v = 0; v < labels.size() && !graph.kind().classes.empty(); ++v)
      words.push_back(labels[v] + '=' + graph.kind().classes[class_of(graph.color(v))]);
    return join(words, " ");
  } catch (const InputError& error) {
    return error.what();
  }
}

/// An expected text that starts with ! is a part of the error.
void expect_kept(const ReadOptions& options, Cases cases, const std::string& file = "g") {
  for (const auto& [text, expected] : cases) {
    if (expected[0] == '!') {
      EXPECT_THAT(kept_text(text, options, file), HasSubstr(expected.substr(1))) << text;
    } else {
      EXPECT_EQ(kept_text(text, options, file), expected) << text;
    }
  }
}

TEST(Kept, Direction) {
  expect_kept(
      {.directed = true},
      {{"2 1\n1 2\n3 2\n3 2\n3 3\n", "1>2 2>1 3>2"},
       {"target,source\na,b\n", "b>a"},
       {"*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3\n", "2>1 2>3 3>2"},
       {"%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n", "2>1"},
       {R"({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "b", "target": "a"}]})",
        "b>a"},
       {"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
        "!declares its edges undirected"},
       {"graph [ directed 0 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
        "!declares its edges undirected"},
       {"% sym unweighted\n1 2\n", "!declares its edges undirected"}});
}

TEST(Kept, Sides) {
  expect_kept(
      {.bipartite = true},
      {{"z a\ny a\n", "y-a z-a"},
       {"% bip\n1 1\n2 1\n", "L1-R1 L2-R1"},
       {"*Vertices 3 1\n*Edges\n2 1\n1 3\n", "1-2 1-3"},
       {"%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1\n2 1\n", "L1-R1 L2-R1"},
       {"graph [ node [ id 1 bipartite 1 ] node [ id 2 bipartite 0 ] edge [ source 1 target 2 ] ]",
        "2-1"},
       {"a b\nb c\n", "!the node \"b\" is on both sides"},
       {"a b\na a\n", "!the node \"a\" is on both sides"},
       {"*Vertices 3 2\n*Edges\n1 2\n1 3\n", "!the edge \"1\" - \"2\" lies within one side"},
       {"*Vertices 3\n*Edges\n1 2\n2 3\n3 1\n", "!would be on both sides"},
       {"graph [ node [ id 1 bipartite 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
        "!\"2\" has no side"}});
  expect_kept({.directed = true, .bipartite = true}, {{"a b\nb c\n", "a>b b>c"}});
}

TEST(Kept, Weights) {
  expect_kept({.weights = "3"},
              {{"1 2 0.5\n2 3 -2\n3 4 0\n", "1-2:0.5 2-3:-2 3-4:0"},
               {"1 2 1\n2 1 2\n1 2 4\n2 3 1\n", "1-2:7 2-3:1"},
               {"1 2 3\n2 1 3\n2 3 1\n3 2 1\n", "1-2:3 2-3:1"},
               {"1;2;0,5\n2;3;1,250\n3;4;7\n", "1-2:0.5 2-3:1.25 3-4:7"},
               {"a b 0,5\nb c 1e-3\n", "a-b:0.5 b-c:0.001"},
               {"1,2,\"0,5\"\n2,3,2\n", "1-2:0.5 2-3:2"},
               {"1 2 {'color': 'red', 'weight': 2.5}\n2 3 {'weight': 1}\n", "1-2:2.5 2-3:1"},
               {"*Vertices 3\n*Edges\n1 2 4\n2 3\n", "1-2:4 2-3:1"},
               {"%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 1.5D+01\n", "1-2:15"},
               {"1 2 5\n2 3 heavy\n", "!g:2: the weight \"heavy\" is not a number"},
               {"1 2 5\n2 3 NaN\n", "!g:2: the weight \"NaN\" is not a number"},
               {"1 2 5\n2 3\n", "!g:2: this edge has no weight"},
               {"1 2 1,250\n2 3 980\n", "!may group thousands"},
               {"from,to,w\n1,2,3\n2,3,0,5\n", "!g:3: this row has another number of fields"},
               {"1 2\n2 3\n", "!no column or attribute \"3\" holds weights"}});
  expect_kept({.weights = "3"}, {{"3 2 1\n2 7\n1 7 3 4\n2 4\n", "1-2:7 2-3:4"}}, "g.graph");
  expect_kept({.weights = "seats"},
              {{"from,to,year,seats\na,b,1999,30\n", "a-b:30"},
               {R"({"links": [{"source": "a", "target": "b", "weight": 1, "seats": 2}]})", "a-b:2"},
               {"from,to,year\na,b,1999\n", "!no column or attribute \"seats\""}});
  expect_kept(
      {.weights = "true"},
      {{"from,to,year,count\na,b,1999,30\n", "a-b:30"},
       {R"(<gexf><graph><nodes><node id="a"/><node id="b"/><node id="c"/></nodes><edges><edge source="a" target="b"/>)"
        R"(<edge source="b" target="c" weight="2"/></edges></graph></gexf>)",
        "a-b:1 b-c:2"},
       {"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 3 ] edge [ source 2 "
        "target 1 ] ]",
        "!has no weight"}});
}

TEST(Kept, ClassesFromAnAttribute) {
  expect_kept(
      {.classes = "party"},
      {{R"(<graphml><key id="d0" for="node" attr.name="party"><default>x</default></key><graph><edge source="b" target="a"/>)"
        R"(<node id="b"><data key="d0">y</data></node><node id="a"/></graph></graphml>)",
        "a-b a=x b=y"},
       {R"(<gexf><graph><attributes class="node"><attribute id="0" title="Party"/></attributes><nodes><node id="a"><attvalues>)"
        R"(<attvalue for="0" value="x"/></attvalues></node><node id="b"/></nodes><edges><edge source="a" target="b"/></edges></graph></gexf>)",
        "!the node \"b\" has no class"},
       {R"({"nodes": [{"id": 2, "party": 1.0}, {"id": 1, "party": 1}], "links": [{"source": 1, "target": 2}]})",
        "1-2 1=1 2=1"},
       {"1 2\n", "!there is no file \"party\", and the nodes have no attribute \"party\""}});
  expect_kept({.classes = "partition"},
              {{"*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n5\n", "1-2 1=7 2=5"}});
}

TEST(Kept, ClassesFromAFile) {
  const Scratch scratch;
  for (const auto& [table, expected] :
       Cases{{"1 x\n2 y\n3 x\n", "1-2 2-3 1=x 2=y 3=x"},
             {"node,party\r\n3.0,New Left\r\n2,y\r\n1,y\r\n", "1-2 2-3 1=y 2=y 3=New Left"},
             {"\"\",\"id\",\"x\"\n\"1\",3,\"a\"\n\"2\",2,\"b\"\n\"3\",1,\"b\"\n",
              "1-2 2-3 1=b 2=b 3=a"},
             {"Our survey\nparty,node\na,1\nb,2\nb,3\n", "1-2 2-3 1=a 2=b 3=b"},
             {"id;age;class\n1;20;a\n2;30;b\n3;20;b\n", "1-2 2-3 1=a 2=b 3=b"},
             {"1 x\n2 y\n", "!the node \"3\" has no class"},
             {"1,x\n2,\n3,x\n", "!the node \"2\" has no class"},
             {"0 x\n1 x\n2 y\n3 x\n9 x\n",
              "!c:1: the graph has no node \"0\", nor those of 1 more row"},
             {"1 x\n2 y\n3 x\n1 y\n", "!c:4: the node \"1\" has two classes"},
             {"x\ny\nx\n", "!c:1: expected a node and its class"},
             {"1 x 5\n2 y 5\n3 x 5\n", "!c:1: expected a node and its class"},
             {"", "!no classes"}}) {
    write_file(scratch / "c", table);
    expect_kept({.classes = (scratch / "c").string()}, {{"1 2\n2 3\n", expected}});
  }
}

TEST(Kept, OnlyTheNodesThatAreKeptNeedAClass) {
  const Scratch scratch;
  write_file(scratch / "c", "1 x\n2 y\n3 y\n8 z\n");
  const Source source =
      make_source(parse_graph("8 9 4\n1 2 5\n3 2 6\n", "g",
                              {.weights = "3", .classes = (scratch / "c").string()}),
                  Component::largest, "g");
  EXPECT_EQ(source.graph.kind().classes, (std::vector<std::string>{"x", "y"}));
  EXPECT_EQ(source.graph.rows().weights, (std::vector<double>{5, 6}));
}

TEST(Kept, ClassesThatLookAlikeGetANote) {
  const std::string text = "1 2\n# node class: 1 Left\n# node class: 2 left\n";
  EXPECT_THAT(join(source_of(text, "g", {.classes = "class"}).notes, "; "),
              HasSubstr(R"("Left" and "left", are different classes)"));
}

TEST(Kept, WhatAFileDeclaresGetsANoteThatNamesTheOption) {
  for (
      const auto& [text, option] : Cases{
          {"% asym\n1 2\n", "`directed`"},
          {"% bip\n1 1\n", "`bipartite`"},
          {"1 2 5\n", "`weights`"},
          {"*Vertices 2 1\n*Edges\n1 2\n", "`bipartite`"},
          {R"({"nodes": [{"id": 1, "bipartite": 0}, {"id": 2}], "links": [{"source": 1, "target": 2}]})",
           "`bipartite`"}})
    EXPECT_THAT(notes_on(text), HasSubstr(option));
  EXPECT_EQ(join(source_of("% asym\n1 2\n2 1\n", "g", {.directed = true}).notes, "; "),
            "direction kept");
}

TEST(Kept, AWrittenWeightOfZeroIsAnEdgeEvenAmongAllPairs) {
  const EdgeRows rows{{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}, {1, 2, 0, 4, 5, 6}};
  const Network clique({.weighted = true}, 4, {}, rows);
  for (const auto& labels :
       {std::vector<std::string>(), std::vector<std::string>{"a", "b", "c", "d"}})
    EXPECT_EQ(source_of(format_edge_list(clique, labels), "g", {.weights = "weight"}).graph,
              clique);
}

TEST(Kept, WhatIsWrittenReadsBack) {
  Rng rng(1);
  for (unsigned round = 0; round < 48; ++round) {
    const Network graph = varied_network(14, round % 16, rng);
    std::vector<std::string> labels;
    for (Node v = 0; v < graph.simple().node_count(); ++v)
      labels.push_back((round % 3 == 0 ? "" : "n ") + std::to_string(10 + v));
    const GraphKind& kind = graph.kind();
    const ReadOptions options{.directed = kind.directed,
                              .bipartite = kind.bipartite,
                              .weights = kind.weighted ? "weight" : "",
                              .classes = kind.classes.empty() ? "" : "class"};
    const EdgeTable wanted = table_of(graph, labels);
    for (const GraphFormat& format : input_formats()) {
      if (format.write == nullptr) continue;
      const std::string text = format.write(graph, labels);
      const bool holds_all = format.name == "graphml" || format.name == "gml";
      if (format.name == "matrix_market" && std::ranges::count(wanted.weights, 0) > 0) {
        EXPECT_THAT(format.losses(text, labels).back(), HasSubstr("entry of 0"));
        continue;
      }
      ReadOptions own = options;
      own.bipartite &= holds_all;
      const Source again = source_of(text, "g", own);
      const EdgeTable found = table_of(again.graph, again.labels);
      SCOPED_TRACE(text);
      EXPECT_EQ(found.labels, wanted.labels);
      EXPECT_EQ(again.graph.simple(), graph.simple());
      EXPECT_EQ(found.classes, wanted.classes);
      EXPECT_EQ(found.weights, wanted.weights);
      EXPECT_TRUE(own.bipartite != kind.bipartite ||
                  (found.edges == wanted.edges && found.sides == wanted.sides));
    }
  }
}

}  // namespace
}  // namespace cnrg::testing
