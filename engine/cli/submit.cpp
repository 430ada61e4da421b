#include "slurm/submit.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/signals.hpp"
#include "core/platform.hpp"
#include "core/text.hpp"
#include "experiment/shard.hpp"
#include "method/process.hpp"
#include "run/forecast.hpp"
#include "slurm/slurm.hpp"
#include "store/database.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

Submission submission_from(const Arguments& arguments, const Plan& plan) {
  Submission submission;
  submission.profile = load_cluster_profile(arguments.text("--cluster"));
  submission.experiment = plan.spec().name;
  submission.program = this_program();
  submission.working_folder = fs::current_path();
  submission.spec = fs::absolute(plan.spec().path);
  submission.database = fs::absolute(database_from(arguments, plan.spec()));
  if (arguments.has("--data")) submission.data = fs::absolute(arguments.text("--data"));
  check_commands_allowed(arguments, plan.spec());
  for (const char* flag : {"--retry-failed", "--allow-commands"}) {
    if (arguments.has(flag)) submission.run_flags.emplace_back(flag);
  }
  const auto asked = arguments.integer("--shards", 1, shard_limit);
  submission.shard_count = asked ? static_cast<std::size_t>(*asked)
                                 : std::min(submission.profile.shards, plan.branches().size());
  return submission;
}

void wait_for(const std::vector<SlurmJob>& jobs, const Cancel& cancel) {
  try {
    wait_for_jobs(jobs, cancel);
  } catch (const Cancelled&) {
    tell(fmt::format("the Slurm jobs go on; `{}` ends them", cancel_command(jobs)));
    throw;
  }
}

int report_end(const Plan& plan, const Submission& submission) {
  const auto db = open_to_read(submission.database);
  Lookup lookup(*db);
  const JobForecast jobs = forecast(plan, split_into_shards(plan, 1)[0], &lookup, false).total;
  print(fmt::format("{}: {} of {} done, {} failed; results are in {}\n",
                    printable(plan.spec().name), with_commas(jobs.reuse),
                    counted(jobs.jobs(), "job"), with_commas(jobs.failed),
                    shell_quoted(submission.database.string())));
  if (jobs.run > 0)
    tell(fmt::format("some shards did not finish; read the logs in {}, and submit again",
                     shell_quoted(submission.folder().string())));
  return jobs.reuse == jobs.jobs() ? exit_done : exit_failed;
}

int submit_spec(const Arguments& arguments) {
  const Cancel cancel(stop_on_signals());
  const Plan plan = plan_from(arguments, spec_from(arguments), cancel);
  Submission submission = submission_from(arguments, plan);
  const bool dry = arguments.has("--dry-run");
  if (!dry) {
    // Two tasks on different hosts must never write one shard's file.
    const std::vector<SlurmJob> earlier = jobs_under_way(submission);
    if (!earlier.empty() && !arguments.has("--wait")) {
      throw InputError(
          fmt::format("the last submission is still queued or running; add --wait, or `{}`",
                      cancel_command(earlier)));
    }
    wait_for(earlier, cancel);
    prepare_database(plan, submission, tell, cancel);
  }
  submission.shards = unfinished_shards(plan, submission, arguments.has("--retry-failed"));
  if (submission.shards.empty()) {
    tell("nothing to submit");
    return report_end(plan, submission);
  }
  if (dry) {
    print(array_script(submission) +
          "\n# The merge, submitted with --dependency=afterany on the array above:\n" +
          merge_script(submission));
    return exit_done;
  }
  const std::vector<SlurmJob> jobs = submit(plan, submission);
  print(fmt::format("submitted {} as job {}, and their merge as job {}{}; logs go to {}\n",
                    counted(submission.shards.size(), "shard"), jobs[0].id, jobs[1].id,
                    jobs[0].cluster.empty() ? "" : ", on " + printable(jobs[0].cluster),
                    shell_quoted(submission.folder().string())));
  if (!arguments.has("--wait")) return exit_done;
  std::fflush(stdout);
  wait_for(jobs, cancel);
  return report_end(plan, submission);
}

}  // namespace

Command submit_command() {
  return {"submit",
          "Run a spec on a Slurm cluster, as a job array and a merge",
          "cnrg submit experiments/paper-grid.yaml --cluster typical --shards 35 --dry-run",
          {spec_parameter(),
           {"--cluster", "PROFILE", "A profile's file, or the name of one in configs/clusters",
            Parameter::Count::required},
           {"--shards", "N", "Tasks in the array (default: the profile's)"},
           database_option(),
           data_option(),
           retry_option(),
           commands_option(),
           {"--dry-run", "", "Print the scripts, and write and submit nothing"},
           {"--wait", "", "Wait until the shards are merged"}},
          submit_spec};
}

}  // namespace cnrg
