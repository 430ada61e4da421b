#include "store/status.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "core/text.hpp"
#include "store/database.hpp"
#include "store/plans.hpp"

namespace cnrg {
namespace {

constexpr std::size_t failures_shown = 20;

void print_experiment(const ExperimentStatus& status) {
  Table table{{"stage", "done", "failed", "skipped", "left"}, {}};
  const auto add = [&](std::string_view stage, const JobCounts& counts) {
    Row& row = table.rows.emplace_back(1, std::string(stage));
    for (const std::uint64_t count : {counts.done, counts.failed, counts.skipped, counts.left})
      row.emplace_back(static_cast<std::int64_t>(count));
  };
  std::vector stages(stage_names.begin(), stage_names.end());
  stages.insert(stages.end() - 2, link_stage);
  for (const std::string_view stage : stages) {
    if (const auto found = status.stages.find(std::string(stage)); found != status.stages.end())
      add(stage, found->second);
  }
  add("all", status.total);
  print(fmt::format("{}: {} of {} done\n\n{}", printable(status.name),
                    with_commas(status.total.done), counted(status.planned, "job"),
                    format_text_table(table)));
  if (const std::uint64_t elsewhere = status.planned - status.total.sum(); elsewhere > 0) {
    print(fmt::format("\nOther shards or a reused database, not merged in here, have {}.\n",
                      counted(elsewhere, "job")));
  }
}

std::string status_json(const std::vector<ExperimentStatus>& statuses, const Table& failures,
                        bool running) {
  JobCounts total;
  std::uint64_t planned = 0;
  for (const ExperimentStatus& status : statuses) {
    total += status.total;
    planned += status.planned;
  }
  return fmt::format(
      R"({{"jobs": {}, "done": {}, "failed": {}, "skipped": {}, "left": {}, "in_other_shards": {}, "running": {}, "failures": {}}})"
      "\n",
      planned, total.done, total.failed, total.skipped, total.left, planned - total.sum(), running,
      trim(find_table_format("json").format(failures)));
}

int status(const Arguments& arguments) {
  const auto db = open_to_read(arguments.text("DB"));
  const auto writer = WriteLock::holder(arguments.text("DB"));
  const Transaction snapshot(*db, Connection::Access::read);
  const std::string chosen = experiment_from(arguments, *db);
  const std::vector<ExperimentStatus> statuses = experiment_statuses(*db, chosen);
  Table failures = list_failures(*db, chosen);
  if (arguments.has("--json")) {
    print(status_json(statuses, failures, writer.has_value()));
    return exit_done;
  }
  if (statuses.empty()) print("There is no experiment in this database yet.\n");
  for (const ExperimentStatus& experiment : statuses) {
    if (&experiment != statuses.data()) print("\n");
    print_experiment(experiment);
  }
  if (const std::size_t count = failures.rows.size(); count > 0) {
    failures.rows.resize(std::min(count, failures_shown));
    print("\nFailures:\n" + format_text_table(failures));
    if (count > failures_shown)
      print(
          fmt::format("and {} more, in the failures view\n", with_commas(count - failures_shown)));
  }
  if (writer) print(fmt::format("\nBeing written now, by {}.\n", *writer));
  return exit_done;
}

}  // namespace

Command status_command() {
  return {"status",
          "Count what is done, failed and left; works during a run",
          "cnrg status results/quickstart.db",
          {database_parameter(), experiment_option(), json_option()},
          status};
}

}  // namespace cnrg
