#include <fmt/format.h>

#include "cli/console.hpp"
#include "core/text.hpp"
#include "experiment/shard.hpp"
#include "experiment/units.hpp"
#include "run/forecast.hpp"
#include "run/store_plan.hpp"
#include "store/database.hpp"

namespace cnrg {
namespace {

std::string reasons(const JobForecast& jobs) {
  std::vector<std::string> parts;
  const auto add = [&](std::uint64_t count, std::string_view reason) {
    if (count > 0) parts.push_back(fmt::format("{} {}", with_commas(count), reason));
  };
  add(jobs.fresh, "new");
  add(jobs.input_changed, "input changed");
  add(jobs.algorithm_revised, "algorithm revised");
  add(jobs.retried, "failed before");
  add(jobs.failed, "failed before (not run)");
  add(jobs.skipped, "skipped after a failure");
  return join(parts, ", ");
}

void print_text(const Forecast& ahead, std::size_t threads) {
  Table table{{"stage", "jobs", "run", "reuse", "why"}, {}};
  const auto add = [&](std::string_view stage, const JobForecast& jobs) {
    const auto number = [](std::uint64_t count) { return static_cast<std::int64_t>(count); };
    if (jobs.jobs() > 0)
      table.rows.push_back({std::string(stage), number(jobs.jobs()), number(jobs.run),
                            number(jobs.reuse), reasons(jobs)});
  };
  for (std::size_t stage = 0; stage < stage_count; ++stage)
    add(stage_names[stage], ahead.stages[stage]);
  const JobForecast& total = ahead.total;
  add("all", total);
  print(format_text_table(table) + '\n');
  if (total.failed > 0) print("--retry-failed runs the failed jobs again.\n");
  if (total.run == 0) return print("Nothing to run.\n");
  if (total.unseen == total.run)
    return print("No estimate yet: the database has seen no job like these.\n");
  print(fmt::format("About {} on {}, and {} of disk{}.\n",
                    format_duration(total.expense.seconds / static_cast<double>(threads)),
                    counted(threads, "thread"), format_bytes(total.expense.bytes),
                    total.unseen == 0 ? ""
                                      : fmt::format(", besides {} unlike any it has seen",
                                                    counted(total.unseen, "job"))));
}

void add_counts(Facts& facts, const std::string& prefix, const JobForecast& jobs) {
  for (const auto& [name, count] : std::initializer_list<std::pair<const char*, std::uint64_t>>{
           {"jobs", jobs.jobs()},
           {"run", jobs.run},
           {"reuse", jobs.reuse},
           {"new", jobs.fresh},
           {"input_changed", jobs.input_changed},
           {"algorithm_revised", jobs.algorithm_revised},
           {"failed_before", jobs.failed + jobs.retried},
           {"skipped", jobs.skipped}}) {
    facts.add_count(prefix + name, count);
  }
}

int plan(const Arguments& arguments) {
  const Plan plan = plan_from(arguments, spec_from(arguments));
  const std::filesystem::path path = database_from(arguments, plan.spec());
  for (const Dataset& dataset : plan.datasets()) tell_notes(dataset.name, dataset.notes);
  const auto db = database_exists(path) ? open_to_read(path) : nullptr;
  if (db) warn_of_replacement(*db, plan, tell);
  const auto lookup = db ? std::make_unique<Lookup>(*db) : nullptr;
  const Forecast ahead =
      forecast(plan, split_into_shards(plan, 1)[0], lookup.get(), arguments.has("--retry-failed"),
               db ? History(*db, plan.spec().name, id_of(plan.key())) : History());

  if (!arguments.has("--json")) {
    print(printable(fmt::format("{} into {}", plan.spec().name, path.string())) + "\n\n");
    print_text(ahead, thread_count(arguments));
    return exit_done;
  }
  const JobForecast& total = ahead.total;
  const bool known = total.run == 0 || total.unseen < total.run;
  Facts facts;
  facts.add("experiment", plan.spec().name);
  facts.add("database", path.string());
  add_counts(facts, "", total);
  facts.add("estimated_cpu_seconds", known ? Value(total.expense.seconds) : Value());
  facts.add("estimated_bytes",
            known ? Value(static_cast<std::int64_t>(total.expense.bytes)) : Value());
  facts.add_count("not_estimated", total.unseen);
  for (std::size_t stage = 0; stage < stage_count; ++stage)
    add_counts(facts, std::string(stage_names[stage]) + '_', ahead.stages[stage]);
  facts.print(arguments);
  return exit_done;
}

}  // namespace

Command plan_command() {
  return {"plan",
          "Say what a run would do and why, and write nothing",
          "cnrg plan experiments/quickstart.yaml",
          {spec_parameter(), database_option(), data_option(), jobs_option(), retry_option(),
           json_option()},
          plan};
}

}  // namespace cnrg
