#include "experiment/spec.hpp"

#include <gmock/gmock.h>

#include "core/text.hpp"
#include "experiment/cell.hpp"
#include "experiment/units.hpp"
#include "support/errors.hpp"

namespace cnrg::testing {
namespace {

using ::testing::HasSubstr;

std::string spec_error(const std::string& text) {
  return error_of([&] { parse_spec(text, "s.yaml"); });
}

std::string levels_of(const Grid& grid) {
  std::vector<std::string> lists;
  for (const Axis& axis : axes()) {
    std::vector<std::string> words;
    for (const Level level : grid.levels[index_of(axis)]) words.push_back(axis.text(level));
    lists.push_back(join(words, " "));
  }
  return join(lists, "; ");
}

TEST(Spec, HasTheDocumentedDefaults) {
  const Spec spec = parse_spec("datasets: karate", "folder/study.yaml");
  EXPECT_EQ(spec.name, "study");
  EXPECT_EQ(default_database(spec), "results/study.db");
  const Grid& grid = spec.grids.at(0);
  EXPECT_EQ(grid.seed, 1U);
  EXPECT_EQ(levels_of(grid), "leiden; greedy_level_dl; 4; split");
  EXPECT_EQ(grid.repeats, 5U);
  EXPECT_EQ(grid.samples, 1U);
  EXPECT_EQ(spec.models.at(0).label, "cnrg");
  EXPECT_EQ(grid.metrics, (std::vector{&find_metric("lambda"), &find_metric("gcd")}));
}

TEST(Spec, ReadsRangesLimitsAndPathsFromItsOwnFolder) {
  const Spec spec = parse_spec(R"(
datasets: [{name: no, path: graphs/a.csv, component: all}, {name: 1e3, path: b.txt}]
mu: [8, 2..4, 010, 3]
limits: {job_time: 10m, memory: 8GiB}
)",
                               "folder/s.yaml");
  EXPECT_EQ(spec.datasets.at(0).name, "no");
  EXPECT_EQ(spec.datasets.at(0).path, "folder/graphs/a.csv");
  EXPECT_EQ(spec.datasets.at(0).component, Component::all);
  EXPECT_EQ(spec.datasets.at(1).name, "1e3");
  EXPECT_EQ(spec.grids.at(0).levels[2], (std::vector{2U, 3U, 4U, 8U, 10U}));
  EXPECT_EQ(spec.limits.job_seconds, 600);
  EXPECT_EQ(spec.limits.memory_bytes, 8ULL << 30);
}

TEST(Spec, EachFaultGetsItsLineAndAWayOut) {
  for (const auto& [line, message] : std::initializer_list<std::pair<std::string, std::string>>{
           {"policies: greedy", R"(s.yaml:2: unknown policy "greedy"; did you mean "greedy_dl"?)"},
           {"polices: random", R"(s.yaml:2: unknown key "polices"; did you mean "policies"?)"},
           {"mu: 3\nmu: 4", R"(s.yaml:3: "mu" is given twice, first on line 2)"},
           {"mu: 1", "s.yaml:2: mu must be a whole number from 2"},
           {"mu: 2.5", "s.yaml:2: mu must be a whole number"},
           {"mu: 10..2", "s.yaml:2: the range \"10..2\" runs backwards; did you mean 2..10?"},
           {"mu:", "s.yaml:2: mu is missing"},
           {"repeats: 0", "s.yaml:2: repeats must be a whole number from 1"},
           {"repeats: [1, 2]", "s.yaml:2: repeats must be a single value"},
           {"clusterers: []", "s.yaml:2: clusterers is empty"},
           {"metrics:\n  - gcd\n  - lamda",
            R"(s.yaml:4: unknown metric "lamda"; did you mean "lambda"?)"},
           {"models: {name: cnrg, size_tolerence: 1}", R"(did you mean "size_tolerance"?)"},
           {"models: [cnrg, {name: cnrg, size_tolerance: 0}]", "give this one its own `label`"},
           {"models: {label: x, command: python3 gen.py}", "so it is a list"},
           {"models: {label: x, command: [gen, {output}]}", "in quotes"},
           {"exclude: {dataset: karte}",
            R"(s.yaml:2: unknown dataset "karte"; did you mean "karate"?)"},
           {"limits: {job_time: soon}", "s.yaml:2: \"soon\" is not a length of time"},
           {"limits: {memory: 8}", "s.yaml:2: \"8\" is not an amount of memory"},
           {"grids: [{seed: 1}, {seed: 2}]", "has two seeds"},
           {"grids: [{name: x}]", "move it to the top level"},
           {"name: \"open\nmu: 3", "s.yaml:2: this quote is never closed"},
           {"---\nmu: 3", "s.yaml:3: a second document"},
           {"mu: [2, 3", "not valid YAML"}}) {
    EXPECT_THAT(spec_error("datasets: [karate]\n" + line + "\n"), HasSubstr(message));
  }
  EXPECT_THAT(spec_error("mu: 3"), HasSubstr("s.yaml:1: no datasets"));
  EXPECT_THAT(spec_error("# nothing"), HasSubstr("s.yaml:1: the spec is empty"));
}

TEST(Spec, AllFaultsAreReportedAtOnceInLineOrder) {
  EXPECT_THAT(spec_error("mu: 1\ndatasets: karat\nrepeats: 0\n"),
              ::testing::MatchesRegex("s.yaml:1: .*\ns.yaml:2: .*\ns.yaml:3: .*"));
}

TEST(Spec, MeansTheSameHoweverItIsSavedOrSpelled) {
  std::string wide = "\xff\xfe";
  const std::string western =
      "name: caf\xe9\r\ndatasets: karate\r\npolicies: local_mdl\r\nmu: 2..3";
  const std::string merged =
      "---\nname: café\ngrids:\n- <<: {datasets: karate, mu: 9}\n  mu: 2 .. 3\n"
      "policies: local_mdl\n...\n";
  const std::string json =
      "{\n\t\"$schema\":\"a\\/b\",\n\t\"name\":\"caf\\u00e9\",\"datasets\":[\"karate\"],\n"
      "\t\"policies\":\"local_mdl\",\"mu\":[2,3]\n}";
  for (const char c : western) wide += {c, '\0'};
  for (const std::string& text : std::vector<std::string>{
           western, wide, "\ufeffname: café\rdatasets: karate\rpolicies: local_mdl\rmu: [3, 2.0]\r",
           "NAME:\u00a0café\nDatasets: KARATE\nPolicies: Local-MDL\nMu: 2-3\n", merged, json}) {
    SCOPED_TRACE(text);
    const Spec spec = parse_spec(text, "s.yaml");
    EXPECT_EQ(spec.name, "café");
    EXPECT_EQ(spec.datasets, std::vector{DatasetSpec{"karate"}});
    EXPECT_EQ(levels_of(spec.grids.at(0)), "leiden; local_mdl; 2 3; split");
    EXPECT_THAT(spec.text, HasSubstr("caf"));  // it is stored as UTF-8
  }
  EXPECT_EQ(parse_spec(R"({"name": "\ud83d\ude00\\ud83d", "datasets": "karate"})", "s").name,
            "😀\\ud83d");
}

TEST(Spec, AnchorsShareValuesAndOwnKeysOutrankMergedOnes) {
  const Spec spec = parse_spec(R"(
datasets:
  - &first {path: a.csv.gz, format: CSV, header: yes, columns: [from, 3]}
  - {<<: [*first, {component: all, header: no}], path: b.csv, columns: "2, 1"}
grids: [{mu: &sizes 5..6}, {mu: *sizes}]
)",
                               "s.yaml");
  EXPECT_EQ(spec.datasets, (std::vector<DatasetSpec>{
                               {"a", "a.csv.gz", Component::largest, {true, {"from", "3"}, "csv"}},
                               {"b", "b.csv", Component::all, {true, {"2", "1"}, "csv"}}}));
  EXPECT_EQ(spec.grids.at(1).levels[2], (std::vector{5U, 6U}));
}

TEST(Spec, WhatWouldBeMisreadIsRefused) {
  for (const auto& [text, message] : std::initializer_list<std::pair<std::string, std::string>>{
           {"mu: 3\nname: \xcd\xee\xe4\xee",
            "s.yaml:2: this line is neither UTF-8 nor Windows-1252"},
           {"mu: 3\nname: é\xe9", "s.yaml:2: this line is neither UTF-8 nor Windows-1252"},
           {"datasets: karate\n\x04mu: 3", "s.yaml:2: remove the control code"},
           {"{datasets: karate}\n,", "s.yaml:2: not valid YAML"},
           {"mu: 3\nMU: 4", "s.yaml:2: \"MU\" is given twice"},
           {"datasets: &a [*a]", "an alias is used inside its own anchor"},
           {"datasets:\n  path: a\n  format: gmll", "s.yaml:3: unknown format \"gmll\""},
           {"datasets:\n  path: a\n  columns: 1", "s.yaml:3: columns must be two"},
           {R"(datasets: {path: "graphs\new.csv"})", "path must not have line breaks"},
           {"datasets: karate\ngrids: [{models: {name: cnrg, size_tolerance: 0}}, {}]",
            "s.yaml:1: two different models are called \"cnrg\""}}) {
    EXPECT_THAT(spec_error(text), HasSubstr(message));
  }
}

TEST(Spec, WhatIsPastALimitIsRefused) {
  const auto list_of = [](std::size_t count, const std::string& item) {
    return '[' + join(std::vector(count, item), ",") + ']';
  };
  std::string aliases = "a0: &a0 x";
  for (int level = 1; level < 12; ++level) {
    const std::string name = 'a' + std::to_string(level);
    aliases += '\n' + name + ": &" + name + ' ' + list_of(10, "*a" + std::to_string(level - 1));
  }
  for (const auto& [text, message] : std::initializer_list<std::pair<std::string, std::string>>{
           {"repeats: 1000000000", "repeats must be a whole number from 1 to 1,000,000"},
           {"repeats: 1000000\nsamples: 1000", "more than 100 million jobs"},
           {"mu: 2..1000000", "mu has more than 10,000 values"},
           {"models: " + list_of(10'001, "cnrg"), "models has more than 10,000 values"},
           {"mu: 2..10000\ngrids: " + list_of(101, "{}"), "more than 1,000,000 values in all"},
           {"mu: " + std::string(40, '['), "nested more than 32 deep"},
           {aliases, "past 64 MiB with its aliases expanded"}}) {
    EXPECT_THAT(spec_error("datasets: karate\n" + text), HasSubstr(message));
  }
}

TEST(Units, ReadTheUsualSpellings) {
  EXPECT_EQ(parse_duration("90"), 90);
  EXPECT_EQ(parse_duration("1h30m"), 5400);
  EXPECT_EQ(parse_duration("01:30:00"), 5400);
  EXPECT_EQ(parse_duration("2 min"), 120);
  EXPECT_EQ(parse_duration("250ms"), 0.25);
  for (const char* bad : {"", "0", "-1s", "1h30", "10x", "m"})
    EXPECT_THROW(parse_duration(bad), InputError) << bad;
  EXPECT_EQ(parse_bytes("500MB"), 500'000'000U);
  EXPECT_EQ(parse_bytes("1.5 GiB"), 1'610'612'736U);
  EXPECT_EQ(parse_bytes("2G"), 2ULL << 30);
  EXPECT_EQ(format_duration(0.25), "0.2 s");
  EXPECT_EQ(format_duration(9000), "2.5 h");
  EXPECT_EQ(format_bytes(1536), "1.5 KiB");
}

}  // namespace
}  // namespace cnrg::testing
