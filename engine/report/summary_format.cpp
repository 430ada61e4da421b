#include "report/summary_format.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.hpp"
#include "store/groups.hpp"

namespace cnrg {
namespace {

using Crossed = std::map<Row, std::map<Value, Estimate>, ShownOrder>;

std::size_t place_of(const Table& table, std::string_view column) {
  return std::ranges::find(table.columns, column) - table.columns.begin();
}

void erase_column(Table& table, std::size_t column) {
  const auto offset = static_cast<std::ptrdiff_t>(column);
  table.columns.erase(table.columns.begin() + offset);
  for (Row& row : table.rows) row.erase(row.begin() + offset);
}

/// A rival has no setting, so with a column for each model it stands in the row of every setting.
void spread_rivals(Crossed& rows) {
  const auto is_rival = [](const Row& key) { return std::ranges::any_of(key, is_null); };
  for (auto rival = rows.begin(); rival != rows.end();) {
    bool placed = false;
    for (auto row = rows.begin(); is_rival(rival->first) && row != rows.end(); ++row) {
      if (is_rival(row->first) || !alike(row->first, rival->first)) continue;
      row->second.insert(rival->second.begin(), rival->second.end());
      placed = true;
    }
    rival = placed ? rows.erase(rival) : std::next(rival);
  }
}

/// Leaves the other grouping columns in the table, and moves the estimates to `extras`.
void cross(Table& table, const std::string& across, TableExtras& extras) {
  const std::size_t column = place_of(table, across);
  const std::size_t width = place_of(table, "n");
  Crossed rows;
  std::set<Value, ShownOrder> values;
  for (const Row& row : table.rows) {
    Row key(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(width));
    key.erase(key.begin() + static_cast<std::ptrdiff_t>(column));
    rows[key][*values.insert(row[column]).first] = estimate_in(row);
  }
  if (across == "model") spread_rivals(rows);
  table.rows.clear();
  table.columns.resize(width);
  erase_column(table, column);
  for (auto& [key, cells] : rows) {
    table.rows.push_back(key);
    auto& estimates = extras.estimates.emplace_back();
    for (const Value& value : values) estimates.push_back(cells[value]);
  }
  for (const Value& value : values) {
    std::string name = is_null(value) ? "no " + across : exact_text(value);
    // A dataset may be called "model", and no two columns may share a name.
    while (name == "difference_from" || std::ranges::count(table.columns, name) > 0 ||
           std::ranges::count(extras.columns, name) > 0)
      name.insert(0, across + '=');
    extras.columns.push_back(name);
  }
}

/// Takes out of the first `width` columns those that tell no rows apart, and returns them as
/// "name: value" pairs. With `but_rivals`, a setting that all the grammars share goes too.
std::string take_constant_columns(Table& table, std::size_t width, bool but_rivals) {
  Words pairs;
  for (std::size_t column = width; column-- > 0 && !table.rows.empty();) {
    std::set<Value> values;
    for (const Row& row : table.rows) values.insert(row[column]);
    if (but_rivals && table.columns[column] != "model" && values.size() > 1) values.erase(Null());
    if (values.size() > 1 || table.columns[column] == "metric") continue;
    if (const Value& only = *values.begin(); !is_null(only))
      pairs.insert(pairs.begin(), table.columns[column] + ": " + level_text(only));
    erase_column(table, column);
  }
  return join(pairs, ", ");
}

std::string repeats_text(const TableExtras& extras) {
  std::set<std::size_t> counts;
  for (const auto& row : extras.estimates) {
    for (const Estimate& cell : row) counts.insert(cell.n);
  }
  counts.erase(0);
  if (counts.empty()) return "repeats";
  return (counts.size() > 1 ? fmt::format("{} to ", *counts.begin()) : "") +
         counted(*counts.rbegin(), "repeat");
}

}  // namespace

std::string format_summary(const Summary& summary, const std::string& across,
                           const TableFormat& format) {
  Table table = summary.table;
  TableExtras extras;
  const bool paired = !summary.difference_from.empty();
  if (!across.empty()) cross(table, across, extras);
  if (!format.for_people) {
    if (paired) {
      table.columns.emplace_back("difference_from");
      for (Row& row : table.rows) row.emplace_back(summary.difference_from);
    }
    return format.format(table, extras);
  }

  const bool terminal = format.name == "table";
  if (paired) extras.caption = "paired differences from " + summary.difference_from;
  if (!across.empty()) {
    const bool names_models = place_of(table, "model") < table.columns.size();
    const std::string shared = take_constant_columns(table, table.columns.size(), names_models);
    extras.context = fmt::format("{}{}by {}: mean ± half the 95% interval, over {}", shared,
                                 shared.empty() ? "" : "; ", across, repeats_text(extras));
  } else if (terminal) {
    // What is the same in every row is said once, so that the rest fits a terminal.
    extras.context = take_constant_columns(table, place_of(table, "n"), false);
    extras.caption = (paired ? extras.caption : "means") + " over n repeats, with 95% intervals";
  }
  return format.format(table, extras);
}

}  // namespace cnrg
