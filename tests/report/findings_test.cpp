#include "report/findings.hpp"

#include <gmock/gmock.h>

#include "core/random.hpp"
#include "report/scoreboard.hpp"
#include "report/studies.hpp"

namespace cnrg {
namespace {

using testing::HasSubstr;

Finding finding_of(const Study& study) { return judge(study, study.all("gcd")); }

TEST(Findings, ADistantRivalWithAWideIntervalSpoilsTheSeparation) {
  const Study study = study_of({{"a", 4, 1, 0.1}, {"b", 4, 2, 0.1}, {"c", 4, 3, 2}});
  const Finding finding = finding_of(study);
  EXPECT_EQ(finding.best.at(0)->setting[Factor::model], "a");
  EXPECT_EQ(finding.next.at(0)->setting[Factor::model], "b");
  EXPECT_EQ(finding.overlapping, 1);
  EXPECT_FALSE(finding.separated());
}

TEST(Findings, AModelsOwnSettingsAreRivalsOnlyIfItIsAlone) {
  const Study two = study_of({{"a", 4, 1, 0.1}, {"a", 5, 1.05, 0.1}, {"b", 4, 2, 0.1}});
  EXPECT_TRUE(finding_of(two).separated());
  const Study one = study_of({{"a", 4, 1, 0.1}, {"a", 5, 1.05, 0.1}});
  EXPECT_EQ(finding_of(one).overlapping, 1);
}

TEST(Findings, ATieOrASingleRepeatSeparatesNothing) {
  for (const Study& study :
       {study_of({{"a", 4, 0, 0}, {"b", 4, 0, 0}}), study_of({{"a", 4, 1, 0.1}, {"b", 4, 9, -1}}),
        study_of({{"a", 4, 1, 0.1}})}) {
    EXPECT_FALSE(finding_of(study).separated());
  }
}

TEST(Findings, ATieNamesAllAndCallsNoneBest) {
  const Study study = study_of({{"a", 4, 1e-15}, {"b", 4, 0}, {"c", 4, 1}});
  EXPECT_EQ(headline(study, "gcd").outcome, "a and b tie on d.");
  const Scoreboard board = make_scoreboard(study);
  for (const BoardCell& cell : board.columns.at(0).cells) EXPECT_FALSE(cell.best);
  EXPECT_TRUE(finding_of(study_of({{"a", 4, 1}, {"a", 5, 1}})).tied);
  // A model that ties only with itself still wins.
  const Study own = study_of({{"a", 4, 1}, {"a", 5, 1}, {"b", 4, 2}});
  EXPECT_EQ(headline(own, "gcd").outcome, "a is best on d.");
  EXPECT_EQ(finding_of(own).best.size(), 2);
}

TEST(Findings, NoNameDecidesWhoIsBest) {
  Rng rng(1);
  for (int trial = 0; trial < 40; ++trial) {
    std::vector<Line> lines;
    for (const char* name : {"a", "b", "c", "d"}) lines.push_back({name, 4, 1.0 + rng.below(3)});
    const double least = std::ranges::min(lines, {}, &Line::mean).mean;
    const auto lowest = std::ranges::count(lines, least, &Line::mean);
    const Study study = study_of(lines);
    EXPECT_EQ(std::ssize(finding_of(study).best), lowest);
    EXPECT_EQ(finding_of(study).tied, lowest > 1);
    const Scoreboard board = make_scoreboard(study);
    for (std::size_t i = 0; i < lines.size(); ++i)
      EXPECT_EQ(board.columns.at(0).cells[i].best, lowest == 1 && lines[i].mean == least);
  }
}

TEST(Findings, ASteeredWinnerIsMarkedAndTheUnsteeredHaveTheirOwnContest) {
  const Study study = study_of({{"cnrg_guided", 4, 1}, {"cnrg", 4, 2}, {"hrg", 4, 3}});
  EXPECT_EQ(headline(study, "gcd").outcome, "cnrg_guided† is best on d.");
  EXPECT_THAT(headline(study, "gcd").detail, HasSubstr("Among the unsteered, cnrg leads on d."));
  // It names the metric `graphlets`, which stands for all that stores.
  const ModelTraits& guided = study.models().at("cnrg_guided");
  EXPECT_TRUE(guided.steered_to("count_paw"));
  EXPECT_FALSE(guided.steered_to("lambda"));
}

TEST(Findings, AMissingDatasetIsSaidAndReversesNoRanking) {
  // Over all that each has, b would lead by 2 to 5.
  const Study study = study_of({{"a", 4, 1}, {"b", 4, 2}, {"a", 4, 9, 0, "gcd", "e"}});
  EXPECT_EQ(headline(study, "gcd").outcome, "a is best on d.");
  EXPECT_THAT(headline(study, "gcd").detail, HasSubstr("no result for b on e."));
  const BoardColumn column = make_scoreboard(study).columns.at(0);
  EXPECT_EQ(column.cells[0].value, 1);
  EXPECT_TRUE(column.cells[0].best);
  EXPECT_EQ(column.left_out, std::vector<std::string>{"e"});
}

TEST(Study, HoldsAFactorWhereMostResultsAreAndThenAtItsDefault) {
  const Study full = study_of({{"a", 10, 1, 0}, {"a", 5, 1, 0}, {"a", 2, 1, 0}});
  EXPECT_EQ(full.levels(Factor::mu), (std::vector<std::string>{"2", "5", "10"}));
  EXPECT_EQ(full.slice(full.all("gcd"), {Factor::model}).held,
            "leiden, policy random, μ = 5, oversize split");
  const Study partial = study_of({{"a", 4, 1, 0}, {"a", 9, 1, 0}, {"b", 9, 1, 0}, {"c", 2, 1, 0}});
  const Slice slice = partial.slice(partial.all("gcd"), {Factor::model});
  EXPECT_EQ(slice.held, "leiden, policy random, μ = 9, oversize split; but c on d at μ = 2");
  EXPECT_EQ(slice.results.size(), 3);
}

}  // namespace
}  // namespace cnrg
