#include "io/node_groups.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "core/random.hpp"
#include "method/clusterer_choice.hpp"
#include "support/errors.hpp"

namespace cnrg::testing {
namespace {

using LeafSets = std::set<std::set<Node>>;

LeafSets leaf_sets(const std::string& text, Node nodes) {
  std::vector<std::string> labels;
  for (Node v = 0; v < nodes; ++v) labels.push_back(std::to_string(v));
  const Dendrogram tree = dendrogram_of(parse_node_groups(text, "p.txt", labels));
  std::map<TreeNode, std::set<Node>> under;
  for (Node v = 0; v < nodes; ++v) {
    for (TreeNode t = tree.parent(v); t != no_node; t = tree.parent(t)) under[t].insert(v);
  }
  LeafSets sets;
  for (const auto& [t, leaves] : under) sets.insert(leaves);
  return sets;
}

TEST(NodeGroups, APartitionIsReadAsPeopleSaveIt) {
  const LeafSets expected{{0, 2}, {1, 3}, {0, 1, 2, 3}};
  for (const char* text :
       {"0 a\n1 b\n2 a\n3 b\n", "3 -1\n2 7\n1 -1\n0 7.0\n9 7\n0 7\n",
        "\xef\xbb\xbfMy parts\r\n\r\nnode;part\r\n0;Mr Hi\r\n1;x\r\n2;Mr Hi\r\n3;x\r\n",
        "part,node\n1,0\n2,1\n1,2\n2,3\n", ",part\n0.0,1\n1.0,2\n2.0,1\n3.0,2\n",
        ",node,part\n0,1,5\n1,3,5\n2,2,6\n3,0,6\n",                         // pandas
        "\"node\" \"part\"\n\"1\" 1 5\n\"2\" 3 5\n\"3\" 2 6\n\"4\" 0 6\n",  // R
        "Id,Label,modularity_class\n0,Ann,0\n1,Bo,1\n2,Cy,0\n3,Di,1\n"}) {  // Gephi
    EXPECT_EQ(leaf_sets(text, 4), expected) << text;
  }
}

TEST(NodeGroups, AHierarchyMayStartAtEitherEndOrBeRagged) {
  const LeafSets expected{{0, 1}, {2, 3}, {0, 1, 2, 3}, {4, 5}, {0, 1, 2, 3, 4, 5}};
  for (const char* text :
       {"0 a 1\n1 a 1\n2 a 2\n3 a 2\n4 b 1\n5 b 1\n", "0 1 a\n1 1 a\n2 2 a\n3 2 a\n4 3 b\n5 3 b\n",
        "0,a,1\n1,a,1\n2,a,2\n3,a,2\n4,b,NA\n5,b,\n"}) {
    EXPECT_EQ(leaf_sets(text, 6), expected) << text;
  }
}

TEST(NodeGroups, EveryPrefixOfTwoOrMoreNodesIsASubtree) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Rng rng(seed);
    const auto nodes = static_cast<Node>(2 + rng.below(30));
    std::map<std::string, std::set<Node>> with_prefix;
    std::string text;
    for (Node v = 0; v < nodes; ++v) {
      std::string path;
      with_prefix[path].insert(v);
      // Node 0 stops at once, which leaves no doubt about the order of the levels.
      for (auto levels = v == 0 ? 1 : 2 + rng.below(3); levels > 0; --levels)
        with_prefix[path += " p" + std::to_string(rng.below(3))].insert(v);
      text += std::to_string(v) + path + '\n';
    }
    LeafSets expected;
    for (const auto& [prefix, members] : with_prefix) {
      if (members.size() > 1) expected.insert(members);
    }
    EXPECT_EQ(leaf_sets(text, nodes), expected) << text;
  }
}

TEST(NodeGroups, PartsThatLookAlikeGetANote) {
  const std::vector<std::string> labels{"a", "b", "c"};
  EXPECT_THAT(parse_node_groups("a arts\nb Arts\nc law\n", "p.txt", labels).notes,
              ::testing::ElementsAre(::testing::HasSubstr(R"("Arts")")));
}

TEST(NodeGroups, WhatIsNoPartitionIsRefused) {
  for (const auto& [text, cause] : std::map<std::string, std::string>{
           {"1 a\n2 a\n3 b\n", R"(p.txt: the partition misses 1 of the graph's 3 nodes: "0";)"},
           {"", "misses 3 of"},
           {"0 1\n2\n", R"(p.txt:2: the node "2" has no part)"},
           {"0,a\n1,NaN\n2,b\n", R"(p.txt:2: the node "1" has no part)"},
           {"0 a\n1 a\n2 b\n1 b\n", R"(p.txt:4: the node "1" has another part on line 2)"},
           {"0 1 0.25\n1 1 0.25\n2 2 0.5\n", R"("0.25" seems to be a weight)"}}) {
    EXPECT_THAT(error_of([&, &bad = text] { leaf_sets(bad, 3); }), ::testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace cnrg::testing
