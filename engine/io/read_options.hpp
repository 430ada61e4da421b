#pragma once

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

  bool operator==(const ReadOptions&) const = default;
};

}  // namespace cnrg
