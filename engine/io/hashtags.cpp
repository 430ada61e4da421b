#include "io/hashtags.hpp"

#include <algorithm>
#include <string>
#include <unordered_map>

#include "core/error.hpp"
#include "io/headings.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

/// Where the last line that may start with a hashtag begins, if any does.
std::optional<std::size_t> last_hashtag_line(std::string_view text) {
  std::optional<std::size_t> last;
  for (auto at = text.find('#'); at != std::string_view::npos; at = text.find('#', at + 1)) {
    if ((at > 0 && text[at - 1] != '\n') || !starts_with_hashtag(text.substr(at, 2))) continue;
    const std::string_view start = text.substr(at, 32);
    // `#1 2` is an edge that was commented out, and `#1 #2` is not.
    const bool number = is_numeric(start.substr(1, start.find_first_of(" \t,;|\n") - 1));
    if (!number || start.find('#', 1) < start.find('\n')) last = at;
  }
  return last;
}

}  // namespace

bool has_hashtag_nodes(std::string_view text, std::string_view file, Dialect dialect) {
  const auto last = last_hashtag_line(text);
  if (!last) return false;
  // Most such lines are a header, which should not cost a second reading of a large file.
  text = text.substr(0, *last + std::max<std::size_t>(*last, 1 << 14));
  dialect.hashtags = true;
  std::vector<SampledRow> marked;
  std::unordered_map<std::string, std::size_t> in_plain_rows, in_marked_rows;
  std::size_t width = 0, plain_rows = 0, last_plain = 0;
  bool tagged_nodes = false, words = false;
  for (RowReader rows(text, file, dialect); rows.next();) {
    const Fields& fields = rows.fields();
    if (fields.size() < 2) continue;
    if (rows.line().starts_with('#')) {
      if (is_missing_value(fields[0])) return false;
      marked.push_back({rows.line_number(), rows.line(), {fields.begin(), fields.end()}});
      for (const std::size_t end : {0, 1}) ++in_marked_rows[std::string(fields[end])];
      continue;
    }
    if (++plain_rows <= 2) width = fields.size();
    last_plain = rows.line_number();
    words |= plain_rows > 1 && !is_numeric(fields[0]);
    for (const std::size_t end : {0, 1}) {
      ++in_plain_rows[std::string(fields[end])];
      tagged_nodes |= starts_with_hashtag(fields[end]);
    }
  }
  const SampledRow* edge = nullptr;
  const SampledRow* comment = nullptr;
  for (const SampledRow& row : marked) {
    const std::vector<std::string>& cells = row.fields;
    if (cells.size() != (width > 0 ? width : marked.back().fields.size())) continue;
    const bool recurs = in_marked_rows[cells[0]] > 1 || in_marked_rows[cells[1]] > 1;
    if (tagged_nodes || starts_with_hashtag(cells[1])) return true;
    if (plain_rows == 0 ? recurs
                        : plain_rows == 1 && row.line_number > last_plain && marked.size() > 1)
      return true;
    if (in_plain_rows.contains(cells[0].substr(1))) {
      comment = &row;
    } else if (in_plain_rows.contains(cells[1]) && (words || !is_numeric(cells[1]))) {
      edge = &row;
    }
  }
  if (edge == nullptr || comment == nullptr) return edge != nullptr;
  throw InputError(file, edge->line_number,
                   "this could be a comment or an edge; put its label in double quotes, or a blank "
                   "after the #");
}

}  // namespace cnrg
