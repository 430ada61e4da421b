#include "experiment/dataset.hpp"

#include <fmt/core.h>

#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/catalog.hpp"
#include "experiment/embedded.hpp"
#include "io/archive.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

const CatalogEntry& entry_of(const DatasetSpec& dataset) {
  return find_named(catalog(), "dataset", dataset.name);
}

fs::path find_catalog_file(const CatalogEntry& entry, const fs::path& data) {
  const std::vector<fs::path> folders = data_folders(data);
  if (const auto file = find_file(entry, folders)) return *file;
  const std::vector<std::string> tried(folders.begin(), folders.end());
  throw InputError(fmt::format(
      "{} is not in {}; run `cnrg datasets fetch {}`, or name its folder with --data",
      entry.file_name(), tried.empty() ? "any folder" : join(tried, " or "), entry.name));
}

}  // namespace

std::string name_from_file(const fs::path& file) { return unpacked_name(file).stem().string(); }

DatasetSpec name_dataset(const std::string& word, const fs::path& folder) {
  const fs::path path = folder / word;
  std::error_code error;
  const bool is_file = fs::exists(path, error) && !fs::is_directory(path, error);
  if (const CatalogEntry* entry = catalog_entry(word); entry != nullptr && !is_file)
    return {entry->name};
  if (is_file || word.find_first_of("/.") != std::string::npos) return {name_from_file(path), path};
  throw InputError(unknown_name("dataset", word, names_of(catalog())));
}

fs::path file_of(const DatasetSpec& dataset, const fs::path& data) {
  if (!dataset.path.empty() || entry_of(dataset).is_built_in()) return dataset.path;
  return find_file(entry_of(dataset), data_folders(data)).value_or(fs::path());
}

bool is_missing(const DatasetSpec& dataset, const fs::path& data) {
  std::error_code error;
  return (!dataset.path.empty() || !entry_of(dataset).is_built_in()) &&
         !fs::exists(file_of(dataset, data), error);
}

EdgeTable read_dataset(const DatasetSpec& dataset, const fs::path& data) {
  if (!dataset.path.empty()) return read_graph(dataset.path, dataset.options);
  const CatalogEntry& entry = entry_of(dataset);
  const std::string bundled = "configs/graphs/" + entry.file_name();
  if (const auto text = embedded_file(bundled)) return parse_graph(*text, bundled, dataset.options);
  return read_graph(find_catalog_file(entry, data), dataset.options);
}

Source load_dataset(const DatasetSpec& dataset, const fs::path& data) {
  Source source = make_source(read_dataset(dataset, data), dataset.component,
                              dataset.path.empty() ? dataset.name : dataset.path.string());
  if (dataset.path.empty() && dataset.component == Component::largest) {
    const CatalogEntry& entry = entry_of(dataset);
    if (!entry.matches(source.graph.simple())) {
      source.notes.push_back(fmt::format("this is not the published graph, which has {} and {}",
                                         counted(entry.nodes, "node"),
                                         counted(entry.edges, "edge")));
    }
  }
  return source;
}

}  // namespace cnrg
