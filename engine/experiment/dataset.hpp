#pragma once

#include <filesystem>
#include <string>

#include "io/read.hpp"
#include "io/source.hpp"

namespace cnrg {

/// Where a graph comes from, and how to read it.
struct DatasetSpec {
  std::string name;
  /// Empty for a graph of the catalog.
  std::filesystem::path path{};
  Component component = Component::largest;
  ReadOptions options{};

  bool operator==(const DatasetSpec&) const = default;
};

/// `mine` for `graphs/mine.csv.gz`.
std::string name_from_file(const std::filesystem::path& file);

/// Takes a user's word as a file in `folder` if there is one, or else as a catalog name.
/// Throws `InputError`, with a suggestion, if it is neither.
DatasetSpec name_dataset(const std::string& word, const std::filesystem::path& folder = {});

/// The file that would be read. Empty for a graph that is built in, or of the catalog and not
/// found.
std::filesystem::path file_of(const DatasetSpec& dataset, const std::filesystem::path& data);

bool is_missing(const DatasetSpec& dataset, const std::filesystem::path& data);

/// The rows of the file. `data` is searched first for a catalog graph, and last for a file that is
/// missing. It may be empty.
EdgeTable read_dataset(const DatasetSpec& dataset, const std::filesystem::path& data);

Source load_dataset(const DatasetSpec& dataset, const std::filesystem::path& data);

}  // namespace cnrg
