#pragma once

// Talks to Slurm through its commands.

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "core/cancel.hpp"

namespace cnrg {

struct SlurmJob {
  std::string id;
  /// Empty for the cluster that this host belongs to.
  std::string cluster;

  /// "ID" or "ID;CLUSTER", as `sbatch --parsable` prints it.
  std::string text() const { return cluster.empty() ? id : id + ';' + cluster; }
  static SlurmJob from_text(std::string_view text);
};

/// Submits a script without the `hidden` environment variables. With `after`, it goes to that job's
/// cluster, and starts once that has ended in any way. Throws `InputError` with sbatch's words.
SlurmJob submit_job(const std::filesystem::path& script, std::span<const std::string> hidden,
                    const SlurmJob* after = nullptr);

/// Those of the jobs, all of one cluster, that are still queued or running.
std::vector<SlurmJob> active_jobs(std::span<const SlurmJob> jobs);

/// The command that ends them.
std::string cancel_command(std::span<const SlurmJob> jobs);

/// Asks the queue, because the exit status of `sbatch --wait` is unreliable for arrays and
/// `sacct` may be absent.
void wait_for_jobs(std::span<const SlurmJob> jobs, const Cancel& cancel);

/// Puts the task that this process runs in back in the queue, unless it has been restarted
/// twice and this time finished no job. Returns a line for its log.
std::string requeue_this_task(bool made_progress);

}  // namespace cnrg
