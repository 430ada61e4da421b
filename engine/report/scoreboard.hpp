#pragma once

// Models against metrics, averaged over the datasets.

#include <optional>
#include <string>
#include <vector>

#include "report/study.hpp"

namespace cnrg {

struct BoardCell {
  /// A distance, or a statistic's gap from the source's.
  std::optional<double> value{};
  bool steered = false;
  /// From 0 for the lowest to 1 for the highest; empty outside a contest.
  std::optional<double> standing{};
  /// The lowest, with no tie.
  bool best = false;
};

struct BoardColumn {
  enum class Group { copying, size, steered, unsteered };

  std::string metric;
  Group group;
  bool is_gap = false;
  /// One for each model.
  std::vector<BoardCell> cells{};
  /// The datasets on which only some of its models have a value. No mean includes them.
  std::vector<std::string> left_out{};
};

struct Scoreboard {
  /// Each model's result for `nodes` on each of its datasets, which gives its setting there.
  std::vector<Results> models{};
  std::vector<BoardColumn> columns{};
  std::string held{};
};

Scoreboard make_scoreboard(const Study& study);

/// Empty if there are no samples.
std::string scoreboard_html(const Study& study);

}  // namespace cnrg
