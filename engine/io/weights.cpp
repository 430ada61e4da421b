#include "io/weights.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"
#include "io/labels.hpp"

namespace cnrg {
namespace {

/// NetworkX writes `{'weight': 2.5, ...}` after the ends. Empty if it lacks the name.
std::string_view dictionary_value(std::string_view line, std::string_view name) {
  const std::string key = fmt::format("'{}':", name);
  const std::size_t at = line.find(key);
  if (at == std::string_view::npos) return {};
  line.remove_prefix(at + key.size());
  return trim(line.substr(0, line.find_first_of(",}")));
}

}  // namespace

std::optional<double> parse_weight(std::string_view text) {
  std::string pointed(trim_label(text.substr(0, 400)));
  if (pointed.starts_with("−")) pointed.replace(0, std::string_view("−").size(), "-");
  if (const std::size_t comma = pointed.find(','); comma != std::string::npos) pointed[comma] = '.';
  const auto value = parse_number(pointed);
  return value ? usable_weight(*value) : std::nullopt;
}

std::optional<double> usable_weight(double value) {
  // Adding 0 makes -0 the same weight as 0.
  return std::abs(value) <= 1e100 ? std::optional(value + 0.0) : std::nullopt;
}

std::string not_a_weight(std::string_view text) {
  if (trim(text).empty()) return "this edge has no weight; give it one, or remove it";
  return fmt::format("the weight {} is not a number{}; mend it, or choose other `weights`",
                     in_quotes(text), parse_number(text) ? " under 1e100" : "");
}

bool is_unnamed(std::string_view weights) { return parse_flag(weights) || parse_integer(weights); }

std::optional<std::size_t> named_weight_column(std::span<const std::string> names,
                                               std::size_t width, const ReadOptions& options) {
  const std::vector<std::string> twice(2, options.weights);
  const auto found = options.weights.empty() ? std::nullopt : chosen_ends(names, twice);
  return found && (*found)[0] < width ? std::optional((*found)[0]) : std::nullopt;
}

void WeightColumn::start(const RowReader& rows) {
  const Fields& fields = rows.fields();
  const std::vector<std::string>& names = layout_.names;
  width_ = fields.size();
  const auto is_end = [&](std::size_t at) { return std::ranges::count(layout_.columns, at) > 0; };
  column_ = named_weight_column(names, std::max(rows.padded_width(), names.size()), options_);
  if (column_ && is_end(*column_) && !options_.is_sample) {
    rows.fail(fmt::format(
        "column {} holds an end of each edge, and no weights; choose other `weights` or `columns`",
        *column_ + 1));
  }
  if (column_ && !is_end(*column_)) return;
  column_.reset();
  const std::size_t next = std::ranges::max(layout_.columns) + 1;
  const bool dictionary = next < width_ && fields[next].starts_with('{');
  const bool obvious = options_.is_sample || parse_flag(options_.weights) ||
                       (names.empty() && options_.weights == "weight");
  for (std::size_t at = 0; obvious && !column_ && at < names.size(); ++at) {
    if (!is_end(at) && is_weight_name(names[at])) column_ = at;
  }
  if (!column_ && next < width_ && (obvious || dictionary)) column_ = next;
}

std::string_view WeightColumn::cell_of(const RowReader& rows) const {
  const Fields& fields = rows.fields();
  if (*column_ >= fields.size()) return {};
  if (fields[*column_].starts_with('{'))
    return dictionary_value(rows.line(),
                            is_unnamed(options_.weights) ? "weight" : options_.weights);
  // An unquoted decimal comma makes a row wider than its header, or than a row with a whole weight.
  const std::size_t usual = layout_.named_width > 0 ? layout_.named_width : width_;
  if (layout_.dialect.separator == ',' &&
      (fields.size() > usual || (layout_.named_width == 0 && fields.size() < usual)) &&
      is_plain_integer(fields[*column_])) {
    rows.fail(
        "this row has another number of fields, so a decimal comma may have split a weight; write "
        "the weights with points");
  }
  return fields[*column_];
}

void WeightColumn::see_marks(std::string_view cell, std::size_t line) {
  first_.record(line, cell);
  const std::size_t comma = cell.find(',');
  if (comma == std::string_view::npos)
    return (cell.find('.') == std::string_view::npos ? bare_ : point_).record(line, cell);
  const std::size_t start = cell.find_first_not_of("+-");
  const bool may_group =
      cell.size() == comma + 4 && comma - start <= 3 && cell[start] != '0' && comma > start;
  (may_group ? grouping_comma_ : decimal_comma_).record(line, cell);
}

void WeightColumn::read(const RowReader& rows, EdgeTable& table) {
  if (width_ == 0) start(rows);
  if (!column_) return;
  const std::string_view cell = cell_of(rows);
  const auto weight = parse_weight(cell);
  if (!weight) rows.fail(not_a_weight(cell));
  see_marks(cell, rows.line_number());
  table.weights.push_back(*weight);
}

void WeightColumn::finish(EdgeTable& table, std::string_view file) const {
  if (!column_) return;
  const Sighting& comma = decimal_comma_ ? decimal_comma_ : grouping_comma_;
  if (comma && (point_ || (bare_ && !decimal_comma_))) {
    throw InputError(
        file, comma.line_number,
        fmt::format("beside {}, the comma in the weight {} may group thousands; write the weights "
                    "with decimal points only",
                    in_quotes(point_ ? point_.text : bare_.text), in_quotes(comma.text)));
  }
  table.notes.push_back(fmt::format("weights from column {}{}, so the first is {}", *column_ + 1,
                                    comma ? " with decimal commas" : "", first_.text));
}

}  // namespace cnrg
