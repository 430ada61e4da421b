#include "experiment/plan.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "experiment/shard.hpp"
#include "support/errors.hpp"

namespace cnrg::testing {
namespace {

std::uint64_t jobs_of(const std::string& text) {
  return Plan(parse_spec(text, "s.yaml"), "").job_count();
}

std::set<Key> keys_of(const std::string& text) {
  const Plan plan(parse_spec(text, "s.yaml"), "");
  std::set<Key> keys;
  for (const Branch& branch : plan.branches()) {
    for (const Job& job : plan.jobs(branch)) EXPECT_TRUE(keys.insert(job.cell.key).second);
  }
  return keys;
}

TEST(Plan, IsTheProductOfTheAxesWithSharedWorkOnce) {
  const std::string grid =
      "datasets: [karate, lesmis]\nclusterers: [leiden, random]\npolicies: [random, greedy_dl, "
      "local_mdl]\nmu: 2..5\nrepeats: 3\n";
  // 12 dendrograms, each with 12 grammars, each with 2 graphs, each with 2 scores.
  EXPECT_EQ(jobs_of(grid + "samples: 2"), 12U + 144 + 288 + 576);
  EXPECT_EQ(jobs_of(grid + "models: []"), 12U + 144);
  // A rival is fitted once for each dataset and repeat, whatever the grammar's axes.
  EXPECT_EQ(jobs_of(grid + "models: erdos_renyi\nsamples: 2"), 12U + 144 + 6 + 12 + 24);
}

TEST(Plan, AnExclusionRulesOutOnlyTheJobsThatHaveItsColumns) {
  const std::string grid = "datasets: [karate, lesmis]\nmu: [3, 4]\nrepeats: 1\n";
  EXPECT_EQ(jobs_of(grid), 2U + 4 + 4 + 8);
  EXPECT_EQ(jobs_of(grid + "exclude: {dataset: lesmis, clusterer: leiden}"), 1U + 2 + 2 + 4);
  EXPECT_EQ(jobs_of(grid + "exclude: {dataset: lesmis, mu: 3..4}"), 1U + 2 + 2 + 4);
  EXPECT_EQ(jobs_of(grid + "exclude: {model: cnrg, mu: 3}"), 2U + 4 + 2 + 4);
  EXPECT_EQ(jobs_of(grid + "exclude: [{dataset: lesmis, metric: gcd}]"), 2U + 4 + 4 + 6);
  EXPECT_THAT(error_of([&] { jobs_of(grid + "exclude: {clusterer: leiden}"); }),
              ::testing::HasSubstr("rules out every job"));
}

TEST(Plan, GridsMakeAUnion) {
  // μ = 4 is in both, and gets both metrics.
  EXPECT_EQ(jobs_of("datasets: karate\nrepeats: 1\ngrids:\n- {mu: [3, 4], metrics: gcd}\n- {mu: "
                    "[4, 5], metrics: lambda}"),
            1U + 3 + 3 + 4);
  EXPECT_EQ(
      jobs_of(
          "models: []\ngrids:\n- {datasets: karate, repeats: 2}\n- {datasets: lesmis, repeats: 3}"),
      10U);
}

TEST(Plan, NamesAndLabelsDoNotMakeNewJobs) {
  EXPECT_EQ(
      keys_of("datasets: karate\nmodels: [cnrg, {name: cnrg, label: again, size_tolerance: 5%}]"),
      keys_of("name: other\ndatasets: karate"));
}

TEST(Keys, ChangeWithEveryParameter) {
  const std::string base = "datasets: karate\nrepeats: 1\n";
  const std::set<Key> before = keys_of(base);
  for (const auto& [change, shared] : std::initializer_list<std::pair<std::string, std::ptrdiff_t>>{
           {"seed: 2", 0},
           {"clusterers: louvain", 0},
           {"policies: random", 1},
           {"mu: 5", 1},
           {"oversize: root", 1},
           {"models: {name: cnrg, size_tolerance: 0.1}", 2},
           {"samples: 3", 3},
           {"metrics: degree_ks", 3}}) {
    EXPECT_EQ(std::ranges::count_if(keys_of(base + change),
                                    [&](const Key& key) { return before.contains(key); }),
              shared)
        << change;
  }
  ModelChoice model = choose_model("chung_lu");
  Step first{.model = &model};
  Step second = first;
  first.advance(Stage::fit);
  ++model.generator.revision;
  second.advance(Stage::fit);
  EXPECT_NE(first.key, second.key);
}

TEST(Plan, GoesRepeatByRepeat) {
  const Plan plan(parse_spec("datasets: [karate, lesmis]\nclusterers: [leiden, random]", "s.yaml"),
                  "");
  ASSERT_EQ(plan.branches().size(), 20U);
  for (std::size_t i = 0; i < 20; ++i) EXPECT_EQ(plan.branches()[i].repeat, i / 4 + 1);
}

TEST(Shards, TakeEachBranchOnceAndBalanceTheCost) {
  const Plan plan(
      parse_spec("datasets: [karate, lesmis]\nclusterers: [leiden, spectral]\nrepeats: 10",
                 "s.yaml"),
      "");
  std::multiset<std::size_t> all;
  std::vector<double> loads;
  for (const auto& shard : split_into_shards(plan, 3)) {
    all.insert(shard.begin(), shard.end());
    loads.push_back(
        std::accumulate(shard.begin(), shard.end(), 0.0,
                        [&](double sum, std::size_t branch) { return sum + plan.cost(branch); }));
  }
  EXPECT_EQ(all.size(), 40U);
  EXPECT_EQ(std::set(all.begin(), all.end()).size(), 40U);
  EXPECT_LT(std::ranges::max(loads), 1.05 * std::ranges::min(loads));
  for (const char* bad : {"0/3", "4/3", "1", "1/2/3", "a/b"})
    EXPECT_THROW(parse_shard(bad), InputError) << bad;
}

}  // namespace
}  // namespace cnrg::testing
