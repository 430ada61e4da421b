#include "io/long_rows.hpp"

#include <algorithm>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

using Cells = std::vector<std::string>;

bool are_ids(const Cells& row) {
  return std::ranges::all_of(
      row, [](const std::string& cell) { return whole_number(cell).value_or(-1) >= 0; });
}

/// The longer the rows, the less they must have in common to be more than two edges.
bool are_two_ends(const Cells& from, const Cells& to) {
  const std::set<std::string_view> first(from.begin(), from.end());
  const std::set<std::string_view> second(to.begin(), to.end());
  const std::size_t shared =
      std::ranges::count_if(first, [&](std::string_view cell) { return second.contains(cell); });
  // What two edges carry is often the same in both rows, where it would be a loop.
  std::size_t loops = 0;
  for (std::size_t i = 0; i < from.size(); ++i) loops += from[i] == to[i];
  if (!are_ids(from) || !are_ids(to)) return from.size() > 4 && loops == 0 && shared > 2;
  if (from.size() == 4) return loops == 0 && first == second;
  return (from.size() > 7 && 3 * loops < from.size()) ||
         (loops == 0 && (shared > 1 || from[0] == from[1]));
}

/// Pandas numbers the columns in a first row, and may number the rows in a first column.
void drop_pandas_margins(std::vector<Cells>& rows) {
  const std::size_t margin = rows[0][0].empty() ? 1 : 0;
  for (std::size_t at = margin; at < rows[0].size(); ++at) {
    if (rows[0][at] != std::to_string(at - margin)) return;
  }
  if (rows[0].size() < 6) return;
  rows.erase(rows.begin());
  for (Cells& row : rows) row.erase(row.begin(), row.begin() + static_cast<int>(margin));
}

}  // namespace

std::optional<std::string> transposed_edges(std::string_view text, std::string_view file,
                                            Dialect dialect) {
  std::vector<Cells> rows;
  RowReader reader(text, file, dialect);
  while (reader.next()) {
    if (rows.size() == 4 || reader.fields().size() < 4) return std::nullopt;
    rows.emplace_back(reader.fields().begin(), reader.fields().end());
  }
  if (rows.size() == 3) drop_pandas_margins(rows);
  if (rows.size() < 2 || rows[0].size() != rows[1].size()) return std::nullopt;
  if (rows.size() == 2 && are_two_ends(rows[0], rows[1])) {
    std::string lines;
    for (std::size_t i = 0; i < rows[0].size(); ++i)
      lines += as_field(rows[0][i]) + ',' + as_field(rows[1][i]) + '\n';
    return lines;
  }
  const auto is_long = [](const Cells& row) {
    return row.size() >= 12 && are_ids(Cells(row.begin() + 1, row.end()));
  };
  const bool weighted = rows[0].size() > 5 && are_ids(rows[0]) && are_ids(rows[1]) &&
                        rows.size() == 3 && are_two_ends(rows[0], rows[1]);
  if ((!weighted && std::ranges::count_if(rows, is_long) < 2) ||
      rows.back().size() != rows[0].size())
    return std::nullopt;
  reader.fail(
      "these few long rows seem to have an edge in each column; keep only the two rows of ends, or "
      "if each row is one edge, name its ends with `columns`");
}

}  // namespace cnrg
