#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace cnrg {

/// Overrides for what the reader would otherwise work out from the file.
struct ReadOptions {
  /// Whether the first row names the columns.
  std::optional<bool> header{};
  /// The two columns that hold an edge's ends: names from the header, or numbers from 1.
  std::vector<std::string> columns{};
  /// A name from `input_formats()`, or empty.
  std::string format{};

  // What to keep besides the edges.
  bool directed = false;
  bool bipartite = false;
  /// A column or an attribute. With "true", or in a format that has just one, the obvious one.
  std::string weights{};
  /// A file of nodes and their classes, or else an attribute of the nodes.
  std::string classes{};
  /// Where that file is looked for.
  std::filesystem::path folder{};
  /// For a graph to be compared with a source that was read so. What it lacks is then no error, and
  /// its weights and classes may have the names that we write.
  bool is_sample = false;

  bool keeps_more() const { return directed || bipartite || !weights.empty() || !classes.empty(); }

  bool operator==(const ReadOptions&) const = default;
};

}  // namespace cnrg
