#include "run/run.hpp"

#include <fmt/format.h>

#include <csignal>

#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "core/text.hpp"
#include "experiment/units.hpp"
#include "method/process.hpp"
#include "run/resources.hpp"
#include "slurm/slurm.hpp"
#include "store/sqlite.hpp"

namespace cnrg {
namespace {

RunOptions options_from(const Arguments& arguments, const Spec& spec) {
  const Shard shard = parse_shard(arguments.text("--shard", "1/1"));
  return {database_from(arguments, spec, arguments.has("--shard") ? shard.suffix() : ""),
          thread_count(arguments),
          shard,
          arguments.text("--reuse"),
          arguments.has("--fail-fast"),
          arguments.has("--retry-failed"),
          arguments.has("--quiet") ? ProgressStyle::none : progress_style_here()};
}

std::string whereabouts(const RunOutcome& outcome, const std::string& database,
                        const std::string& other) {
  if (outcome.elsewhere == 0) return "results are in " + database;
  const std::string where = outcome.ran == 0 && outcome.elsewhere == outcome.reused
                                ? fmt::format("all results are in {}, and were not copied", other)
                                : fmt::format("the results of {} are in {}, and the others in {}",
                                              counted(outcome.elsewhere, "job"), other, database);
  return fmt::format("{}\nFor one file: `cnrg merge {} {}`, then this run without --reuse", where,
                     database, other);
}

int run_spec(const Arguments& arguments, std::atomic<bool>& stop, RunOutcome& outcome) {
  const Stopwatch clock;
  const bool quiet = arguments.has("--quiet");
  Spec spec = spec_from(arguments);
  check_commands_allowed(arguments, spec);
  const RunOptions options = options_from(arguments, spec);
  refuse_allocations_past_usable_memory(options.threads);
  const Plan plan = plan_from(arguments, std::move(spec), Cancel(stop));
  for (const Dataset& dataset : plan.datasets()) {
    if (!quiet || dataset.recalled) tell_notes(dataset.name, dataset.notes);
  }
  try {
    outcome = run(plan, options, stop, tell);
  } catch (const StoreError& error) {
    throw StoreError(fmt::format("{}\nthe run has stopped; what it stored is kept, so mend that "
                                 "and run the same command again",
                                 error.what()),
                     error.code());
  }

  const std::string database = shell_quoted(options.database.string());
  const std::string other = shell_quoted(options.reuse.string());
  if (!quiet) {
    print(fmt::format("{}: {} in {}; {}\n", printable(plan.spec().name), describe(outcome),
                      format_duration(clock.seconds()), whereabouts(outcome, database, other)));
  }
  const bool failed = outcome.failed + outcome.failed_before > 0;
  if (failed)
    tell(fmt::format("`cnrg status {}` lists the failures; --retry-failed tries them again",
                     database));
  if (stop_signal() != 0 && outcome.left > 0) throw Cancelled();
  return failed ? exit_failed : exit_done;
}

int run_or_requeue(const Arguments& arguments) {
  RunOutcome outcome;
  try {
    return run_spec(arguments, stop_on_signals(), outcome);
  } catch (const Cancelled&) {
    if (stop_signal() == SIGUSR1 && arguments.has("--requeue"))
      tell(requeue_this_task(outcome.ran + outcome.failed > 0));
    throw;
  }
}

}  // namespace

Command run_command() {
  return {
      "run",
      "Run a spec's jobs, or those that are missing",
      "cnrg run experiments/quickstart.yaml",
      {spec_parameter(),
       database_option(),
       jobs_option(),
       data_option(),
       {"--shard", "I/N", "Run the Ith of N parts, into a database of its own"},
       {"--reuse", "DB", "Skip the jobs that this other database has; their results stay there"},
       {"--fail-fast", "", "Stop at the first failed job"},
       retry_option(),
       commands_option(),
       {"--quiet", "", "Print only failures and warnings"},
       {"--origin", "FILE", "Take SPEC as a copy of this file, for its name and its paths"},
       {"--requeue", "", "In a Slurm job, requeue it after stopping on SIGUSR1"}},
      run_or_requeue};
}

}  // namespace cnrg
