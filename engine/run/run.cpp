#include "run/run.hpp"

#include <fmt/format.h>

#include "core/parallel.hpp"
#include "core/text.hpp"
#include "run/flow.hpp"
#include "run/forecast.hpp"
#include "run/measure_sources.hpp"
#include "run/resources.hpp"
#include "run/store_plan.hpp"
#include "store/database.hpp"
#include "store/merge.hpp"
#include "store/plans.hpp"

namespace cnrg {
namespace {

/// Drops the branches that the other database has finished, and copies what it has of the rest,
/// so that this one is whole by itself. Returns the counts of the dropped ones.
RunOutcome borrow(const Plan& plan, const RunOptions& options, Connection& db,
                  std::vector<std::size_t>& branches, const Cancel& cancel) {
  const auto other = open_to_read(options.reuse);
  Lookup lookup(*other);
  std::vector<Id> ids;
  RunOutcome dropped;
  std::erase_if(branches, [&](std::size_t branch) {
    cancel.check();
    const Work work(plan, branch, &lookup, options.retry_failed);
    work.for_each_under(0, [&](std::uint32_t index, const Metric* metric) {
      const Fate fate = work.fate(index, metric);
      if (!work.pending(0)) {
        ++(fate == Fate::reuse    ? dropped.reused
           : fate == Fate::failed ? dropped.failed_before
                                  : dropped.skipped);
      } else if (metric == nullptr && (work.stored(index).state() != Stored::State::missing)) {
        ids.push_back(id_of(work.job(index).cell.key));
      }
    });
    return !work.pending(0);
  });
  copy_jobs(db, *other, ids, cancel);
  return dropped;
}

}  // namespace

std::string describe(const RunOutcome& outcome) {
  std::string text =
      fmt::format("{} run, {} reused, {} failed", counted(outcome.ran, "job"),
                  with_commas(outcome.reused), with_commas(outcome.failed + outcome.failed_before));
  if (outcome.skipped > 0) text += fmt::format(", {} skipped", with_commas(outcome.skipped));
  if (outcome.left > 0) text += fmt::format(", {} left", with_commas(outcome.left));
  return text;
}

RunOutcome run(const Plan& plan, const RunOptions& options, std::atomic<bool>& stop,
               const Log& log) {
  const Cancel cancel(stop);
  WritableDatabase database(options.database, log, cancel);
  Connection& db = database.connection();
  std::vector<std::size_t> branches =
      std::move(split_into_shards(plan, options.shard.count)[options.shard.index - 1]);
  RunOutcome outcome;
  if (std::error_code error; !options.reuse.empty() && !database_exists(options.reuse)) {
    log(fmt::format("warning: there is no database {} to reuse", options.reuse.string()));
  } else if (!options.reuse.empty() &&
             !std::filesystem::equivalent(options.reuse, options.database, error)) {
    outcome = borrow(plan, options, db, branches, cancel);
  }
  outcome.elsewhere = outcome.reused;
  store_plan(db, plan, branches, log, cancel);
  with_threads(options.threads, [&] { measure_sources(db, plan, branches, stop, log); });

  Forecast ahead;
  {
    Lookup lookup(db);
    ahead = forecast(plan, branches, &lookup, options.retry_failed, {}, cancel);
  }
  outcome.reused += ahead.total.reuse;
  outcome.failed_before += ahead.total.failed;
  outcome.skipped += ahead.total.skipped;
  if (ahead.pending.empty()) return outcome;

  database.share_with_readers();
  Connection reader(options.database, Connection::Access::read);
  Lookup lookup(reader);
  Writer writer(db, store_run(db, describe_machine(), options.threads), stop);
  FlowCounts counts;
  {
    Progress progress(options.progress, ahead.total.run, ahead.total.guessed_seconds, options.show);
    counts = run_flow({plan, options, lookup, writer, progress, stop}, ahead.pending);
  }
  const std::uint64_t stored = writer.finish();
  outcome.ran = counts.succeeded;
  outcome.failed = counts.failed + counts.unreadable;
  outcome.reused -= counts.unreadable;
  outcome.skipped += counts.skipped;
  outcome.left = ahead.total.run - counts.succeeded - counts.failed - counts.skipped;
  // A flow graph that loses a message ends early and in silence.
  if (stored != outcome.ran + outcome.failed || (outcome.left > 0 && !stop)) {
    throw std::logic_error(fmt::format("the run ended with {} of {} jobs stored; run it again",
                                       stored, ahead.total.run));
  }
  return outcome;
}

}  // namespace cnrg
