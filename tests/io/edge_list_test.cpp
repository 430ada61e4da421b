#include "io/reading.hpp"

namespace cnrg::testing {
namespace {

using namespace std::string_literals;

TEST(EdgeList, MergesRepeatsAndSaysHowMany) {
  EXPECT_EQ(read_as_text("1 2\n2 1\n1 2\n2 3\n"), "1-2 2-3");
  EXPECT_EQ(notes_on("1 2\n2 1\n1 2\n2 3\n"), "2 repeats merged (directions are ignored)");
}

TEST(EdgeList, IdsOfAnySizeAreLabelsInNumericOrder) {
  expect_graphs({{"9000000000000 70\n70 5\n", "5-70 70-9000000000000"},
                 {"-3 10\n10 9\n", "-3-10 9-10"},
                 {"100000000000000000001 9\n9 100000000000000000000\n",
                  "9-100000000000000000000 9-100000000000000000001"}});
}

TEST(EdgeList, OneNumberSpelledTwoWaysIsOneNode) {
  expect_graphs({{"1.0 2\n2.0 3\n3.0 1\n", "1-2 1-3 2-3"},
                 {"1.000000e+00 2\n2.000000e+00 1e+05\n100000 1\n", "1-2 1-100000 2-100000"},
                 {"1,0;2\n2,0;3\n", "1-2 2-3"},
                 {"1 2\n01 1\n", "01-1 1-2"},
                 {"1.5 1\n1 2\n", "1-1.5 1-2"}});
}

TEST(EdgeList, EveryUsualLayoutGivesTheSameGraph) {
  for (const char* text : {"1 2\n2 3\n3 4",
                           "  1   2  \n\n2\t3\n \n3 4\n\n",
                           "1\t2\t\n2\t3\t\n3\t4\t\n",
                           "1,2\r\n2,3\r\n3,4\r\n",
                           "1, 2\r2, 3\r3, 4\r",
                           "1,2\r\r\n2,3\r\r\n3,4\r\r\n",
                           "1;2;;\n;;;\n2;3;;\n3;4;;\n",
                           "1|2\n2|3\n3|4\n",
                           "1 2;\n2 3;\n3 4;\n",
                           "\"1\",\"2\"\n\"2\",\"3\"\n\"3\",\"4\"\n",
                           "4 3\n2 1\n3 2\n",
                           "# a\n% b\n1 2 # c\n# d\n2 3\n3 4\n",
                           "1 2 0,5\n2 3 1,5\n3 4 2,5\n",
                           "1;2;0,5\n2;3;1,5\n3;4;2,5\n",
                           "1 2 {'weight': 1, 'a': 2}\n2 3 {}\n3 4 {}\n",
                           "source,target\n1,2\n2,3\n3,4\n",
                           "My network, as of May\n1 2\n2 3\n3 4\n",
                           "Friends\n\nwho,whom\n1,2\n2,3\n3,4\n",
                           "sep=;\nfrom;to\n1;2\n2;3\n3;4\n",
                           "source,target\n1,2\nsource,target\n2,3\n3,4\n",
                           "Id,Weight,Target,Source\n7,9,2,1\n8,9,3,2\n9,9,4,3\n",
                           ",u,v\n0,1,2\n1,2,3\n2,3,4\n",
                           "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 4\n",
                           "# weight src dst\n9 1 2\n9 2 3\n9 3 4\n",
                           "# Nodes: 4 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t4\n",
                           "% sym unweighted\n% 3 4 4\n1 2 \n2 3 \n3 4 \n",
                           "\ufeff1 2\n\ufeff2 3\n3 4\n\x1a"}) {
    EXPECT_EQ(read_as_text(text), "1-2 2-3 3-4") << text;
  }
}

TEST(EdgeList, TextLabelsAreKeptWhole) {
  expect_graphs(
      {{"New York,São Paulo\nSão Paulo,C# dev\n", "C# dev-São Paulo New York-São Paulo"},
       {"\"Lee, Jo\",\"a \"\"b\"\"\"\n\"#x\",\"Lee, Jo\"\n", "#x-Lee, Jo Lee, Jo-a \"b\""},
       {"a b\tc d\nc d\te\n", "a b-c d c d-e"},
       {"\"a b\" c\nc d\n", "a b-c c-d"},
       {"1,tea,2\n2,jam,1\n", "1-tea 2-jam"},
       {"a,b\u00a0\n b ,c\n", "a-b b-c"},
       {"from,to,note\na,b,\"two\nlines\"\nb,c,x\n", "a-b b-c"},
       {"gene_a,gene_b,score\np,q,1\nq,r,2\n", "p-q q-r"},
       {"V1,V2,V3\n5,7,x\n6,8,y\n", "5-7 6-8"},
       {"label_1,label_2\n5,7\n6,8\n", "5-7 6-8"},
       {"donor,candidate,amount\np,q,1\nq,r,2\n", "p-q q-r"}});
}

TEST(EdgeList, SaysOnceWhatItSkippedOrAssumed) {
  for (const auto& [text, notes] :
       Cases{{"1 2\n2 3\n", ""},
             {"source,target\n1,2\n2,3\n", "line 1 skipped as a heading: \"source,target\""},
             {"Title\n1 2\n2 3\n", "line 1 skipped as a heading: \"Title\""},
             {"1 2 5\n2 3 6\n3 3 7\n",
              "columns 1 and 2 used, so the first edge is \"1\" - \"2\"; other columns "
              "ignored (`weights` keeps one); 1 loop dropped"},
             {"% asym\n1 2\n2 1\n", "directions ignored (`directed` keeps them); 1 repeat merged"},
             {"# Nodes: 9 Edges: 8\n1 2\n",
              "line 1 declares 8 edges, but the file has 1: is it cut short?"},
             {"a,NA\na,b\n", "\"NA\" on line 1 is read as a node, not as a missing value"},
             {"a,caf\xe9\n", "not UTF-8, so read as Windows-1252"}}) {
    EXPECT_EQ(notes_on(text), notes) << text;
  }
}

TEST(EdgeList, LabelsThatLookAlikeStayApartWithANote) {
  for (const std::string twin : {"zoë li", "Zoe\u0308 Li", "Zoë\u00a0Li", "Zoë Li.", "Ｚoë Li"}) {
    const std::string text = "x,Zoë Li\nx," + twin;
    EXPECT_EQ(source_of(text).graph.simple().node_count(), 3U);
    EXPECT_THAT(notes_on(text), HasSubstr("labels that look alike")) << twin;
  }
  EXPECT_EQ(notes_on("x,Zoë Li\nx,Zoë Lu"), "");
}

TEST(EdgeList, BipartiteKonectKeepsItsSidesApart) {
  EXPECT_EQ(read_as_text("% bip unweighted\n1 1\n1 2\n2 1\n"), "L1-R1 L1-R2 L2-R1");
}

TEST(EdgeList, AFileWithoutEdgesIsRefused) {
  for (const char* text : {"", "\n\n", "0 0\n", "# a\n% b\n", "source,target\n"})
    EXPECT_THAT(read_as_text(text), HasSubstr("g: no edges")) << text;
}

TEST(EdgeList, ABadRowIsNamedByItsLine) {
  expect_errors(
      {{"1 2\n2 3\n3 4\n3\n4 5\n", "g:4: expected two nodes"},
       {"% bip\n1 1\n1 2\x16\n", "g:3: the label"},
       {"a b\r\n\r\nc\r\nb d\r\n", "g:3: expected two nodes"},
       {"1\t2\t9\n2\t\t9\n3\t4\t9\n", "g:2: this row is short and has a gap"},
       {" 2 9\n2 3 9\n3 4 9\n", "g:1: this row is short and has a gap"},
       {"1,2\n2,3\n,4\n", "g:3: expected two nodes"},
       {"a,b\nb,c\nc,\"d\n", "g:3: a quoted label must close"},
       {"a,b\nb,c\x1b\n", "g:2: the label \"c\\x1b\" has a line break or control code"},
       {"1,2\n2,NA\n3,4\n", "g:2: \"NA\" among numbered nodes is a missing value"},
       {"1,2\n2,inf\n3,4\n", "g:2: \"inf\" among numbered nodes is a missing value"},
       {"1,2\n#REF!,3\n3,4\n", "g:2: \"#REF!\" is a spreadsheet's error"},
       {"1,2\n2,1.23457E+11\n", "g:2: \"1.23457E+11\" is an id that a spreadsheet has rounded"},
       {"999;1.000\n1.000;1.001\n", "may group thousands"},
       {"1 2\n2 \0\n"s, "g:2: this is not text"}});
}

TEST(EdgeList, WhatIsAmbiguousNamesTheOptionThatSettlesIt) {
  struct Doubt {
    std::string text, option;
    ReadOptions options;
    std::string graph;
  };
  for (const auto& [text, option, options, graph] : std::vector<Doubt>{
           {"who,whom\na,b\nb,c\n", "`header`", {.header = true}, "a-b b-c"},
           {"who,whom\na,b\nb,c\n", "`header`", {.header = false}, "a-b b-c who-whom"},
           {"from,to\nto,x\n", "`header`", {.header = false}, "from-to to-x"},
           {"x 1\n1 2\n2 3\n", "`header`", {.header = false}, "1-2 1-x 2-3"},
           {"3 4\n1 2\n2 3\n3 1\n1 3\n", "`header`", {.header = true}, "1-2 1-3 2-3"},
           {"trip,home,away\n7,1,2\n8,2,3\n",
            "`columns`",
            {.columns = {"Home", "away"}},
            "1-2 2-3"},
           {"source,weight,date\na,1,2020\nb,2,2021\n",
            "`columns`",
            {.columns = {"1", "3"}},
            "2020-a 2021-b"},
           {"1 2 3 4\n2 3 4\n3 4\n", "`columns`", {.columns = {"1", "2"}}, "1-2 2-3 3-4"},
           {"a b\nNew York b\nb c\n", "`columns`", {.columns = {"1", "2"}}, "New-York a-b b-c"},
           {"1 -> 2\n3 -> 4\n", "`columns`", {.columns = {"1", "3"}}, "1-2 3-4"},
           {"a knows b\nb likes c\n", "`columns`", {.columns = {"1", "3"}}, "a-b b-c"},
           {"(1, 2)\n(2, 3)\n", "`columns`", {.columns = {"1", "2"}}, "(1-2) (2-3)"},
           {"1: 2\n2: 1\n", "`columns`", {.columns = {"1", "2"}}, "1-2: 1:-2"},
           {"Friends, 2020\na,b\nb,c\n", "`header`", {.header = true}, "a-b b-c"},
           {"0 1 1\n1 0 1\n1 1 0\n", "adjacency matrix", {.columns = {"1", "2"}}, "0-1"},
           {"3 3\n2 3\n1 3\n1 2\n", "`format`", {.format = "metis"}, "1-2 1-3 2-3"}}) {
    EXPECT_THAT(read_as_text(text), HasSubstr(option)) << text;
    EXPECT_EQ(read_as_text(text, "g", options), graph) << text;
  }
  expect_errors({{"a,%b\n%b,c\n", "g:2: this could be a comment or an edge"}});
}

TEST(EdgeList, ADoubtfulHeaderOutsideTheLargestComponentDoesNotMatter) {
  const Source source =
      make_source(parse_graph("who,whom\na,b\nb,c\n", "g"), Component::largest, "g");
  EXPECT_EQ(source.labels, (std::vector<std::string>{"a", "b", "c"}));
}

TEST(EdgeList, OptionsOverrideTheGuessAndAreChecked) {
  EXPECT_EQ(read_as_text("a,b c\nc d,e\n", "g", {.format = "whitespace"}), "a,b-c c-d,e");
  EXPECT_EQ(read_as_text("1 2\n2 3\n", "g.gml", {.format = "Edge-List"}), "1-2 2-3");
  EXPECT_EQ(read_as_text("1 2\n2 3\n", "g", {.header = true}), "2-3");
  EXPECT_EQ(read_as_text("0,1\n0,1\n1,2\n", "g", {.header = true}), "0-1 1-2");
  EXPECT_EQ(read_as_text("from,to,via\n1,2,3\n", "g", {.columns = {"3", "1"}}), "1-3");
  for (const auto& [options, message] : std::vector<std::pair<ReadOptions, std::string>>{
           {{.format = "pajeck"}, "did you mean \"pajek\"?"},
           {{.columns = {"1"}}, "columns must be two"},
           {{.columns = {"0", "1"}}, "count from 1"},
           {{.columns = {"1", "+1"}}, "one column twice"},
           {{.columns = {"1", "5"}}, "g:1: expected two nodes, in columns 1 and 5"},
           {{.columns = {"a", "b"}}, "no header has the columns"},
           {{.header = true, .format = "gml"}, "are for edge lists"}}) {
    EXPECT_THAT(read_as_text("1 2\n", "g", options), HasSubstr(message));
  }
}

}  // namespace
}  // namespace cnrg::testing
