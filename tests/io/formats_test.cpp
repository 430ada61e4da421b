#include "core/files.hpp"
#include "io/bounded_input.hpp"
#include "io/reading.hpp"
#include "support/scratch.hpp"

namespace cnrg::testing {
namespace {

const std::string banner = "%%MatrixMarket matrix ";

std::string graphml_of(const std::string& body) {
  return "<graphml><graph edgedefault='undirected'>" + body + "</graph></graphml>";
}

std::string repeated(std::string_view piece, std::size_t count) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

TEST(MatrixMarket, EachEntryThatIsNotZeroIsAnEdge) {
  expect_graphs(
      {{banner + "coordinate pattern symmetric\n% c\n4 4 2\n2 1\n3 2\n", "1-2 2-3 4"},
       {banner + "coordinate real general\n3 3 3\n1 2 -1e-3\n1 3 0.0\n3 2 7\n", "1-2 2-3"},
       {banner + "coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 1 0 0\n", "1-2 3"},
       {banner + "array real general\n3 3\n0\n0\n5\n0\n0\n0\n0\n1\n0\n", "1-3 2-3"},
       {banner + "array real symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", "1-2 2-3"},
       {banner + "array real skew-symmetric\n3 3\n0\n1\n1\n", "1-3 2-3"}});
}

TEST(MatrixMarket, ARectangleKeepsItsSidesApart) {
  expect_graphs(
      {{banner + "coordinate pattern general\n2 3 3\n1 1\n2 1\n1 2\n", "L1-R1 L1-R2 L2-R1 R3"}});
}

TEST(MatrixMarket, MustAgreeWithItsHeader) {
  const std::string head = banner + "coordinate pattern general\n";
  expect_errors({{head + "3 3 2\n1 2\n", "the file ends after 1 of its 2 entries"},
                 {head + "3 3 1\n1 2\n2 3\n", "g:4: there are more entries"},
                 {head + "3 3 1\n1 4\n", "g:3: a column must be a whole number from 1 to 3"},
                 {head + "3 3 1\n0 1\n", "g:3: a row must be"},
                 {banner + "coordinate real general\n3 3 1\n1 2\n", "g:3: expected 3 numbers"},
                 {banner + "coordinate pattern symmetric\n2 3 1\n1 2\n", "must be square"}});
}

TEST(Metis, ReadsNeighboursPastAnyWeights) {
  expect_graphs({{"% c\n4 2\n2\n1 4\n\n2\n", "1-2 2-4 3"},
                 {"3 2 1\n2 9\n1 9 3 8\n2 8\n", "1-2 2-3"},
                 {"3 2 011 2\n7 7 2 9\n7 7 1 9 3 8\n7 7 2 8\n", "1-2 2-3"},
                 {"3 2 100\n7 2\n7 1 3\n7 2\n", "1-2 2-3"}},
                "g.graph");
  EXPECT_EQ(notes_on("3 2\n2\n1 3\n2\n", "g.txt"), "read as METIS");
}

TEST(Metis, MustAgreeWithItsHeaderAndItself) {
  expect_errors({{"3 2\n2\n1 3\n", "the file ends after 2 of its 3 nodes"},
                 {"3 3\n2\n1 3\n2\n", "the file has 2 of its 3 edges"},
                 {"3 1\n2\n1 3\n2\n", "more than the 1 edge declared"},
                 {"3 2\n2\n1 3\n1\n", "only one of nodes 1 and 3 lists the other"},
                 {"2 1\n2\n1\n1\n", "g.graph:4: there are more lines"},
                 {"2 1 1\n2\n1 5\n", "a weight that the header promises is missing"}},
                "g.graph");
}

TEST(Gml, TakesLabelsOnlyIfEachNodeHasItsOwn) {
  const std::string edge = "graph [ edge [ source 7 target 10 graphics [ source 1 ] ] ";
  expect_graphs(
      {{edge + "node [ id 10 label \"a ]\" ] node [ id 7 label \"&#233;&amp;\" ] ]", "a ]-é&"},
       {edge + "node [ id 10 label \"a\" ] node [ id 7 label \"a\" ] ]", "7-10"},
       {"Creator \"x\"\n# c\n" + edge + "node[id 10]node[id 7]node[id 1]]", "7-10 1"}});
}

TEST(Gml, FaultsAreNamedByLine) {
  expect_errors(
      {{"graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "g:2: no node has the id \"2\""},
       {"graph [ node [ id 1 ]\nnode [ id 1 ] ]", "g:2: two nodes have the id"},
       {"graph [\nnode [ label \"a ] ]", "g:2: this quote is never closed"},
       {"graph [ ]\ngraph [ ]", "g:2: a second graph"},
       {"graph [ node [ id 1 ] edge [ source 1 ] ]", "needs a source and a target"}});
}

TEST(Graphml, ReadsNestedGraphsAndNamesButNothingInsideData) {
  expect_graphs(
      {{graphml_of("<edge source='a' target='b&amp;'/><node id='a'><graph><node id='b&amp;'/>"
                   "</graph><data key='k'><y:node id='z'/></data></node>"),
        "a-b&"},
       {"<?xml version='1.0'?><graphml><key id='k' for='node' attr.name='name'/><graph>"
        "<node id='n0'><data key='k'>y</data></node><node id='n1'><data key='k'>x</data>"
        "</node><edge source='n0' target='n1'/></graph></graphml>",
        "x-y"}});
}

TEST(Graphml, WhatCannotBeReadIsRefused) {
  expect_errors({{graphml_of("\n<hyperedge/>"), "g:2: hyperedges cannot be read"},
                 {graphml_of("</graph>\n<graph>"), "g:2: a second graph"},
                 {graphml_of("<edge source='a' target='b'/>"), "no node has the id \"a\""},
                 {"<?xml version='1.0'?><svg/>", "this XML is \"svg\", not GraphML"}});
}

TEST(Pajek, ReadsPairsListsAndMatrices) {
  expect_graphs({{"*Vertices 3\n1 \"z z\" 0.1 0.2\n2 b\n3 c\n*Arcs\n1 2 5\n*Edges\n", "b-z z c"},
                 {"*Network n\n*vertices 4\n*Edgeslist\n1 2 3\n", "1-2 1-3 4"},
                 {"*Vertices 3\n*Matrix\n0 1 0\n0 0 2\n0 0 0\n", "1-2 2-3"},
                 {"*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3"},
                 {"*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n", "1-2"}});
  expect_errors({{"*Vertices 2\n*Edges\n1 3\n", "g:3: a vertex must be a whole number from 1 to 2"},
                 {"*Vertices 2\n*Matrix\n0 1\n", "the matrix ends early"}});
}

TEST(Formats, ContentOutranksTheExtension) {
  EXPECT_EQ(read_as_text("*Vertices 2\n*Edges\n1 2\n", "g.gml"), "1-2");
  EXPECT_EQ(read_as_text(banner + "coordinate pattern general\n2 2 1\n1 2\n", "g.csv"), "1-2");
  expect_errors({{"3 3 1\n1 2\n", "expected a line like `%%MatrixMarket"}}, "G.MTX");
}

TEST(Formats, OthersAreRefusedAndNotReadAsEdgeLists) {
  expect_errors({{"graph G {\na -- b\n}\n", "looks like DOT"},
                 {"c a path\np edge 3 2\ne 1 2\ne 2 3\n", "looks like DIMACS"},
                 {"[[1, 2], [2, 3]]", "looks like JSON"},
                 {"<!DOCTYPE html>\n<p>Not found</p>", "looks like a web page"}});
  expect_errors({{"a b c\n", "an adjacency list"}}, "g.adjlist");
}

TEST(Formats, AFileCutAnywhereIsAnErrorAndNeverASmallerGraph) {
  for (
      const auto& [file, text] : Cases{
          {"g.mtx", banner + "coordinate pattern symmetric\n4 4 3\n2 1\n3 2\n4 3"},
          {"g.graph", "4 3\n2\n1 3\n2 4\n3"},
          {"g.gml",
           "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] node [ id 3 ] ]"},
          {"g.json", R"({"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]})"},
          {"g.gexf",
           "<gexf><graph><node id='1'/><node id='2'/><edge source='1' target='2'/></graph></gexf>"},
          {"g.graphml", graphml_of("<node id='1'/><node id='2'/><edge source='1' target='2'/>")}}) {
    EXPECT_THAT(read_as_text(text, file), ::testing::StartsWith("1-2"));
    for (std::size_t size = 0; size < text.size(); ++size)
      EXPECT_THROW(source_of(text.substr(0, size), file), InputError) << text.substr(0, size);
  }
}

TEST(Limits, DeclaredSizesAndNestingAreBounded) {
  expect_errors({{banner + "coordinate pattern general\n1000000000000 1000000000000 1\n1 2\n",
                  "the row count must be"},
                 {banner + "coordinate pattern general\n2 2 1000000000\n1 2\n", "ends after 1 of"},
                 {banner + "array real general\n1000000 1000000\n1\n", "ends after 1 of"},
                 {"*Vertices 1000000000000\n", "the vertex count must be"},
                 {"1000000000000 1\n2\n1\n", "METIS's node count must be"},
                 {"{\"nodes\": " + repeated("[", 100'000), "nested more than 64 deep"},
                 {"<gexf>" + repeated("<a>", 100'000) + repeated("</a>", 100'000) + "</gexf>",
                  "nested more than 64 deep"},
                 {"graph [" + repeated(" a [", 100'000), "nested more than 64 deep"},
                 {graphml_of(repeated("<a>", 100'000) + repeated("</a>", 100'000)),
                  "nested more than 64 deep"}},
                "g.graph");
}

TEST(Limits, AFileIsBoundedInAllAndInEachLine) {
  const Scratch scratch;
  write_file(scratch / "g", repeated("1 2\n", 300'000));
  EXPECT_THAT(error_of([&] { read_bounded(scratch / "g", 1 << 20); }),
              HasSubstr("the limit of 1 MiB"));
  BoundedInput input("g", file_bytes_limit);
  input.append("1 2\n");
  const std::string mebibyte(1 << 20, 'x');
  for (int i = 0; i < 64; ++i) input.append(mebibyte);
  EXPECT_THAT(error_of([&] { input.append("x"); }), HasSubstr("g:2: this line is longer"));
}

}  // namespace
}  // namespace cnrg::testing
