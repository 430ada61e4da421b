#pragma once

// Talks to Slurm through its commands.

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "core/cancel.hpp"

namespace cnrg {

/// Submits a script, to start after the job `after` has ended in any way if that is not empty.
/// Returns the job's id. Throws `InputError` with sbatch's words.
std::string submit_job(const std::filesystem::path& script, const std::string& after = "");

/// Those of the jobs that are still queued or running.
std::vector<std::string> active_jobs(std::span<const std::string> ids);

/// Asks the queue, because the exit status of `sbatch --wait` is unreliable for arrays and
/// `sacct` may be absent.
void wait_for_jobs(std::span<const std::string> ids, const Cancel& cancel);

/// Puts the task that this process runs in back in the queue, unless it has been restarted
/// twice and this time finished no job. Returns a line for its log.
std::string requeue_this_task(bool made_progress);

}  // namespace cnrg
