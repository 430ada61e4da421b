#include "store/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/names.hpp"
#include "core/text.hpp"
#include "method/step.hpp"

namespace cnrg {
namespace {

bool is_metric(std::string_view word) {
  return std::ranges::count(metrics(), plain_name(word), &Metric::name) > 0;
}

/// The items of a list. A name may itself have commas, so the longest that is known goes first.
std::vector<std::string> listed_names(std::string_view text,
                                      const std::map<std::string, Value>& known) {
  std::vector<std::string> names;
  for (std::size_t start = 0; start <= text.size();) {
    const auto up_to = [&](std::size_t end) {
      const std::string_view name = text.substr(start, end - start);
      return std::string(known.contains(std::string(name)) ? name : trim(name));
    };
    std::size_t end = std::min(text.find(',', start), text.size());
    for (std::size_t later = end; later <= text.size(); ++later) {
      if ((later == text.size() || text[later] == ',') && known.contains(up_to(later))) end = later;
    }
    names.push_back(up_to(end));
    start = end + 1;
  }
  return names;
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

void check_experiment(Connection& db, const std::string& name) {
  std::vector<std::string> names;
  for (const Row& row : db.query("SELECT name FROM experiments ORDER BY name").rows) {
    if (row[0] == Value(name)) return;
    names.push_back(in_quotes(std::get<std::string>(row[0])));
  }
  throw InputError(fmt::format("{} has no experiment {}; it has {}", db.path().string(),
                               in_quotes(name), names.empty() ? "none" : join(names, ", ")));
}

std::string level_text(const Value& value) {
  if (const auto* number = std::get_if<std::int64_t>(&value)) return std::to_string(*number);
  return is_null(value) ? "null" : printable(std::get<std::string>(value));
}

std::string first_of(std::span<const std::string> items, std::size_t most,
                     std::string_view separator) {
  if (items.size() <= most + 1) return join(items, separator);
  return fmt::format("{}{}and {} more", join(items.first(most), separator), separator,
                     with_commas(items.size() - most));
}

Row Selection::values_of(const Condition& condition) const {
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
  Row allowed;
  for (const std::string& word : listed_names(condition.value, known)) {
    if (const auto found = known.find(word); found != known.end()) {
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
    if (column != "metric") continue;
    for (const std::string& name : names) {
      if (name.starts_with(word + '.')) allowed.emplace_back(name);  // an outside metric's numbers
    }
    if (!is_metric(word)) continue;
    for (const Output& output : find_metric(word).outputs)
      allowed.emplace_back(std::string(output.name));
  }
  return allowed;
}

void Selection::allow(const Condition& condition) {
  const Row values = values_of(condition);
  std::ranges::copy(values, std::back_inserter(allowed_[plain_name(condition.column)]));
}

bool Selection::allows(const std::string& column, const Value& value) const {
  const auto found = allowed_.find(column);
  return found == allowed_.end() || std::ranges::count(found->second, value) > 0;
}

void Selection::allow_nulls() {
  for (auto& [column, values] : allowed_) values.emplace_back();
}

std::optional<std::string> Selection::left_out(const Value& shown) const {
  Selection wider = *this;
  wider.allow_nulls();
  std::set<std::string> names;
  std::vector<std::string> columns;
  std::vector<std::string> remedies;
  for (const auto& [column, values] : allowed_) {
    const bool may_not_apply =
        find_axis(column) != nullptr || column == "model" || column == "sample";
    if (!may_not_apply || allows(column, Null())) continue;
    // Whoever chooses a model misses the grammars' own scores only if they asked for them.
    Statement rows = wider.select(fmt::format("DISTINCT coalesce(model, {})",
                                              allowed_.contains("metric") ? "metric" : "NULL"),
                                  fmt::format("AND {} IS NULL", column));
    bool drops = false;
    while (rows.next()) {
      if (rows.is_null(0) || rows.value(0) == shown) continue;
      names.insert(printable(rows.text(0)));
      drops = true;
    }
    if (!drops) continue;
    columns.push_back(column);
    std::string& remedy = remedies.emplace_back("--where " + column + '=');
    for (const Value& value : values) remedy += level_text(value) + ',';
    remedy += "null";
  }
  if (names.empty()) return std::nullopt;
  return fmt::format("--where leaves out {}, to which {} does not apply; {} keeps {}",
                     first_of(std::vector(names.begin(), names.end()), 30, ", "),
                     join(columns, " or "), join(remedies, " "), names.size() > 1 ? "them" : "it");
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
