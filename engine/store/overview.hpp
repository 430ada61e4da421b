#pragma once

// All that the report reads. Call these within one transaction, so that they agree during a run.

#include <map>
#include <string>

#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

/// A setting with fewer samples is not tested against the source.
inline constexpr std::int64_t fewest_null_samples = 10;

struct Overview {
  std::string spec_path;
  std::string spec_text;
  /// dataset, nodes, edges, seed, file, notes, source_id; the smallest graph first.
  Table datasets;
  /// The `summary` view's rows that have a mean: dataset, the axes, model,
  /// metric, n, mean, sd, ci_low, ci_high.
  Table estimates;
  /// The same columns up to model, and the id of each stored grammar and graph, by repeat and
  /// sample.
  Table products;
  /// model, name, keeps_nodes.
  Table models;
  /// model, option, value.
  Table options;
  /// dataset, metric, value.
  Table sources;
  /// The columns up to metric, then source, n, z, p.
  Table tests;
  /// Each sample's value of what is tested and of what measures copying, by the columns up to
  /// metric.
  std::map<Row, std::vector<double>> values;
  /// Each distinct message, with how many jobs gave it and the first of them.
  Table failures;
  /// Each distinct note, with how many jobs or values have it.
  Table notes;
  /// The runs that did this experiment's jobs.
  Table runs;
};

/// Of the experiment's latest spec.
Overview read_overview(Connection& db, const std::string& experiment);

}  // namespace cnrg
