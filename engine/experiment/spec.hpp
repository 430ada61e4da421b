#pragma once

#include <bitset>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cluster/clusterer.hpp"
#include "experiment/dataset.hpp"
#include "experiment/model_choice.hpp"
#include "grammar/extract.hpp"
#include "models/summarizers/summarizer.hpp"

namespace cnrg {

/// Bit i stands for `metrics()[i]`.
using MetricSet = std::bitset<64>;

/// For some of the grid's columns, the values to match. It rules out every job that has all
/// those columns and matches in each.
using Exclusion = std::map<std::string, std::set<std::string>>;

/// One product of axes.
struct Grid {
  std::uint64_t seed = 1;
  std::vector<std::size_t> datasets;  // into `Spec::datasets`
  std::vector<const Clusterer*> clusterers;
  std::vector<const Policy*> policies;
  std::vector<std::uint32_t> mus;
  std::vector<Oversize> oversizes;
  std::uint32_t repeats = 5;
  std::vector<std::size_t> models;  // into `Spec::models`
  std::uint32_t samples = 1;
  MetricSet metrics;
  std::vector<const Summarizer*> summarizers;
  std::vector<Exclusion> exclusions;

  // For errors that show only once the graphs are loaded.
  std::size_t line = 1;
  std::size_t metrics_line = 1;
};

struct Limits {
  std::optional<double> job_seconds;
  std::optional<std::uint64_t> memory_bytes;
};

/// An experiment: the union of its grids.
struct Spec {
  std::filesystem::path path;
  std::string text;
  std::string name;
  std::vector<DatasetSpec> datasets;
  std::vector<std::size_t> dataset_lines;
  std::vector<ModelChoice> models;
  std::vector<Grid> grids;
  Limits limits;
};

inline constexpr std::int64_t count_limit = 1'000'000;  // of repeats, and of samples
inline constexpr std::int64_t mu_limit = 1'000'000;
inline constexpr std::int64_t seed_limit = std::numeric_limits<std::int64_t>::max();

/// Checks the whole spec. Throws `InputError` with a line for each fault.
Spec parse_spec(std::string text, const std::filesystem::path& path);

/// With an `origin`, the file is taken as a copy of that one, for its name and its paths.
Spec read_spec(const std::filesystem::path& path, const std::filesystem::path& origin = {});

/// results/NAME.db, with `suffix` before the extension.
std::filesystem::path default_database(const Spec& spec, std::string_view suffix = "");

}  // namespace cnrg
