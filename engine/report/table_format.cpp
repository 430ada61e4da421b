#include "report/table_format.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "core/json.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "report/table_layout.hpp"

namespace cnrg {
namespace {

std::string csv_field(const Value& value) {
  std::string text = exact_text(value);
  if (!std::holds_alternative<std::string>(value)) return text;
  // A spreadsheet runs a field that begins like a formula, even in quotes.
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, 1, '\'');
  if (!text.empty() && text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

/// NULL without an interval.
Value margin_of(const Estimate& estimate) {
  return estimate.low ? Value((*estimate.high - *estimate.low) / 2) : Value();
}

std::string format_csv(const Table& table, const TableExtras& extras) {
  std::string text;
  const auto add_line = [&](const Row& row) {
    for (std::size_t column = 0; column < row.size(); ++column)
      text += csv_field(row[column]) + (column + 1 < row.size() ? ',' : '\n');
  };
  Row header(table.columns.begin(), table.columns.end());
  header.insert(header.end(), extras.columns.begin(), extras.columns.end());
  add_line(header);
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    Row row = table.rows[i];
    for (std::size_t column = 0; column < extras.columns.size(); ++column) {
      const Estimate& estimate = extras.estimates[i][column];
      row.push_back(estimate.mean ? Value(*estimate.mean) : Value());
      if (estimate.low)
        row.back() = exact_text(row.back()) + " ± " + exact_text(margin_of(estimate));
    }
    add_line(row);
  }
  return text;
}

std::string format_json(const Table& table, const TableExtras& extras) {
  std::vector<std::string> keys;
  for (const auto& columns : {table.columns, extras.columns}) {
    for (const std::string& column : columns) keys.push_back(json_string(column) + ": ");
  }
  std::string text = "[";
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    std::vector<std::string> items;
    for (const Value& value : table.rows[i])
      items.push_back(keys[items.size()] + json_value(value));
    for (std::size_t column = 0; column < extras.columns.size(); ++column) {
      const Estimate& cell = extras.estimates[i][column];
      items.push_back(keys[items.size()] +
                      (cell.mean
                           ? fmt::format(R"({{"n": {}, "mean": {}, "half_width": {}}})", cell.n,
                                         json_value(*cell.mean), json_value(margin_of(cell)))
                           : "null"));
    }
    text += (i == 0 ? "\n  {" : ",\n  {") + join(items, ", ") + '}';
  }
  return text + (table.rows.empty() ? "]\n" : "\n]\n");
}

}  // namespace

std::string format_text_table(const Table& table) { return plain_table(table, {}); }

std::span<const TableFormat> table_formats() {
  static constexpr std::array<TableFormat, 5> table{{{"table", true, plain_table},
                                                     {"csv", false, format_csv},
                                                     {"json", false, format_json},
                                                     {"markdown", true, markdown_table},
                                                     {"latex", true, latex_table}}};
  return table;
}

const TableFormat& find_table_format(std::string_view name) {
  return find_named(table_formats(), "format", name);
}

std::string exact_text(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return std::to_string(*whole);
  return is_null(value) ? "" : exact_number(std::get<double>(value));
}

std::string json_value(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return json_string(*text);
  const auto* number = std::get_if<double>(&value);
  return is_null(value) || (number != nullptr && !std::isfinite(*number)) ? "null"
                                                                          : exact_text(value);
}

}  // namespace cnrg
