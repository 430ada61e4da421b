#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "method/step.hpp"

namespace cnrg {

struct Dataset {
  std::string name;
  const SourceGraph* source = nullptr;
  std::vector<std::string> labels;
  std::vector<std::string> notes;
  /// Its file is missing, and it was taken from a database.
  bool recalled = false;
  /// All that its samples are scored by.
  std::vector<const Metric*> metrics{};
  /// By their places in `Spec::clusterers`, those that it is clustered by, with their files read.
  std::map<std::size_t, Recipe> clusterers{};
};

/// A place in the grid, and the job that fills it. A graph's scores have no cells of their own:
/// `metrics` lists them.
struct Cell : Step {
  const Dataset* dataset = nullptr;
  std::vector<const Metric*> metrics{};
  /// It is only a step towards a later generation, and has no rows in the results.
  bool link = false;
};

/// Adds those that `metrics` lacks.
void add_metrics(std::vector<const Metric*>& metrics, std::span<const Metric* const> more);

/// The cell's value in one of `cell_columns()`; empty where that does not apply.
std::string column_value(const Cell& cell, std::string_view column);

/// Tells apart even the cells that share a job.
Key name_of(const Cell& cell);

/// "karate, leiden, greedy_dl, mu 4, split, repeat 2".
std::string describe(const Cell& cell);

/// Names the cell as a key would, but without the graph's content or any revision. A job that is
/// missing though its place was once filled has had its input changed or its algorithm revised.
Id place_of(const Cell& cell);

}  // namespace cnrg
