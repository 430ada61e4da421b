#include "store/selection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "method/step.hpp"

namespace cnrg {
namespace {

bool is_metric(std::string_view word) {
  return std::ranges::count(metrics(), plain_name(word), &Metric::name) > 0;
}

}  // namespace

const std::vector<std::string>& grid_columns() {
  static const std::vector<std::string> columns = [] {
    std::vector<std::string> names = cell_columns();
    names.insert(names.begin(), "experiment");
    return names;
  }();
  return columns;
}

Condition parse_condition(std::string_view text) {
  const std::size_t sign = text.find('=');
  if (sign == std::string_view::npos ||
      text.substr(0, sign).find_first_of("!<>") != std::string_view::npos) {
    throw InputError(
        fmt::format("{} must be COL=VALUE, as in mu=4 or mu=2,3; for other tests use `cnrg sql`",
                    in_quotes(text)));
  }
  std::vector<std::string> columns = grid_columns();
  columns.emplace_back("metric");
  return {choose_name("column", text.substr(0, sign), columns), std::string(text.substr(sign + 1))};
}

void Selection::allow(const Condition& condition) {
  const std::string column = parse_condition(condition.column + "=").column;
  // What is planned counts too, so that a script works before the first results are in.
  Statement distinct = db_.prepare(
      column == "metric"
          ? "SELECT DISTINCT metric FROM scores UNION SELECT substr(part, 1, instr(part, '@') - 1) "
            "FROM part_sets WHERE part != ''"
          : fmt::format("SELECT DISTINCT {0} FROM planned WHERE {0} IS NOT NULL ORDER BY 1",
                        column));
  std::map<std::string, Value> known;
  std::vector<std::string> names;
  while (distinct.next()) {
    Value value = distinct.value(0);
    known.emplace(names.emplace_back(distinct.text(0)), std::move(value));
  }
  std::vector<Value>& allowed = allowed_[column];
  // A name may itself have a comma, so the whole text is tried first.
  const auto words = known.contains(condition.value)
                         ? std::vector<std::string_view>{condition.value}
                         : split(condition.value, ',');
  for (const std::string_view word : words) {
    if (const auto found = known.find(std::string(word)); found != known.end()) {
      allowed.push_back(found->second);
    } else if (plain_name(word) == "null") {
      allowed.emplace_back();
    } else if (!known.contains(plain_name(word)) &&
               (column != "metric" ? parse_integer(word).has_value() : is_metric(word))) {
      throw InputError(fmt::format("this database has no results with {} {}; it has {}", column,
                                   in_quotes(word), printable(join(names, ", "))));
    } else {
      allowed.push_back(known.at(choose_name(column, word, names)));
    }
    if (column != "metric" || !is_metric(word)) continue;
    for (const Output& output : find_metric(word).outputs)
      allowed.emplace_back(std::string(output.name));
  }
}

void Selection::allow_nulls() {
  for (auto& [column, values] : allowed_) values.emplace_back();
}

Statement Selection::select(const std::string& columns, const std::string& rest) const {
  std::string sql = fmt::format("SELECT {} FROM results WHERE 1", columns);
  for (const auto& [column, values] : allowed_) {
    sql += " AND (" + join(std::vector(values.size(), column + " IS ?"), " OR ") + ")";
  }
  Statement statement = db_.prepare(sql + " " + rest);
  int index = 0;
  for (const auto& [column, values] : allowed_) {
    for (const Value& value : values) statement.bind_value(++index, value);
  }
  return statement;
}

}  // namespace cnrg
