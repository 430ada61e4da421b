#include "run/stored_sources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "store/database.hpp"
#include "store/stored_specs.hpp"

namespace cnrg {
namespace {

/// Read as if it stood where `spec` does, so that relative paths compare.
bool declares(const StoredSpec& stored, const Spec& spec, const DatasetSpec& dataset) {
  try {
    return std::ranges::count(parse_spec(stored.text, spec.path).datasets, dataset) > 0;
  } catch (const InputError&) {
    return false;
  }
}

std::optional<Source> find_source(Connection& db, const Spec& spec, const DatasetSpec& dataset) {
  // The likeliest first: an exported spec, then this experiment's, then any latest one.
  std::map<std::array<bool, 3>, std::vector<StoredDataset>, std::greater<>> ranked;
  for (const StoredSpec& stored : stored_specs(db)) {
    for (const StoredDataset& found : stored_datasets(db, stored.id)) {
      const bool own = stored.experiment == spec.name;
      if (found.name == dataset.name && declares(stored, spec, dataset))
        ranked[{stored.text == spec.text && (stored.latest || !own), own, stored.latest}].push_back(
            found);
    }
  }
  if (ranked.empty()) return std::nullopt;
  const std::vector<StoredDataset>& best = ranked.begin()->second;
  for (const StoredDataset& other : best) {
    if (other.source == best[0].source && other.labels == best[0].labels) continue;
    throw InputError(
        fmt::format("the file of {} is missing, and {} holds several graphs of that name; "
                    "give this spec the `name` of the experiment that you mean",
                    in_quotes(dataset.name), db.path().string()));
  }
  Source source = load_source(db, best[0]);
  source.notes.push_back(
      fmt::format("its file is missing, so this is the graph stored in {}", db.path().string()));
  return source;
}

}  // namespace

StandIn stored_sources(std::vector<std::filesystem::path> databases) {
  return [databases = std::move(databases)](const Spec& spec, const DatasetSpec& dataset) {
    std::optional<Source> source;
    for (const std::filesystem::path& path : databases) {
      if (!source && database_exists(path))
        source = find_source(*open_to_read(path), spec, dataset);
    }
    return source;
  };
}

}  // namespace cnrg
