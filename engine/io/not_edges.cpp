#include "io/not_edges.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "io/labels.hpp"

namespace cnrg {

void refuse_printed_collection(std::span<const SampledRow> rows, std::string_view file) {
  const auto is_tuple = [](const SampledRow& row) {
    return row.fields[0].find_first_of("([") == 0 &&
           row.fields[0].find_first_of(")]") == std::string::npos;
  };
  const auto is_keyed = [](const SampledRow& row) { return row.fields[0].ends_with(':'); };
  if (rows.size() < 2 ||
      !(std::ranges::all_of(rows, is_tuple) || std::ranges::all_of(rows, is_keyed)))
    return;
  throw InputError(
      file, rows[0].line_number,
      "these rows look like printed pairs or lists; write one edge a row without brackets "
      "or colons, or if those belong to the labels, name the ends with `columns`");
}

void refuse_matrix(std::span<const SampledRow> rows, std::string_view file, bool more) {
  if (rows.size() < 3) return;
  const std::size_t width = rows[0].fields.size();
  const bool square =
      more ? width >= rows.size() : width == rows.size() || width == rows.size() + 1;
  if (!square) return;
  for (const SampledRow& row : rows) {
    if (row.fields.size() != width) return;
    for (const std::string& field : std::span(row.fields).subspan(1)) {
      const std::int64_t value = whole_number(field).value_or(-1);
      if (width > 5 ? !is_numeric(field) : value != 0 && value != 1) return;
    }
  }
  throw InputError(
      file, rows[0].line_number,
      "this looks like an adjacency matrix; save it as Matrix Market, or if its rows are edges, "
      "name their ends with `columns`");
}

}  // namespace cnrg
