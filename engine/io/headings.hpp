#pragma once

// Tells titles and a header from edges, where no known name marks them.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/column_names.hpp"
#include "io/rows.hpp"

namespace cnrg {

inline constexpr std::size_t heading_limit = 8;

struct SampledRow {
  std::size_t line_number = 0;
  std::string_view line;
  std::vector<std::string> fields;
};

/// How many of these columns hold a number.
std::size_t numeric_ends(const SampledRow& row, const EndColumns& columns);

/// How many of the first `rows` stand above the edges. With `has_header`, the user has said that
/// one is a header. Throws `InputError` for a row that could be either.
std::size_t count_headings(std::span<const SampledRow> rows, std::string_view file, Dialect dialect,
                           EndColumns columns, bool has_header);

/// The error for a row that could be a heading or an edge.
std::string heading_or_edge(std::string_view line, std::string_view because);

std::string heading_note(std::size_t line_number, std::string_view line);

}  // namespace cnrg
