#include "slurm/slurm.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <thread>

#include "core/environment.hpp"
#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "method/process.hpp"

namespace cnrg {
namespace {

/// These would point squeue or scontrol at another cluster, or hide some of the jobs from it.
bool misleads(std::string_view variable) {
  return variable.starts_with("SQUEUE_") || variable == "SLURM_CLUSTERS";
}

std::string ask(const std::vector<std::string>& command, const VariableFilter& hidden = misleads) {
  const ProcessResult result = run_process(command, {}, "", hidden);
  if (result.status != 0)
    throw InputError(fmt::format("{} failed: {}", command[0], trim(result.errors)));
  return result.output;
}

}  // namespace

SlurmJob SlurmJob::from_text(std::string_view text) {
  const auto parts = split(text, ';');
  return {std::string(parts[0]), std::string(parts.size() > 1 ? parts[1] : "")};
}

SlurmJob submit_job(const std::filesystem::path& script, std::span<const std::string> hidden,
                    const SlurmJob* after) {
  std::vector<std::string> command{"sbatch", "--parsable"};
  if (after != nullptr) {
    command.push_back("--dependency=afterany:" + after->id);
    // Given several clusters, sbatch chooses anew for each job.
    if (!after->cluster.empty()) command.push_back("--clusters=" + after->cluster);
  }
  command.push_back(script.string());
  const std::string answer = ask(
      command, [&](std::string_view variable) { return std::ranges::count(hidden, variable) > 0; });
  // A site's wrapper may print first.
  SlurmJob job = SlurmJob::from_text(split(trim(answer), '\n').back());
  if (!parse_integer(job.id)) throw InputError("sbatch gave no job id, but " + in_quotes(answer));
  return job;
}

std::vector<SlurmJob> active_jobs(std::span<const SlurmJob> jobs) {
  std::vector<SlurmJob> active;
  if (jobs.empty()) return active;
  // By user, since asking for a job that Slurm has forgotten is an error.
  std::vector<std::string> command{"squeue", "--noheader", "--all", "--format=%F",
                                   fmt::format("--user={}", getuid())};
  if (!jobs[0].cluster.empty()) command.push_back("--clusters=" + jobs[0].cluster);
  const std::string queue = ask(command);
  const auto listed = split(queue, '\n');
  for (const SlurmJob& job : jobs) {
    if (std::ranges::count(listed, job.id) > 0) active.push_back(job);
  }
  return active;
}

std::string cancel_command(std::span<const SlurmJob> jobs) {
  std::vector<std::string> words{"scancel"};
  if (!jobs.empty() && !jobs[0].cluster.empty()) words.push_back("--clusters=" + jobs[0].cluster);
  for (const SlurmJob& job : jobs) words.push_back(job.id);
  return shell_command(words);
}

void wait_for_jobs(std::span<const SlurmJob> jobs, const Cancel& cancel) {
  const Stopwatch waited;
  for (int failures = 0;;) {
    try {
      if (active_jobs(jobs).empty()) return;
      failures = 0;
    } catch (const InputError&) {
      if (++failures == 20) throw;  // a busy controller may miss a few
    }
    // Ever more rarely, to spare a shared controller.
    for (const Stopwatch pause; pause.seconds() < std::clamp(waited.seconds() / 20, 0.5, 30.0);) {
      cancel.check();
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
  }
}

std::string requeue_this_task(bool made_progress) {
  const auto array = environment("SLURM_ARRAY_JOB_ID");
  const auto task = array ? *array + '_' + environment("SLURM_ARRAY_TASK_ID").value_or("")
                          : environment("SLURM_JOB_ID");
  if (!task) return "not requeued: this is not a Slurm job";
  if (!made_progress && parse_integer(environment("SLURM_RESTART_COUNT").value_or("")) >= 2) {
    return "not requeued: no job finished within the time limit; raise the profile's time, and "
           "submit again";
  }
  ask({"scontrol", "requeue", *task});
  return "requeued task " + *task;
}

}  // namespace cnrg
