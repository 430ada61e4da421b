#include <gmock/gmock.h>

#include "report/caveats.hpp"
#include "report/findings.hpp"
#include "report/studies.hpp"

namespace cnrg {
namespace {

/// u and v are joined if u + v ≥ n. All degrees differ but for two, so all signatures do.
Graph threshold_graph(Node count) {
  std::vector<Edge> edges;
  for (Node u = 0; u < count; ++u) {
    for (Node v = std::max(u + 1, count - u); v < count; ++v) edges.push_back({u, v});
  }
  return {count, edges};
}

Copying copying_of(const std::vector<Line>& lines, const Graph& source) {
  const Study study = study_of(lines, source);
  return study.copying(study.all("nodes").at(0)->setting);
}

TEST(Copying, OneCopyAmongTheSamplesBarsASettingFromBeingBest) {
  const Study study = study_of({{"a", 2, 0},
                                {"a", 2, 0.5, 0, "edge_overlap", "d", {0.1, 0.9}},
                                {"a", 8, 2},
                                {"a", 8, 0.89, 0, "edge_overlap"},
                                {"b", 2, 3}});
  const Finding finding = judge(study, study.all("gcd"));
  EXPECT_EQ(finding.best.at(0)->setting[Factor::mu], "8");
  EXPECT_EQ(study.copying(study.all("gcd")[0]->setting).evidence,
            "edge_overlap ≥ 0.9 in 1 of 2 samples");
  EXPECT_FALSE(study.copying(finding.next.at(0)->setting).measured);
  EXPECT_EQ(headline(study_of({{"a", 4, 0}, {"a", 4, 1, 0, "edge_overlap"}}), "gcd").outcome,
            "there are only near copies.");
}

TEST(Copying, ReidentifiedCountsOnlyBeyondChance) {
  // 100 distinctive nodes put the threshold at 0.6 + 1.5 / 10.
  const Graph large = threshold_graph(102);
  EXPECT_NE(copying_of({{"a", 4, 0.76, 0, "reidentified"}}, large).evidence, "");
  const Copying below = copying_of({{"a", 4, 0.74, 0, "reidentified"}}, large);
  EXPECT_TRUE(below.measured);
  EXPECT_EQ(below.evidence, "");
  for (const Copying& unclear :
       {copying_of({{"a", 4, 1, 0, "reidentified"}}, threshold_graph(12)),
        copying_of({{"a", 4, 1, 0, "reidentified"}, {"a", 4, 1e5, 0, "edges"}}, large)}) {
    EXPECT_FALSE(unclear.measured);
    EXPECT_EQ(unclear.evidence, "");
  }
}

TEST(Copying, AnUnmeasuredSweepIsNamedOnceUnlessPartOfItIsMeasured) {
  std::vector<Line> lines{{"a[x=1]", 4, 1}, {"a[x=2]", 4, 1}, {"a[x=3]", 4, 1}, {"b", 4, 1}};
  EXPECT_THAT(copying_caveats_html(study_of(lines)), testing::HasSubstr("for a[…], b, so"));
  lines.push_back({"a[x=1]", 4, 0.5, 0, "edge_overlap"});
  EXPECT_THAT(copying_caveats_html(study_of(lines)),
              testing::HasSubstr("for a[x=2], a[x=3], b, so"));
}

TEST(Sweeps, AreOfModelsThatDifferInOneOptionAndLongOnesFeatureTheirEnds) {
  Overview overview;
  for (const double effort : {1, 2}) {
    for (int step = 1; step <= 10; ++step) {
      const std::string label = std::to_string(step) + (effort == 1 ? "a" : "b");
      overview.models.rows.push_back({label, "cnrg_guided", Null()});
      overview.options.rows.push_back({label, "effort", effort});
      overview.options.rows.push_back({label, "max_overlap", step / 10.0});
      overview.options.rows.push_back({label, "scale", 1.0});
    }
  }
  const Models models = read_models(overview);
  const auto sweeps = find_sweeps(models);
  EXPECT_FALSE(sweeps.contains("scale"));
  EXPECT_EQ(sweeps.at("effort").size(), 10);
  const Sweep& second = sweeps.at("max_overlap").at(1);
  EXPECT_EQ(second.name, "cnrg_guided[effort=2]");
  EXPECT_EQ(second.values.at("3b"), 0.3);
  std::string featured;
  for (const auto& [label, model] : models) featured += model.featured ? label : "";
  EXPECT_EQ(featured, "10a10b1a1b");
}

}  // namespace
}  // namespace cnrg
