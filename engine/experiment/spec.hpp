#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "experiment/dataset.hpp"
#include "method/outside_metric.hpp"
#include "method/step.hpp"

namespace cnrg {

/// For some of the grid's columns, the values to match. It rules out every job that has all
/// those columns and matches in each.
using Exclusion = std::map<std::string, std::set<std::string>>;

/// One product of axes.
struct Grid {
  std::uint64_t seed = 1;
  std::vector<std::size_t> datasets;  // into `Spec::datasets`
  std::array<std::vector<Level>, axis_count> levels;
  std::vector<std::size_t> clusterers;  // into `Spec::clusterers`, beside the levels of that axis
  std::uint32_t repeats = 5;
  std::vector<std::size_t> models;  // into `Spec::models`
  std::uint32_t samples = 1;
  std::vector<const Metric*> metrics;
  std::vector<const Summarizer*> summarizers;
  std::vector<Exclusion> exclusions;

  // For errors that show only once the graphs are loaded.
  std::size_t line = 1;
  std::size_t metrics_line = 1;
  std::size_t clusterers_line = 1;

  /// `start` with each combination of levels on the axes of that stage.
  std::vector<Recipe> recipes(const Recipe& start, Stage stage) const;
};

struct Limits {
  std::optional<double> job_seconds;
  std::optional<std::uint64_t> memory_bytes;

  /// With the time limit running from now.
  Cancel for_job(const std::atomic<bool>& stop) const;
};

/// An experiment: the union of its grids.
struct Spec {
  std::filesystem::path path;
  std::string text;
  std::string name;
  std::vector<DatasetSpec> datasets;
  std::vector<std::size_t> dataset_lines;
  std::map<std::size_t, std::uint64_t> seeds;  // by dataset
  std::vector<ModelChoice> models;
  /// Only those that are more than a name.
  std::vector<ClustererChoice> clusterers;
  std::vector<std::shared_ptr<const OutsideMetric>> metrics;
  std::vector<Grid> grids;
  Limits limits;
};

/// What is remembered of a spec's graphs, for when their files are missing. Each may be empty.
struct Recall {
  /// The paths that they had. Only the spec's name, text and path are known by then.
  std::function<std::vector<std::filesystem::path>(const Spec& spec)> files{};
  std::function<std::optional<Source>(const Spec& spec, const DatasetSpec& dataset)> graph{};
};

/// Checks the whole spec. Throws `InputError` with a line for each fault.
Spec parse_spec(std::string text, const std::filesystem::path& path, const Recall& recall = {});

/// With an `origin`, the file is taken as a copy of that one, for its name and its paths.
Spec read_spec(const std::filesystem::path& path, const std::filesystem::path& origin = {},
               const Recall& recall = {});

/// Throws `InputError` if the spec has a command: a spec from someone else must not run programs
/// unasked. `consent` is what the user is to add.
void refuse_commands(const Spec& spec, std::string_view consent);

/// results/NAME.db, with `suffix` before the extension.
std::filesystem::path default_database(const Spec& spec, std::string_view suffix = "");

}  // namespace cnrg
