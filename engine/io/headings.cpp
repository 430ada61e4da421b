#include "io/headings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

using Sample = std::span<const SampledRow>;

bool is_numeric_at(const SampledRow& row, std::size_t column) {
  return column < row.fields.size() && is_numeric(row.fields[column]);
}

/// Pandas calls unnamed columns 0, 1 and so on. That shows above a column without such a number.
bool numbers_the_columns(const SampledRow& row, Sample below) {
  std::size_t unlike = 0;
  for (std::size_t at = 0; at < row.fields.size(); ++at) {
    if (row.fields[at] != std::to_string(at)) return false;
    const bool differs = std::ranges::all_of(below, [&](const SampledRow& other) {
      return other.fields.size() == row.fields.size() && !is_plain_integer(other.fields[at]);
    });
    // Nodes may be numbers on one side, and a first weight may be whole by chance.
    if (differs) unlike += at < 2 || below.size() < 3 || is_numeric(below[0].fields[at]) ? 1 : 2;
  }
  return unlike > 1 && below.size() > 1;
}

/// As `id,gene_a,gene_b` has, or R's `V1 V2`, which leaves the column of row names out.
bool has_twin_words(const SampledRow& row, Sample below) {
  const auto twins = twin_columns(row.fields);
  if (!twins) return false;
  const std::string& name = row.fields[(*twins)[0]];
  const bool is_short = std::ranges::all_of(
      below, [&](const SampledRow& other) { return other.fields.size() == row.fields.size() + 1; });
  if (!is_short && (row.fields.size() < 3 || name.size() < 4)) return false;
  const std::string stem = name.substr(0, std::clamp<std::size_t>(name.size(), 2, 4) - 1);
  return std::ranges::none_of(below, [&](const SampledRow& other) {
    return std::ranges::any_of(other.fields,
                               [&](const std::string& cell) { return cell.starts_with(stem); });
  });
}

/// As `regulator,gene,source` has, if none of its words comes again.
bool has_header_word(const SampledRow& row, Sample below) {
  const auto is_known = [](const std::string& cell) {
    return is_attribute_name(cell) || is_key_name(cell);
  };
  if (row.fields.size() < 3 || below.size() < 3 || std::ranges::none_of(row.fields, is_known))
    return false;
  return std::ranges::none_of(below, [&](const SampledRow& other) {
    return std::ranges::find_first_of(other.fields, row.fields) != other.fields.end();
  });
}

struct HeadingCounter {
  Sample rows;
  std::string_view file;
  Dialect dialect;
  EndColumns columns;
  bool said;

  std::size_t count() const {
    std::size_t count = rows_above_numbers();
    const bool above_numbers = count > 0;
    while (!above_numbers && count < heading_limit && is_title(count)) ++count;
    const bool has_header = above_numbers && rows[count - 1].fields.size() > 1;
    if (count < rows.size() && !has_header && (said || is_header(count))) ++count;
    return count;
  }

  /// How many rows with text for ends stand above rows that have only numbers there.
  std::size_t rows_above_numbers() const {
    const auto is_edge = [&](const SampledRow& row) { return numeric_ends(row, columns) == 2; };
    const std::size_t above = std::ranges::find_if(rows, is_edge) - rows.begin();
    const Sample below = Sample(rows).subspan(above);
    if (below.empty() || above > std::clamp<std::size_t>(below.size(), 2, heading_limit)) return 0;
    for (const SampledRow& row : below) {
      const bool repeats_header = above > 0 && row.fields == rows[above - 1].fields;
      if (row.fields.size() > 1 && !is_edge(row) && !repeats_header) return 0;
    }
    for (const SampledRow& row : Sample(rows).first(above)) {
      const bool half_edge = numeric_ends(row, columns) == 1 && !row.fields[0].empty() &&
                             row.fields.size() == below[0].fields.size();
      if (!half_edge || said) continue;
      if (above > 1) return 0;
      throw InputError(file, row.line_number,
                       heading_or_edge(row.line, "all other nodes are numbers"));
    }
    return above;
  }

  /// A lone field, or a run of words above rows that are all narrower.
  bool is_title(std::size_t at) const {
    if (at + 1 >= rows.size()) return false;
    const SampledRow& row = rows[at];
    if (row.fields.size() == 1) return true;
    return dialect.separator == ' ' && row.fields.size() > 3 && !is_numeric_at(row, 0) &&
           std::ranges::all_of(Sample(rows).subspan(at + 1), [&](const SampledRow& other) {
             return other.fields.size() < row.fields.size();
           });
  }

  /// Pandas leaves the first name empty; otherwise a header shows in a word above numbers.
  bool is_header(std::size_t at) const {
    const SampledRow& row = rows[at];
    const Sample below = Sample(rows).subspan(at + 1);
    if (below.empty()) return false;
    if (row.fields[0].empty() && !below[0].fields[0].empty()) return true;
    if (numbers_the_columns(row, below)) return true;
    if (numeric_ends(row, columns) > 0) return false;
    if (has_twin_words(row, below) || has_header_word(row, below)) return true;
    for (std::size_t column = 0; column < row.fields.size(); ++column) {
      const auto numeric = [&](const SampledRow& other) { return is_numeric_at(other, column); };
      const bool telling = below.size() > 2 || is_attribute_name(row.fields[column]);
      if (telling && !numeric(row) && std::ranges::all_of(below, numeric)) return true;
    }
    return false;
  }
};

}  // namespace

std::size_t numeric_ends(const SampledRow& row, const EndColumns& columns) {
  return std::ranges::count_if(columns, [&](std::size_t at) { return is_numeric_at(row, at); });
}

std::size_t count_headings(Sample rows, std::string_view file, Dialect dialect, EndColumns columns,
                           bool has_header) {
  return HeadingCounter{rows, file, dialect, columns, has_header}.count();
}

std::string heading_note(std::size_t line_number, std::string_view line) {
  return fmt::format("line {} skipped as a heading: {}", line_number, in_quotes(trim(line)));
}

std::string heading_or_edge(std::string_view line, std::string_view because) {
  return fmt::format("{} could be a header or an edge, as {}; set `header` to true or false",
                     in_quotes(trim(line)), because);
}

}  // namespace cnrg
