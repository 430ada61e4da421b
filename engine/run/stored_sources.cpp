#include "run/stored_sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "store/database.hpp"
#include "store/stored_specs.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

/// Higher is likelier to be meant.
using Likeness = int;

Likeness likeness(const StoredSpec& stored, const Spec& spec) {
  const bool own = stored.experiment == spec.name;
  if (spec.text.starts_with(stored.mark())) return 5;
  if (own && stored.latest) return 4;
  if (stored.text == spec.text) return 3;
  return own ? 2 : stored.latest ? 1 : 0;
}

/// As if the stored spec stood where `spec` does.
std::vector<fs::path> files_of(Connection& db, const StoredSpec& stored, const Spec& spec) {
  const std::string folder = (fs::path(stored.path).parent_path() / "").string();
  std::vector<fs::path> files;
  for (const StoredDataset& dataset : stored_datasets(db, stored.id)) {
    if (dataset.path.empty()) continue;
    files.emplace_back(dataset.path);  // for a pattern that is absolute
    if (dataset.path.starts_with(folder))
      files.push_back(spec.path.parent_path() / dataset.path.substr(folder.size()));
  }
  return files;
}

std::vector<fs::path> likeliest_files(Connection& db, const Spec& spec) {
  std::map<Likeness, std::vector<fs::path>, std::greater<>> ranked;
  for (const StoredSpec& stored : stored_specs(db))
    std::ranges::copy(files_of(db, stored, spec),
                      std::back_inserter(ranked[likeness(stored, spec)]));
  return ranked.empty() ? std::vector<fs::path>() : ranked.begin()->second;
}

bool declares(Connection& db, const StoredSpec& stored, const Spec& spec,
              const DatasetSpec& dataset) {
  try {
    const Recall recall{[&](const Spec&) { return files_of(db, stored, spec); }};
    return std::ranges::count(parse_spec(stored.text, spec.path, recall).datasets, dataset) > 0;
  } catch (const InputError&) {
    return false;
  }
}

std::optional<Source> find_source(Connection& db, const Spec& spec, const DatasetSpec& dataset) {
  std::map<Likeness, std::vector<StoredDataset>, std::greater<>> ranked;
  for (const StoredSpec& stored : stored_specs(db)) {
    for (const StoredDataset& found : stored_datasets(db, stored.id)) {
      if (found.name == dataset.name && declares(db, stored, spec, dataset))
        ranked[likeness(stored, spec)].push_back(found);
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

Recall stored_sources(const std::function<std::vector<fs::path>(const Spec&)>& databases) {
  const auto files = [=](const Spec& spec) {
    std::vector<fs::path> found;
    for (const fs::path& path : databases(spec)) {
      if (found.empty() && database_exists(path))
        found = likeliest_files(*open_to_read(path), spec);
    }
    return found;
  };
  const auto graph = [=](const Spec& spec, const DatasetSpec& dataset) {
    std::optional<Source> found;
    for (const fs::path& path : databases(spec)) {
      if (!found && database_exists(path)) found = find_source(*open_to_read(path), spec, dataset);
    }
    return found;
  };
  return {files, graph};
}

}  // namespace cnrg
