#include "io/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/encoding.hpp"

namespace cnrg {
namespace {

/// How far a quote is followed past its line, so that an unclosed one costs little.
constexpr std::size_t quoted_reach = 1 << 16;

bool is_blank(char c) { return c == ' ' || c == '\t'; }
bool is_visible_ascii(char c) { return c > ' ' && c < 0x7f; }

/// Takes up to 18 digits off the front. Gives -1 if there are none, or a needless 0 leads.
std::int64_t take_digits(std::string_view& text) {
  const std::size_t most = std::min<std::size_t>(text.size(), 18);
  std::int64_t value = 0;
  std::size_t size = 0;
  for (; size < most && text[size] >= '0' && text[size] <= '9'; ++size)
    value = 10 * value + (text[size] - '0');
  if (size == 0 || (size > 1 && text[0] == '0')) return -1;
  text.remove_prefix(size);
  return value;
}

}  // namespace

std::string_view trim_label(std::string_view text) {
  if (text.empty() || (is_visible_ascii(text.front()) && is_visible_ascii(text.back())))
    return text;
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    text = trim(text);
    for (const std::string_view blank : {"\u00a0", "\u200b", "\u202f", "\u3000"}) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

bool starts_with_hashtag(std::string_view text) {
  if (text.size() < 2 || text[0] != '#') return false;
  const auto c = static_cast<unsigned char>(text[1]);
  return c >= 0x80 || c == '_' || (c >= '0' && c <= '9') ||
         ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

std::string as_field(std::string_view text) {
  std::string field(text);
  if (text.find_first_of(" \t,;|\"#%") == std::string_view::npos) return field;
  replace_all(field, "\"", "\"\"");
  return '"' + field + '"';
}

std::string_view RowReader::take_line() {
  const std::string_view line = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  ++lines_taken_;
  return line;
}

bool RowReader::next() {
  while (!rest_.empty()) {
    line_ = take_line();
    line_number_ = lines_taken_;
    const std::string_view content = trim_label(line_);
    if ((content.starts_with('#') && !is_hashtag(content)) || content.starts_with('%')) {
      comments_.push_back({line_number_, content});
      continue;
    }
    fields_.clear();
    unescaped_.clear();
    bad_quote_ = false;
    std::string_view row = dialect_.separator == '\t' ? line_ : content;
    if (row.ends_with(dialect_.terminator)) row.remove_suffix(1);
    dialect_.separator == ' ' ? split_at_blanks(row) : split_at_separator(row);
    padded_width_ = fields_.size();
    while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
    if (!fields_.empty() || dialect_.keeps_blank_rows) return true;
  }
  return false;
}

std::optional<std::pair<std::int64_t, std::int64_t>> RowReader::next_plain_pair() {
  std::string_view rest = rest_;
  const std::int64_t first = take_digits(rest);
  if (first < 0 || rest.empty()) return std::nullopt;
  if (dialect_.separator == ' ' ? !is_blank(rest[0]) : rest[0] != dialect_.separator)
    return std::nullopt;
  rest.remove_prefix(1);
  const std::int64_t second = take_digits(rest);
  if (second < 0 || !rest.starts_with('\n')) return std::nullopt;
  rest_ = rest.substr(1);
  ++lines_taken_;
  return std::pair(first, second);
}

std::size_t RowReader::whole(std::size_t field, std::string_view what, std::size_t least,
                             std::size_t most, std::size_t skip) const {
  if (field >= fields_.size()) fail(fmt::format("{} is missing from {}", what, in_quotes(line_)));
  const std::int64_t value = parse_integer(fields_[field].substr(skip)).value_or(-1);
  const auto count = static_cast<std::size_t>(value);
  if (value >= 0 && count >= least && count <= most) return count;
  fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, least,
                   with_commas(most), in_quotes(fields_[field])));
}

void RowReader::fail(std::string_view what) const {
  throw InputError(file_, std::max<std::size_t>(line_number_, 1), what);
}

void RowReader::split_at_blanks(std::string_view rest) {
  while (!rest.empty()) {
    if (is_blank(rest[0])) {
      rest.remove_prefix(1);
    } else if (rest[0] == '"') {
      take_quoted(rest);
      bad_quote_ |= !rest.empty() && !is_blank(rest[0]);
    } else if (fields_.size() >= 2 && (rest[0] == '#' || rest[0] == '%' || rest[0] == '{') &&
               !is_hashtag(rest)) {
      // NetworkX ends a row with its attributes in braces.
      if (rest[0] == '{') fields_.push_back(rest);
      return;
    } else {
      std::size_t end = 1;
      while (end < rest.size() && !is_blank(rest[end])) ++end;
      const std::string_view field = trim_label(rest.substr(0, end));
      if (!field.empty()) fields_.push_back(field);
      rest.remove_prefix(end);
    }
  }
}

void RowReader::split_at_separator(std::string_view rest) {
  while (true) {
    while (!rest.empty() && is_blank(rest[0]) && rest[0] != dialect_.separator)
      rest.remove_prefix(1);
    const bool quoted = rest.starts_with('"');
    if (quoted) take_quoted(rest);
    std::size_t end = 0;
    while (end < rest.size() && rest[end] != dialect_.separator) ++end;
    const std::string_view plain = trim_label(rest.substr(0, end));
    if (!quoted) fields_.push_back(plain);
    bad_quote_ |= quoted && !plain.empty();
    if (end == rest.size()) return;
    rest.remove_prefix(end + 1);
  }
}

void RowReader::take_quoted(std::string_view& rest) {
  const char* const start = rest.data() + 1;
  bool doubled = false;
  rest.remove_prefix(1);
  while (true) {
    const std::size_t quote = rest.find('"');
    if (quote == std::string_view::npos) {
      // A spreadsheet's cell may hold line breaks.
      if (dialect_.separator == ' ' || rest_.substr(0, quoted_reach).find('"') > quoted_reach) {
        bad_quote_ = true;
        fields_.push_back(std::exchange(rest, {}));
        return;
      }
      rest = take_line();
    } else if (rest.substr(quote).starts_with("\"\"")) {
      doubled = true;
      rest.remove_prefix(quote + 2);
    } else {
      std::string_view field(start, rest.data() + quote - start);
      if (doubled) {
        replace_all(unescaped_.emplace_back(field), "\"\"", "\"");
        field = unescaped_.back();
      }
      fields_.push_back(trim_label(field));
      rest.remove_prefix(quote + 1);
      return;
    }
  }
}

}  // namespace cnrg
