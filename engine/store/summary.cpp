#include "store/summary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "store/groups.hpp"
#include "store/statistics.hpp"
#include "store/status.hpp"

namespace cnrg {
namespace {

Words grouping_columns(const SummaryQuery& query) {
  Words choices = grid_columns();
  Words by;
  const auto add = [&](const std::string& column) {
    if (column != "metric" && std::ranges::count(by, column) == 0) by.push_back(column);
  };
  for (const std::string& column : query.by.empty() ? choices : Words()) {
    if (column != "repeat" && column != "sample") add(column);
  }
  choices.emplace_back("metric");
  for (const std::string& column : query.by) add(choose_name("column", column, choices));
  if (query.versus) add(query.versus->column);
  by.emplace_back("metric");
  return by;
}

Table tabulate(const Groups& groups, const Words& by) {
  Table table{by, {}};
  table.columns.insert(table.columns.end(), {"n", "mean", "sd", "ci_low", "ci_high"});
  for (const auto& [key, by_repeat] : groups) {
    std::vector<double> values;
    for (const auto& [repeat, value] : by_repeat) values.push_back(value);
    const Estimate result = estimate(values);
    Row& row = table.rows.emplace_back(key);
    row.emplace_back(static_cast<std::int64_t>(result.n));
    for (const auto& number : {result.mean, result.sd, result.low, result.high}) {
      row.emplace_back();
      if (number) row.back() = *number;
    }
  }
  return table;
}

}  // namespace

Groups average_within_repeats(const Selection& selection, const Words& by,
                              std::set<std::string>& pooled) {
  Words others;
  std::string columns = join(by, ", ") + ", repeat, avg(value)";
  for (const std::string& column : grid_columns()) {
    if (column == "repeat" || column == "sample" || std::ranges::count(by, column) > 0) continue;
    others.push_back(column);
    columns += fmt::format(", min({0}) IS NOT max({0}) OR count({0}) NOT IN (0, count(*))", column);
  }
  Statement rows = selection.select(columns, "GROUP BY " + join(by, ", ") + ", repeat");
  const auto width = static_cast<int>(by.size());
  Groups groups;
  while (rows.next()) {
    Row key;
    for (int column = 0; column < width; ++column) key.push_back(rows.value(column));
    ByRepeat& group = groups.try_emplace(groups.end(), std::move(key))->second;
    if (!rows.is_null(width + 1)) group[rows.integer(width)] = rows.real(width + 1);
    for (std::size_t i = 0; i < others.size(); ++i) {
      if (rows.integer(width + 2 + static_cast<int>(i)) != 0) pooled.insert(others[i]);
    }
  }
  return groups;
}

Summary summarize(Connection& db, const SummaryQuery& query) {
  const Transaction snapshot(db, Connection::Access::read);
  const Words by = grouping_columns(query);
  Selection selection(db);
  for (const Condition& condition : query.where) selection.allow(condition);
  for (const std::string& metric : query.metrics) selection.allow({"metric", metric});

  std::set<std::string> pooled;
  Summary summary;
  summary.table =
      tabulate(query.versus ? paired_groups(selection, *query.versus, by, pooled, summary.warnings)
                            : average_within_repeats(selection, by, pooled),
               by);
  if (!pooled.empty()) {
    summary.warnings.push_back("each repeat's value is an average over " +
                               join(Words(pooled.begin(), pooled.end()), ", "));
  }
  for (const ExperimentStatus& status : experiment_statuses(db)) {
    if (status.total.done == status.planned) continue;
    summary.warnings.push_back(
        fmt::format("{} is incomplete: {} of {} are missing ({} failed), so some rows lack repeats "
                    "or parts of a repeat; see n",
                    in_quotes(status.name), with_commas(status.planned - status.total.done),
                    counted(status.planned, "job"), with_commas(status.total.failed)));
  }
  return summary;
}

}  // namespace cnrg
