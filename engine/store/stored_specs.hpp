#pragma once

// What a database holds of its specs: enough to run them again without their files.

#include <string>
#include <vector>

#include "io/source.hpp"
#include "method/step.hpp"
#include "store/sqlite.hpp"

namespace cnrg {

struct StoredSpec {
  Id id;
  std::string experiment;
  std::string path;
  std::string text;
  bool latest;

  /// The comment that ties an exported copy to this spec, whose text others may share.
  std::string mark() const { return "# The stored spec " + std::to_string(id) + ".\n"; }
};

std::vector<StoredSpec> stored_specs(Connection& db);

/// An experiment's latest, or else the one with that id. Throws `InputError` if there is none.
StoredSpec find_spec(Connection& db, const std::string& name_or_id);

struct StoredDataset {
  std::string name;
  /// As it was read. Empty for a graph of the catalog.
  std::string path;
  Id source;
  Id labels;
};

std::vector<StoredDataset> stored_datasets(Connection& db, Id spec);
Source load_source(Connection& db, const StoredDataset& dataset);

/// Tells a finished job's rows from others in the views. `metric` is empty for a job's own.
std::uint64_t row_mark(Id place, Id source, std::string_view model, std::string_view metric);

/// The marks of the spec's finished jobs.
std::vector<std::uint64_t> row_marks(Connection& db, Id spec);

}  // namespace cnrg
