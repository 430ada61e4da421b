#pragma once

// What an experiment asks for, as rows.

#include <map>
#include <span>
#include <string>

#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

struct SpecRow {
  Id id;
  std::string experiment;
  std::string path;
  std::string text;
  /// Of all shards together.
  std::uint64_t jobs;
  std::uint32_t repeats;
};

struct DatasetRow {
  std::string name;
  /// Empty for a graph of the catalog.
  std::string path;
  std::uint64_t seed;
  const SourceGraph& source;
  std::span<const std::string> labels;
  std::string notes;
};

struct CellRow {
  const Step& step;
  /// For each of `cell_columns()`; empty where it does not apply.
  std::vector<std::string> columns;
  Id place;
  std::span<const Metric* const> metrics;
  /// Only a step towards a later generation.
  bool link;
};

/// Such a cell's `stage`.
inline constexpr std::string_view link_stage = "refit";

/// "gcd@1": a metric at its revision, as the `part` of a job.
std::string part_name(const Metric& metric);

/// The spec is its experiment's latest, and has this very text.
bool is_latest(Connection& db, const SpecRow& spec);

/// Those of the branches whose cells are not stored.
std::vector<std::size_t> missing_branches(Connection& db, Id spec,
                                          std::span<const std::size_t> branches);

/// Stores a spec and makes it its experiment's latest. What earlier specs stored stays.
/// Use it within a transaction.
class SpecWriter {
 public:
  SpecWriter(Connection& db, const SpecRow& spec);

  /// The spec was not stored before, or in other words, and so needs its datasets and models.
  bool is_new() const { return new_; }

  void add(const ModelChoice& model);
  void add(const DatasetRow& dataset);
  /// The root comes first.
  void add(std::size_t branch, std::span<const CellRow> cells);

 private:
  Id part_set(std::span<const Metric* const> metrics);

  Connection& db_;
  Id id_;
  bool new_;
  Statement cell_;
  std::map<std::vector<const Metric*>, Id> sets_;
};

/// Records this version and machine, and returns the id that the run's jobs refer to.
Id store_run(Connection& db, const std::string& machine, std::size_t threads);

}  // namespace cnrg
