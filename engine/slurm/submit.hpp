#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "experiment/plan.hpp"
#include "slurm/job_scripts.hpp"
#include "slurm/slurm.hpp"
#include "store/lock.hpp"

namespace cnrg {

/// The *.db files in a folder, by name.
std::vector<std::filesystem::path> databases_in(const std::filesystem::path& folder);

/// The jobs of the last submission for this database that are still queued or running.
std::vector<SlurmJob> jobs_under_way(const Submission& submission);

/// Stores the plan, so that `status` counts all that is left, and merges in whatever earlier
/// shards finished, in case their merge never ran.
void prepare_database(const Plan& plan, const Submission& submission, const Log& log,
                      const Cancel& cancel);

/// The shards, from 1, that have something to run.
std::vector<std::size_t> unfinished_shards(const Plan& plan, const Submission& submission,
                                           bool retry_failed);

/// Writes the scripts and a copy of the spec, which may then be edited while the jobs wait, and
/// submits the array and its merge.
std::vector<SlurmJob> submit(const Plan& plan, const Submission& submission);

}  // namespace cnrg
