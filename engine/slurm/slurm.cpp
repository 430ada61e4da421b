#include "slurm/slurm.hpp"

#include <fmt/core.h>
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

std::string ask(const std::vector<std::string>& command) {
  const ProcessResult result = run_process(command);
  if (result.status != 0)
    throw InputError(fmt::format("{} failed: {}", command[0], trim(result.errors)));
  return result.output;
}

}  // namespace

std::string submit_job(const std::filesystem::path& script, const std::string& after) {
  std::vector<std::string> command{"sbatch", "--parsable"};
  if (!after.empty()) command.push_back("--dependency=afterany:" + after);
  command.push_back(script.string());
  const std::string answer = ask(command);
  // A site's wrapper may print first; the last line is "ID" or "ID;CLUSTER".
  const std::string_view id = split(split(trim(answer), '\n').back(), ';')[0];
  if (!parse_integer(id)) throw InputError("sbatch gave no job id, but " + in_quotes(answer));
  return std::string(id);
}

std::vector<std::string> active_jobs(std::span<const std::string> ids) {
  std::vector<std::string> active;
  if (ids.empty()) return active;
  // By user, since asking for a job that Slurm has forgotten is an error.
  const std::string queue =
      ask({"squeue", "--noheader", "--all", "--format=%F", fmt::format("--user={}", getuid())});
  const auto listed = split(queue, '\n');
  for (const std::string& id : ids) {
    if (std::ranges::find(listed, id) != listed.end()) active.push_back(id);
  }
  return active;
}

void wait_for_jobs(std::span<const std::string> ids, const Cancel& cancel) {
  const Stopwatch waited;
  for (int failures = 0;;) {
    try {
      if (active_jobs(ids).empty()) return;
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
