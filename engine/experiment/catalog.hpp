#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/graph.hpp"

namespace cnrg {

/// A graph that may be named without a path. The rows are in configs/datasets.yaml.
struct CatalogEntry {
  std::string name;
  /// Of the largest component.
  std::size_t nodes = 0;
  std::size_t edges = 0;
  std::string credit;
  /// Empty for a graph that is built into the program.
  std::string url;

  bool is_built_in() const { return url.empty(); }
  std::string file_name() const { return name + ".txt"; }
  std::string published_name() const { return url.substr(url.rfind('/') + 1); }
  bool matches(const Graph& graph) const {
    return graph.node_count() == nodes && graph.edge_count() == edges;
  }
};

std::span<const CatalogEntry> catalog();

/// Null if there is none of that name.
const CatalogEntry* catalog_entry(std::string_view name);

/// Where downloads go. Empty if the environment names no home.
std::filesystem::path cache_folder();

/// Where catalog files are looked for, in order: `data` if not empty, `CNRG_DATA`, and the user's
/// cache folder.
std::vector<std::filesystem::path> data_folders(const std::filesystem::path& data);

/// The entry's file in the first of the folders that has it.
std::optional<std::filesystem::path> find_file(const CatalogEntry& entry,
                                               std::span<const std::filesystem::path> folders);

}  // namespace cnrg
