#include "io/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

using Sample = std::span<const SampledRow>;

constexpr std::size_t sampled_rows = 200;
constexpr std::size_t heading_limit = 8;

/// With a decimal point or a decimal comma.
bool is_numeric(std::string_view field) {
  std::string number(field.substr(0, 64));
  if (const auto comma = number.find(','); comma != std::string::npos) number[comma] = '.';
  return parse_number(number).has_value();
}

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

bool is_numeric_at(const SampledRow& row, std::size_t column) {
  return column < row.fields.size() && is_numeric(row.fields[column]);
}

std::size_t numeric_ends(const SampledRow& row, const EndColumns& columns) {
  return std::ranges::count_if(columns, [&](std::size_t at) { return is_numeric_at(row, at); });
}

class LayoutFinder {
 public:
  LayoutFinder(std::string_view text, std::string_view file, const ReadOptions& options,
               Dialect dialect)
      : file_(file), options_(options), layout_{dialect} {
    RowReader rows(text, file, dialect);
    while (sample_.size() < sampled_rows && rows.next()) {
      if (sample_.empty() && !rows.comments().empty()) last_comment_ = rows.comments().back();
      sample_.push_back(
          {rows.line_number(), rows.line(), {rows.fields().begin(), rows.fields().end()}});
    }
  }

  Layout find() && {
    if (sample_.empty()) return layout_;
    const auto numbered = chosen() ? chosen_ends({}, options_.columns) : std::nullopt;
    if (numbered) layout_.columns = *numbered;
    bool named = options_.header != false && find_named_header();
    if (!named) {
      if (options_.header != false) skipped_ = count_headings();
      named = use_commented_header();
    }
    if (numbered) layout_.columns = *numbered;
    if (chosen() && !numbered && !named) {
      fail(sample_[0], fmt::format("no header has the columns {} and {}; give their numbers",
                                   in_quotes(options_.columns[0]), in_quotes(options_.columns[1])));
    }
    if (!chosen()) {
      refuse_matrix();
      refuse_printed_collection();
      if (!named) refuse_middle_relation();
    }
    if (!chosen() && !named && skipped_ > 0) use_unknown_header(sample_[skipped_ - 1]);
    if (layout_.columns[0] == layout_.columns[1])
      fail(sample_[0], "`columns` names one column twice; give two different ones");
    layout_.headings.assign(sample_.data(), sample_.data() + skipped_);
    return layout_;
  }

 private:
  bool chosen() const { return !options_.columns.empty(); }
  Sample body() const { return Sample(sample_).subspan(skipped_); }

  [[noreturn]] void fail(const SampledRow& row, std::string_view what) const {
    throw InputError(file_, row.line_number, what);
  }

  std::optional<EndColumns> ends_in(std::span<const std::string> names) const {
    const bool by_name = chosen() && !chosen_ends({}, options_.columns);
    return by_name ? chosen_ends(names, options_.columns) : named_ends(names);
  }

  bool find_named_header() {
    for (std::size_t row = 0; row < std::min(sample_.size(), heading_limit); ++row) {
      if (const auto ends = ends_in(sample_[row].fields)) {
        skipped_ = row + 1;
        layout_.columns = *ends;
        layout_.named_width = sample_[row].fields.size();
        pass_row_names();
        return true;
      }
      if (numeric_ends(sample_[row], layout_.columns) == 2) break;
    }
    return false;
  }

  /// R's write.table numbers the rows in a first column that the header leaves out.
  void pass_row_names() {
    const auto has_row_name = [&](const SampledRow& row) {
      return row.fields.size() == layout_.named_width + 1 && row.line.starts_with('"') &&
             is_plain_integer(row.fields[0]);
    };
    if (body().empty() || !std::ranges::all_of(body(), has_row_name)) return;
    for (std::size_t& column : layout_.columns) ++column;
    ++layout_.named_width;
  }

  /// SNAP and NumPy write the header as a comment.
  bool use_commented_header() {
    if (last_comment_.text.empty() || skipped_ > 0) return false;
    RowReader comment(last_comment_.text.substr(1), file_, layout_.dialect);
    if (!comment.next() || comment.fields().size() != sample_[0].fields.size()) return false;
    const auto ends =
        ends_in(std::vector<std::string>(comment.fields().begin(), comment.fields().end()));
    if (ends) layout_.columns = *ends;
    return ends.has_value();
  }

  std::size_t count_headings() const {
    std::size_t count = rows_above_numbers();
    const bool above_numbers = count > 0;
    while (!above_numbers && count < heading_limit && is_title(count)) ++count;
    const bool has_header = above_numbers && sample_[count - 1].fields.size() > 1;
    if (count < sample_.size() && !has_header && (options_.header == true || is_header(count)))
      ++count;
    return count;
  }

  /// How many rows with text for ends stand above rows that have only numbers there.
  std::size_t rows_above_numbers() const {
    const auto is_edge = [&](const SampledRow& row) {
      return numeric_ends(row, layout_.columns) == 2;
    };
    const std::size_t above = std::ranges::find_if(sample_, is_edge) - sample_.begin();
    const Sample below = Sample(sample_).subspan(above);
    if (below.empty() || above > std::clamp<std::size_t>(below.size(), 2, heading_limit)) return 0;
    for (const SampledRow& row : below) {
      const bool repeats_header = above > 0 && row.fields == sample_[above - 1].fields;
      if (row.fields.size() > 1 && !is_edge(row) && !repeats_header) return 0;
    }
    for (const SampledRow& row : Sample(sample_).first(above)) {
      const bool half_edge = numeric_ends(row, layout_.columns) == 1 && !row.fields[0].empty() &&
                             row.fields.size() == below[0].fields.size();
      if (!half_edge || options_.header == true) continue;
      if (above > 1) return 0;
      fail(row, heading_or_edge(row.line, "all other nodes are numbers"));
    }
    return above;
  }

  /// A lone field, or a run of words above rows that are all narrower.
  bool is_title(std::size_t at) const {
    if (at + 1 >= sample_.size()) return false;
    const SampledRow& row = sample_[at];
    if (row.fields.size() == 1) return true;
    return layout_.dialect.separator == ' ' && row.fields.size() > 3 && !is_numeric_at(row, 0) &&
           std::ranges::all_of(Sample(sample_).subspan(at + 1), [&](const SampledRow& other) {
             return other.fields.size() < row.fields.size();
           });
  }

  /// Pandas leaves the first name empty; otherwise a header shows in a word above numbers.
  bool is_header(std::size_t at) const {
    const SampledRow& row = sample_[at];
    const Sample below = Sample(sample_).subspan(at + 1);
    if (below.empty()) return false;
    if (row.fields[0].empty() && !below[0].fields[0].empty()) return true;
    if (numeric_ends(row, layout_.columns) > 0) return false;
    for (std::size_t column = 0; column < row.fields.size(); ++column) {
      const auto numeric = [&](const SampledRow& other) { return is_numeric_at(other, column); };
      const bool telling = below.size() > 2 || is_attribute_name(row.fields[column]);
      if (telling && !numeric(row) && std::ranges::all_of(below, numeric)) return true;
    }
    return false;
  }

  /// Takes the first two columns only if the names give no cause for doubt.
  void use_unknown_header(const SampledRow& header) {
    if (body().empty() || header.fields.size() != body()[0].fields.size()) return;
    std::span<const std::string> names = header.fields;
    layout_.named_width = names.size();
    if (names.size() > 2 && names[0].empty()) {
      layout_.columns = {1, 2};
      names = names.subspan(1);
    }
    if (names.size() < 2 || are_twin_names(names[0], names[1])) return;
    const bool numbers_rows = names.size() > 2 && lower_case(names[0]) == "id";
    if (!numbers_rows && std::ranges::none_of(names.first(2), is_attribute_name) &&
        std::ranges::all_of(names.subspan(2), is_attribute_name)) {
      return;
    }
    fail(header,
         fmt::format("which two columns of {} hold an edge's ends? Name them with `columns`",
                     in_quotes(trim(header.line))));
  }

  /// In `(1, 2)` and `1: 2 3`, the marks would make two nodes of each one.
  void refuse_printed_collection() const {
    const auto is_tuple = [](const SampledRow& row) {
      return row.fields[0].find_first_of("([") == 0 &&
             row.fields[0].find_first_of(")]") == std::string::npos;
    };
    const auto is_keyed = [](const SampledRow& row) { return row.fields[0].ends_with(':'); };
    if (body().size() < 2 ||
        !(std::ranges::all_of(body(), is_tuple) || std::ranges::all_of(body(), is_keyed)))
      return;
    fail(body()[0],
         "these rows look like printed pairs or lists; write one edge a row without brackets "
         "or colons, or if those belong to the labels, name the ends with `columns`");
  }

  /// In `a -> b` and `a knows b`, it is the third column that shares its nodes with the first.
  void refuse_middle_relation() const {
    std::array<std::set<std::string_view>, 3> values;
    for (const SampledRow& row : body()) {
      if (row.fields.size() < 3 || is_numeric(row.fields[1])) return;
      for (std::size_t column = 0; column < 3; ++column) values[column].insert(row.fields[column]);
    }
    if (body().empty()) return;
    const auto is_first = [&](std::string_view value) { return values[0].contains(value); };
    const bool arrow = body()[0].fields[1].find_first_not_of("<-=>") == std::string::npos;
    const bool weighted = values[1].size() > 1 && is_numeric_at(body()[0], 2);
    if (!arrow && (weighted || std::ranges::any_of(values[1], is_first) ||
                   std::ranges::none_of(values[2], is_first)))
      return;
    fail(body()[0],
         "the second column looks like a relation, and not a node; name the ends with `columns`, "
         "as in 1,3");
  }

  /// A square of numbers would pass for a few edges with many weights.
  void refuse_matrix() const {
    const Sample rows = body();
    if (rows.size() < 3) return;
    const std::size_t width = rows[0].fields.size();
    const bool square = sample_.size() == sampled_rows
                            ? width >= rows.size()
                            : width == rows.size() || width == rows.size() + 1;
    if (!square || layout_.named_width > 0) return;
    for (const SampledRow& row : rows) {
      if (row.fields.size() != width) return;
      for (const std::string& field : std::span(row.fields).subspan(1)) {
        const std::int64_t value = whole_number(field).value_or(-1);
        if (width > 5 ? !is_numeric(field) : value != 0 && value != 1) return;
      }
    }
    fail(rows[0],
         "this looks like an adjacency matrix; save it as Matrix Market, or if its rows are edges, "
         "name their ends with `columns`");
  }

  std::string_view file_;
  const ReadOptions& options_;
  Layout layout_;
  std::vector<SampledRow> sample_;
  Comment last_comment_{};  // above the first row
  std::size_t skipped_ = 0;
};

}  // namespace

Dialect guess_dialect(std::string_view text, std::string_view file) {
  Dialect best;
  std::size_t most = 0;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    RowReader rows(text, file, {separator});
    std::size_t votes = 0;
    std::string endings;
    while (endings.size() < sampled_rows && rows.next()) {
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

Layout find_layout(std::string_view text, std::string_view file, const ReadOptions& options,
                   Dialect dialect) {
  return LayoutFinder(text, file, options, dialect).find();
}

std::string heading_or_edge(std::string_view line, std::string_view because) {
  return fmt::format("{} could be a header or an edge, as {}; set `header` to true or false",
                     in_quotes(trim(line)), because);
}

}  // namespace cnrg
