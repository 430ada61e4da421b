#pragma once

// Studies made of given numbers, with no database.

#include "report/study.hpp"

namespace cnrg {

struct Line {
  std::string model;
  std::int64_t mu;
  double mean;
  /// Negative for one repeat.
  double margin = 0;
  std::string metric = "gcd";
  std::string dataset = "d";
  /// Each sample's, if not just the mean.
  std::vector<double> values{};
};

/// Each setting also gets `nodes`, and as many `edges` as `source` has unless a line gives them.
inline Overview overview_of(std::vector<Line> lines, const Graph& source = {}) {
  Overview overview;
  const auto edges = static_cast<std::int64_t>(source.edge_count());
  for (const char* name : {"d", "e"})
    overview.datasets.rows.push_back({name, std::int64_t{9}, edges, Id{1}});
  for (const Line& line : std::vector(lines)) {
    lines.insert(lines.begin(),
                 {{line.model, line.mu, 9, 0, "nodes", line.dataset},
                  {line.model, line.mu, static_cast<double>(edges), 0, "edges", line.dataset}});
  }
  for (const auto& [model, mu, mean, margin, metric, dataset, values] : lines) {
    Row row{dataset, "leiden", "random", mu, "split", model, metric};
    overview.values[row] = values.empty() ? std::vector{mean} : values;
    row.insert(row.end(), {std::int64_t{margin < 0 ? 1 : 5}, mean});
    if (margin >= 0) row.insert(row.end(), {margin, mean - margin, mean + margin});
    row.resize(12);
    overview.estimates.rows.push_back(row);
    overview.models.rows.push_back({model, model, Null()});
  }
  return overview;
}

inline Study study_of(const std::vector<Line>& lines, const Graph& source = {}) {
  return {overview_of(lines, source), [source](Id /*id*/) { return Multigraph(source); }};
}

}  // namespace cnrg
