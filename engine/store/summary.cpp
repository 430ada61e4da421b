#include "store/summary.hpp"

#include <fmt/format.h>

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
  if (!query.across.empty()) add(choose_name("column", query.across, choices));
  by.emplace_back("metric");
  return by;
}

/// The one value that differences are taken from.
Value reference_of(const Selection& selection, const Condition& versus) {
  if (versus.column == "metric" || versus.column == "repeat") {
    throw InputError(
        "--versus pairs values of one metric within a repeat; choose another column, as in "
        "model=cnrg");
  }
  const Row values = selection.values_of(versus);
  if (values.size() > 1 || is_null(values[0]))
    throw InputError("--versus takes one value to compare with");
  return values[0];
}

Table tabulate(const Groups& groups) {
  Table table{groups.columns, {}};
  table.columns.insert(table.columns.end(), {"n", "mean", "sd", "ci_low", "ci_high"});
  for (const auto& [key, by_repeat] : groups.totals) {
    std::vector<double> values;
    for (const auto& [repeat, total] : by_repeat) values.push_back(total.mean());
    const Estimate result = estimate(values);
    Row& row = table.rows.emplace_back(key);
    row.emplace_back(static_cast<std::int64_t>(result.n));
    for (const auto& number : {result.mean, result.sd, result.low, result.high}) {
      row.emplace_back();
      if (number) row.back() = *number;
    }
  }
  std::ranges::sort(table.rows, ShownOrder());
  return table;
}

}  // namespace

Summary summarize(Connection& db, const SummaryQuery& query) {
  const Transaction snapshot(db, Connection::Access::read);
  const Words by = grouping_columns(query);
  Selection selection(db);
  for (const Condition& condition : query.where) selection.allow(condition);
  for (const std::string& metric : query.metrics) selection.allow({"metric", metric});

  Summary summary;
  const Value reference = query.versus ? reference_of(selection, *query.versus) : Value();
  if (query.versus) summary.difference_from = query.versus->column + '=' + level_text(reference);
  if (auto note = selection.left_out(reference)) summary.warnings.push_back(std::move(*note));
  Groups cells = query.versus ? paired_cells(selection, *query.versus, by, summary.warnings)
                              : read_cells(selection, by);
  const Words uneven = coverage_warnings(cells, by);
  summary.table = tabulate(pool(std::move(cells), by, summary.warnings));
  std::ranges::copy(uneven, std::back_inserter(summary.warnings));
  for (const ExperimentStatus& status : experiment_statuses(db)) {
    const bool used = selection.allows("experiment", status.name) ||
                      summary.difference_from == "experiment=" + level_text(status.name);
    if (!used || status.total.done == status.planned) continue;
    summary.warnings.push_back(
        fmt::format("{} is incomplete: {} of {} are missing ({} failed), so some rows lack repeats "
                    "or parts of a repeat; see n",
                    in_quotes(status.name), with_commas(status.planned - status.total.done),
                    counted(status.planned, "job"), with_commas(status.total.failed)));
  }
  return summary;
}

}  // namespace cnrg
