#include "store/codecs.hpp"

#include <gtest/gtest.h>

#include "cluster/clusterer.hpp"
#include "experiment/dataset.hpp"
#include "grammar/extract.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/replay.hpp"

namespace cnrg::testing {
namespace {

TEST(Blob, ColumnsKeepNumbersOfEveryWidth) {
  Rng rng(1);
  std::vector<std::uint32_t> values{0, 7, 8, ~0U};
  for (int i = 0; i < 2000; ++i)
    values.push_back(static_cast<std::uint32_t>(rng.next()) >> rng.below(32));
  BlobWriter writer(BlobKind::fit);
  writer.column(values);
  writer.column({});
  writer.number(~0ULL);
  const std::string blob = std::move(writer).finish();
  BlobReader reader(blob, BlobKind::fit);
  EXPECT_EQ(reader.column(), values);
  EXPECT_TRUE(reader.column().empty());
  EXPECT_EQ(reader.number(), ~0ULL);
  EXPECT_NO_THROW(reader.finish());
}

TEST(Codecs, ReadBackWhatTheyWrote) {
  Rng rng(2);
  for (int round = 0; round < 40; ++round) {
    const Graph graph = varied_graph(70, rng);
    const Dendrogram tree = cluster(graph, clusterers()[round % clusterers().size()], round);
    const Grammar grammar = Extractor(graph, tree)
                                .extract(policies()[round % policies().size()], 2 + rng.below(8),
                                         round % 4 == 0 ? Oversize::root : Oversize::split, round);
    const Network sample = sample_of("cnrg", grammar, round).graph;
    EXPECT_TRUE(decode_graph(encode_graph(sample)) == sample);
    EXPECT_TRUE(decode_dendrogram(encode_dendrogram(tree)) == tree);
    EXPECT_TRUE(decode_grammar(encode_grammar(grammar, tree), tree, plain(graph)) == grammar);
  }
  const Fit fit{12.5, {{1, 2, 3}, {}}, {-0.25, 1e300}};
  EXPECT_TRUE(decode_fit(encode_fit(fit)) == fit);
  for (const auto& labels : std::vector<std::vector<std::string>>{
           {"5", "70", "9000000000000"}, {"0", "1"}, {"-1", "007", "é,\n"}, {}}) {
    EXPECT_EQ(decode_labels(encode_labels(labels)), labels);
  }
}

TEST(Codecs, ReadBackDirectionSidesClassesAndWeights) {
  Rng rng(5);
  for (Features features = 1; features < 32; ++features) {
    const Network source = varied_network(50, features % 16, rng);
    const Dendrogram tree = cluster(source.simple(), find_clusterer("leiden"), 1);
    const Grammar grammar = grammar_of(source, 2 + rng.below(5));
    EXPECT_TRUE(decode_grammar(encode_grammar(grammar, tree), tree, source) == grammar);
    for (const Network& graph : {source, sample_of("cnrg", grammar, 1).graph})
      EXPECT_TRUE(decode_graph(encode_graph(graph)) == graph);
  }
}

TEST(Codecs, IsolatedNodesSurvive) {
  const Multigraph graph(9, std::vector<Edge>{{2, 3}});
  EXPECT_EQ(decode_graph(encode_graph(graph)).simple().node_count(), 9U);
  EXPECT_EQ(decode_graph(encode_graph(Multigraph())).simple().node_count(), 0U);
}

class StoredGrammar : public ::testing::Test {
 protected:
  const Graph graph = *catalog_graph("karate");
  const Dendrogram tree = cluster(graph, find_clusterer("leiden"), 1);
  const Grammar grammar = Extractor(graph, tree).extract(policies()[0], 4, Oversize::split, 1);
  const std::string blob = encode_grammar(grammar, tree);
};

TEST_F(StoredGrammar, AnyChangedOrMissingByteIsNoticed) {
  for (std::size_t at = 0; at < blob.size(); ++at) {
    std::string changed = blob;
    changed[at] ^= 4;
    EXPECT_THROW(decode_grammar(changed, tree, plain(graph)), DamagedBlob);
    EXPECT_THROW(decode_grammar(blob.substr(0, at), tree, plain(graph)), DamagedBlob);
  }
  EXPECT_THROW(decode_graph(blob), DamagedBlob);
  EXPECT_THROW(decode_grammar(blob, tree, plain(cycle(34))), DamagedBlob);
  EXPECT_THROW(decode_grammar(blob, tree, plain(cycle(9))), DamagedBlob);
}

TEST_F(StoredGrammar, AChangeUnderARightChecksumIsRefusedOrStillAGrammarOfTheGraph) {
  Rng rng(3);
  int refused = 0;
  for (int round = 0; round < 500; ++round) {
    std::string changed = blob.substr(0, blob.size() - 8);
    changed[rng.below(static_cast<std::uint32_t>(changed.size()))] ^=
        static_cast<char>(1 << rng.below(4));
    const std::uint64_t sum = checksum(changed);
    changed.append(reinterpret_cast<const char*>(&sum), sizeof sum);
    try {
      EXPECT_EQ(decode_grammar(changed, tree, plain(graph)).rules, grammar.rules);
    } catch (const DamagedBlob&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 400);
}

TEST(LargeCodecs, AGraphWithItsLabelsTakesAtMostTwoBytesAnEdge) {
  std::vector<std::string> names = paper_graph_names();
  names.insert(names.end(), {"dolphins", "enron"});
  for (const std::string& name : names) {
    if (!catalog_graph(name)) GTEST_SKIP() << name << " is not in CNRG_DATA";
    const Source source = load_dataset({name}, "");
    EXPECT_LE(encode_graph(source.graph).size() + encode_labels(source.labels).size(),
              2 * source.graph.tie_count())
        << name;
    const Network sample = sample_of("cnrg", grammar_of(source.graph), 1).graph;
    EXPECT_LE(encode_graph(sample).size(), 2 * source.graph.tie_count()) << name;
  }
}

TEST(Codecs, TheBundledGraphsTakeAtMostTwoBytesAnEdge) {
  EXPECT_LE(encode_graph(Multigraph(*catalog_graph("karate"))).size(), 2U * 78);
  EXPECT_LE(encode_graph(Multigraph(*catalog_graph("lesmis"))).size(), 2U * 254);
}

}  // namespace
}  // namespace cnrg::testing
