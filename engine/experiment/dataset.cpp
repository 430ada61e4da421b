#include "experiment/dataset.hpp"

#include <fmt/format.h>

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

/// The path, unless it is missing and `data` has a file of its name.
fs::path here_or_in(const fs::path& path, const fs::path& data) {
  std::error_code error;
  const bool moved = !data.empty() && path != "-" && !fs::exists(path, error) &&
                     fs::is_regular_file(data / path.filename(), error);
  return moved ? data / path.filename() : path;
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
  if (!dataset.path.empty()) return here_or_in(dataset.path, data);
  if (entry_of(dataset).is_built_in()) return {};
  return find_file(entry_of(dataset), data_folders(data)).value_or(fs::path());
}

bool is_missing(const DatasetSpec& dataset, const fs::path& data) {
  std::error_code error;
  return (!dataset.path.empty() || !entry_of(dataset).is_built_in()) &&
         !fs::exists(file_of(dataset, data), error);
}

EdgeTable read_dataset(const DatasetSpec& dataset, const fs::path& data) {
  ReadOptions options = dataset.options;
  if (const fs::path classes = options.folder / options.classes;
      !options.classes.empty() && here_or_in(classes, data) != classes) {
    options.classes = classes.filename().string();
    options.folder = data;
  }
  if (!dataset.path.empty()) {
    const fs::path file = file_of(dataset, data);
    EdgeTable table = read_graph(file, options);
    if (file != dataset.path) table.notes.push_back("found as " + file.string());
    return table;
  }
  const CatalogEntry& entry = entry_of(dataset);
  const std::string bundled = "configs/graphs/" + entry.file_name();
  if (const auto text = embedded_file(bundled)) return parse_graph(*text, bundled, options);
  return read_graph(find_catalog_file(entry, data), options);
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
