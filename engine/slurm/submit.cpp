#include "slurm/submit.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "core/text.hpp"
#include "experiment/shard.hpp"
#include "run/forecast.hpp"
#include "run/store_plan.hpp"
#include "slurm/sbatch_options.hpp"
#include "store/database.hpp"
#include "store/merge.hpp"

namespace cnrg {
namespace {

namespace fs = std::filesystem;

fs::path job_list(const Submission& submission) { return submission.folder() / "jobs.txt"; }

}  // namespace

std::vector<fs::path> databases_in(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    if (entry.path().extension() == ".db") files.push_back(entry.path());
  }
  std::sort(files.begin(), files.end());
  return files;
}

std::vector<SlurmJob> jobs_under_way(const Submission& submission) {
  if (std::error_code error; !fs::exists(job_list(submission), error)) return {};
  const std::string text = read_file(job_list(submission));
  std::vector<SlurmJob> jobs;
  for (const std::string_view job : split(trim(text), ' '))
    jobs.push_back(SlurmJob::from_text(job));
  return active_jobs(jobs);
}

void prepare_database(const Plan& plan, const Submission& submission, const Log& log,
                      const Cancel& cancel) {
  WritableDatabase database(submission.database, log, cancel);
  Connection& db = database.connection();
  for (const fs::path& shard : databases_in(submission.folder()))
    merge_database(db, *open_to_read(shard), cancel);
  store_plan(db, plan, split_into_shards(plan, 1)[0], log, cancel);
}

std::vector<std::size_t> unfinished_shards(const Plan& plan, const Submission& submission,
                                           bool retry_failed) {
  const auto db =
      database_exists(submission.database) ? open_to_read(submission.database) : nullptr;
  const auto lookup = db ? std::make_unique<Lookup>(*db) : nullptr;
  const auto shards = split_into_shards(plan, submission.shard_count);
  std::vector<std::size_t> unfinished;
  for (std::size_t i = 0; i < shards.size(); ++i) {
    if (!forecast(plan, shards[i], lookup.get(), retry_failed).pending.empty())
      unfinished.push_back(i + 1);
  }
  return unfinished;
}

std::vector<SlurmJob> submit(const Plan& plan, const Submission& submission) {
  const fs::path array = submission.folder() / "array.sh";
  const fs::path merge = submission.folder() / "merge.sh";
  write_file(submission.spec_copy(), plan.spec().text);
  write_file(array, array_script(submission));
  write_file(merge, merge_script(submission));
  const std::vector<std::string> hidden = overriding_variables(submission.profile);
  const SlurmJob tasks = submit_job(array, hidden);
  write_file(job_list(submission), tasks.text() + '\n');
  const SlurmJob last = submit_job(merge, hidden, &tasks);
  write_file(job_list(submission), tasks.text() + ' ' + last.text() + '\n');
  return {tasks, last};
}

}  // namespace cnrg
