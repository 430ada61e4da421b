#pragma once

// Works out from an edge list's first rows how the whole is laid out.

#include <string>
#include <string_view>
#include <vector>

#include "io/column_names.hpp"
#include "io/read_options.hpp"
#include "io/rows.hpp"

namespace cnrg {

struct SampledRow {
  std::size_t line_number = 0;
  std::string_view line;
  std::vector<std::string> fields;
};

struct Layout {
  Dialect dialect;
  /// The titles and the header, which stand above the first edge.
  std::vector<SampledRow> headings{};
  /// How many columns the header names; 0 without one.
  std::size_t named_width = 0;
  EndColumns columns{0, 1};
};

/// The separator that best splits the first rows.
Dialect guess_dialect(std::string_view text, std::string_view file);

/// Throws `InputError`, naming the option that settles it, where the rows could mean two things.
Layout find_layout(std::string_view text, std::string_view file, const ReadOptions& options,
                   Dialect dialect);

/// The error for a row that could be a heading or an edge.
std::string heading_or_edge(std::string_view line, std::string_view because);

}  // namespace cnrg
