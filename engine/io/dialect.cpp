#include "io/dialect.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "io/hashtags.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

constexpr std::size_t voting_rows = 200;

/// A row's vote for the separator that split it.
std::size_t separator_vote(const RowReader& rows, char separator) {
  const Fields& fields = rows.fields();
  if (fields.size() < 2 || rows.has_bad_quote()) return 0;
  if (parse_number(fields[0]) && parse_number(fields[1])) return separator == ' ' ? 6 : 5;
  // Blanks count for least, because labels and titles have them inside.
  if (separator != ' ') return 3;
  // But a comma in what follows the two ends, as in `a b 0,5`, is no separator.
  const std::string_view ends = rows.line().substr(0, rows.line().find_first_of(",;|\t"));
  const bool ends_are_clean =
      fields.size() == 3 && ends.size() > fields[0].size() + fields[1].size() + 2;
  return ends_are_clean && (fields[2].starts_with('{') || is_numeric(fields[2])) ? 4 : 1;
}

Dialect guess_separator(std::string_view text, bool hashtags) {
  Dialect best;
  std::size_t most = 0;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    RowReader rows(text, "", {.separator = separator, .hashtags = hashtags});
    std::size_t votes = 0;
    std::string endings;
    while (endings.size() < voting_rows && rows.next()) {
      votes += separator_vote(rows, separator);
      endings += trim(rows.line()).back();
    }
    if (votes <= most) continue;
    most = votes;
    best = {separator};
    for (const char mark : {';', ','}) {
      const std::size_t count = std::ranges::count(endings, mark);
      if (mark != separator && 2 * count > endings.size()) best.terminator = mark;
    }
  }
  return best;
}

}  // namespace

Dialect guess_dialect(std::string_view text, std::string_view file, char separator) {
  Dialect dialect =
      separator != 0 ? Dialect{separator} : guess_separator(text, !RowReader(text, file).next());
  dialect.hashtags = has_hashtag_nodes(text, file, dialect);
  return dialect;
}

}  // namespace cnrg
