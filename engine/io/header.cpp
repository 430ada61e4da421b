#include "io/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

using Names = std::vector<std::string>;

std::optional<EndColumns> ends_in(const Names& names, const ReadOptions& options) {
  const bool by_name = !options.columns.empty() && !chosen_ends({}, options.columns);
  return by_name ? chosen_ends(names, options.columns) : named_ends(names);
}

/// The number of rows down to a header that names the ends, or 0.
std::size_t named_header_end(const Header& header, const ReadOptions& options) {
  for (std::size_t row = 0; row < std::min(header.rows.size(), heading_limit); ++row) {
    if (ends_in(header.rows[row].fields, options)) return row + 1;
    if (numeric_ends(header.rows[row], header.layout.columns) == 2) break;
  }
  return 0;
}

/// SNAP, NumPy and many databases write the header as a comment, not always with the rows'
/// separator. Takes the last comment that names the ends, or else the last that is as wide.
Names commented_names(std::span<const Comment> comments, Dialect dialect, std::size_t width,
                      const ReadOptions& options) {
  Names found;
  for (const Comment& comment : comments.last(std::min<std::size_t>(comments.size(), 50))) {
    std::string_view text = comment.text;
    text.remove_prefix(std::min(text.find_first_not_of("#% "), text.size()));
    for (const char separator : {dialect.separator, ',', '\t', ' '}) {
      RowReader row(text, "", {separator});
      if (!row.next()) continue;
      Names names(row.fields().begin(), row.fields().end());
      if (names.size() == width + 1 && names[0].ends_with(':')) names.erase(names.begin());
      if (names.size() != width || std::ranges::any_of(names, is_numeric)) continue;
      if (ends_in(names, options) || !ends_in(found, options)) found = std::move(names);
      break;
    }
  }
  return found;
}

/// R puts the numbers of its rows in quotes.
bool have_quoted_row_numbers(std::span<const SampledRow> rows) {
  std::set<std::string_view> seen;
  return std::ranges::all_of(rows, [&](const SampledRow& row) {
    return row.line.starts_with('"') && is_plain_integer(row.fields[0]) &&
           seen.insert(row.fields[0]).second;
  });
}

}  // namespace

Header::Header(std::string_view text, std::string_view file, const ReadOptions& options,
               Dialect dialect)
    : layout{dialect} {
  std::vector<Comment> comments;
  for (RowReader reader(text, file, dialect); rows.size() < sampled_rows && reader.next();) {
    if (rows.empty()) comments = reader.comments();
    rows.push_back(
        {reader.line_number(), reader.line(), {reader.fields().begin(), reader.fields().end()}});
  }
  if (rows.empty()) return;
  const auto numbered = options.columns.empty() ? std::nullopt : chosen_ends({}, options.columns);
  if (numbered) layout.columns = *numbered;

  std::size_t skipped = options.header == false ? 0 : named_header_end(*this, options);
  const bool known = skipped > 0;
  if (!known && options.header != false)
    skipped = count_headings(rows, file, dialect, layout.columns, options.header == true);
  layout.headings.assign(rows.data(), rows.data() + skipped);
  std::size_t width = 0;
  for (const SampledRow& row : body()) width = std::max(width, row.fields.size());

  if (skipped == 0) {
    layout.names = commented_names(comments, dialect, rows[0].fields.size(), options);
    if (layout.names.empty()) layout.names = commented_names(comments, dialect, width, options);
  } else if (const Names& names = rows[skipped - 1].fields; !body().empty()) {
    is_short = names.size() > 1 && std::ranges::all_of(body(), [&](const SampledRow& row) {
                 return row.fields.size() == names.size() + 1;
               });
    if (known || is_short || names.size() == body()[0].fields.size()) layout.names = names;
    if (is_short && have_quoted_row_numbers(body())) {
      layout.names.emplace(layout.names.begin());
      is_short = false;
    }
    if (known || !is_short) layout.named_width = layout.names.size();
  } else if (known) {
    layout.names = names;
  }

  const auto ends = numbered ? numbered : ends_in(layout.names, options);
  named = ends.has_value();
  if (layout.names.size() > 2 && layout.names[0].empty()) layout.columns = {1, 2};
  layout.columns = ends.value_or(layout.columns);
  if (!options.columns.empty() && !named) {
    throw InputError(file, rows[0].line_number,
                     fmt::format("no header has the columns {} and {}; give their numbers",
                                 in_quotes(options.columns[0]), in_quotes(options.columns[1])));
  }
  if (layout.columns[0] == layout.columns[1])
    throw InputError(file, rows[0].line_number,
                     "`columns` names one column twice; give two different ones");
}

}  // namespace cnrg
