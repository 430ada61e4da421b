#include <fmt/format.h>

#include <map>

#include "core/names.hpp"
#include "core/text.hpp"
#include "experiment/catalog.hpp"
#include "experiment/paths.hpp"
#include "experiment/spec_values.hpp"

namespace cnrg {
namespace {

/// A list, or `from,to` as on the command line.
std::vector<std::string> read_columns(const Yaml& value) {
  std::vector<std::string> columns;
  if (value.kind == Yaml::Kind::list) {
    for (const Yaml& column : value.items()) columns.push_back(column.as_text("a column"));
  } else {
    for (const std::string_view column : split(value.as_text("columns"), ','))
      columns.emplace_back(column);
  }
  if (columns.empty()) value.fail("columns is empty; name two, or remove it");
  return columns;
}

/// One dataset for each file that the pattern matches, called as the file is. Files that have one
/// name are called by their folders too.
std::vector<DatasetSpec> expand_pattern(const Yaml& value, const DatasetSpec& model,
                                        const std::string& pattern,
                                        const std::filesystem::path& folder,
                                        const LostFiles& lost) {
  auto files = matching_files(pattern, folder);
  if (files.empty() && lost) files = matching_paths(pattern, folder, lost());
  if (files.empty())
    value.fail(fmt::format("no file matches {}", in_quotes((folder / pattern).string())));
  if (files.size() > list_limit) value.fail(too_long("datasets"));
  if (files.size() > 1 && !model.name.empty())
    value.fail(fmt::format("{} matches {}, which cannot share a `name`; remove it",
                           in_quotes(pattern), counted(files.size(), "file")));
  std::map<std::string, int> uses;
  for (const auto& file : files) ++uses[name_from_file(file)];
  const auto fixed =
      std::filesystem::path(pattern.substr(0, pattern.find_first_of("*?["))).parent_path();
  std::vector<DatasetSpec> datasets(files.size(), model);
  for (std::size_t i = 0; i < files.size(); ++i) {
    datasets[i].path = files[i];
    if (!model.name.empty()) continue;
    const auto below = std::filesystem::absolute(files[i])
                           .lexically_relative(std::filesystem::absolute(folder / fixed / "."))
                           .parent_path();
    std::string name = name_from_file(files[i]);
    if (uses[name] > 1) name = (below / name).string();
    std::ranges::replace(name, '/', '_');
    datasets[i].name = printable(name);
  }
  return datasets;
}

}  // namespace

std::vector<DatasetSpec> read_dataset_specs(const Yaml& value, const std::filesystem::path& folder,
                                            const LostFiles& lost) {
  if (value.kind != Yaml::Kind::mapping) {
    const std::string word = with_home(read_label(value, "a dataset"));
    if (is_pattern(word, folder)) return expand_pattern(value, {}, word, folder, lost);
    return {name_dataset(word, folder)};
  }
  std::string path;
  DatasetSpec dataset;
  for (const Yaml& item : value.items()) {
    const std::string key = item.known_key(
        std::vector<std::string>{"name", "path", "component", "format", "header", "columns",
                                 "directed", "bipartite", "classes", "weights"});
    if (key == "name") dataset.name = read_label(item, key);
    if (key == "path") path = with_home(read_label(item, key));
    if (key == "component")
      dataset.component = item.locate([&] { return parse_component(item.as_text(key)); });
    if (key == "header") dataset.options.header = item.as_flag(key);
    if (key == "format") dataset.options.format = plain_name(item.as_text(key));
    if (key == "columns") dataset.options.columns = read_columns(item);
    if (key == "directed") dataset.options.directed = item.as_flag(key);
    if (key == "bipartite") dataset.options.bipartite = item.as_flag(key);
    if (key == "weights" && parse_flag(item.as_text(key)) != false)
      dataset.options.weights = read_label(item, key);
    if (key == "classes") {
      dataset.options.classes = with_home(read_label(item, key));
      dataset.options.folder = folder;
    }
    item.locate([&] { check_read_options(dataset.options); });
  }
  if (is_pattern(path, folder)) return expand_pattern(value, dataset, path, folder, lost);
  if (!path.empty()) dataset.path = folder / path;
  if (dataset.name.empty() && dataset.path.empty())
    value.fail("a dataset needs a `name` from the catalog, or a `path`");
  if (dataset.name.empty()) dataset.name = name_from_file(dataset.path);
  if (dataset.path.empty()) {
    dataset.name =
        value.locate([&] { return find_named(catalog(), "dataset", dataset.name).name; });
  }
  return {dataset};
}

}  // namespace cnrg
